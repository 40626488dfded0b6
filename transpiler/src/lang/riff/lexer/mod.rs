//! Reads one token at a time, as only the parser knows whether a `/` divides or starts a regex.

mod landmarks;
mod number;
mod text;
mod token;

use winnow::Parser;
use winnow::combinator::{alt, dispatch, opt, peek, repeat};
use winnow::stream::Location;
use winnow::token::{any, take_till, take_until, take_while};

pub use landmarks::landmarks;
use token::SYMBOLS;
pub use token::{KEYWORDS, Kind, Quote, Token};

use crate::lang::failure::{Failure, Parsed, stray_character};
use crate::lang::scan::{Input, Source, continues_name, read, span_from, starts_name, symbol};
use crate::source::{Diagnostic, Span};

/// What the grammar allows next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Due {
    Operand,
    Operator,
    /// The rest of a string, after an interpolation.
    Text(Quote),
}

/// The token that follows `position`.
pub fn token_after(position: Input<'_>, due: Due) -> Token<'_> {
    let mut input = position;
    located_token(&mut input, due).unwrap_or_else(|failure| {
        let Source { file, text } = input.state;
        let error = failure.explain(|| stray_character(file, text, input.current_token_start()));
        Token { span: error.span, kind: Kind::Invalid(Box::new(error)) }
    })
}

fn located_token<'s>(input: &mut Input<'s>, due: Due) -> Parsed<Token<'s>> {
    let previous_end = input.current_token_start();
    if let Due::Text(quote) = due {
        let kind = text::string_piece(input, quote)?;
        return Ok(Token { kind, span: span_from(input, previous_end) });
    }
    trivia(input)?;
    if input.is_empty() {
        // What is missing at the end of a script is missing right after its last token.
        return Ok(Token { kind: Kind::End, span: Span::new(input.state.file, previous_end..previous_end) });
    }
    let start = input.current_token_start();
    let kind = token(input, due)?;
    Ok(Token { kind, span: span_from(input, start) })
}

fn token<'s>(input: &mut Input<'s>, due: Due) -> Parsed<Kind<'s>> {
    dispatch! { peek::<_, _, Failure, _>((any, opt(any)));
        ('0'..='9', _) | ('.', Some('0'..='9')) => number::number,
        ('+', Some('0'..='9' | '.')) if due == Due::Operand => number::number,
        ('"' | '\'', _) => text::string,
        ('/', _) if due == Due::Operand => text::regex,
        ('!', Some('~')) if due == Due::Operator => "!~".value(Kind::Fixed("!~")),
        (first, _) if starts_name(first) => take_while(1.., continues_name).map(word),
        _ => symbol(SYMBOLS).map(Kind::Fixed),
    }
    .parse_next(input)
}

fn word(text: &str) -> Kind<'_> {
    KEYWORDS.iter().find(|keyword| **keyword == text).map_or(Kind::Name(text), |keyword| Kind::Fixed(keyword))
}

fn trivia(input: &mut Input<'_>) -> Parsed<()> {
    let space = take_while(1.., [' ', '\t', '\r', '\n']).void();
    repeat(0.., alt((space, ("//", take_till(0.., '\n')).void(), block_comment))).parse_next(input)
}

/// Block comments do not nest.
fn block_comment(input: &mut Input<'_>) -> Parsed<()> {
    let opening = Span::new(input.state.file, read(input, "/*".span())?);
    let rest = read(input, opt((take_until(0.., "*/"), "*/").void()))?;
    rest.ok_or_else(|| Diagnostic::error(opening, "this comment is never closed").into())
}
