//! Temporaries, for where Rhai evaluates in another order than the IR does.

use super::Lowering;
use crate::ir::{self, ExprKind, Role, VariableId};

impl Lowering<'_> {
    /// Whether the operand gives the same value, with no effect, before or after any of `others`.
    pub(super) fn is_inert(&self, operand: &ir::Expr, others: &dyn Fn(VariableId) -> bool) -> bool {
        match &operand.kind {
            ExprKind::Literal(_)
            | ExprKind::Constant(_)
            | ExprKind::HostConstant(_)
            | ExprKind::Function(_) => true,
            ExprKind::Array(items) => items.iter().all(|item| self.is_inert(item, others)),
            _ => operand.as_variable().is_some_and(|variable| {
                // Reading `this` fails where it is unbound.
                self.program.variables[variable].name != "this" && !others(variable)
            }),
        }
    }

    /// Whether running `exprs` might change the variable, by any route.
    pub(super) fn disturbs<'e>(
        &self,
        exprs: impl IntoIterator<Item = &'e ir::Expr>,
        variable: VariableId,
    ) -> bool {
        let is_captured = self.may_be_captured(variable);
        exprs.into_iter().any(|expr| {
            expr.may_change(variable)
                || expr.any(&|expr| self.may_lend(expr, variable))
                || (is_captured && self.may_run_closure(expr))
        })
    }

    pub(super) fn may_run_closure(&self, expr: &ir::Expr) -> bool {
        expr.any(&|expr| match &expr.kind {
            ExprKind::Call(ir::Call { callee: ir::Callee::Builtin(name), .. }) => {
                self.builtins.may_call_back(name)
            }
            ExprKind::Call(_) => true,
            _ => false,
        })
    }

    /// Evaluates the operand in `prelude`, and leaves a read of the result in its place.
    pub(super) fn spill(&mut self, operand: &mut ir::Expr, prelude: &mut Vec<ir::Expr>) {
        let variable = self.program.add_variable("argument", Role::Temporary);
        let value = std::mem::replace(operand, ir::Expr::variable(variable, operand.span));
        prelude.push(ir::Expr::declare(variable, value));
    }

    /// Evaluates the operands in order, ahead of whatever holds them. `later` says what that may change.
    pub(super) fn spill_all(
        &mut self,
        mut operands: Vec<&mut ir::Expr>,
        later: &dyn Fn(&Self, VariableId) -> bool,
    ) -> Vec<ir::Expr> {
        let mut prelude = Vec::new();
        for index in 0..operands.len() {
            let following = || operands[index + 1..].iter().map(|operand| &**operand);
            let changes = |variable| later(self, variable) || self.disturbs(following(), variable);
            if !self.is_inert(operands[index], &changes) {
                self.spill(operands[index], &mut prelude);
            }
        }
        prelude
    }
}
