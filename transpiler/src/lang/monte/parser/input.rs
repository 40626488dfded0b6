//! The parser's input, and the small rules that every other is made of.

use winnow::combinator::{opt, preceded};
use winnow::stream::{Stream, TokenSlice};
use winnow::token::any;
use winnow::{Parser, Stateful};

use super::state::State;
use super::unexpected::{expected, expected_name};
use crate::lang::failure::{Failure, Parsed};
use crate::lang::monte::ast::{Expr, ExprKind, Name};
use crate::lang::monte::lexer::{Kind, Token};
use crate::source::Span;

/// No rule consumes the lexer's last token, so there is always a next one.
pub type Input<'t> = Stateful<TokenSlice<'t, Token<'t>>, State<'t>>;

/// The tokens not yet consumed.
pub fn ahead<'t>(input: &Input<'t>) -> &'t [Token<'t>] {
    input.peek_slice(input.eof_offset())
}

pub fn next<'t>(input: &Input<'t>) -> &'t Token<'t> {
    &ahead(input)[0]
}

/// The token after the next, or the next if it is the last.
pub fn second<'t>(input: &Input<'t>) -> &'t Token<'t> {
    ahead(input).get(1).unwrap_or_else(|| next(input))
}

pub fn previous<'t>(input: &Input<'t>) -> Option<&'t Token<'t>> {
    input.previous_tokens().next()
}

pub fn next_fixed(input: &Input<'_>) -> &'static str {
    next(input).fixed()
}

pub fn previous_fixed(input: &Input<'_>) -> &'static str {
    previous(input).map_or("", Token::fixed)
}

/// Consumes a token that the caller has looked at.
pub fn advance(input: &mut Input<'_>) -> Span {
    let span = next(input).span;
    input.next_token();
    span
}

pub fn skip_newline(input: &mut Input<'_>) {
    if next(input).kind == Kind::Newline {
        advance(input);
    }
}

/// A keyword or a symbol.
pub fn fixed<'t>(text: &'static str) -> impl Parser<Input<'t>, Span, Failure> {
    any.verify_map(move |token: &Token<'_>| (token.fixed() == text).then_some(token.span))
}

/// Consumes this keyword or symbol if it is next.
pub fn accept(input: &mut Input<'_>, text: &'static str) -> Parsed<bool> {
    opt(fixed(text)).map(|found| found.is_some()).parse_next(input)
}

/// Insists on a keyword or a symbol. `purpose` completes "expected `text` ...".
pub fn require(input: &mut Input<'_>, text: &'static str, purpose: &str) -> Parsed<Span> {
    let found = opt(fixed(text)).parse_next(input)?;
    found.ok_or_else(|| expected(input, &format!("`{text}` {purpose}")).into())
}

/// What follows this keyword or symbol, if it is next.
pub fn after<'t, T>(
    input: &mut Input<'t>,
    text: &'static str,
    rule: impl Parser<Input<'t>, T, Failure>,
) -> Parsed<Option<T>> {
    opt(preceded(fixed(text), rule)).parse_next(input)
}

/// Insists on `name` or `::"any name"`. `what` completes "expected ...".
pub fn noun(input: &mut Input<'_>, what: &str) -> Parsed<Name> {
    match &next(input).kind {
        Kind::Name(text) => Ok(Name { text: (*text).to_owned(), span: advance(input) }),
        Kind::Fixed("::") => {
            let start = advance(input);
            let Kind::Str(text) = &next(input).kind else {
                return Err(expected(input, "a string after `::`").into());
            };
            Ok(Name { text: text.clone(), span: start.to(advance(input)) })
        }
        _ => Err(expected_name(input, what).into()),
    }
}

/// Insists on `verb` or `"any verb"`.
pub fn verb(input: &mut Input<'_>) -> Parsed<Name> {
    match &next(input).kind {
        Kind::Name(text) => Ok(Name { text: (*text).to_owned(), span: advance(input) }),
        Kind::Str(text) => Ok(Name { text: text.clone(), span: advance(input) }),
        _ => Err(expected_name(input, "the name of a method").into()),
    }
}

/// The verb that the next token stands for.
pub fn implied_verb(input: &Input<'_>, text: &str) -> Name {
    Name { text: text.to_owned(), span: next(input).span }
}

/// From `start` to the end of the last token consumed.
pub fn span_from(input: &Input<'_>, start: Span) -> Span {
    previous(input).map_or(start, |last| start.to(last.span))
}

/// Gives a node the span of all that its rule consumed.
pub fn node<'t>(input: &mut Input<'t>, mut rule: impl Parser<Input<'t>, ExprKind, Failure>) -> Parsed<Expr> {
    let start = next(input).span;
    let kind = rule.parse_next(input)?;
    Ok(Expr { kind, span: span_from(input, start) })
}
