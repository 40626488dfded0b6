//! Infix and prefix operators.

use super::chain::{chain, message};
use super::input::{Input, advance, implied_verb, next, next_fixed, skip_newline, span_from};
use super::pattern::{guard, pattern};
use super::primary::primary;
use super::state::{deepen, nested};
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{Comparison, Expr, ExprKind, Name, RangeEnd, Sense};
use crate::source::{Diagnostic, Span};

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Or,
    And,
    Bitwise,
    Equality,
    Ordering,
    Range,
    Shift,
    Sum,
    Product,
    Power,
}

#[derive(Clone, Copy)]
enum Operator {
    Message(&'static str),
    Compare(Comparison),
    Same(Sense),
    Match(Sense),
    Range(RangeEnd),
    And,
    Or,
}

fn infix(symbol: &str) -> Option<(Operator, Precedence)> {
    Some(match symbol {
        "||" => (Operator::Or, Precedence::Or),
        "&&" => (Operator::And, Precedence::And),
        "&" => (Operator::Message("and"), Precedence::Bitwise),
        "|" => (Operator::Message("or"), Precedence::Bitwise),
        "==" => (Operator::Same(Sense::Positive), Precedence::Equality),
        "!=" => (Operator::Same(Sense::Negated), Precedence::Equality),
        "=~" => (Operator::Match(Sense::Positive), Precedence::Equality),
        "!~" => (Operator::Match(Sense::Negated), Precedence::Equality),
        "&!" => (Operator::Message("butNot"), Precedence::Equality),
        "^" => (Operator::Message("xor"), Precedence::Equality),
        "<" => (Operator::Compare(Comparison::Less), Precedence::Ordering),
        "<=" => (Operator::Compare(Comparison::AtMost), Precedence::Ordering),
        "<=>" => (Operator::Compare(Comparison::AsBigAs), Precedence::Ordering),
        ">=" => (Operator::Compare(Comparison::AtLeast), Precedence::Ordering),
        ">" => (Operator::Compare(Comparison::Greater), Precedence::Ordering),
        ".." => (Operator::Range(RangeEnd::Inclusive), Precedence::Range),
        "..!" => (Operator::Range(RangeEnd::Exclusive), Precedence::Range),
        "<<" => (Operator::Message("shiftLeft"), Precedence::Shift),
        ">>" => (Operator::Message("shiftRight"), Precedence::Shift),
        "+" => (Operator::Message("add"), Precedence::Sum),
        "-" => (Operator::Message("subtract"), Precedence::Sum),
        "*" => (Operator::Message("multiply"), Precedence::Product),
        "/" => (Operator::Message("approxDivide"), Precedence::Product),
        "//" => (Operator::Message("floorDivide"), Precedence::Product),
        "%" => (Operator::Message("mod"), Precedence::Product),
        "**" => (Operator::Message("pow"), Precedence::Power),
        _ => return None,
    })
}

pub fn is_infix(symbol: &str) -> bool {
    infix(symbol).is_some()
}

/// The verb of an infix operator that is a plain message.
pub fn binary_verb(symbol: &str) -> Option<&'static str> {
    match infix(symbol)? {
        (Operator::Message(verb), _) => Some(verb),
        _ => None,
    }
}

/// An expression short of an assignment, on the caller's level of the tree.
pub fn operation(input: &mut Input<'_>) -> Parsed<Expr> {
    down_to(input, Precedence::Or)
}

