//! Strings and their bytes.

use std::fmt::Write;

use crate::riff::format::push_character;
use crate::riff::{Operand, Str, Value, View};

#[inline]
pub fn type_of(value: &impl Operand) -> Str {
    value.view().type_name().into()
}

/// What several built-ins give when they are called with no argument.
#[inline(always)]
pub fn null() {}

#[inline(always)]
pub fn first_byte(text: &impl Operand) -> i64 {
    byte(text, &0)
}

/// Outside the string it is 0, and a negative index is outside.
#[inline(always)]
pub fn byte(text: &impl Operand, index: &impl Operand) -> i64 {
    let byte = || text.as_text_bytes()?.get(usize::try_from(index.to_int()).ok()?);
    byte().map_or(0, |&byte| byte.into())
}

#[inline]
pub fn char(code: &impl Operand) -> Str {
    let mut text = Str::new();
    push_character(&mut text, code.to_int());
    text
}

for_each_arity! {
    char_2(a, b) -> Str = characters_of_views;
    char_3(a, b, c) -> Str = characters_of_views;
}

pub(super) fn characters_of_views(codes: &[View<'_>]) -> Str {
    characters(codes)
}

pub fn char_all(codes: &[Value]) -> Str {
    characters(codes)
}

fn characters(codes: &[impl Operand]) -> Str {
    let mut text = Str::new();
    codes.iter().for_each(|code| push_character(&mut text, code.to_int()));
    text
}

pub fn hex(number: &impl Operand) -> Str {
    let mut text = Str::new();
    _ = write!(text, "{:#x}", number.to_int());
    text
}

pub fn lower(text: &Str) -> Str {
    text.as_bytes().iter().map(u8::to_ascii_lowercase).collect()
}

pub fn upper(text: &Str) -> Str {
    text.as_bytes().iter().map(u8::to_ascii_uppercase).collect()
}

pub fn lower_optional(value: &impl Operand) -> Option<Str> {
    Some(value.as_text_bytes()?.iter().map(u8::to_ascii_lowercase).collect())
}

pub fn upper_optional(value: &impl Operand) -> Option<Str> {
    Some(value.as_text_bytes()?.iter().map(u8::to_ascii_uppercase).collect())
}

/// The codes of the characters, packed into one integer as a literal of several characters is.
#[inline(always)]
pub fn ord(text: &Str) -> i64 {
    pack(text.as_bytes())
}

#[inline(always)]
pub fn ord_optional(value: &impl Operand) -> Option<i64> {
    value.as_text_bytes().map(pack)
}

#[inline(always)]
fn pack(bytes: &[u8]) -> i64 {
    if let [code @ ..0x80] = bytes { i64::from(*code) } else { pack_any(bytes) }
}

fn pack_any(mut bytes: &[u8]) -> i64 {
    let mut packed = 0_i64;
    while let Some(&first) = bytes.split_off_first() {
        let code = if first.is_ascii() { first.into() } else { decode(first, &mut bytes).unwrap_or(-1) };
        let width = (code as u32 | 1).ilog2() / 8 + 1;
        packed = (packed << (8 * width)).wrapping_add(code);
    }
    packed
}

/// The character that starts with `first`. One that the end of the string cuts short is read as far as it goes.
fn decode(first: u8, rest: &mut &[u8]) -> Option<i64> {
    let (mut code, mut followers) = (0, 0);
    while followers + 1 < first.leading_ones()
        && let Some(&byte) = rest.split_off_first()
    {
        if byte & 0xc0 != 0x80 {
            return None;
        }
        (code, followers) = (code << 6 | i64::from(byte & 0x3f), followers + 1);
    }
    code |= i64::from(first & 0x7f >> followers) << (6 * followers);
    (followers <= 5 && code <= i32::MAX.into()).then_some(code)
}
