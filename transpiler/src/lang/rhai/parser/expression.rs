//! Unary and binary operators.

use winnow::Parser;

use super::chain::chain;
use super::checks;
use super::input::{Input, advance, next, next_fixed, node, span_from};
use super::state::{deepen, nested};
use super::statement::jump;
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::{BinaryOp, Expr, ExprKind, Literal, UnaryOp};
use crate::source::Span;

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Lowest,
    Or,
    And,
    Equality,
    Membership,
    Comparison,
    Coalesce,
    Range,
    Sum,
    Product,
    Power,
    Shift,
}

pub fn expression(input: &mut Input<'_>) -> Parsed<Expr> {
    tighter_than(input, Precedence::Lowest)
}

/// An expression that ends at a `|`, as a pattern of a `switch` does.
pub fn alternative(input: &mut Input<'_>) -> Parsed<Expr> {
    tighter_than(input, Precedence::Or)
}

fn tighter_than(input: &mut Input<'_>, floor: Precedence) -> Parsed<Expr> {
    nested(input, |input: &mut Input<'_>| operations(input, floor, unary))
}

/// What follows a `(`. Parentheses add no level to the tree, so only a run of them counts towards its limit.
pub fn grouped(input: &mut Input<'_>) -> Parsed<Expr> {
    if next_fixed(input) == "(" { expression(input) } else { operations(input, Precedence::Lowest, unary) }
}

/// `first`, and then every operator that binds more tightly than `floor`.
fn operations<'t>(
    input: &mut Input<'t>,
    floor: Precedence,
    first: fn(&mut Input<'t>) -> Parsed<Expr>,
) -> Parsed<Expr> {
    let start = next(input).span;
    let mut left = first(input)?;
    while let Some((op, precedence)) = binary_operator(next_fixed(input)).filter(|found| found.1 > floor) {
        deepen(input)?;
        let at = advance(input);
        let right = right_operand(input, precedence)?;
        if matches!(op, BinaryOp::And | BinaryOp::Or) {
            checks::boolean(&input.state, &left)?;
            checks::boolean(&input.state, &right)?;
        }
        let kind = ExprKind::Binary { op, at, left: Box::new(left), right: Box::new(right) };
        left = Expr { kind, span: span_from(input, start) };
    }
    Ok(left)
}

fn right_operand(input: &mut Input<'_>, precedence: Precedence) -> Parsed<Expr> {
    match (precedence, next_fixed(input)) {
        (Precedence::Coalesce, "break" | "continue" | "return" | "throw") => {
            nested(input, |input: &mut Input<'_>| {
                operations(input, precedence, |input| node(jump).parse_next(input))
            })
        }
        (Precedence::Range, "]" | ")" | "}" | "," | ";" | "=>") => Ok(implied(input, Literal::Unit)),
        // `**` groups to the right.
        (Precedence::Power, _) => tighter_than(input, Precedence::Product),
        _ => tighter_than(input, precedence),
    }
}

/// A literal that stands for something left out before the next token.
pub fn implied(input: &Input<'_>, literal: Literal) -> Expr {
    let next = next(input).span;
    Expr { kind: ExprKind::Literal(literal), span: Span { end: next.start, ..next } }
}

fn binary_operator(symbol: &'static str) -> Option<(BinaryOp, Precedence)> {
    let builtin = BinaryOp::Builtin(symbol);
    Some(match symbol {
        "||" => (BinaryOp::Or, Precedence::Or),
        "|" | "^" => (builtin, Precedence::Or),
        "&&" => (BinaryOp::And, Precedence::And),
        "&" => (builtin, Precedence::And),
        "==" | "!=" => (builtin, Precedence::Equality),
        "in" => (BinaryOp::In, Precedence::Membership),
        "!in" => (BinaryOp::NotIn, Precedence::Membership),
        "<" | "<=" | ">" | ">=" => (builtin, Precedence::Comparison),
        "??" => (BinaryOp::Coalesce, Precedence::Coalesce),
        ".." | "..=" => (builtin, Precedence::Range),
        "+" | "-" => (builtin, Precedence::Sum),
        "*" | "/" | "%" => (builtin, Precedence::Product),
        "**" => (builtin, Precedence::Power),
        "<<" | ">>" => (builtin, Precedence::Shift),
        _ => return None,
    })
}

fn unary(input: &mut Input<'_>) -> Parsed<Expr> {
    let op = match next_fixed(input) {
        "-" => UnaryOp::Minus,
        "+" => UnaryOp::Plus,
        "!" => UnaryOp::Not,
        _ => return chain(input),
    };
    let at = advance(input);
    let operand = nested(input, unary)?;
    let kind = match (op, &operand.kind) {
        (UnaryOp::Plus, ExprKind::Literal(Literal::Int(_) | Literal::Float(_))) => return Ok(operand),
        (UnaryOp::Minus, &ExprKind::Literal(Literal::Int(n))) => {
            ExprKind::Literal(n.checked_neg().map_or(Literal::Float(-(n as f64)), Literal::Int))
        }
        (UnaryOp::Minus, &ExprKind::Literal(Literal::Float(x))) => ExprKind::Literal(Literal::Float(-x)),
        _ => ExprKind::Unary { op, at, operand: Box::new(operand) },
    };
    Ok(Expr { kind, span: span_from(input, at) })
}
