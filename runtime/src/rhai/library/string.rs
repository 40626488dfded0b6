//! Functions of strings. Positions and lengths count characters.

use std::ops;

use super::position::{self, Span};
use crate::rhai::Result;
use crate::{At, Str};

pub use super::chars::{chars, chars_counted, chars_from, chars_within};
pub use super::string_index::*;
pub use super::string_search::*;

#[inline]
pub fn len(text: &Str) -> i64 {
    text.char_count() as i64
}

#[inline]
pub fn bytes(text: &Str) -> i64 {
    text.len() as i64
}

#[inline]
pub fn is_empty(text: &Str) -> bool {
    text.is_empty()
}

pub fn to_chars(text: &Str) -> Vec<char> {
    let mut characters = Vec::with_capacity(text.char_count());
    characters.extend(text.as_str().chars());
    characters
}

pub fn min(left: &Str, right: &Str) -> Str {
    left.min(right).clone()
}

pub fn max(left: &Str, right: &Str) -> Str {
    left.max(right).clone()
}

pub fn to_upper(text: &Str) -> Str {
    text.as_str().to_uppercase().into()
}

pub fn to_lower(text: &Str) -> Str {
    text.as_str().to_lowercase().into()
}

pub fn make_upper(text: &mut Str) {
    *text = to_upper(text);
}

pub fn make_lower(text: &mut Str) {
    *text = to_lower(text);
}

pub fn trim(text: &mut Str) {
    let trimmed = text.as_str().trim();
    if trimmed.len() < text.len() {
        *text = trimmed.into();
    }
}

#[inline]
pub fn clear(text: &mut Str) {
    *text = Str::default();
}

pub fn truncate(text: &mut Str, len: i64) {
    text.truncate(byte_offset(text, len.max(0)));
}

pub fn pop(text: &mut Str) -> Option<char> {
    let (offset, last) = text.as_str().char_indices().next_back()?;
    text.truncate(offset);
    Some(last)
}

/// Cuts off the last `count` characters, and gives them.
pub fn pop_many(text: &mut Str, count: i64) -> Str {
    if count <= 0 {
        return Str::default();
    }
    let offset = byte_offset(text, -count);
    let tail = text.as_str()[offset..].into();
    text.truncate(offset);
    tail
}

pub fn sub_string(text: &Str, start: i64, count: i64) -> Str {
    part(text, byte_window(text, start, count))
}

pub fn sub_string_from(text: &Str, start: i64) -> Str {
    sub_string(text, start, i64::MAX)
}

pub fn sub_string_range(text: &Str, range: impl Span) -> Str {
    let (start, count) = range.selected();
    sub_string(text, start, count)
}

pub fn crop(text: &mut Str, start: i64, count: i64) {
    *text = sub_string(text, start, count);
}

pub fn crop_from(text: &mut Str, start: i64) {
    *text = sub_string_from(text, start);
}

pub fn crop_range(text: &mut Str, range: impl Span) {
    *text = sub_string_range(text, range);
}

pub fn pad(text: &mut Str, len: i64, filler: &Str, at: At) -> Result<()> {
    pad_with(text, len, filler.as_str(), at)
}

pub fn pad_char(text: &mut Str, len: i64, filler: char, at: At) -> Result<()> {
    pad_with(text, len, filler.encode_utf8(&mut [0; 4]), at)
}

fn pad_with(text: &mut Str, len: i64, filler: &str, at: At) -> Result<()> {
    let missing = position::amount(len).saturating_sub(text.char_count());
    if missing == 0 {
        return Ok(());
    }
    // An empty filler would have to be repeated without end.
    let size = missing
        .checked_div(filler.chars().count())
        .and_then(|copies| copies.checked_add(1)?.checked_mul(filler.len()))
        .and_then(|added| added.checked_add(text.len()))
        .filter(|&size| size as u64 <= position::MAX_LEN);
    let mut padded = String::new();
    if size.is_none_or(|size| padded.try_reserve(size).is_err()) {
        return Err(position::too_large("Length of string", at));
    }
    padded.push_str(text.as_str());
    padded.extend(filler.chars().cycle().take(missing));
    *text = padded.into();
    Ok(())
}

/// Where the character at `index` begins. The index counts from the end if negative, and is clamped.
pub(super) fn byte_offset(text: &Str, index: i64) -> usize {
    if text.is_ascii() {
        return position::nearest(text.len(), index);
    }
    let text = text.as_str();
    if index >= 0 {
        return advance(text, index);
    }
    let from_end = text.char_indices().nth_back(position::amount(!index));
    from_end.map_or(0, |(offset, _)| offset)
}

/// The bytes of as many of the `count` characters from `start` as there are.
pub(super) fn byte_window(text: &Str, start: i64, count: i64) -> ops::Range<usize> {
    if text.is_ascii() {
        return position::window(text.len(), start, count);
    }
    let first = byte_offset(text, start);
    first..first + advance(&text.as_str()[first..], count)
}

fn advance(text: &str, count: i64) -> usize {
    let next = text.char_indices().nth(position::amount(count));
    next.map_or(text.len(), |(offset, _)| offset)
}

pub(super) fn part(text: &Str, bytes: ops::Range<usize>) -> Str {
    if bytes.len() == text.len() { text.clone() } else { text.slice(bytes) }
}
