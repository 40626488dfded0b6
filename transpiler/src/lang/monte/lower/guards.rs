//! Guards. One that is built of predefined names is a test of type, so that inference can see through it.

use super::patterns::Failure;
use super::scopes::Meaning;
use super::{Lowering, Steps, int, labelled, leave, send, unless};
use crate::ir::{self, ExprKind, Header, Role, VariableId};
use crate::lang::monte::ast::{self, ExprKind as Ast};
use crate::source::Span;

/// The types that a dynamic value can be unboxed to.
const SCALARS: [&str; 5] = ["Int", "Double", "Bool", "Char", "Str"];
const OTHER_TYPES: [&str; 5] = ["Void", "Bytes", "List", "Map", "Set"];

/// Its expressions are free to evaluate more than once.
pub enum Guard {
    /// With the guard itself, which words the problem.
    Known(Shape, ir::Expr),
    /// It gives back what it admits.
    Checking(ir::Expr),
    Interface(VariableId),
    Unknown(ir::Expr),
}

impl Guard {
    /// Then it admits a collection or a string however that has grown.
    pub fn tests_only_type(&self) -> bool {
        matches!(self, Self::Known(Shape::Any | Shape::Type(_), _))
    }
}

pub enum Shape {
    Any,
    Type(&'static str),
    /// A list or a set of these.
    Each(&'static str, Box<Shape>),
    Map(Box<[Shape; 2]>),
    Pair(Box<[Shape; 2]>),
    Either(Vec<Shape>),
}

impl Lowering<'_> {
    pub(super) fn guarded(
        &mut self,
        mut value: ir::Expr,
        guard: Option<&ast::Expr>,
        failure: &Failure,
        out: &mut Steps,
    ) -> ir::Expr {
        let Some(syntax) = guard else { return value };
        let guard = self.guard_after(&mut value, syntax, out);
        self.coerce(value, &guard, failure, syntax.span, out)
    }

    /// Evaluates a guard, after the value that it is to take.
    pub(super) fn guard_after(&mut self, value: &mut ir::Expr, syntax: &ast::Expr, out: &mut Steps) -> Guard {
        if self.shape_of(syntax).is_none() {
            *value = self.kept("specimen", value.clone(), out);
        }
        self.guard(syntax, out)
    }

    pub(super) fn guard(&mut self, syntax: &ast::Expr, out: &mut Steps) -> Guard {
        if let Some(shape) = self.shape_of(syntax) {
            return Guard::Known(shape, self.expr(syntax, out));
        }
        if let Some(interface) = self.known_interface(syntax) {
            return Guard::Interface(interface);
        }
        let guard = self.settled("guard", syntax, out);
        if self.only_checks(syntax) { Guard::Checking(guard) } else { Guard::Unknown(guard) }
    }

    pub(super) fn shape_of(&self, guard: &ast::Expr) -> Option<Shape> {
        let named = |name: &str| SCALARS.into_iter().chain(OTHER_TYPES).find(|known| *known == name);
        let Ast::Call { receiver, verb, args, named: keywords } = &guard.kind else {
            let name = self.predefined(guard)?;
            return if matches!(name, "Any" | "DeepFrozen") {
                Some(Shape::Any)
            } else {
                named(name).map(Shape::Type)
            };
        };
        let name = self.predefined(receiver).filter(|_| verb.text == "get" && keywords.is_empty())?;
        let mut parts: Vec<Shape> = args.iter().map(|arg| self.shape_of(arg)).collect::<Option<_>>()?;
        Some(match (name, parts.len()) {
            ("List" | "Set", 1) => Shape::Each(named(name)?, Box::new(parts.pop()?)),
            ("Map", _) => Shape::Map(parts.try_into().ok()?),
            ("Pair", _) => Shape::Pair(parts.try_into().ok()?),
            ("NullOk", 1) => Shape::Either(vec![Shape::Type("Void"), parts.pop()?]),
            ("Any", 1..) => Shape::Either(parts),
            _ => return None,
        })
    }

    fn only_checks(&self, guard: &ast::Expr) -> bool {
        match &guard.kind {
            Ast::Range { .. } => true,
            Ast::Compare { left, .. } => self.predefined(left).is_some(),
            Ast::Call { receiver, verb, args, .. } if verb.text == "get" => match self.predefined(receiver) {
                Some("NullOk" | "Any" | "Set") => {
                    args.iter().all(|arg| self.shape_of(arg).is_some() || self.only_checks(arg))
                }
                name => matches!(name, Some("List" | "Map" | "Same")),
            },
            _ => self.known_interface(guard).is_some(),
        }
    }

    pub(super) fn known_interface(&self, guard: &ast::Expr) -> Option<VariableId> {
        let &Meaning::Final(variable) = self.meaning_of(guard)? else { return None };
        self.interfaces.contains(&variable).then_some(variable)
    }

    pub(super) fn coerce(
        &mut self,
        value: ir::Expr,
        guard: &Guard,
        failure: &Failure,
        at: Span,
        out: &mut Steps,
    ) -> ir::Expr {
        let unboxed = |name: &str, value| ir::Expr::builtin(&format!("${name}"), vec![value], at);
        let scalar = if let Guard::Known(Shape::Type(name), _) = guard {
            SCALARS.contains(name).then_some(*name)
        } else {
            None
        };
        match (guard, scalar, failure) {
            (Guard::Known(Shape::Any, _), ..) => return value,
            (_, Some("Int"), _) if matches!(value.kind, ExprKind::Literal(ir::Literal::Int(_))) => {
                return value;
            }
            (_, Some(name), Failure::Throw) => return unboxed(name, value),
            _ => {}
        }
        let value = self.kept("specimen", value, out);
        let sent = |this: &mut Self, guard: &ir::Expr| {
            this.send_with_ejector((guard.clone(), "coerce"), value.clone(), failure, at)
        };
        let check = match guard {
            Guard::Unknown(guard) => return sent(self, guard),
            Guard::Checking(guard) => sent(self, guard),
            &Guard::Interface(interface) => {
                let is_sure = value
                    .as_variable()
                    .map(|variable| ExprKind::HasKnownClass(variable, Some(interface)).at(at));
                unless(
                    is_sure.unwrap_or(ir::Expr::bool(false, at)),
                    sent(self, &ir::Expr::variable(interface, at)),
                )
            }
            Guard::Known(shape, guard) => {
                let refusal = match (shape, failure) {
                    (_, Failure::Leave(_)) => self.fail(failure, ir::Expr::unit(at)),
                    (Shape::Type(name), _) => self.fail(
                        failure,
                        ir::Expr::builtin("$problem", vec![value.clone(), ir::Expr::text(*name, at)], at),
                    ),
                    _ => sent(self, guard),
                };
                unless(self.admits(shape, &value, at), refusal)
            }
        };
        out.push(check);
        scalar.into_iter().fold(value, |value, name| unboxed(name, value))
    }

    fn admits(&mut self, shape: &Shape, value: &ir::Expr, at: Span) -> ir::Expr {
        let is = |name| value.clone().has_type(name);
        let ask = |verb, args| send(value.clone(), verb, args, at);
        match shape {
            Shape::Any => ir::Expr::bool(true, at),
            Shape::Type(name) => is(name),
            Shape::Each(name, element) => is(name).and(self.admits_each(element, value.clone(), at)),
            Shape::Map(parts) => {
                let [keys, values] = &**parts;
                let keys = self.admits_each(keys, ask("getKeys", Vec::new()), at);
                is("Map").and(keys).and(self.admits_each(values, ask("getValues", Vec::new()), at))
            }
            Shape::Pair(parts) => {
                let is_pair =
                    is("List").and(ir::Expr::builtin("$has_length", vec![value.clone(), int(2, at)], at));
                parts.iter().enumerate().fold(is_pair, |so_far, (index, part)| {
                    let mut steps = Vec::new();
                    let element = self.kept("element", ask("get", vec![int(index, at)]), &mut steps);
                    so_far.and(self.admits(part, &element, at).after(steps))
                })
            }
            Shape::Either(shapes) => shapes
                .iter()
                .map(|shape| self.admits(shape, value, at))
                .reduce(ir::Expr::or)
                .unwrap_or(ir::Expr::bool(false, at)),
        }
    }

    fn admits_each(&mut self, shape: &Shape, collection: ir::Expr, at: Span) -> ir::Expr {
        if matches!(shape, Shape::Any) {
            return ir::Expr::bool(true, at);
        }
        let (all, item, mut steps) =
            (self.label(), self.program.add_variable("item", Role::Operand), Vec::new());
        let element = self.kept(
            "element",
            ir::Expr::builtin("$value", vec![ir::Expr::variable(item, at)], at),
            &mut steps,
        );
        let body =
            unless(self.admits(shape, &element, at), leave(all, ir::Expr::bool(false, at))).after(steps);
        let header = Header::For {
            item,
            counter: None,
            iterable: Box::new(ir::Expr::builtin("$items", vec![collection], at)),
        };
        let each = ExprKind::Loop { label: self.label(), header, body: Box::new(body) }.at(at);
        labelled(all, "admits", ir::Expr::bool(true, at).after(vec![each]))
    }
}
