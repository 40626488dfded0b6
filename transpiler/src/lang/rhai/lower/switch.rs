//! `switch`, as a chain of tests: all exact cases first, and then the ranges.

use super::Lowering;
use crate::ir::{self, ExprKind, Literal, Role, VariableId};
use crate::lang::rhai::ast::{self, Arm, Pattern};
use crate::source::Span;

#[derive(Clone, Copy)]
enum Subject {
    Value(VariableId),
    /// `type_of` of the variable.
    TypeOf(VariableId),
}

impl Lowering<'_> {
    pub(super) fn switch(
        &mut self,
        subject: &ast::Expr,
        arms: &[Arm],
        default: Option<&ast::Expr>,
        span: Span,
    ) -> ir::Expr {
        let mut prelude = Vec::new();
        let has_guards = arms.iter().any(|arm| arm.guard.is_some());
        let subject = match self.expr(subject) {
            ir::Expr { kind: ExprKind::TypeName(operand), .. } => {
                Subject::TypeOf(self.held(*operand, has_guards, &mut prelude))
            }
            value => Subject::Value(self.held(value, has_guards, &mut prelude)),
        };
        self.conditionally(|this| {
            let is_range = |pattern: &Pattern| matches!(pattern, Pattern::Range { .. });
            let mut cases = Vec::new();
            for ranges in [false, true] {
                for arm in arms {
                    let patterns: Vec<&Pattern> =
                        arm.patterns.iter().filter(|p| is_range(p) == ranges).collect();
                    let Some(mut test) = this.test(subject, &patterns, arm.body.span) else { continue };
                    if let Some(guard) = &arm.guard {
                        test = test.and(this.condition(guard));
                    }
                    cases.push((test, this.expr(&arm.body)));
                }
            }
            let default = this.optional(default, span);
            let has_cases = !cases.is_empty();
            let chain =
                cases.into_iter().rfold(default, |rest, (test, body)| ir::Expr::branch(test, body, rest));
            if has_cases { chain.kind.at(span) } else { chain }.after(prelude)
        })
    }

    /// A variable that holds the value for as long as cases are tried.
    fn held(&mut self, value: ir::Expr, has_guards: bool, prelude: &mut Vec<ir::Expr>) -> VariableId {
        match value.as_variable() {
            Some(variable) if !has_guards && !self.may_be_captured(variable) => {
                prelude.push(value);
                variable
            }
            _ => {
                let variable = self.program.add_variable("subject", Role::Temporary);
                prelude.push(ir::Expr::declare(variable, value));
                variable
            }
        }
    }

    fn test(&mut self, subject: Subject, patterns: &[&Pattern], span: Span) -> Option<ir::Expr> {
        let variable = match subject {
            Subject::Value(variable) => variable,
            Subject::TypeOf(variable) => {
                let tests = patterns.iter().filter_map(|pattern| match pattern {
                    Pattern::Value(value) => super::survey::literal_text(value),
                    Pattern::Range { .. } => None,
                });
                return tests
                    .map(|name| ir::Expr::variable(variable, span).has_type(&name))
                    .reduce(ir::Expr::or);
            }
        };
        let read = || ir::Expr::variable(variable, span);
        let int = |value| ir::Expr::literal(Literal::Int(value), span);
        let (mut simple, mut others) = (Vec::new(), Vec::new());
        for pattern in patterns {
            match **pattern {
                Pattern::Range { start, end, is_inclusive } => {
                    let last = if is_inclusive { Some(end) } else { end.checked_sub(1) };
                    let Some(last) = last.filter(|&last| start <= last) else { continue };
                    simple.push(ir::Pattern::Ints(start, last));
                    let range = ir::Expr::builtin(
                        if is_inclusive { "..=" } else { ".." },
                        vec![int(start), int(end)],
                        span,
                    );
                    let test = |name| ir::Expr::builtin(name, vec![read(), range.clone()], span);
                    others.push(read().has_type("f64").and(test("$within")));
                    others.push(
                        read().has_type(if is_inclusive { "range=" } else { "range" }).and(test("$same")),
                    );
                }
                Pattern::Value(ref value) => match self.expr(value) {
                    ir::Expr { kind: ExprKind::Literal(literal), .. } => match literal {
                        Literal::Bool(value) => simple.push(ir::Pattern::Bool(value)),
                        Literal::Int(value) => simple.push(ir::Pattern::Ints(value, value)),
                        Literal::Char(value) => simple.push(ir::Pattern::Char(value)),
                        Literal::Str(text) => simple.push(ir::Pattern::Str(text)),
                        Literal::Unit => others.push(read().has_type("()")),
                        Literal::Float(_) => {
                            let same = ir::Expr::builtin(
                                "$same",
                                vec![read(), ir::Expr::literal(literal, span)],
                                span,
                            );
                            others.push(read().has_type("f64").and(same));
                        }
                    },
                    value => others.push(ir::Expr::builtin("$same", vec![read(), value], span)),
                },
            }
        }
        let simple = (!simple.is_empty()).then(|| ExprKind::Matches(variable, simple).at(span));
        simple.into_iter().chain(others).reduce(ir::Expr::or)
    }
}
