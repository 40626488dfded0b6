//! Conditionals, loops, exits and handlers. Each rule starts at a keyword that its caller has looked at.

use super::assignment::expression;
use super::block::{block, body, members};
use super::expression::operation;
use super::input::{Input, advance, after, next, next_fixed, node, require, second, skip_newline};
use super::pattern::pattern;
use super::primary::parenthesized;
use super::state::{deepen, nested};
use super::unexpected::expected;
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{Arm, Block, Exit, Expr, ExprKind, LoopHead};

pub fn conditional(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    let condition = Box::new(parenthesized(input)?);
    let then = block(input)?;
    let otherwise = clause(input, "else", |input| {
        advance(input);
        if next_fixed(input) != "if" {
            return block(input);
        }
        let branch = nested(input, |input: &mut Input<'_>| node(input, conditional))?;
        Ok(Block { span: branch.span, exprs: vec![branch] })
    })?;
    Ok(ExprKind::If { condition, then, otherwise })
}

pub fn switch(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    let specimen = Box::new(parenthesized(input)?);
    let matcher = |input: &mut Input<'_>| match next_fixed(input) {
        "match" => arm(input),
        _ => Err(expected(input, "`match`").into()),
    };
    let arms = body(input, |input: &mut Input<'_>| members(input, matcher))?;
    Ok(ExprKind::Switch { specimen, arms })
}

/// From a `match` or a `catch`.
pub fn arm(input: &mut Input<'_>) -> Parsed<Arm> {
    advance(input);
    Ok(Arm { pattern: pattern(input)?, body: block(input)? })
}

pub fn for_loop(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let head = Box::new(loop_head(input, iterable)?);
    // Typhon lets the `{` have a line of its own here, and nowhere else.
    if second(input).fixed() == "{" {
        skip_newline(input);
    }
    Ok(ExprKind::For { head, body: block(input)?, catch: catch(input)? })
}

pub fn loop_head(input: &mut Input<'_>, iterable: fn(&mut Input<'_>) -> Parsed<Expr>) -> Parsed<LoopHead> {
    advance(input);
    let first = pattern(input)?;
    let (key, value) = match after(input, "=>", pattern)? {
        Some(value) => (Some(first), value),
        None => (None, first),
    };
    if second(input).fixed() == "in" {
        skip_newline(input);
    }
    require(input, "in", "after the loop's pattern")?;
    skip_newline(input);
    Ok(LoopHead { key, value, iterable: iterable(input)? })
}

/// It needs no parentheses, and is read as far as it goes.
pub fn iterable(input: &mut Input<'_>) -> Parsed<Expr> {
    nested(input, operation)
}

pub fn while_loop(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    Ok(ExprKind::While {
        condition: Box::new(parenthesized(input)?),
        body: block(input)?,
        catch: catch(input)?,
    })
}

pub fn escape(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    Ok(ExprKind::Escape { ejector: Box::new(pattern(input)?), body: block(input)?, catch: catch(input)? })
}

pub fn try_block(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    let body = block(input)?;
    let mut catches = Vec::new();
    while let Some(handler) = clause(input, "catch", arm)? {
        // It guards all before it, and so is a level above.
        deepen(input)?;
        catches.push(handler);
    }
    let finally = clause(input, "finally", |input| {
        advance(input);
        block(input)
    })?;
    Ok(ExprKind::Try { body, catches, finally })
}

pub fn exit(input: &mut Input<'_>, exit: Exit) -> Parsed<ExprKind> {
    advance(input);
    let value = match (next_fixed(input), second(input).fixed()) {
        ("(", ")") => {
            advance(input);
            advance(input);
            None
        }
        (";" | "," | ")" | "]" | "}", _) => None,
        _ if next(input).ends_line() => None,
        _ => Some(Box::new(expression(input)?)),
    };
    Ok(ExprKind::Exit { exit, value })
}

fn catch(input: &mut Input<'_>) -> Parsed<Option<Box<Arm>>> {
    Ok(clause(input, "catch", arm)?.map(Box::new))
}

/// Runs `rule` if `keyword` continues the construct, on this line or the next.
fn clause<T>(
    input: &mut Input<'_>,
    keyword: &str,
    rule: fn(&mut Input<'_>) -> Parsed<T>,
) -> Parsed<Option<T>> {
    if second(input).fixed() == keyword {
        skip_newline(input);
    }
    (next_fixed(input) == keyword).then(|| rule(input)).transpose()
}
