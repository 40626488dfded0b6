//! `switch`, its arms and their patterns.

use winnow::Parser;
use winnow::combinator::{opt, preceded, separated};

use super::control::condition;
use super::expression::{alternative, expression};
use super::input::{Input, accept, fixed, next, next_fixed, require};
use super::state::State;
use super::statement::{lone_statement, needs_separator};
use super::unexpected::unclosed;
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::{Arm, BinaryOp, Call, Expr, ExprKind, Literal, Pattern};
use crate::lang::rhai::lexer::{Kind, Token, is_name};
use crate::source::Diagnostic;

pub fn switch(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let subject = preceded(fixed("switch"), expression).parse_next(input)?;
    let opening = next(input);
    require("{", "before the arms of `switch`").parse_next(input)?;
    let mut arms = Vec::new();
    let mut default = None;
    let mut has_range = false;
    while !accept(input, "}")? {
        if matches!(next(input).kind, Kind::End | Kind::Invalid(_)) {
            return Err(unclosed(input, opening, "`}`").into());
        }
        if default.is_some() {
            return Err(Diagnostic::error(next(input).span, "no arm can follow the `_` arm").into());
        }
        if accept(input, "_")? {
            if next_fixed(input) == "if" {
                return Err(Diagnostic::error(next(input).span, "the `_` arm cannot have a condition").into());
            }
            default = Some(Box::new(arm_body(input, opening)?));
        } else {
            let patterns = patterns(input, &mut has_range)?;
            let guard = opt(preceded(fixed("if"), condition)).parse_next(input)?;
            let body = arm_body(input, opening)?;
            if !patterns.is_empty() {
                arms.push(Arm { patterns, guard, body });
            }
        }
    }
    Ok(ExprKind::Switch { subject: Box::new(subject), arms, default })
}

/// `=> STATEMENT`, and the comma after it.
fn arm_body(input: &mut Input<'_>, opening: &Token<'_>) -> Parsed<Expr> {
    require("=>", "after the pattern").parse_next(input)?;
    let needs_comma = needs_separator(input);
    let body = lone_statement(input)?;
    if !accept(input, ",")? && needs_comma && next_fixed(input) != "}" {
        return Err(unclosed(input, opening, "`,` or `}` after the arm").into());
    }
    Ok(body)
}

/// `has_range` says whether this `switch` has had a range that is not empty.
fn patterns(input: &mut Input<'_>, has_range: &mut bool) -> Parsed<Vec<Pattern>> {
    let written: Vec<Expr> = separated(1.., alternative, fixed("|")).parse_next(input)?;
    let mut patterns = Vec::new();
    for expr in written {
        if let Some(range @ Pattern::Range { start, end, is_inclusive }) = range(&expr) {
            *has_range |= start < end || (is_inclusive && start == end);
            patterns.push(range);
            continue;
        }
        if *has_range && matches!(expr.kind, ExprKind::Literal(Literal::Int(_) | Literal::Float(_))) {
            let error = Diagnostic::error(expr.span, "a number cannot follow a range in a `switch`");
            return Err(error.with_help("numbers are tried first: move this above the ranges").into());
        }
        match constancy(&input.state, &expr) {
            Constancy::Data => patterns.push(Pattern::Value(expr)),
            Constancy::Computed if is_literal_pointer(&expr) => patterns.push(Pattern::Value(expr)),
            // No other code can get hold of that closure, so the pattern never matches.
            Constancy::HoldsClosure => {}
            Constancy::Computed => {
                let error =
                    Diagnostic::error(expr.span, "a pattern must be a literal or a range of integers");
                return Err(error.with_help("compare with a variable or a constant in an `if`").into());
            }
        }
    }
    Ok(patterns)
}

fn range(expr: &Expr) -> Option<Pattern> {
    let ExprKind::Binary { op: BinaryOp::Builtin(op @ (".." | "..=")), left, right, .. } = &expr.kind else {
        return None;
    };
    let (ExprKind::Literal(left), ExprKind::Literal(right)) = (&left.kind, &right.kind) else { return None };
    let (start, end) = match (left, right) {
        (Literal::Int(start), Literal::Int(end)) => (*start, *end),
        (Literal::Int(start), Literal::Unit) => (*start, i64::MAX),
        (Literal::Unit, Literal::Int(end)) => (0, *end),
        _ => return None,
    };
    Some(Pattern::Range { start, end, is_inclusive: *op == "..=" })
}

/// A container is the greatest of its items.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Constancy {
    Data,
    HoldsClosure,
    Computed,
}

fn constancy(state: &State<'_>, expr: &Expr) -> Constancy {
    let of_items = match &expr.kind {
        ExprKind::Literal(_) => None,
        ExprKind::Array(items) => items.iter().map(|item| constancy(state, item)).max(),
        ExprKind::Map(entries) => entries.iter().map(|(_, value)| constancy(state, value)).max(),
        ExprKind::Closure { params, .. } if params.is_empty() && state.is_literal_closure(expr.span) => {
            return Constancy::HoldsClosure;
        }
        _ => return Constancy::Computed,
    };
    of_items.unwrap_or(Constancy::Data)
}

/// `Fn("name")`.
fn is_literal_pointer(expr: &Expr) -> bool {
    let ExprKind::Call(Call { name, args, .. }) = &expr.kind else { return false };
    name.text == "Fn"
        && matches!(&args[..], [Expr { kind: ExprKind::Literal(Literal::Str(text)), .. }] if is_name(text))
}
