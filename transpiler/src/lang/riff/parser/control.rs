//! Conditionals, loops and jumps. Each rule starts at a keyword that its caller has looked at.

use super::expression::expression;
use super::input::{Input, accept, close, name, next, next_fixed, open, skip, span_from};
use super::state::{nested, with_jumps};
use super::statement::{body, single};
use super::unexpected::{expected, expected_in};
use crate::lang::failure::Parsed;
use crate::lang::riff::ast::{Block, StmtKind, Test};
use crate::lang::riff::lexer::{Due, Kind};
use crate::source::Diagnostic;

/// From an `if` or an `elif`.
pub fn conditional(input: &mut Input<'_>) -> Parsed<StmtKind> {
    skip(input);
    let condition = expression(input)?;
    let then = body(input)?;
    let otherwise = match next_fixed(input) {
        "elif" => Some(next_branch(input)?),
        "else" => {
            skip(input);
            Some(if next_fixed(input) == "if" { next_branch(input)? } else { body(input)? })
        }
        _ => None,
    };
    Ok(StmtKind::If { condition, then, otherwise })
}

fn next_branch(input: &mut Input<'_>) -> Parsed<Block> {
    let start = next(input).span;
    let statements = nested(input, |input: &mut Input<'_>| single(input, conditional))?;
    Ok(Block { statements, span: span_from(input, start) })
}

pub fn endless_loop(input: &mut Input<'_>) -> Parsed<StmtKind> {
    skip(input);
    loop_body(input).map(StmtKind::Loop)
}

pub fn while_loop(input: &mut Input<'_>) -> Parsed<StmtKind> {
    Ok(StmtKind::While { test: test(input)?, condition: expression(input)?, body: loop_body(input)? })
}

pub fn do_loop(input: &mut Input<'_>) -> Parsed<StmtKind> {
    skip(input);
    Ok(StmtKind::Do { body: loop_body(input)?, test: test(input)?, condition: expression(input)? })
}

fn test(input: &mut Input<'_>) -> Parsed<Test> {
    if accept(input, "while")? {
        return Ok(Test::While);
    }
    if accept(input, "until")? {
        return Ok(Test::Until);
    }
    let mut error = expected(input, "`while` or `until` after the body of `do`");
    if !matches!(next(input).kind, Kind::Invalid(_)) {
        error = error.with_help("`do` starts a loop of its own; the body of any other goes in braces");
    }
    Err(error.into())
}

pub fn for_loop(input: &mut Input<'_>) -> Parsed<StmtKind> {
    skip(input);
    let bracket = (next_fixed(input) == "(").then(|| open(input));
    let first = name(input, "the loop's variable", Due::Operand)?;
    let (key, value) = if accept(input, ",")? {
        (Some(first), name(input, "the loop's second variable", Due::Operand)?)
    } else {
        (None, first)
    };
    if !accept(input, "in")? {
        return Err(expected_in(input).into());
    }
    let subject = expression(input)?;
    if let Some(bracket) = bracket {
        close(input, bracket, Due::Operand)?;
    }
    Ok(StmtKind::For { key, value, subject, body: loop_body(input)? })
}

fn loop_body(input: &mut Input<'_>) -> Parsed<Block> {
    with_jumps(input, true, body)
}

pub fn jump(input: &mut Input<'_>) -> Parsed<StmtKind> {
    let keyword = next_fixed(input);
    let span = skip(input);
    if !input.state.is_in_loop {
        let error = Diagnostic::error(span, format!("`{keyword}` is outside any loop"));
        return Err(error.with_help("leave a function or the script with `return`").into());
    }
    Ok(if keyword == "break" { StmtKind::Break } else { StmtKind::Continue })
}

pub fn return_statement(input: &mut Input<'_>) -> Parsed<StmtKind> {
    skip(input);
    let is_bare = matches!(next(input).kind, Kind::End | Kind::Fixed(";" | "}"));
    Ok(StmtKind::Return(if is_bare { None } else { Some(expression(input)?) }))
}
