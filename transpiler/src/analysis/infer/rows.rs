//! The three ends of a call of a built-in: one row, the dispatcher, or the error that no row fits.

use ironloop_runtime::table::{Dispatcher, Effect, Mode, Row, Ty};

use super::Fact;
use super::body::{Body, merge};
use super::builtins::{First, Pending};
use super::overloads::{Variables, has_callback, is_item};
use super::targets::Target;
use crate::analysis::typed::{Access, Expr, Form, Kind, Root, Runtime};
use crate::analysis::types::{ShapeId, ShapeKind, Type};
use crate::ir::changes_first_argument;
use crate::source::{Diagnostic, Span};

impl<'i, 'p> Body<'i, 'p> {
    pub(super) fn apply(&mut self, row: &'static Row, call: Pending<'_, 'i, 'p>) -> Expr {
        if let Some(position) = row.passes {
            return self.pass_on(call, position);
        }
        let variables = self.variables(row, &call.types()).unwrap_or(Variables::DYNAMIC);
        let Pending { name, first, mut operands, span, .. } = call;
        if matches!(first, First::Constant) && row.refused_by_constant {
            return self.refused_by_constant(name, operands, span);
        }
        self.note_row(row, &operands, span);

        let mut prelude = Vec::new();
        let visits_constant = matches!(first, First::Constant) && changes_first_argument(row);
        let mut target = match first {
            _ if !changes_first_argument(row) => None,
            First::Target(target) => Some(target),
            _ => {
                self.untangle(&mut operands, &mut prelude);
                let value = std::mem::replace(&mut operands[0], Expr::unit());
                let ty = variables.substitute(row.params[0].ty);
                let copy = self.temporary("value", ty.clone());
                prelude.push(Expr::declare(copy, self.coerce(value, &ty)));
                Some(Target::fixed(copy, ty))
            }
        };
        self.untangle(&mut operands[usize::from(target.is_some())..], &mut prelude);
        let mut args = Vec::new();
        for (param, operand) in row.params.iter().zip(operands) {
            let ty = variables.substitute(param.ty);
            self.note_compared(row, param.ty, if matches!(param.ty, Ty::Any) { &operand.ty } else { &ty });
            args.push(match (param.ty, param.mode, &mut target) {
                (_, Mode::Mutable, Some(target)) => {
                    self.widen_target(target, &ty);
                    target.mutate()
                }
                (Ty::Any, ..) => {
                    let operand = if row.displays { self.displayed(operand) } else { operand };
                    self.shown(operand)
                }
                // The table keeps its key, and gives it back as a dynamic value.
                (Ty::Key, ..) if operand.ty.family().is_some() => {
                    self.coerce(operand, &Type::Dynamic).borrow()
                }
                (Ty::Key, ..) => self.shown(operand),
                (Ty::BigInt, Mode::Borrowed, _) => operand.access(Access::BorrowSized),
                (Ty::Callback(callback), ..) => {
                    self.callback(callback, operand, &variables, span, &mut prelude)
                }
                (Ty::Opaque(opaque), ..)
                    if visits_constant && opaque.rust == self.program.library.pointer.rust =>
                {
                    self.cx.learn(Fact::PointersGetConstants);
                    let pointer = self.coerce(operand, &ty).borrow();
                    Runtime::method("visiting_constant", vec![pointer]).of(ty).borrow()
                }
                (_, Mode::Owned, _) => self.coerce(operand, &ty),
                (Ty::Array(_), ..) => self.coerce(operand, &ty).borrow(),
                _ => self.coerce(operand, &ty).access(Access::BorrowSized),
            });
        }
        // The text of a host's value is a string already.
        if let ("to_string", [Expr { kind: Kind::Use(_, text), .. }]) = (row.function, args.as_slice())
            && let (Root::Temporary(text), []) = (&text.root, text.steps.as_slice())
            && matches!(text.kind, Kind::HostText(_))
        {
            return (**text).clone().after(prelude);
        }
        let gives_keys = matches!(row.result, Ty::Array(Ty::Key | Ty::Optional(Ty::Key)));
        let form =
            row.operator.map_or(if gives_keys { Form::Generic } else { Form::Function }, Form::Operator);
        let position = (row.effect == Effect::Fallible).then_some(span);
        let Row { function, effect, right_identity, clones, .. } = *row;

        let result = Runtime { function, form, args, effect, position, right_identity, clones };
        let result = result.of(variables.substitute(row.result));
        let ty = self.cx.slots.bounded(with_one_unit(&result.ty));
        let result = self.coerce(result, &ty);
        if self.cx.slots.list().is_some() { self.as_table(result, span) } else { result }.after(prelude)
    }

    /// Evaluates the operands, and gives one of them.
    fn pass_on(&mut self, Pending { mut operands, span, .. }: Pending<'_, 'i, 'p>, position: usize) -> Expr {
        let mut prelude = Vec::new();
        self.note_success(span);
        if operands.len() > 1 {
            self.settle(&mut operands, None, &mut prelude);
        }
        operands.swap_remove(position).after(prelude)
    }

