//! Assignments to names and to elements.

use super::guards::Guard;
use super::patterns::Failure;
use super::scopes::{Binding, Meaning, if_bound};
use super::{Fact, Lowering, Steps, Usage, int, send};
use crate::ir::{self, ExprKind, Literal, VariableId};
use crate::lang::monte::ast::{self, ExprKind as Ast, Name, Target};
use crate::source::Span;

impl Lowering<'_> {
    pub(super) fn assignment(
        &mut self,
        target: &Target,
        at: Span,
        value: &ast::Expr,
        usage: Usage,
        out: &mut Steps,
    ) -> ir::Expr {
        match (target, &value.kind) {
            (Target::Name(name), Ast::Call { receiver, verb, args, named })
                if named.is_empty()
                    && matches!(verb.text.as_str(), "with" | "add")
                    && matches!(&receiver.kind, Ast::Name(read) if *read == name.text) =>
            {
                self.update(target, verb, args, usage, out)
            }
            (Target::Name(name), _) => {
                let value = self.expr(value, out);
                self.store(name, value, usage, out)
            }
            (Target::Index { receiver, keys, .. }, _) => {
                let operands = self.operands([&**receiver].into_iter().chain(keys).chain([value]), out);
                self.put(operands, at, usage, out)
            }
        }
    }

    pub(super) fn update(
        &mut self,
        target: &Target,
        verb: &Name,
        args: &[ast::Expr],
        usage: Usage,
        out: &mut Steps,
    ) -> ir::Expr {
        let updated = |this: &mut Self, old: ir::Expr, out: &mut Steps| {
            let mut operands = vec![old];
            args.iter()
                .for_each(|arg| this.next_operand(&mut operands, out, |this, steps| this.expr(arg, steps)));
            operands
        };
        match target {
            Target::Name(name) => {
                let old = self.name(&name.text, name.span);
                let mut operands = updated(self, old, out);
                if let Some(&Binding { meaning: Meaning::Var(variable, ref guard), span, .. }) =
                    self.lookup(&name.text)
                    && guard.as_deref().is_none_or(Guard::tests_only_type)
                {
                    operands = self.unshared((variable, span), &verb.text, operands, out);
                }
                self.store(name, self.send_or_step(&verb.text, operands, verb.span), usage, out)
            }
            Target::Index { receiver, at, keys } => {
                let place = self.operands([&**receiver].into_iter().chain(keys), out);
                let mut place = self.all_kept(place, out);
                let old = send(place[0].clone(), "get", place[1..].to_vec(), *at);
                let operands = updated(self, old, out);
                place.push(self.send_or_step(&verb.text, operands, verb.span));
                self.put(place, *at, usage, out)
            }
        }
    }

    /// Lets a collection or a string grow in place, by giving the operation the variable's own reference to it.
    fn unshared(
        &mut self,
        (variable, defined): (VariableId, Span),
        verb: &str,
        mut operands: Vec<ir::Expr>,
        out: &mut Steps,
    ) -> Vec<ir::Expr> {
        let is_number =
            |arg: &ir::Expr| matches!(arg.kind, ExprKind::Literal(Literal::Int(_) | Literal::Float(_)));
        if !matches!((verb, &operands[1..]), ("with", [_] | [_, _]) | ("add" | "without", [_]))
            || (verb == "add" && is_number(&operands[1]))
        {
            return operands;
        }
        let (span, args) = (operands[0].span, &operands[1..]);
        let is_local = !self.knows(&Fact::Captured(defined)) && self.frame.attempts == 0;
        if is_local
            && operands[0].as_variable() == Some(variable)
            && !args.iter().any(|arg| arg.may_change(variable))
        {
            // Then this is its last use, which is a move.
            if args.iter().any(|arg| arg.any(&|part| part.as_variable() == Some(variable))) {
                let args = self.all_kept(operands.split_off(1), out);
                operands.extend(args);
            }
            return operands;
        }
        operands = self.all_kept(operands, out);
        // The variable may be empty only while nothing can fail.
        let is = |position: usize, name| operands[position].clone().has_type(name);
        let cannot_fail = match (verb, operands.len()) {
            ("add", _) => {
                is(0, "Str").and(is(1, "Str").or(is(1, "Char"))).or(is(0, "List").and(is(1, "List")))
            }
            ("without", _) => is(0, "Map").or(is(0, "Set")),
            (_, 2) => is(0, "List").or(is(0, "Set")),
            _ => {
                let within =
                    |ordering, end| ir::Expr::builtin(ordering, vec![operands[1].clone(), end], span);
                let size = send(operands[0].clone(), "size", Vec::new(), span);
                is(0, "Map").or(is(0, "List")
                    .and(is(1, "Int"))
                    .and(within("$at_least", int(0, span)))
                    .and(within("$at_most", size)))
            }
        };
        out.push(ir::Expr::branch(cannot_fail, ExprKind::Release(variable).at(span), ir::Expr::unit(span)));
        operands
    }

    /// Gives the value from before any guard.
    pub(super) fn store(
        &mut self,
        name: &Name,
        mut value: ir::Expr,
        usage: Usage,
        out: &mut Steps,
    ) -> ir::Expr {
        let span = name.span;
        let Some(binding) = self.resolve(&name.text, span) else { return ir::Expr::unit(span) };
        let mut result = ir::Expr::unit(span);
        if usage == Usage::Value {
            value = self.kept(&name.text, value, out);
            result = value.clone();
        }
        let statement = match binding.meaning {
            Meaning::Var(variable, guard) => {
                if let Some(guard) = guard {
                    value = self.coerce(value, &guard, &Failure::Throw, span, out);
                }
                self.note_stored(variable, binding.span, &value);
                ir::Expr::assign(variable, value)
            }
            Meaning::Slot(slot) => send(ir::Expr::variable(slot, span), "put", vec![value], span),
            Meaning::Doubtful { variable, flag, is_slot: true } => {
                let value = self.kept("value", value, out);
                send(if_bound(&name.text, variable, flag, span), "put", vec![value], span)
            }
            Meaning::Awaiting(Fact::OutlivesTest(..)) | Meaning::Unready => {
                self.value_of(&name.text, &binding, span)
            }
            _ => self.refuse(
                span,
                format!("`{}` cannot be assigned", name.text),
                &format!("define it as `var {}`", name.text),
            ),
        };
        out.push(statement);
        result
    }

    /// The operands are the receiver, the keys and the value, which is also the result.
    fn put(&mut self, mut operands: Vec<ir::Expr>, at: Span, usage: Usage, out: &mut Steps) -> ir::Expr {
        if usage == Usage::Value {
            operands = self.all_kept(operands, out);
        }
        let result = operands.last().filter(|_| usage == Usage::Value).cloned();
        out.push(send(operands.remove(0), "put", operands, at));
        result.unwrap_or(ir::Expr::unit(at))
    }
}
