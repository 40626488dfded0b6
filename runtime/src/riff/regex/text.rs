//! What the operands of a match stand for.

use super::{Regex, cache, flags};
use crate::riff::format::{push_int, push_short_float};
use crate::riff::{At, Result, Str, View};

/// The bytes of a string or a number. A number is spelled in `digits`, which must be empty.
#[inline]
pub fn text_of<'a>(value: View<'a>, digits: &'a mut Str) -> Option<&'a [u8]> {
    match value {
        View::Str(bytes) => return Some(bytes),
        View::Int(number) => push_int(digits, number),
        View::Float(number) => push_short_float(digits, number),
        _ => return None,
    }
    Some(digits.as_bytes())
}

/// A regex, or the one that a string or a number spells.
pub fn regex_of(value: View<'_>, at: At) -> Result<Option<Regex>> {
    if let View::Regex(regex) = value {
        return Ok(Some(regex.clone()));
    }
    text_of(value, &mut Str::new()).map(|source| cache::compile(source, flags::DEFAULT, at)).transpose()
}
