//! Where an assignment may stand, and what it may change.

use std::mem;

use winnow::Parser;

use super::chain::{Form, Operand};
use super::input::Input;
use crate::lang::failure::{Failure, Parsed};
use crate::lang::riff::ast::{Expr, ExprKind};
use crate::source::{Diagnostic, Span};

/// How far an expression has got, outside any brackets.
///
/// The interpreter refuses an assignment once both of these hold. That rules out `a + b = 3` and `a < b || c = 3`,
/// but not `a || b = 3`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    /// Set by `$`, `++` and `--`, and by an assignment or a [`ExprKind::Binary`] that no operator precedes.
    pub has_left_side: bool,
    /// Set by any operator but an assignment, `$`, `++` and `--`.
    pub has_operator: bool,
}

/// Runs a rule whose expressions have no bearing on the one around them.
pub fn apart<'s, T>(input: &mut Input<'s>, mut rule: impl Parser<Input<'s>, T, Failure>) -> Parsed<T> {
    let outer = mem::take(&mut input.state.progress);
    let parsed = rule.parse_next(input)?;
    input.state.progress = outer;
    Ok(parsed)
}

/// Checks the left side of the assignment whose operator is `at`.
pub fn assignment_target(progress: Progress, left: Operand, at: Span) -> Parsed<Box<Expr>> {
    let target = target(left, "assign to")?;
    if progress.has_left_side && progress.has_operator {
        let error = Diagnostic::error(at, "an assignment cannot follow another operator");
        return Err(error.with_help("compare with `==`, or put the assignment in parentheses").into());
    }
    Ok(target)
}

/// Checks what is to be changed. `action` completes "cannot ... this".
pub fn target(operand: Operand, action: &str) -> Parsed<Box<Expr>> {
    let Operand { expr, form } = operand;
    let help = match (&expr.kind, form) {
        (_, Form::Place) if may_be_shared(root(&expr)) => return Ok(Box::new(expr)),
        (_, Form::Place) => "put the table or the string in a variable first",
        (ExprKind::Table(_), _) => "Riff cannot unpack a table into several variables",
        (ExprKind::Binary { .. } | ExprKind::Unary { .. } | ExprKind::Not(_), _) => "compare with `==`",
        (ExprKind::Name(_), Form::Value) => "leave out the parentheses",
        _ => "only a variable, an element, a member or a `$` field can change",
    };
    Err(Diagnostic::error(expr.span, format!("cannot {action} this expression")).with_help(help).into())
}

/// What a chain of subscripts and members starts from.
fn root(mut expr: &Expr) -> &Expr {
    while let ExprKind::Index { base, .. } | ExprKind::Member { base, .. } = &expr.kind {
        expr = base;
    }
    expr
}

/// Whether the value may be a table that exists outside the expression.
pub fn may_be_shared(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Name(_)
            | ExprKind::Field(_)
            | ExprKind::Index { .. }
            | ExprKind::Member { .. }
            | ExprKind::Call { .. }
            | ExprKind::And(..)
            | ExprKind::Or(..)
            | ExprKind::Conditional { .. }
    )
}
