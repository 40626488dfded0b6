//! Brackets, and lists in them. A line may break after an opening bracket or a comma, and before a closing one.

use winnow::Parser;

use super::input::{Input, accept, advance, next_fixed, skip_newline};
use super::unexpected::expected_closing;
use crate::lang::failure::{Failure, Parsed};
use crate::lang::monte::lexer::Token;
use crate::source::Span;

/// An opening bracket that has been consumed.
#[derive(Clone, Copy, Debug)]
pub struct Bracket {
    pub opening: &'static str,
    pub closing: &'static str,
    pub span: Span,
}

/// Consumes an opening bracket that the caller has looked at.
pub fn open(input: &mut Input<'_>) -> Bracket {
    let opening = next_fixed(input);
    let bracket = Bracket { opening, closing: partner(opening).unwrap_or_default(), span: advance(input) };
    input.state.brackets.push(bracket);
    skip_newline(input);
    bracket
}

pub fn close(input: &mut Input<'_>, bracket: Bracket) -> Parsed<()> {
    skip_newline(input);
    if !accept(input, bracket.closing)? {
        return Err(expected_closing(input, bracket, &format!("`{}`", bracket.closing)).into());
    }
    input.state.brackets.pop();
    Ok(())
}

/// From an opening bracket to its partner.
pub fn enclosed<'t, T>(input: &mut Input<'t>, mut rule: impl Parser<Input<'t>, T, Failure>) -> Parsed<T> {
    let bracket = open(input);
    let inside = rule.parse_next(input)?;
    close(input, bracket)?;
    Ok(inside)
}

/// Items in brackets, with commas between them and perhaps after them.
pub fn list<'t, T>(input: &mut Input<'t>, mut item: impl Parser<Input<'t>, T, Failure>) -> Parsed<Vec<T>> {
    let bracket = open(input);
    let mut items = Vec::new();
    while next_fixed(input) != bracket.closing {
        items.push(item.parse_next(input)?);
        skip_newline(input);
        if !accept(input, ",")? && next_fixed(input) != bracket.closing {
            return Err(expected_closing(input, bracket, &format!("`,` or `{}`", bracket.closing)).into());
        }
        skip_newline(input);
    }
    close(input, bracket)?;
    Ok(items)
}

/// What follows the first `closing` among `tokens` that has no partner among them.
pub fn past_closing<'t>(tokens: &'t [Token<'t>], closing: &str) -> Option<&'t Token<'t>> {
    let mut depth = 0_usize;
    for (index, token) in tokens.iter().enumerate() {
        match token.fixed() {
            symbol if symbol == closing && depth == 0 => return tokens.get(index + 1),
            symbol if symbol == closing => depth -= 1,
            symbol if partner(symbol) == Some(closing) => depth += 1,
            _ => {}
        }
    }
    None
}

fn partner(opening: &str) -> Option<&'static str> {
    match opening {
        "(" => Some(")"),
        "[" => Some("]"),
        "{" | "${" | "@{" => Some("}"),
        _ => None,
    }
}
