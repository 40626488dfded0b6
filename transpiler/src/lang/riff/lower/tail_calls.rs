//! Tail calls that go round a cycle of functions, as passes of one loop.

use std::rc::Rc;

use super::Lowering;
use super::scopes::{Frame, Meaning};
use crate::ir::{self, ExprKind, FunctionKind, Header, Label, Literal, Role, VariableId};
use crate::lang::riff::ast::{self, Function};
use crate::source::Span;

#[derive(Clone)]
pub struct TailLoop {
    label: Label,
    params: Vec<VariableId>,
    members: Vec<Span>,
    /// Which member runs next, if there are several.
    selector: Option<VariableId>,
}

impl Lowering<'_> {
    pub(super) fn self_looping_body(&mut self, syntax: &Rc<Function>, params: &[VariableId]) -> ir::Expr {
        let label = self.label();
        self.frame.tail_loop =
            Some(TailLoop { label, params: params.to_vec(), members: vec![syntax.span], selector: None });
        forever(label, self.function_body(syntax, params))
    }

    /// The body of a member of a cycle, which is a call of the cycle's one function.
    pub(super) fn entry_into_cycle(
        &mut self,
        syntax: &Rc<Function>,
        params: &[VariableId],
        cycle: &[Span],
    ) -> ir::Expr {
        let members: Vec<_> =
            cycle.iter().filter_map(|member| self.hindsight.flow.syntax.get(member)).cloned().collect();
        let (span, arity) =
            (syntax.span, members.iter().map(|member| member.params.len()).max().unwrap_or(0));
        let function =
            self.cycles.get(&cycle[0]).copied().unwrap_or_else(|| self.cycle_function(&members, arity));
        self.cycles.insert(cycle[0], function);
        let own = self.function_id(syntax);
        self.program.functions[own].is_stub = true;

        let mut args = vec![position_in(cycle, span)];
        args.extend(params.iter().map(|&param| ir::Expr::variable(param, span)));
        args.resize(1 + arity, ir::Expr::unit(span));
        self.direct_call(function, args, span)
    }

    fn cycle_function(&mut self, members: &[Rc<Function>], arity: usize) -> ir::FunctionId {
        let names: Vec<&str> =
            members.iter().filter_map(|member| Some(member.name.as_ref()?.text.as_str())).collect();
        let function = self.closure_like(&members[0], names.join(" or "), FunctionKind::Unlisted);
        let selector = self.program.add_variable("next", Role::Temporary);
        let params: Vec<_> = (0..arity).map(|_| self.program.add_variable("argument", Role::Plain)).collect();
        let (label, spans): (_, Vec<Span>) =
            (self.label(), members.iter().map(|member| member.span).collect());
        let mut chosen = None;
        for member in members.iter().rev() {
            let tail_loop =
                TailLoop { label, params: params.clone(), members: spans.clone(), selector: Some(selector) };
            self.frame = Frame { tail_loop: Some(tail_loop), ..Frame::new(Some(member.span)) };
            let own: Vec<_> = member
                .params
                .iter()
                .map(|param| self.program.add_variable(&param.text, Role::Plain))
                .collect();
            let take = |(&own, &given)| ir::Expr::declare(own, ir::Expr::variable(given, member.span));
            let body = self.function_body(member, &own).after(own.iter().zip(&params).map(take).collect());
            let operands = vec![ir::Expr::variable(selector, member.span), position_in(&spans, member.span)];
            chosen = Some(match chosen {
                Some(others) => {
                    ir::Expr::branch(ir::Expr::builtin("$eq", operands, member.span), body, others)
                }
                None => body,
            });
        }
        self.program.functions[function].params = [vec![selector], params].concat();
        self.program.functions[function].body =
            forever(label, chosen.unwrap_or_else(|| ir::Expr::unit(members[0].span)));
        function
    }

    /// `return value`
    pub(super) fn give_back(&mut self, value: &ast::Expr) -> ir::Expr {
        let Some(function) = self.frame.function else {
            let value = self.expr(value);
            return self.end_of_top_level(value);
        };
        let is_call = |expr: &ast::Expr| expr.ends_with_call();
        match &value.kind {
            ast::ExprKind::Conditional { condition, then, otherwise } if is_call(value) => {
                ir::Expr::branch(self.condition(condition), self.give_back(then), self.give_back(otherwise))
            }
            ast::ExprKind::And(left, right) | ast::ExprKind::Or(left, right) if is_call(right) => {
                let rest = |this: &mut Self| this.give_back(right);
                self.short_circuit(value, left, rest, returning)
            }
            ast::ExprKind::Call { callee, args } => match self.known_function(callee) {
                Some(Meaning::Function(target)) => {
                    self.hindsight.flow.tail_calls.insert((function, target.span));
                    self.jump(&target, args, callee.span).unwrap_or_else(|| returning(self.expr(value)))
                }
                _ => returning(self.expr(value)),
            },
            _ => returning(self.expr(value)),
        }
    }

    /// The call as the next pass of the loop, if its target is a member.
    fn jump(&mut self, target: &Rc<Function>, args: &[ast::Expr], span: Span) -> Option<ir::Expr> {
        let TailLoop { label, params, members, selector } =
            self.frame.tail_loop.clone().filter(|open| open.members.contains(&target.span))?;
        self.mention(target);
        let mut steps = Vec::new();
        let is_still = !args.iter().any(ast::Expr::may_assign);
        let mut values = Vec::new();
        for (position, arg) in args.iter().enumerate() {
            let value = self.expr(arg);
            let is_kept = is_still
                && !args.iter().any(|other| other.subscripts(arg))
                && value.as_variable().is_some()
                && value.as_variable() == params.get(position).copied();
            values.push((!is_kept).then(|| self.temporary("next", value, &mut steps)));
        }
        values.resize(target.params.len(), Some(ir::Expr::unit(span)));
        steps.extend(
            params.iter().zip(values).filter_map(|(&param, value)| Some(ir::Expr::assign(param, value?))),
        );
        steps.extend(selector.map(|selector| ir::Expr::assign(selector, position_in(&members, target.span))));
        Some(ExprKind::Continue(label).at(span).after(steps))
    }
}

impl ast::Expr {
    fn ends_with_call(&self) -> bool {
        match &self.kind {
            ast::ExprKind::Conditional { then, otherwise, .. } => {
                then.ends_with_call() || otherwise.ends_with_call()
            }
            ast::ExprKind::And(_, right) | ast::ExprKind::Or(_, right) => right.ends_with_call(),
            kind => matches!(kind, ast::ExprKind::Call { .. }),
        }
    }
}

pub fn returning(value: ir::Expr) -> ir::Expr {
    let span = value.span;
    ExprKind::Return(Box::new(value)).at(span)
}

pub fn forever(label: Label, body: ir::Expr) -> ir::Expr {
    let span = body.span;
    ExprKind::Loop { label, header: Header::Forever, body: Box::new(body) }.at(span)
}

fn position_in(members: &[Span], member: Span) -> ir::Expr {
    ir::Expr::literal(Literal::Int(members.partition_point(|&other| other < member) as i64), member)
}
