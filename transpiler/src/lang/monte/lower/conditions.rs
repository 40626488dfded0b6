//! `if`, `switch`, and tests, whose patterns may bind names.
//!
//! A test is lowered to statements that leave a labelled block if it fails. Most become a plain condition again.

use super::patterns::Failure;
use super::scopes::{Binding, Meaning, Scope};
use super::{Fact, Lowering, Steps, Usage, labelled, leave, may_leave, send, unless};
use crate::ir::{self, ExprKind, Header, Label, Literal, Role};
use crate::lang::monte::ast::{self, Arm, Block, ExprKind as Ast, Name, Sense};
use crate::source::Span;

/// The name of the block that a branch leaves once its test has held.
const CHOSEN: &str = "chosen";

pub struct Test {
    label: Label,
    steps: Steps,
    /// Whether what runs on success may need the steps' variables.
    binds_names: bool,
}

impl Lowering<'_> {
    /// Lowers a test, and then what runs if it holds, which sees its names.
    pub(super) fn tested(
        &mut self,
        test: impl FnOnce(&mut Self, Label, &mut Steps),
        then: impl FnOnce(&mut Self) -> ir::Expr,
    ) -> (Test, ir::Expr) {
        self.scoped(|this| {
            let (label, mut steps) = (this.label(), Vec::new());
            test(this, label, &mut steps);
            (Test { label, steps, binds_names: !this.scope().is_empty() }, then(this))
        })
    }

    /// Leaves the block unless the condition holds.
    pub(super) fn require(&mut self, condition: &ast::Expr, label: Label, out: &mut Steps) {
        match &condition.kind {
            Ast::And { left, right, .. } => {
                self.require(left, label, out);
                let ((), names) = self.scoped_names(|this| this.require(right, label, out));
                self.scope().extend(names);
            }
            Ast::Match { sense: Sense::Positive, specimen, pattern, .. } => {
                let specimen = self.expr(specimen, out);
                self.pattern(pattern, specimen, &Failure::Leave(label), out);
            }
            _ => {
                let holds = self.expr(condition, out);
                out.push(unless(holds, leave(label, ir::Expr::unit(condition.span))));
            }
        }
    }

    pub(super) fn choose(&mut self, test: Test, then: ir::Expr, otherwise: ir::Expr) -> ir::Expr {
        match test.split() {
            Ok((before, Some(condition), after)) => {
                ir::Expr::branch(condition, then.after(after), otherwise).after(before)
            }
            Ok((before, None, _)) => then.after(before),
            Err(Test { label, steps, .. }) if otherwise.is_unit() => {
                labelled(label, "test", then.after(steps))
            }
            Err(Test { label, steps, .. }) => {
                // A run of such tests shares one block, so that a long `switch` does not nest.
                let (chosen, otherwise) = match otherwise.kind {
                    ExprKind::Loop { label, header: Header::Once(CHOSEN), body } => (label, *body),
                    _ => (self.label(), otherwise),
                };
                let attempt = labelled(label, "test", leave(chosen, then).after(steps));
                labelled(chosen, CHOSEN, otherwise.after(vec![attempt]))
            }
        }
    }

    pub(super) fn conditional(
        &mut self,
        condition: &ast::Expr,
        then: &Block,
        otherwise: Option<&Block>,
        usage: Usage,
    ) -> ir::Expr {
        let (test, then) = self
            .tested(|this, label, out| this.require(condition, label, out), |this| this.block(then, usage));
        let otherwise = otherwise.map_or(ir::Expr::unit(condition.span), |block| self.block(block, usage));
        self.choose(test, then, otherwise)
    }

    pub(super) fn switch(
        &mut self,
        specimen: &ast::Expr,
        arms: &[Arm],
        usage: Usage,
        span: Span,
    ) -> ir::Expr {
        self.enclosed(|this, out| {
            let specimen = this.settled("specimen", specimen, out);
            let none = this.fail(&Failure::Throw, ir::Expr::text("no arm of the `switch` matches", span));
            this.arms(arms, &specimen, usage, none)
        })
    }

    /// The first arm that the specimen matches, or else `otherwise`.
    pub(super) fn arms(
        &mut self,
        arms: &[Arm],
        specimen: &ir::Expr,
        usage: Usage,
        otherwise: ir::Expr,
    ) -> ir::Expr {
        let lower = |arm: &Arm| {
            let test = |this: &mut Self, label, out: &mut Steps| {
                this.pattern(&arm.pattern, specimen.clone(), &Failure::Leave(label), out)
            };
            self.tested(test, |this| this.block(&arm.body, usage))
        };
        let arms: Vec<_> = arms.iter().map(lower).collect();
        arms.into_iter().rfold(otherwise, |otherwise, (test, then)| self.choose(test, then, otherwise))
    }

    /// `=~`, `!~`, `&&` or `||` as a value. The names that it binds stay in the scope, and may have no value.
    pub(super) fn boolean(&mut self, expr: &ast::Expr, out: &mut Steps) -> ir::Expr {
        let (span, mut names) = (expr.span, Scope::new());
        let mut holds = |this: &mut Self, condition, out: &mut Steps| {
            this.outcome(|this, label, steps| this.require(condition, label, steps), span, &mut names, out)
        };
        let value = match &expr.kind {
            Ast::Or { left, right, .. } => holds(self, left, out).or(holds(self, right, out)),
            Ast::Match { sense, specimen, pattern, at } => {
                // The specimen is no part of the test: what it defines has a value whatever the outcome.
                let specimen = self.expr(specimen, out);
                let test = |this: &mut Self, label, steps: &mut Steps| {
                    this.pattern(pattern, specimen, &Failure::Leave(label), steps)
                };
                let matches = self.outcome(test, span, &mut names, out);
                if *sense == Sense::Negated { send(matches, "not", Vec::new(), *at) } else { matches }
            }
            _ => holds(self, expr, out),
        };
        for (text, Binding { meaning, span, .. }) in names {
            self.define(&Name { text, span }, meaning);
        }
        value
    }

    /// Whether the test holds. Adds what it binds to `names`.
    fn outcome(
        &mut self,
        test: impl FnOnce(&mut Self, Label, &mut Steps),
        span: Span,
        names: &mut Scope,
        out: &mut Steps,
    ) -> ir::Expr {
        let (mut test, then) = self.tested(test, |this| this.outlive_test(span, names, out));
        test.binds_names = matches!(then.kind, ExprKind::Block(_));
        match test.split() {
            Ok((before, Some(condition), after))
                if after.is_empty() && matches!(then.kind, ExprKind::Literal(_)) =>
            {
                ExprKind::Truth(Box::new(condition)).at(span).after(before)
            }
            Ok((before, Some(condition), after)) => {
                ir::Expr::branch(condition, then.after(after), ir::Expr::bool(false, span)).after(before)
            }
            Ok((before, None, _)) => then.after(before),
            Err(test) => self.choose(test, then, ir::Expr::bool(false, span)),
        }
    }

    /// Copies the names of a test that has held into variables, which are declared in `out`. Gives `true`.
    fn outlive_test(&mut self, test: Span, outer: &mut Scope, out: &mut Steps) -> ir::Expr {
        let mut copies = Vec::new();
        for (name, binding) in self.scope().clone() {
            let fact = Fact::OutlivesTest(test, name.clone());
            let copy = outer.entry(name.clone()).or_insert_with(|| {
                if !self.knows(&fact) {
                    return Binding { meaning: Meaning::Awaiting(fact), ..binding.clone() };
                }
                let (variable, flag) = (
                    self.program.add_variable(&name, Role::Plain),
                    self.program.add_variable(&format!("has {name}"), Role::Plain),
                );
                out.extend([
                    ir::Expr::declare(variable, ir::Expr::unit(test)),
                    ir::Expr::declare(flag, ir::Expr::bool(false, test)),
                ]);
                let is_slot = matches!(
                    binding.meaning,
                    Meaning::Var(..) | Meaning::Slot(_) | Meaning::Doubtful { is_slot: true, .. }
                );
                Binding { meaning: Meaning::Doubtful { variable, flag, is_slot }, ..binding.clone() }
            });
            let Meaning::Doubtful { variable, flag, is_slot } = copy.meaning else { continue };
            let value = if is_slot {
                self.slot(&Name { text: name, span: binding.span }, test, &mut copies)
            } else {
                self.value_of(&name, &binding, test)
            };
            let copy = ir::Expr::assign(flag, ir::Expr::bool(true, test))
                .after(vec![ir::Expr::assign(variable, value)]);
            copies.push(match binding.meaning {
                Meaning::Doubtful { flag, .. } => {
                    ir::Expr::branch(ir::Expr::variable(flag, test), copy, ir::Expr::unit(test))
                }
                _ => copy,
            });
        }
        ir::Expr::bool(true, test).after(copies)
    }
}

