//! Strings and regexes. Both are bytes, and both may span lines.

use winnow::Parser;
use winnow::combinator::opt;
use winnow::stream::{AsChar, Location, Stream};
use winnow::token::{any, take_while};

use super::{Kind, Quote};
use crate::lang::failure::Parsed;
use crate::lang::scan::{Input, read, span_from, starts_name, unclosed};
use crate::source::{Diagnostic, Span};

const REGEX_FLAGS: &str = "ADJUimnsux";

/// Single and double quotes mean the same.
pub fn string<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    let (mark, bytes) = read(input, any.with_span())?;
    string_piece(input, Quote { mark, span: Span::new(input.state.file, bytes) })
}

/// Reads up to the closing quote or the next interpolation.
pub fn string_piece<'s>(input: &mut Input<'s>, quote: Quote) -> Parsed<Kind<'s>> {
    let mut bytes = Vec::new();
    loop {
        match input.next_token() {
            None => return Err(unclosed(input, quote.span.bytes().start, "string").into()),
            Some(c) if c == quote.mark => return Ok(Kind::Str(bytes)),
            Some('#') if input.starts_with(|c| starts_name(c) || matches!(c, '(' | '{')) => {
                return Ok(Kind::BeforeInterpolation(bytes, quote));
            }
            Some('\\') => string_escape(input, &mut bytes)?,
            Some(c) => push_char(&mut bytes, c),
        }
    }
}

/// What follows a backslash. An unknown escape is the character itself.
fn string_escape(input: &mut Input<'_>, bytes: &mut Vec<u8>) -> Parsed<()> {
    let start = input.current_token_start() - 1;
    if let Some(digits) = read(input, opt(take_while(1..=3, AsChar::is_oct_digit)))? {
        bytes.push(u8::from_str_radix(digits, 8).map_err(|_| {
            Diagnostic::error(span_from(input, start), "this octal escape does not fit in a byte")
                .with_help("the largest is `\\377`; write a character beyond ASCII as in `\\u00e9`")
        })?);
        return Ok(());
    }
    match input.next_token() {
        Some('a') => bytes.push(0x07),
        Some('b') => bytes.push(0x08),
        Some('e') => bytes.push(0x1b),
        Some('f') => bytes.push(0x0c),
        Some('n') => bytes.push(b'\n'),
        Some('r') => bytes.push(b'\r'),
        Some('t') => bytes.push(b'\t'),
        Some('v') => bytes.push(0x0b),
        Some('x') => {
            let digits = read(input, take_while(0..=2, AsChar::is_hex_digit))?;
            bytes.push(u8::from_str_radix(digits, 16).map_err(|_| {
                Diagnostic::error(span_from(input, start), "expected a hexadecimal digit after `\\x`")
                    .with_help("a backslash itself is written `\\\\`")
            })?);
        }
        Some(letter @ ('u' | 'U')) => code_point(input, letter, bytes)?,
        Some('\n' | '\r') | None => {}
        Some(c) => push_char(bytes, c),
    }
    Ok(())
}

/// Escapes that are not Riff's own stay in the pattern for PCRE2.
pub fn regex<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    let opening = Span::new(input.state.file, read(input, '/'.span())?);
    let mut pattern = Vec::new();
    loop {
        match input.next_token() {
            None => {
                let error = Diagnostic::error(opening, "this regex is never closed");
                return Err(error.with_help("a `/` with no operand before it starts a regex").into());
            }
            Some('/') => break,
            Some('\\') => match input.next_token() {
                Some(letter @ ('u' | 'U')) => code_point(input, letter, &mut pattern)?,
                Some('\n' | '\r') | None => {}
                Some('/') => pattern.push(b'/'),
                Some(c) => {
                    pattern.push(b'\\');
                    push_char(&mut pattern, c);
                }
            },
            Some(c) => push_char(&mut pattern, c),
        }
    }
    let flags = read(input, take_while(0.., |c| REGEX_FLAGS.contains(c)))?;
    Ok(Kind::Regex { pattern, flags })
}

/// The digits after `\u` or `\U`, of which there may be none.
fn code_point(input: &mut Input<'_>, letter: char, bytes: &mut Vec<u8>) -> Parsed<()> {
    let most_digits: usize = if letter == 'u' { 4 } else { 8 };
    let digits = read(input, take_while(0..=most_digits, AsChar::is_hex_digit))?;
    push_utf8(bytes, u32::from_str_radix(digits, 16).unwrap_or(0));
    Ok(())
}

/// A carriage return in the source is a line break.
fn push_char(bytes: &mut Vec<u8>, c: char) {
    push_utf8(bytes, u32::from(if c == '\r' { '\n' } else { c }));
}

/// UTF-8 extended to any 32 bits, surrogates included.
fn push_utf8(bytes: &mut Vec<u8>, code: u32) {
    if code < 0x80 {
        return bytes.push(code as u8);
    }
    // Each continuation byte holds six bits, and costs the leading byte one.
    let continuations = (code.ilog2() - 1) / 5;
    let group = |index: u32| (u64::from(code) >> (6 * index)) as u8 & 0x3f;
    bytes.push(!(0x7f >> continuations) | group(continuations));
    bytes.extend((0..continuations).rev().map(|index| 0x80 | group(index)));
}
