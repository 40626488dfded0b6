//! Sequences, and the bodies that hold them, in braces or indented.

use winnow::Parser;

use super::assignment::expression;
use super::bracket::enclosed;
use super::input::{Input, advance, next, next_fixed, second, span_from};
use super::state::recovering;
use super::unexpected::{expected, expected_body, expected_closing, missing_indent};
use crate::lang::failure::{Failure, Parsed};
use crate::lang::monte::ast::{Block, Expr};
use crate::lang::monte::lexer::Kind;

pub fn top_level(input: &mut Input<'_>) -> Parsed<Vec<Expr>> {
    let exprs = sequence(input)?;
    match next(input).kind {
        Kind::End => Ok(exprs),
        _ => Err(expected(input, "an expression").into()),
    }
}

pub fn block(input: &mut Input<'_>) -> Parsed<Block> {
    let start = next(input).span;
    let exprs = body(input, sequence)?;
    Ok(Block { exprs, span: span_from(input, start) })
}

/// `{ contents }`, or a `:` and the indented lines after it.
pub fn body<'t, T>(input: &mut Input<'t>, mut contents: impl Parser<Input<'t>, T, Failure>) -> Parsed<T> {
    match (next_fixed(input), &second(input).kind) {
        ("{", _) => enclosed(input, contents),
        (":", Kind::Indent) => {
            advance(input);
            advance(input);
            let inside = contents.parse_next(input)?;
            if next(input).kind != Kind::Dedent {
                return Err(expected(input, "the end of the indented block").into());
            }
            advance(input);
            Ok(inside)
        }
        (":", _) => Err(missing_indent(input).into()),
        _ => Err(expected_body(input).into()),
    }
}

/// Expressions, with a `;` or a line break between them.
pub fn sequence(input: &mut Input<'_>) -> Parsed<Vec<Expr>> {
    members(input, |input: &mut Input<'_>| {
        let expr = expression(input)?;
        if is_at_separator(input) || is_at_end(input) {
            return Ok(expr);
        }
        let error = match input.state.brackets.last() {
            Some(&bracket) => expected_closing(input, bracket, &format!("`;` or `{}`", bracket.closing)),
            None => expected(input, "`;` or a new line"),
        };
        Err(error.into())
    })
}

/// All up to the end of the enclosing body. Separators may stand around each member, but need not.
pub fn members<'t, T>(
    input: &mut Input<'t>,
    mut member: impl Parser<Input<'t>, T, Failure>,
) -> Parsed<Vec<T>> {
    let mut members = Vec::new();
    loop {
        while is_at_separator(input) {
            advance(input);
        }
        if is_at_end(input) {
            return Ok(members);
        }
        members.extend(recovering(input, member.by_ref())?);
    }
}

fn is_at_separator(input: &Input<'_>) -> bool {
    matches!(next(input).kind, Kind::Newline | Kind::Fixed(";"))
}

fn is_at_end(input: &Input<'_>) -> bool {
    matches!(next(input).kind, Kind::Dedent | Kind::End | Kind::Fixed(")" | "]" | "}"))
}
