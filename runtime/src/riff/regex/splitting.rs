//! `split`. As in the interpreter, a NUL separates pieces too, except between single bytes.

use super::plain::Plain;
use super::text::{regex_of, text_of};
use crate::riff::{At, Error, FnPtr, Operand, Result, Str, Value, View, table};

/// A guess at how many pieces there are, so that a line's words seldom need a second allocation.
const BYTES_IN_A_PIECE: usize = 4;
const MOST_PIECES_GUESSED: usize = 32;

/// `split(subject)`
#[inline]
pub fn split_at_blanks(subject: &impl Operand) -> Option<Vec<Str>> {
    words(subject.view())
}

/// `split(subject, delimiter)`. It is inlined so that a literal `""` links no PCRE2.
#[inline(always)]
pub fn split(subject: &impl Operand, delimiter: &impl Operand, at: At) -> Result<Option<Vec<Str>>> {
    match delimiter.view() {
        View::Regex(_) | View::Str([_, ..]) | View::Int(_) | View::Float(_) => {
            between_matches(subject.view(), delimiter.view(), at)
        }
        _ => Ok(single_bytes(subject.view())),
    }
}

pub fn split_as_value() -> FnPtr {
    FnPtr::builtin("split", |arguments, at| {
        let pieces = match arguments {
            [] => None,
            [subject] => split_at_blanks(subject),
            [subject, delimiter, ..] => split(subject, delimiter, at)?,
        };
        let boxed = |pieces: Vec<Str>| Value::Table(table(pieces.into_iter().map(Value::Str).collect()));
        Ok(pieces.map(boxed).unwrap_or_default())
    })
}

fn words(subject: View<'_>) -> Option<Vec<Str>> {
    Some(between_plain(subject_of(subject, &mut Str::new())?, &Plain::Blanks))
}

fn single_bytes(subject: View<'_>) -> Option<Vec<Str>> {
    Some(subject_of(subject, &mut Str::new())?.iter().copied().map(Str::of_byte).collect())
}

fn between_matches(subject: View<'_>, delimiter: View<'_>, at: At) -> Result<Option<Vec<Str>>> {
    let mut digits = Str::new();
    let Some(subject) = subject_of(subject, &mut digits) else { return Ok(None) };
    let Some(regex) = regex_of(delimiter, at)? else { return Ok(None) };
    let pattern = regex.pattern();
    if let Some(plain) = pattern.plain() {
        return Ok(Some(between_plain(subject, plain)));
    }
    match pattern.replace(subject, b"\0", true) {
        Ok(marked) => Ok(Some(pieces(&marked, &Plain::Byte(0)))),
        Err(reason) => Err(Error::failed(format_args!("cannot split: {reason}"), at)),
    }
}

/// What is empty has no pieces, not even none.
fn subject_of<'a>(subject: View<'a>, digits: &'a mut Str) -> Option<&'a [u8]> {
    text_of(subject, digits).filter(|text| !text.is_empty())
}

fn between_plain(subject: &[u8], delimiter: &Plain) -> Vec<Str> {
    if Plain::Byte(0).find(subject, 0).is_some() {
        return pieces(&delimiter.replace(subject, b"\0", true), &Plain::Byte(0));
    }
    pieces(subject, delimiter)
}

/// What lies before, between and after the matches, unless it is nothing.
fn pieces(subject: &[u8], delimiter: &Plain) -> Vec<Str> {
    let mut pieces = Vec::with_capacity((subject.len() / BYTES_IN_A_PIECE + 1).min(MOST_PIECES_GUESSED));
    let mut start = 0;
    while start < subject.len() {
        let found = delimiter.find(subject, start).unwrap_or(subject.len()..subject.len());
        if found.start > start {
            pieces.push(Str::piece_of(subject, start..found.start));
        }
        start = found.end;
    }
    pieces
}
