//! Operators between operands.

use super::assignment::{apart, assignment_target};
use super::chain::{Form, Operand, chain, links};
use super::input::{Input, accept, next, next_fixed, skip, span_from};
use super::state::{deepen, nested};
use super::unexpected::missing_colon;
use crate::lang::failure::Parsed;
use crate::lang::riff::ast::{Expr, ExprKind};
use crate::source::Span;

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Lowest,
    /// A range or a conditional. What is on its right reaches as far as it can.
    Open,
    Or,
    And,
    /// It binds this tightly only to its left, so that `a || b = 3` assigns to `b`.
    Assignment,
    Equality,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    /// Also `#`.
    Shift,
    Sum,
    Product,
    Power,
}

/// A whole expression: a statement, a condition, or what stands in brackets.
pub fn expression(input: &mut Input<'_>) -> Parsed<Expr> {
    expression_from(input, chain)
}

/// An [`expression`] with a rule of its own for the first operand.
pub fn expression_from(input: &mut Input<'_>, first: fn(&mut Input<'_>) -> Parsed<Operand>) -> Parsed<Expr> {
    apart(input, |input: &mut Input<'_>| {
        nested(input, |input: &mut Input<'_>| operations(input, Precedence::Lowest, first))
    })
}

/// What follows a `(`. Parentheses add no level to the tree, so only a run of them counts towards its limit.
pub fn grouped(input: &mut Input<'_>) -> Parsed<Expr> {
    if next_fixed(input) == "(" {
        return expression(input);
    }
    apart(input, |input: &mut Input<'_>| operations(input, Precedence::Lowest, chain))
}

pub fn tighter_than(input: &mut Input<'_>, floor: Precedence) -> Parsed<Box<Expr>> {
    nested(input, |input: &mut Input<'_>| operations(input, floor, chain)).map(Box::new)
}

/// `first`, and then every operator that binds more tightly than `floor`.
fn operations(
    input: &mut Input<'_>,
    floor: Precedence,
    first: fn(&mut Input<'_>) -> Parsed<Operand>,
) -> Parsed<Expr> {
    let start = next(input).span;
    let mut left = first(input)?;
    while let Some(precedence) = precedence(next_fixed(input)).filter(|found| *found > floor) {
        deepen(input)?;
        let kind = operation(input, left, precedence)?;
        let expr = Expr { kind, span: span_from(input, start) };
        left = match precedence {
            // `f || fn { … } (x)` calls whichever function is chosen.
            Precedence::Or | Precedence::And => links(input, start, Operand { expr, form: Form::Value })?,
            _ => Operand { expr, form: Form::Closed },
        };
    }
    Ok(left.expr)
}

fn precedence(symbol: &str) -> Option<Precedence> {
    Some(match symbol {
        "?" | ".." => Precedence::Open,
        "||" | "or" => Precedence::Or,
        "&&" | "and" => Precedence::And,
        "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "**=" | "#=" | "&=" | "|=" | "^=" | "<<=" | ">>=" => {
            Precedence::Assignment
        }
        "==" | "!=" | "~" | "!~" => Precedence::Equality,
        "<" | "<=" | ">" | ">=" => Precedence::Comparison,
        "|" => Precedence::BitOr,
        "^" => Precedence::BitXor,
        "&" => Precedence::BitAnd,
        "<<" | ">>" | "#" => Precedence::Shift,
        "+" | "-" => Precedence::Sum,
        "*" | "/" | "%" => Precedence::Product,
        "**" => Precedence::Power,
        _ => return None,
    })
}

/// An operator and what is on its right.
fn operation(input: &mut Input<'_>, left: Operand, precedence: Precedence) -> Parsed<ExprKind> {
    let operator = next_fixed(input);
    let at = skip(input);
    if precedence == Precedence::Assignment {
        return assignment(input, left, operator, at);
    }
    let left = Box::new(left.expr);
    let progress = &mut input.state.progress;
    progress.has_left_side |= precedence > Precedence::Assignment && !progress.has_operator;
    progress.has_operator = true;
    Ok(match precedence {
        Precedence::Open if operator == "?" => conditional(input, left)?,
        Precedence::Open => range(input, Some(left))?,
        Precedence::Or => ExprKind::Or(left, tighter_than(input, precedence)?),
        Precedence::And => ExprKind::And(left, tighter_than(input, precedence)?),
        // `**` groups to the right.
        Precedence::Power => {
            ExprKind::Binary { operator, at, left, right: tighter_than(input, Precedence::Product)? }
        }
        _ => ExprKind::Binary { operator, at, left, right: tighter_than(input, precedence)? },
    })
}

fn assignment(input: &mut Input<'_>, left: Operand, symbol: &'static str, at: Span) -> Parsed<ExprKind> {
    let progress = &mut input.state.progress;
    let target = assignment_target(*progress, left, at)?;
    progress.has_left_side |= !progress.has_operator;
    let operator = symbol.strip_suffix('=').filter(|operator| !operator.is_empty());
    Ok(ExprKind::Assign { target, operator, at, value: tighter_than(input, Precedence::Lowest)? })
}

/// What follows a `?`.
fn conditional(input: &mut Input<'_>, condition: Box<Expr>) -> Parsed<ExprKind> {
    if accept(input, ":")? {
        return Ok(ExprKind::Or(condition, Box::new(expression(input)?)));
    }
    let then = Box::new(expression(input)?);
    if !accept(input, ":")? {
        return Err(missing_colon(input, &then).into());
    }
    Ok(ExprKind::Conditional { condition, then, otherwise: Box::new(expression(input)?) })
}

/// What follows a `..`.
pub fn range(input: &mut Input<'_>, from: Option<Box<Expr>>) -> Parsed<ExprKind> {
    let is_endless = matches!(next_fixed(input), ":" | ")" | "]" | "}");
    let to = if is_endless { None } else { Some(tighter_than(input, Precedence::Lowest)?) };
    let step = if accept(input, ":")? { Some(tighter_than(input, Precedence::Lowest)?) } else { None };
    Ok(ExprKind::Range { from, to, step })
}
