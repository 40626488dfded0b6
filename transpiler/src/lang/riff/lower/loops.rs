//! Loops.

use super::Lowering;
use super::expressions::not;
use super::scopes::OpenLoop;
use super::tail_calls::forever;
use crate::ir::{self, ExprKind, Header, Label, Role};
use crate::lang::riff::ast::{self, Block, Name, StmtKind, Test};

impl Lowering<'_> {
    fn loop_body(&mut self, open: OpenLoop, body: &Block) -> ir::Expr {
        self.frame.loops.push(open);
        let body = self.block(body);
        self.frame.loops.pop();
        body
    }

    pub(super) fn endless_loop(&mut self, body: &Block) -> ir::Expr {
        let label = self.label();
        forever(label, self.loop_body(OpenLoop { label, pass: None }, body))
    }

    /// A condition that assigns, as in `while line = read()`, goes inside the loop, where it can declare its variable.
    pub(super) fn while_loop(&mut self, test: Test, condition: &ast::Expr, body: &Block) -> ir::Expr {
        let (label, mut steps) = (self.label(), Vec::new());
        self.scoped(|this| {
            let holds = this.leading_condition(condition, &mut steps);
            let body = this.loop_body(OpenLoop { label, pass: None }, body);
            if !steps.is_empty() {
                steps.push(leave_unless(test, holds, label));
                return forever(label, body.after(steps));
            }
            let header = Header::While(Box::new(if test == Test::While { holds } else { not(holds) }));
            ExprKind::Loop { label, header, body: Box::new(body) }.at(condition.span)
        })
    }

    pub(super) fn do_loop(&mut self, body: &Block, test: Test, condition: &ast::Expr) -> ir::Expr {
        let (label, pass) = (self.label(), continues(body).then(|| self.label()));
        let mut body = self.loop_body(OpenLoop { label, pass }, body);
        if let Some(pass) = pass {
            body = forever(pass, leave(pass, &body).after(vec![body]));
        }
        forever(label, leave_unless(test, self.condition(condition), label).after(vec![body]))
    }

    pub(super) fn for_loop(
        &mut self,
        key: Option<&Name>,
        value: &Name,
        subject: &ast::Expr,
        body: &Block,
    ) -> ir::Expr {
        let (label, span, mut before, mut each) = (self.label(), subject.span, Vec::new(), Vec::new());
        let mut subject = self.expr(subject);
        if key.is_some() || self.is_assigned(value) {
            subject = self.temporary("subject", subject, &mut before);
        }
        self.scoped(|this| {
            let counter = key.map(|key| {
                let keys = this.temporary(
                    "keys",
                    ir::Expr::builtin("$keys", vec![subject.clone()], span),
                    &mut before,
                );
                let position = this.program.add_variable("position", Role::Temporary);
                let given = ir::Expr::builtin("$key", vec![keys, ir::Expr::variable(position, span)], span);
                each.push(this.loop_variable(key, ("$resume_key", &subject), given, &mut before));
                position
            });
            let item = if this.is_assigned(value) {
                let item = this.program.add_variable("item", Role::Temporary);
                each.push(this.loop_variable(
                    value,
                    ("$resume_value", &subject),
                    ir::Expr::variable(item, span),
                    &mut before,
                ));
                item
            } else {
                this.declare_local(value)
            };
            let header = Header::For {
                item,
                counter,
                iterable: Box::new(ir::Expr::builtin("$items", vec![subject], span)),
            };
            let body = Box::new(this.loop_body(OpenLoop { label, pass: None }, body).after(each));
            ExprKind::Loop { label, header, body }.at(span).after(before)
        })
    }

    /// The statement that gives the variable its value for a pass. A counter steps from what the body has left in it.
    fn loop_variable(
        &mut self,
        name: &Name,
        (resume, subject): (&str, &ir::Expr),
        given: ir::Expr,
        before: &mut Vec<ir::Expr>,
    ) -> ir::Expr {
        let variable = self.declare_local(name);
        if !self.is_assigned(name) {
            return ir::Expr::declare(variable, given);
        }
        before.push(ir::Expr::declare(variable, ir::Expr::unit(name.span)));
        let operands = vec![subject.clone(), ir::Expr::variable(variable, name.span), given];
        ir::Expr::assign(variable, ir::Expr::builtin(resume, operands, name.span))
    }
}

fn leave(label: Label, near: &ir::Expr) -> ir::Expr {
    ExprKind::Break(label, Box::new(ir::Expr::unit(near.span))).at(near.span)
}

fn leave_unless(test: Test, holds: ir::Expr, label: Label) -> ir::Expr {
    let (leave, stay) = (leave(label, &holds), ir::Expr::unit(holds.span));
    if test == Test::While {
        ir::Expr::branch(holds, stay, leave)
    } else {
        ir::Expr::branch(holds, leave, stay)
    }
}

/// Whether a loop's body has a `continue` of its own.
fn continues(body: &Block) -> bool {
    body.statements.iter().any(|statement| match &statement.kind {
        StmtKind::If { then, otherwise, .. } => continues(then) || otherwise.as_ref().is_some_and(continues),
        kind => matches!(kind, StmtKind::Continue),
    })
}
