//! The lexers' input, and the rules that they have in common.

use winnow::combinator::alt;
use winnow::stream::{Location, Stream};
use winnow::token::{any, take_while};
use winnow::{LocatingSlice, Parser, Stateful};

use super::failure::{Failure, Parsed};
use super::lookalikes;
use crate::source::{Diagnostic, FileId, Span};

/// How far to look for the end of a text in quotes that has failed, since there may be many such.
const LONGEST_BROKEN_TEXT: usize = 4_096;

pub type Input<'s> = Stateful<LocatingSlice<&'s str>, Source<'s>>;

#[derive(Clone, Copy, Debug)]
pub struct Source<'s> {
    pub file: FileId,
    pub text: &'s str,
}

/// The start of a script, past any `#!` line.
pub fn start(file: FileId, text: &str) -> Input<'_> {
    let offset = if text.starts_with("#!") { line_end(text, 0) } else { 0 };
    start_at(Source { file, text }, offset)
}

pub fn start_at(source: Source<'_>, offset: usize) -> Input<'_> {
    let mut input = Input { input: LocatingSlice::new(source.text), state: source };
    input.next_slice(offset);
    input
}

/// The offset of the first line break from `offset` on, or of the end of the text.
pub fn line_end(text: &str, offset: usize) -> usize {
    text[offset..].find('\n').map_or(text.len(), |length| offset + length)
}

/// Moves past the token that began at `start` and has failed.
pub fn skip_malformed(input: &mut Input<'_>, start: usize) {
    match input.state.text[start..].chars().next() {
        Some(quote @ ('"' | '\'' | '`')) => skip_quoted(input, start + 1, quote),
        Some(first) if input.current_token_start() == start => drop(input.next_slice(first.len_utf8())),
        _ => {}
    }
}

/// Moves to where a text in quotes that has failed was most likely meant to end. `inside` is an offset in it.
pub fn skip_quoted(input: &mut Input<'_>, inside: usize, quote: char) {
    // It has taken all the rest of the script.
    if input.is_empty() {
        return;
    }
    let text = input.state.text;
    let mut is_escaped = false;
    let closing = text[inside..].char_indices().take(LONGEST_BROKEN_TEXT).find(|&(_, c)| {
        let closes = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    });
    let end = match closing.map(|(length, _)| inside + length) {
        Some(closing) if !text[inside..closing].contains('\n') => closing + 1,
        // On a later line, a quote with no partner ends this text. An apostrophe may well be in a comment.
        Some(closing)
            if quote != '\'' && text[closing..line_end(text, closing)].matches(quote).count() % 2 == 1 =>
        {
            closing + 1
        }
        _ => line_end(text, inside),
    };
    *input = start_at(input.state, end);
}

/// [`Parser::parse_next`] with the error type fixed, which `?` would leave open.
pub fn read<'s, T>(input: &mut Input<'s>, mut parser: impl Parser<Input<'s>, T, Failure>) -> Parsed<T> {
    parser.parse_next(input)
}

pub fn span_from(input: &Input<'_>, start: usize) -> Span {
    Span::new(input.state.file, start..input.current_token_start())
}

/// Any character, with CRLF as `\n`.
pub fn next_char(input: &mut Input<'_>) -> Parsed<char> {
    alt(("\r\n".value('\n'), any)).parse_next(input)
}

/// The character that so many hexadecimal digits stand for.
pub fn code_point<'s>(digits: usize) -> impl Parser<Input<'s>, char, Failure> {
    take_while(digits, |c: char| c.is_ascii_hexdigit())
        .verify_map(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?))
}

/// Points at the quote at `start`.
pub fn unclosed(input: &Input<'_>, start: usize, what: &str) -> Diagnostic {
    let Source { file, text } = input.state;
    let error = Diagnostic::error(Span::new(file, start..start + 1), format!("this {what} is never closed"));
    Diagnostic { label: lookalikes::false_end(&text[start..line_end(text, start)]), ..error }
}

/// The first of `symbols` that fits.
pub fn symbol<'s>(symbols: &'static [&'static str]) -> impl Parser<Input<'s>, &'static str, Failure> {
    move |input: &mut Input<'s>| {
        let symbol = symbols.iter().find(|symbol| input.starts_with(**symbol)).ok_or(Failure::Mismatch)?;
        input.next_slice(symbol.len());
        Ok(*symbol)
    }
}

pub fn starts_name(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_'
}

pub fn continues_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}
