//! Blocks and statements.

use super::Lowering;
use super::tail_calls::returning;
use crate::ir::{self, ExprKind};
use crate::lang::riff::ast::{self, Block, Stmt, StmtKind};

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &Block) -> ir::Expr {
        let mut statements = Vec::new();
        self.scoped(|this| this.statements(&block.statements, &mut statements));
        ir::Expr::unit(block.span).after(statements)
    }

    /// Appends to `out`, for what a statement declares must stay in scope.
    pub(super) fn statements(&mut self, statements: &[Stmt], out: &mut Vec<ir::Expr>) {
        statements.iter().for_each(|statement| self.statement(statement, out));
    }

    fn statement(&mut self, statement: &Stmt, out: &mut Vec<ir::Expr>) {
        let span = statement.span;
        let lowered = match &statement.kind {
            StmtKind::Function(function) => return self.define(function),
            StmtKind::Expr(expr) => {
                self.warn_of_idle_function(expr);
                return self.effect(expr, out);
            }
            // Declaring a local again in its own block leaves its value.
            StmtKind::Local(name, None) if self.frame.block_declares(&name.text) => return,
            StmtKind::Local(name, value) => {
                let value = value
                    .as_ref()
                    .map_or_else(|| ir::Expr::unit(name.span), |value| self.leading(value, out));
                ir::Expr::declare(self.declare_local(name), value)
            }
            StmtKind::LocalFunction(function) => {
                return function.name.iter().for_each(|name| self.bind_function(name, function, out));
            }
            StmtKind::If { condition, then, otherwise } => {
                let condition = self.leading_condition(condition, out);
                let then = self.block(then);
                ir::Expr::branch(
                    condition,
                    then,
                    otherwise.as_ref().map_or(ir::Expr::unit(span), |block| self.block(block)),
                )
            }
            StmtKind::Loop(body) => self.endless_loop(body),
            StmtKind::While { test, condition, body } => self.while_loop(*test, condition, body),
            StmtKind::Do { body, test, condition } => self.do_loop(body, *test, condition),
            StmtKind::For { key, value, subject, body } => self.for_loop(key.as_ref(), value, subject, body),
            StmtKind::Break | StmtKind::Continue => {
                let Some(&open) = self.frame.loops.last() else { return };
                let leave = |label| ExprKind::Break(label, Box::new(ir::Expr::unit(span)));
                match statement.kind {
                    StmtKind::Break => leave(open.label),
                    _ => open.pass.map_or(ExprKind::Continue(open.label), leave),
                }
                .at(span)
            }
            StmtKind::Return(Some(value)) => self.give_back(value),
            StmtKind::Return(None) if self.frame.function.is_none() => {
                self.end_of_top_level(ir::Expr::unit(span))
            }
            StmtKind::Return(None) => returning(ir::Expr::unit(span)),
        };
        out.push(lowered);
    }

    /// An expression whose value nothing wants.
    fn effect(&mut self, expr: &ast::Expr, out: &mut Vec<ir::Expr>) {
        let lowered = match &expr.kind {
            ast::ExprKind::Assign { target, operator, at, value } => match &target.kind {
                ast::ExprKind::Name(name) => {
                    let value = match operator {
                        None => self.leading(value, out),
                        Some(operator) => self.combined(target, operator, *at, value),
                    };
                    self.assign_statement(name, value)
                }
                _ => self.store(target, *operator, *at, value, false),
            },
            ast::ExprKind::Step { target, operator, .. } => match &target.kind {
                ast::ExprKind::Name(name) => {
                    let value = ir::Expr::builtin(operator, vec![self.expr(target)], expr.span);
                    self.assign_statement(name, value)
                }
                _ => self.step(target, operator, ast::Fix::Prefix, expr.span),
            },
            ast::ExprKind::And(left, right) | ast::ExprKind::Or(left, right) => {
                let (test, mut rest) = (self.condition(left), Vec::new());
                self.scoped(|this| this.effect(right, &mut rest));
                let [rest, nothing] = [rest, Vec::new()].map(|steps| ir::Expr::unit(right.span).after(steps));
                let (then, otherwise) = if matches!(expr.kind, ast::ExprKind::And(..)) {
                    (rest, nothing)
                } else {
                    (nothing, rest)
                };
                ir::Expr::branch(test, then, otherwise)
            }
            _ => self.expr(expr),
        };
        out.push(lowered);
    }

    /// The first thing that a statement evaluates. If that assigns to a name, it can be a statement of its own.
    pub(super) fn leading(&mut self, expr: &ast::Expr, out: &mut Vec<ir::Expr>) -> ir::Expr {
        let Some(target) = expr.assigned_name() else { return self.expr(expr) };
        self.effect(expr, out);
        self.expr(target)
    }

    pub(super) fn leading_condition(&mut self, expr: &ast::Expr, out: &mut Vec<ir::Expr>) -> ir::Expr {
        let Some(target) = expr.assigned_name() else { return self.condition(expr) };
        self.effect(expr, out);
        self.condition(target)
    }
}

impl ast::Expr {
    pub(super) fn assigned_name(&self) -> Option<&Self> {
        let ast::ExprKind::Assign { target, .. } = &self.kind else { return None };
        matches!(target.kind, ast::ExprKind::Name(_)).then_some(target)
    }
}
