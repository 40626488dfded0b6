//! The parser's input, and the small rules that every other is made of.

use winnow::combinator::opt;
use winnow::stream::{Stream, TokenSlice};
use winnow::token::any;
use winnow::{Parser, Stateful};

use super::state::State;
use super::unexpected::{expected, expected_name, unclosed};
use crate::lang::failure::{Failure, Parsed};
use crate::lang::rhai::ast::{Expr, ExprKind, Name};
use crate::lang::rhai::lexer::{Kind, Token};
use crate::source::Span;

/// No rule consumes the lexer's last token, so there is always a next one.
pub type Input<'t> = Stateful<TokenSlice<'t, Token<'t>>, State<'t>>;

pub fn next<'t>(input: &Input<'t>) -> &'t Token<'t> {
    input.peek_token().expect("the last token is never consumed")
}

/// The next token if it is a keyword or a symbol, and otherwise `""`.
pub fn next_fixed(input: &Input<'_>) -> &'static str {
    match next(input).kind {
        Kind::Fixed(text) => text,
        _ => "",
    }
}

/// Consumes a token that the caller has looked at.
pub fn advance(input: &mut Input<'_>) -> Span {
    let span = next(input).span;
    input.next_token();
    span
}

/// A keyword or a symbol.
pub fn fixed<'t>(text: &'static str) -> impl Parser<Input<'t>, Span, Failure> {
    any.verify_map(move |token: &Token<'_>| (token.kind == Kind::Fixed(text)).then_some(token.span))
}

/// Consumes this keyword or symbol if it is next.
pub fn accept(input: &mut Input<'_>, text: &'static str) -> Parsed<bool> {
    opt(fixed(text)).map(|found| found.is_some()).parse_next(input)
}

/// Insists on a keyword or a symbol. `purpose` completes "expected `text` ...".
pub fn require<'t>(text: &'static str, purpose: &'static str) -> impl Parser<Input<'t>, Span, Failure> {
    move |input: &mut Input<'t>| {
        let found = opt(fixed(text)).parse_next(input)?;
        found.ok_or_else(|| expected(input, &format!("`{text}` {purpose}")).into())
    }
}

/// Insists on a name. `what` completes "expected ...".
pub fn name<'t>(what: &'static str) -> impl Parser<Input<'t>, Name, Failure> {
    move |input: &mut Input<'t>| match next(input).kind {
        Kind::Name(text) => Ok(Name { text: text.to_owned(), span: advance(input) }),
        _ => Err(expected_name(input, what).into()),
    }
}

/// An opening token, items with commas between them and perhaps after them, and `closing`.
pub fn list<'t, T>(
    input: &mut Input<'t>,
    closing: &'static str,
    mut item: impl Parser<Input<'t>, T, Failure>,
) -> Parsed<Vec<T>> {
    let opening = next(input);
    advance(input);
    let mut items = Vec::new();
    while !accept(input, closing)? {
        if next(input).kind == Kind::End {
            return Err(unclosed(input, opening, &format!("`{closing}`")).into());
        }
        items.push(item.parse_next(input)?);
        if !accept(input, ",")? && next_fixed(input) != closing {
            return Err(unclosed(input, opening, &format!("`,` or `{closing}`")).into());
        }
    }
    Ok(items)
}

/// A [`list`] in parentheses, where `()` is a single token.
pub fn parenthesized_list<'t, T>(
    input: &mut Input<'t>,
    item: impl Parser<Input<'t>, T, Failure>,
) -> Parsed<Vec<T>> {
    match next_fixed(input) {
        "()" => fixed("()").map(|_| Vec::new()).parse_next(input),
        "(" => list(input, ")", item),
        _ => Err(expected(input, "`(`").into()),
    }
}

/// From `start` to the end of the last token consumed, or an empty span if that lies before `start`.
pub fn span_from(input: &Input<'_>, start: Span) -> Span {
    let end = input.previous_tokens().next().map_or(0, |token| token.span.end);
    Span { end: end.max(start.start), ..start }
}

/// Gives a node the span of all that its rule consumed.
pub fn node<'t>(
    mut rule: impl Parser<Input<'t>, ExprKind, Failure>,
) -> impl Parser<Input<'t>, Expr, Failure> {
    move |input: &mut Input<'t>| {
        let start = next(input).span;
        let kind = rule.parse_next(input)?;
        Ok(Expr { kind, span: span_from(input, start) })
    }
}
