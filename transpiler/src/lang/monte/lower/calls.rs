//! Messages, and those among them whose receiver lowering knows.

use super::expressions::quasi_hole;
use super::scopes::Meaning;
use super::{Lowering, Steps, send};
use crate::ir::{self, Callee, ExprKind, FunctionId, Literal, Method, Named};
use crate::lang::monte::ast::{self, Entry, ExprKind as Ast, Name, PatternKind, QuasiKind};
use crate::source::Span;

/// Messages that all of Monte's objects answer, and ironloop's do not.
const UNSUPPORTED_VERBS: [&str; 5] =
    ["_conformTo", "_uncall", "_whenMoreResolved", "_sealedDispatch", "_getAllegedInterface"];

impl Lowering<'_> {
    pub(super) fn call(
        &mut self,
        receiver: &ast::Expr,
        verb: &Name,
        args: &[ast::Expr],
        named: &[Entry],
        out: &mut Steps,
    ) -> ir::Expr {
        // The place of `f(x)` is its name.
        let at = if verb.text == "run" && matches!(receiver.kind, Ast::Name(_)) {
            receiver.span
        } else {
            verb.span
        };
        if UNSUPPORTED_VERBS.contains(&verb.text.as_str()) {
            return self.refuse(
                at,
                format!("the message `{}` is not supported", verb.text),
                "ironloop's objects do not answer it",
            );
        }
        if let Some(Meaning::Methods(methods)) = self.meaning_of(receiver)
            && let Some(method) = Method::find(methods, &verb.text, args.len()).cloned()
        {
            return self.known_call(&method, args, named, at, out);
        }
        if named.is_empty()
            && let Some(special) = self.special_call(receiver, &verb.text, args, at, out)
        {
            return special;
        }
        let mut operands = self.operands([receiver].into_iter().chain(args), out);
        match self.named_arguments(&mut operands, named, out) {
            Named::Absent => self.send_or_step(&verb.text, operands, at),
            Named::Last => ir::Expr::call(Callee::Message(verb.text.clone(), Named::Last), operands, at),
        }
    }

    fn named_arguments(&mut self, operands: &mut Vec<ir::Expr>, named: &[Entry], out: &mut Steps) -> Named {
        let Some(first) = named.first() else { return Named::Absent };
        self.next_operand(operands, out, |this, steps| this.map(named, first.key.span, steps));
        Named::Last
    }

    fn known_call(
        &mut self,
        method: &Method,
        args: &[ast::Expr],
        named: &[Entry],
        at: Span,
        out: &mut Steps,
    ) -> ir::Expr {
        let mut operands = self.operands(args, out);
        if (self.named_arguments(&mut operands, named, out), method.named) == (Named::Last, Named::Absent) {
            operands = self.all_kept(operands, out);
        }
        operands.resize(method.arity + usize::from(method.named == Named::Last), ir::Expr::unit(at));
        call_in_place(method.function, operands, at)
    }

    fn special_call(
        &mut self,
        receiver: &ast::Expr,
        verb: &str,
        args: &[ast::Expr],
        at: Span,
        out: &mut Steps,
    ) -> Option<ir::Expr> {
        let literal = |literal| Some(ir::Expr::literal(literal, at));
        match (&receiver.kind, self.predefined(receiver), verb, args) {
            (Ast::Int(ast::Int::Small(value)), _, "negate", []) => literal(Literal::Int(-value)),
            (Ast::Double(value), _, "negate", []) => literal(Literal::Float(-value)),
            // The result is as small as the mask.
            (_, None, "and", [ast::Expr { kind: Ast::Int(ast::Int::Small(_)), .. }]) => {
                Some(ir::Expr::builtin("$mask", self.operands([receiver].into_iter().chain(args), out), at))
            }
            (_, Some("traceln"), "run", _) => Some(self.traceln(args, at, out)),
            (_, Some("throw"), "eject", [ejector, problem]) if self.exit_in_place(ejector).is_some() => {
                self.special_call(ejector, "run", std::slice::from_ref(problem), at, out)
            }
            (_, Some(name), ..) => {
                let shortcut = format!("{name}.{verb}");
                self.builtins.find(&shortcut, args.len())?;
                Some(ir::Expr::builtin(&shortcut, self.operands(args, out), at))
            }
            (_, _, "run", [] | [_]) => {
                let exit = self.exit_in_place(receiver)?;
                let value = args.first().map_or(ir::Expr::unit(at), |value| self.expr(value, out));
                Some(self.jump(&exit, value))
            }
            (_, _, "fetch", [key, ast::Expr { kind: Ast::Object(thunk), span }]) if is_thunk(thunk) => {
                Some(self.fetch(receiver, key, (thunk, *span), at, out))
            }
            _ => None,
        }
    }

    fn traceln(&mut self, args: &[ast::Expr], at: Span, out: &mut Steps) -> ir::Expr {
        let values = self.operands(args, out);
        if values.len() == 1 {
            return ir::Expr::builtin("$traceln", values, at);
        }
        let values = self.before_printing(values, out).into_iter();
        let parts = values.flat_map(|value| [ir::Expr::text(" ", at), quasi_hole(QuasiKind::Text, value)]);
        ir::Expr::builtin("$traceln", vec![ExprKind::Template(parts.skip(1).collect()).at(at)], at)
    }

    /// `map.fetch(key, fn { default })`, whose result keeps its type.
    fn fetch(
        &mut self,
        map: &ast::Expr,
        key: &ast::Expr,
        (thunk, span): (&ast::Object, Span),
        at: Span,
        out: &mut Steps,
    ) -> ir::Expr {
        let (map, key) = (self.settled("map", map, out), self.settled("key", key, out));
        let class = self.class(thunk, &thunk.name, span, out);
        let default = call_in_place(self.program.classes[&class].methods[0].function, Vec::new(), at);
        let ask = |verb| send(map.clone(), verb, vec![key.clone()], at);
        let sent = send(map.clone(), "fetch", vec![key.clone(), ExprKind::Function(class).at(span)], at);
        let is_map = map.clone().has_type("Map").or(map.clone().has_type("FlexMap"));
        ir::Expr::branch(is_map, ir::Expr::branch(ask("contains"), ask("get"), default), sent)
    }
}

/// The function borrows its captures for the call.
pub fn call_in_place(function: FunctionId, mut args: Vec<ir::Expr>, at: Span) -> ir::Expr {
    args.insert(0, ExprKind::Function(function).at(at));
    ir::Expr::call(Callee::Pointer, args, at)
}

fn is_thunk(object: &ast::Object) -> bool {
    matches!(object.name.kind, PatternKind::Ignore { guard: None })
        && object.extends.is_none()
        && matches!(object.methods.as_slice(), [only] if only.verb.text == "run" && only.params.is_empty() && only.named.is_empty())
}
