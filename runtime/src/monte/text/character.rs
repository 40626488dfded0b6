//! The methods of `Char`.

use super::Str;
use crate::monte::{At, Error, Integer, Result};

#[inline(always)]
pub fn as_integer(character: char) -> i64 {
    u32::from(character).into()
}

#[inline(always)]
pub fn as_string(character: char) -> Str {
    character.into()
}

#[inline(always)]
pub fn add(character: char, offset: &impl Integer, at: At) -> Result<char> {
    of_code(as_integer(character).saturating_add(offset.saturated()), at)
}

#[inline(always)]
pub fn subtract(character: char, offset: &impl Integer, at: At) -> Result<char> {
    of_code(as_integer(character).saturating_sub(offset.saturated()), at)
}

#[inline(always)]
pub fn next(character: char, at: At) -> Result<char> {
    add(character, &1, at)
}

#[inline(always)]
pub fn previous(character: char, at: At) -> Result<char> {
    subtract(character, &1, at)
}

#[inline(always)]
fn of_code(code: i64, at: At) -> Result<char> {
    u32::try_from(code).ok().and_then(char::from_u32).ok_or_else(move || no_character(at))
}

#[cold]
#[inline(never)]
fn no_character(at: At) -> Error {
    Error::failed(format_args!("the result is not a Unicode character"), at)
}
