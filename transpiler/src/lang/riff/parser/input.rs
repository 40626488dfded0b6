//! The parser's input, and the small rules that every other is made of.

use std::mem;

use winnow::combinator::opt;
use winnow::stream::{Location, Stream};
use winnow::{Parser, Stateful};

use super::state::State;
use super::unexpected::{expected_name, unclosed};
use crate::lang::failure::{Failure, Parsed};
use crate::lang::riff::ast::Name;
use crate::lang::riff::lexer::{self, Due, Kind, Token};
use crate::lang::scan;
use crate::source::Span;

/// The text after the last token consumed. No rule consumes [`Kind::End`] or [`Kind::Invalid`].
pub type Input<'s> = Stateful<scan::Input<'s>, State<'s>>;

pub fn next<'i, 's>(input: &'i Input<'s>) -> &'i Token<'s> {
    &input.state.next
}

/// The next token if it is a keyword or a symbol, and otherwise `""`.
pub fn next_fixed(input: &Input<'_>) -> &'static str {
    match next(input).kind {
        Kind::Fixed(text) => text,
        _ => "",
    }
}

/// The token after the next, which the caller has looked at.
pub fn second<'s>(input: &Input<'s>) -> Token<'s> {
    lexer::token_after(past_next(input), Due::Operand)
}

fn past_next<'s>(input: &Input<'s>) -> scan::Input<'s> {
    let mut position = input.input;
    position.next_slice(next(input).span.end as usize - position.current_token_start());
    position
}

/// Consumes a token that the caller has looked at, and reads the one that is `due` after it.
pub fn advance<'s>(input: &mut Input<'s>, due: Due) -> Token<'s> {
    input.state.previous_fixed = next_fixed(input);
    input.input = past_next(input);
    if let Some(consumed) = &mut input.state.consumed {
        consumed.extend(input.state.next.kind.class().map(|class| (class, input.state.next.span)));
    }
    mem::replace(&mut input.state.next, lexer::token_after(input.input, due))
}

/// [`advance`] past a token that ends no operand.
pub fn skip(input: &mut Input<'_>) -> Span {
    advance(input, Due::Operand).span
}

/// A keyword or a symbol that ends no operand.
pub fn fixed<'s>(text: &'static str) -> impl Parser<Input<'s>, Span, Failure> {
    move |input: &mut Input<'s>| {
        if next_fixed(input) == text { Ok(skip(input)) } else { Err(Failure::Mismatch) }
    }
}

/// Consumes this keyword or symbol if it is next.
pub fn accept(input: &mut Input<'_>, text: &'static str) -> Parsed<bool> {
    opt(fixed(text)).map(|found| found.is_some()).parse_next(input)
}

/// Insists on a name. `what` completes "expected ...".
pub fn name(input: &mut Input<'_>, what: &str, due: Due) -> Parsed<Name> {
    match next(input).kind {
        Kind::Name(text) => Ok(Name { text: text.to_owned(), span: advance(input, due).span }),
        _ => Err(expected_name(input, what).into()),
    }
}

/// An opening bracket that has been consumed.
#[derive(Clone, Copy)]
pub struct Bracket {
    pub opening: &'static str,
    pub closing: &'static str,
    pub span: Span,
}

/// Consumes an opening bracket that the caller has looked at.
pub fn open(input: &mut Input<'_>) -> Bracket {
    let opening = next_fixed(input);
    let closing = match opening {
        "(" => ")",
        "[" => "]",
        _ => "}",
    };
    Bracket { opening, closing, span: skip(input) }
}

pub fn close(input: &mut Input<'_>, bracket: Bracket, due: Due) -> Parsed<()> {
    if next_fixed(input) != bracket.closing {
        return Err(unclosed(input, bracket, &format!("`{}`", bracket.closing)).into());
    }
    advance(input, due);
    Ok(())
}

/// Items in brackets, with commas between them and perhaps after them. It ends an operand.
pub fn list<'s, T>(input: &mut Input<'s>, mut item: impl Parser<Input<'s>, T, Failure>) -> Parsed<Vec<T>> {
    let bracket = open(input);
    let mut items = Vec::new();
    while next_fixed(input) != bracket.closing && next(input).kind != Kind::End {
        items.push(item.parse_next(input)?);
        if !accept(input, ",")? && next_fixed(input) != bracket.closing {
            return Err(unclosed(input, bracket, &format!("`,` or `{}`", bracket.closing)).into());
        }
    }
    close(input, bracket, Due::Operator)?;
    Ok(items)
}

/// From `start` to the end of the last token consumed.
pub fn span_from(input: &Input<'_>, start: Span) -> Span {
    Span { end: input.input.current_token_start() as u32, ..start }
}