/// An expression with no operator looser than `<`, which a `|` or a `:=` may therefore follow.
pub fn order(input: &mut Input<'_>) -> Parsed<Expr> {
    nested(input, |input: &mut Input<'_>| down_to(input, Precedence::Ordering))
}

fn down_to(input: &mut Input<'_>, loosest: Precedence) -> Parsed<Expr> {
    let start = next(input).span;
    let first = unary(input)?;
    operators_after(input, start, first, loosest)
}

/// Extends `left`, which began at `start`, with every operator that binds as tightly as `loosest`.
fn operators_after(input: &mut Input<'_>, start: Span, mut left: Expr, loosest: Precedence) -> Parsed<Expr> {
    while let Some((operator, precedence)) = infix(next_fixed(input)).filter(|found| found.1 >= loosest) {
        deepen(input)?;
        let kind = apply(input, Box::new(left), operator, precedence)?;
        left = Expr { kind, span: span_from(input, start) };
    }
    Ok(left)
}

/// From the operator to the end of its right operand.
fn apply(input: &mut Input<'_>, left: Box<Expr>, operator: Operator, level: Precedence) -> Parsed<ExprKind> {
    let symbol = next_fixed(input);
    let at = advance(input);
    skip_newline(input);
    let mut right =
        || nested(input, |input: &mut Input<'_>| right_operand(input, symbol, level)).map(Box::new);
    Ok(match operator {
        Operator::Message(verb) => arithmetic(*left, Name { text: verb.to_owned(), span: at }, *right()?),
        Operator::Compare(comparison) => ExprKind::Compare { comparison, at, left, right: right()? },
        Operator::Same(sense) => ExprKind::Same { sense, at, left, right: right()? },
        Operator::Range(end) => ExprKind::Range { end, at, from: left, to: right()? },
        Operator::And => ExprKind::And { left, right: right()? },
        Operator::Or => ExprKind::Or { left, right: right()? },
        Operator::Match(sense) => {
            ExprKind::Match { sense, at, specimen: left, pattern: Box::new(pattern(input)?) }
        }
    })
}

/// Shifts, sums, products and runs of one bitwise operator group to the left, and all else to the right.
fn right_operand(input: &mut Input<'_>, symbol: &str, level: Precedence) -> Parsed<Expr> {
    match level {
        Precedence::Shift => down_to(input, Precedence::Sum),
        Precedence::Sum => down_to(input, Precedence::Product),
        Precedence::Product => down_to(input, Precedence::Power),
        Precedence::Bitwise => {
            let start = next(input).span;
            let operand = down_to(input, Precedence::Equality)?;
            if next_fixed(input) == symbol {
                Ok(operand)
            } else {
                operators_after(input, start, operand, level)
            }
        }
        _ => down_to(input, level),
    }
}

/// The remainder of a power is a single message, so that the power need never exist.
fn arithmetic(left: Expr, verb: Name, right: Expr) -> ExprKind {
    match left.kind {
        ExprKind::Call { receiver, verb: inner, mut args, named }
            if verb.text == "mod" && inner.text == "pow" && args.len() == 1 && named.is_empty() =>
        {
            args.push(right);
            message(*receiver, Name { text: "modPow".to_owned(), ..verb }, args)
        }
        _ => message(left, verb, vec![right]),
    }
}

fn unary(input: &mut Input<'_>) -> Parsed<Expr> {
    let start = next(input).span;
    let kind = match next_fixed(input) {
        "-" => prefixed(input, "negate", negated)?,
        "~" => prefixed(input, "complement", chain)?,
        "!" => prefixed(input, "not", chain)?,
        _ => {
            let value = chain(input)?;
            let Some(guard) = guard(input)? else { return Ok(value) };
            ExprKind::Coerce { value: Box::new(value), guard }
        }
    };
    deepen(input)?;
    Ok(Expr { kind, span: span_from(input, start) })
}

fn prefixed(
    input: &mut Input<'_>,
    verb: &str,
    operand: fn(&mut Input<'_>) -> Parsed<Expr>,
) -> Parsed<ExprKind> {
    let verb = implied_verb(input, verb);
    advance(input);
    Ok(message(operand(input)?, verb, Vec::new()))
}

fn negated(input: &mut Input<'_>) -> Parsed<Expr> {
    let operand = primary(input)?;
    if !matches!(next_fixed(input), "." | "(" | "[") {
        return Ok(operand);
    }
    let error = Diagnostic::error(next(input).span, "a call or an index cannot follow the operand of a `-`");
    Err(error.with_help("say which comes first: `-(x.abs())` or `(-x).abs()`").into())
}