impl Test {
    /// The statements before one condition, that if there is any, and the statements after it.
    pub fn split(self) -> Result<(Steps, Option<ir::Expr>, Steps), Self> {
        let leaves = |step: &ir::Expr| may_leave(step, self.label);
        let (Some(first), Some(last)) =
            (self.steps.iter().position(leaves), self.steps.iter().rposition(leaves))
        else {
            return Ok((self.steps, None, Vec::new()));
        };
        let condition_of = |step: &ir::Expr| match &step.kind {
            ExprKind::If { condition, then, otherwise } if then.is_unit() && !leaves(condition) => {
                matches!(otherwise.kind, ExprKind::Break(label, _) if label == self.label)
            }
            _ => false,
        };
        let end = if self.binds_names { last + 1 } else { self.steps.len() };
        let is_check: Vec<bool> = self.steps[first..end].iter().map(condition_of).collect();
        if !self.steps[first..end]
            .iter()
            .zip(&is_check)
            .all(|(step, &is_check)| is_check || !(self.binds_names || leaves(step)))
        {
            return Err(self);
        }
        let mut before = self.steps;
        let after = before.split_off(end);
        let condition = before.split_off(first).into_iter().zip(is_check).rfold(
            None,
            |rest: Option<ir::Expr>, (step, is_check)| {
                Some(match (step.kind, rest) {
                    (ExprKind::If { condition, .. }, Some(rest)) if is_check => condition.and(rest),
                    (ExprKind::If { condition, .. }, None) if is_check => *condition,
                    (kind, rest) => {
                        let rest = rest.unwrap_or(ir::Expr::literal(Literal::Bool(true), step.span));
                        rest.after(vec![kind.at(step.span)])
                    }
                })
            },
        );
        Ok((before, condition, after))
    }

    /// The test as the head of a loop, which it cannot leave from there.
    pub fn into_condition(self, repetition: Label) -> Result<ir::Expr, Self> {
        if self.binds_names || self.steps.iter().any(|step| may_leave(step, repetition)) {
            return Err(self);
        }
        let label = self.label;
        match self.split()? {
            (before, Some(condition), _) => Ok(condition.after(before)),
            (steps, None, _) => Err(Self { label, steps, binds_names: false }),
        }
    }
}
