//! Reading and writing the characters and slices of a string by position.

use std::ops;

use super::position;
use super::rust_name::leaked_name;
use super::string::{byte_offset, byte_window, sub_string};
use crate::rhai::format::Thrown;
use crate::rhai::{Error, Item, Kind, Range, RangeInclusive, Result, Value};
use crate::{At, Str};

#[inline(always)]
pub fn get(text: &Str, index: i64) -> Option<char> {
    match text.known_ascii().and_then(|bytes| bytes.get(usize::try_from(index).ok()?)) {
        Some(&byte) => Some(char::from(byte)),
        None => get_slowly(text, index),
    }
}

#[inline(never)]
fn get_slowly(text: &Str, index: i64) -> Option<char> {
    if text.is_ascii() {
        let bytes = text.as_bytes();
        return position::exact(bytes.len(), index).map(|index| char::from(bytes[index]));
    }
    let mut characters = text.as_str().chars();
    match index {
        0.. => characters.nth(position::amount(index)),
        ..0 => characters.nth_back(position::amount(!index)),
    }
}

pub fn set(text: &mut Str, index: i64, character: char) {
    if get(text, index).is_some() {
        let old = byte_window(text, index, 1);
        replace_bytes(text, old, character.encode_utf8(&mut [0; 4]));
    }
}

/// `text[index]`
#[inline(always)]
pub fn char_at(text: &Str, index: i64, at: At) -> Result<char> {
    get(text, index).ok_or_else(|| out_of_bounds(text.char_count(), index, at))
}

/// `text[index] = character`
///
/// The interpreter checks a negative index from the end, but then counts it from the start.
pub fn set_char_at(text: &mut Str, index: i64, character: char, at: At) -> Result<()> {
    char_at(text, index, at)?;
    set(text, index.abs(), character);
    Ok(())
}

/// `text[start..end]`
pub fn slice(text: &Str, range: Range, at: At) -> Result<Str> {
    let (start, end) = bounds(text, range.start, range.end, at)?;
    Ok(sub_string(text, start, end - start))
}

/// `text[start..=end]`
///
/// In the interpreter a slice of one character is empty, unless that is the whole string.
pub fn slice_inclusive(text: &Str, range: RangeInclusive, at: At) -> Result<Str> {
    let (start, end) = bounds(text, range.start, range.end, at)?;
    let is_whole = start == 0 && get(text, 1).is_none();
    let count = if end > start || is_whole { (end - start).saturating_add(1) } else { 0 };
    Ok(sub_string(text, start, count))
}

/// `text[start..end] = item`
pub fn set_slice(text: &mut Str, range: Range, item: &impl Item, at: At) -> Result<()> {
    let (start, end) = bounds(text, range.start, range.end, at)?;
    replace_slice(text, start, end, &item.as_value());
    Ok(())
}

/// `text[start..=end] = item`
pub fn set_slice_inclusive(text: &mut Str, range: RangeInclusive, item: &impl Item, at: At) -> Result<()> {
    let (start, end) = bounds(text, range.start, range.end, at)?;
    replace_slice(text, start, end.saturating_add(1), &item.as_value());
    Ok(())
}

/// The bounds of a slice, counted from the start. Only a start before the string is an error.
fn bounds(text: &Str, start: i64, end: i64, at: At) -> Result<(i64, i64)> {
    if start >= 0 && end >= 0 {
        return Ok((start, end));
    }
    let len = text.char_count() as i64;
    if len > 0 && start < -len {
        return Err(out_of_bounds(len as usize, start, at));
    }
    let from_start = |bound: i64| if bound < 0 { (bound + len).max(0) } else { bound };
    Ok((from_start(start), from_start(end)))
}

fn replace_slice(text: &mut Str, start: i64, end: i64, item: &Value) {
    let old = byte_offset(text, start)..byte_offset(text, end);
    replace_bytes(text, old, &leaked_name(item).map_or_else(|| Thrown(item).to_string(), String::from));
}

/// If `old` runs backward, what lies between its bounds ends up on both sides of `new`.
fn replace_bytes(text: &mut Str, old: ops::Range<usize>, new: &str) {
    let whole = text.as_str();
    *text = [&whole[..old.start], new, &whole[old.end..]].concat().into();
}

#[cold]
#[inline(never)]
fn out_of_bounds(length: usize, index: i64, at: At) -> Error {
    Error::new(Kind::StringBounds { length, index }, at)
}
