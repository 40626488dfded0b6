//! Calls, indexes and curried verbs.

use super::assignment::expression;
use super::bracket::list;
use super::collection::{item, plain_then_keyed};
use super::input::{Input, advance, implied_verb, next, next_fixed, previous, span_from, verb};
use super::primary::primary;
use super::state::deepen;
use super::unsupported::Unsupported;
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{Expr, ExprKind, Name};

pub fn chain(input: &mut Input<'_>) -> Parsed<Expr> {
    let start = next(input).span;
    let mut receiver = primary(input)?;
    loop {
        let link = match next_fixed(input) {
            "." => method,
            "(" => run,
            "[" => index,
            "<-" => return Err(Unsupported::Send.at(next(input).span).into()),
            _ => return Ok(receiver),
        };
        deepen(input)?;
        receiver = Expr { kind: link(input, receiver)?, span: span_from(input, start) };
    }
}

/// A call without named arguments.
pub fn message(receiver: Expr, verb: Name, args: Vec<Expr>) -> ExprKind {
    ExprKind::Call { receiver: Box::new(receiver), verb, args, named: Vec::new() }
}

pub fn index(input: &mut Input<'_>, receiver: Expr) -> Parsed<ExprKind> {
    Ok(message(receiver, implied_verb(input, "get"), list(input, expression)?))
}

fn method(input: &mut Input<'_>, receiver: Expr) -> Parsed<ExprKind> {
    advance(input);
    let verb = verb(input)?;
    match next_fixed(input) {
        "(" => call(input, receiver, verb),
        _ => Ok(ExprKind::Curry { receiver: Box::new(receiver), verb }),
    }
}

fn run(input: &mut Input<'_>, receiver: Expr) -> Parsed<ExprKind> {
    let call = call(input, receiver, implied_verb(input, "run"))?;
    input.state.call_end = previous(input).map(|closing| closing.span);
    Ok(call)
}

fn call(input: &mut Input<'_>, receiver: Expr, verb: Name) -> Parsed<ExprKind> {
    let (args, named) = plain_then_keyed(list(input, item)?, "argument")?;
    Ok(ExprKind::Call { receiver: Box::new(receiver), verb, args, named })
}
