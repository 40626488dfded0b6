//! Calls, subscripts, members, and `++` or `--` after an operand.

use super::assignment::{may_be_shared, target};
use super::expression::expression;
use super::input::{Input, advance, list, name, next, next_fixed, skip, span_from};
use super::primary::primary;
use super::state::deepen;
use crate::lang::failure::Parsed;
use crate::lang::riff::ast::{Expr, ExprKind, Fix};
use crate::lang::riff::lexer::Due;
use crate::source::{Diagnostic, Span};

pub struct Operand {
    pub expr: Expr,
    pub form: Form,
}

/// How an operand is written. As nothing need end a statement, this decides whether a `(` or a `++` after it is a
/// part of it or starts the next statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A name, a field, an element or a member, which takes both.
    Place,
    /// It takes a `(`.
    Value,
    /// A literal or an operation, which takes neither.
    Closed,
}

pub fn chain(input: &mut Input<'_>) -> Parsed<Operand> {
    let start = next(input).span;
    let first = primary(input)?;
    links(input, start, first)
}

/// A chain that leaves any `++` or `--` to the next statement.
pub fn chain_without_steps(input: &mut Input<'_>) -> Parsed<Operand> {
    let start = next(input).span;
    let first = primary(input)?;
    accesses(input, start, first)
}

/// Continues a chain that began at `start`.
pub fn links(input: &mut Input<'_>, start: Span, mut operand: Operand) -> Parsed<Operand> {
    loop {
        operand = accesses(input, start, operand)?;
        let (operator @ ("++" | "--"), Form::Place) = (next_fixed(input), operand.form) else {
            return Ok(operand);
        };
        deepen(input)?;
        advance(input, Due::Operator);
        let kind = step(input, operand, operator, Fix::Postfix)?;
        operand = Operand { expr: Expr { kind, span: span_from(input, start) }, form: Form::Value };
    }
}

pub fn step(input: &mut Input<'_>, operand: Operand, operator: &'static str, fix: Fix) -> Parsed<ExprKind> {
    input.state.progress.has_left_side = true;
    Ok(ExprKind::Step { target: target(operand, &format!("apply `{operator}` to"))?, operator, fix })
}

fn accesses(input: &mut Input<'_>, start: Span, mut operand: Operand) -> Parsed<Operand> {
    type Access = fn(&mut Input<'_>, Box<Expr>) -> Parsed<ExprKind>;
    loop {
        let (access, form): (Access, Form) = match next_fixed(input) {
            "(" if operand.form != Form::Closed => (call, Form::Value),
            "[" => (index, Form::Place),
            "." => (member, Form::Place),
            _ => return Ok(operand),
        };
        deepen(input)?;
        let kind = access(input, Box::new(operand.expr))?;
        operand = Operand { expr: Expr { kind, span: span_from(input, start) }, form };
    }
}

fn call(input: &mut Input<'_>, callee: Box<Expr>) -> Parsed<ExprKind> {
    Ok(ExprKind::Call { callee, args: list(input, expression)? })
}

fn index(input: &mut Input<'_>, base: Box<Expr>) -> Parsed<ExprKind> {
    let at = next(input).span;
    let keys = list(input, expression)?;
    if keys.is_empty() {
        let error = Diagnostic::error(span_from(input, at), "expected a key between the brackets");
        return Err(error.with_help("append to a table with `t[#t] = value`").into());
    }
    Ok(ExprKind::Index { base, at, keys })
}

fn member(input: &mut Input<'_>, base: Box<Expr>) -> Parsed<ExprKind> {
    skip(input);
    let name = name(input, "the name of a member", Due::Operator)?;
    if !may_be_shared(&base) {
        let error = Diagnostic::error(name.span, format!("this value has no member `{}`", name.text));
        let help = "Riff has no methods: pass the value to a function, or join strings with `#`";
        return Err(error.with_help(help).into());
    }
    Ok(ExprKind::Member { base, name })
}