    pub(super) fn dispatch(&mut self, dispatcher: &'static Dispatcher, call: Pending<'_, 'i, 'p>) -> Expr {
        let Pending { name, rows, first, mut operands, span, .. } = call;
        rows.iter().for_each(|row| self.note_row(row, &operands, span));
        let takes_mutable = self
            .cx
            .builtins
            .find(name, operands.len())
            .is_some_and(|all| all.rows.iter().any(changes_first_argument));
        let mut prelude = Vec::new();
        let is_target = matches!(first, First::Target(_));
        self.untangle(&mut operands[usize::from(is_target)..], &mut prelude);
        let mut args = Vec::new();
        for operand in operands {
            let operand = self.coerce(operand, &Type::Dynamic);
            args.push(match &first {
                _ if !(takes_mutable && args.is_empty()) => operand.borrow(),
                First::Target(target) if target.ty.is_dynamic() => target.mutate(),
                _ => self.scratch(operand, span, &mut prelude).mutate(),
            });
        }
        let args = match self.dispatch_or_ask(dispatcher, name, &first, args, span) {
            Ok(result) => return result.after(prelude),
            Err(args) => args,
        };
        let result = Runtime::function(dispatcher.function, args)
            .failing_at(span)
            .of(self.plain_type(dispatcher.result));
        let results: Vec<Type> = rows.iter().map(|row| self.plain_type(row.result)).collect();
        // All the rows that can run may well agree on a type.
        let result = match results.split_first() {
            Some((ty, rest)) if result.ty.is_dynamic() && rest.iter().all(|other| other == ty) => match ty {
                Type::Unit => Expr::unit().after(vec![result.discard()]),
                _ if ty.is_scalar() || *ty == Type::Str || is_range(ty) => {
                    merge(self.expect(result, ty, span))
                }
                _ => result,
            },
            _ => result,
        };
        result.after(prelude)
    }

    /// The runtime compares or prints what it takes as an `Item`.
    fn note_compared(&mut self, row: &Row, param: Ty, ty: &Type) {
        let is_compared = is_item(param) || (matches!(param, Ty::Any) && is_item(row.params[0].ty));
        if !is_compared || self.cx.holds_host_type(ty) {
            return;
        }
        self.cx.note_boxed(ty);
        // Arrays compare directly, where a tuple would be boxed for each comparison.
        if matches!(ty.innermost(), Type::Record(ShapeId { kind: ShapeKind::Tuple, .. }))
            && !has_callback(row)
        {
            self.cx.slots.demote(ty.innermost());
        }
    }

    fn note_row(&mut self, row: &Row, operands: &[Expr], span: Span) {
        self.note_success(span);
        if self.cx.builtins.calls_back(row) {
            self.note_script_call();
        }
        if let Some(position) = row.names_function {
            self.cx.note_lookup(operands[position].as_text());
        }
    }

    pub(super) fn refused_by_constant(&mut self, name: &str, operands: Vec<Expr>, span: Span) -> Expr {
        self.note_failure(Diagnostic::sure_failure(span, format!("`{name}` cannot change a constant")));
        let fail = Runtime::function("refused_by_constant", vec![Expr::name(name)]).at(span).raise();
        fail.after(operands.into_iter().map(Expr::discard).collect())
    }

    /// Evaluates the operands, and fails because the operation has no form for their types.
    pub(super) fn no_match(&mut self, name: &str, operands: Vec<Expr>, span: Span) -> Expr {
        self.no_match_because(name, operands, span, None)
    }

    pub(super) fn no_match_because(
        &mut self,
        name: &str,
        mut operands: Vec<Expr>,
        span: Span,
        help: Option<String>,
    ) -> Expr {
        let library = self.program.library;
        let types: Vec<Type> = operands.iter().map(|operand| operand.ty.clone()).collect();
        let is_known = types.iter().all(|ty| ty.script_name(library).is_some());
        let names: Vec<String> = types
            .iter()
            .map(|ty| ty.script_name(library).map_or_else(|| self.describe(ty), str::to_owned))
            .collect();
        let message =
            (library.describe_no_match)(name, &names.iter().map(String::as_str).collect::<Vec<_>>());
        let help = help.or_else(|| self.advice_on_chain(operands.first()?));
        let failure =
            self.advised(Diagnostic { help, ..Diagnostic::sure_failure(span, message) }, name, &types);
        let exists = self.cx.builtins.find(name, types.len()).is_some()
            || !self.cx.builtins.host.functions(name, types.len()).is_empty();
        // No test of types could save a call of a function that there is none of.
        if is_known && is_function_name(name) && !exists {
            self.note_failure(failure);
        } else if self.concerns_host(name, &types) {
            if !self.lacks_only_boxing(name, &types) {
                self.note_host_mismatch(failure, &types);
            }
        } else if is_known {
            self.note_mismatch(failure);
        }
        let mut prelude = Vec::new();
        if !is_known {
            self.settle(&mut operands, None, &mut prelude);
        }
        let types = operands.into_iter().map(|operand| self.type_name(operand, &mut prelude)).collect();
        let args = vec![Expr::name(name), Kind::Slice(Access::Borrow, types).of(Type::Name)];
        Runtime::function("no_match", args).at(span).raise().after(prelude)
    }
}

/// A loop over one has typed items, however dynamic its bounds were.
fn is_range(ty: &Type) -> bool {
    matches!(ty, Type::Opaque(opaque) if opaque.0.is_copy && opaque.0.item.is_some())
}

/// Whether it is no operator, property or loop.
fn is_function_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name != "for"
}

/// The type that a script has for one of the runtime's, whose optionals may hold unit.
fn with_one_unit(ty: &Type) -> Type {
    match ty {
        Type::Optional(inner) => with_one_unit(inner).or_unit(),
        Type::Array(element) => Type::array(with_one_unit(element)),
        _ => ty.clone(),
    }
}
