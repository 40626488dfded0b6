//! The methods of `Str` and `Bytes`. A position counts elements, and an offset bytes.

use super::search::{find, find_last, pieces};
use super::{Bytes, Sequence, Str, elements};
use crate::monte::operand::out_of_bounds;
use crate::monte::{At, Boxable, Element, Error, Integer, List, Operand, Result, Set, too_large};

#[inline(always)]
pub fn size(text: &impl Sequence) -> i64 {
    text.count() as i64
}

#[inline(always)]
pub fn is_empty(text: &impl Sequence) -> bool {
    text.bytes().is_empty()
}

#[inline(always)]
pub fn get<S: Sequence>(text: &S, index: &impl Operand, at: At) -> Result<S::Element> {
    let index = index.expect_int(at)?;
    // A negative index wraps to beyond any size.
    let position = usize::try_from(index.saturated() as u64).unwrap_or(usize::MAX);
    text.element(position).ok_or_else(move || out_of_bounds(index, text.count(), at))
}

#[inline]
pub fn slice_from<S: Sequence>(text: &S, start: &impl Operand, at: At) -> Result<S> {
    slice(text, start, &i64::MAX, at)
}

#[inline]
pub fn slice<S: Sequence>(text: &S, start: &impl Operand, stop: &impl Operand, at: At) -> Result<S> {
    let offsets = text.offset_of(start.expect_size(at)?)..text.offset_of(stop.expect_size(at)?);
    Ok(S::of_bytes(text.bytes().get(offsets).unwrap_or_default()))
}

#[inline(always)]
pub fn concatenate<S: Sequence>(mut text: S, more: &S) -> S {
    text.concatenate(more);
    text
}

#[inline(always)]
pub fn with_char(mut text: Str, more: char) -> Str {
    text.push(more);
    text
}

#[inline]
pub fn with<S: Sequence>(text: S, element: &impl Operand, at: At) -> Result<S> {
    Ok(concatenate(text, &S::of_element(element, at)?))
}

/// Takes a sequence or an element.
#[inline]
pub fn add<S: Sequence>(text: S, more: &impl Operand, at: At) -> Result<S> {
    let more = more.to_value();
    match more.view() {
        Some(more) => Ok(concatenate(text, more)),
        None => with(text, &*more, at),
    }
}

pub fn repeat<S: Sequence>(text: &S, times: &impl Operand, at: At) -> Result<S> {
    let times = usize::try_from(times.expect_int(at)?.saturated().max(0)).unwrap_or(usize::MAX);
    let total = text.bytes().len().saturating_mul(times);
    let mut bytes = room_for(total, at)?;
    bytes.extend_from_slice(&text.bytes()[..total.min(text.bytes().len())]);
    while bytes.len() < total {
        bytes.extend_from_within(..bytes.len().min(total - bytes.len()));
    }
    Ok(S::of_vec(bytes))
}

#[inline]
pub fn contains_text<S: Sequence>(text: &S, needle: &S) -> bool {
    find(text.bytes(), needle.bytes()).is_some()
}

#[inline]
pub fn contains_char(text: &Str, needle: char) -> bool {
    find(text.as_bytes(), needle.encode_utf8(&mut [0; 4]).as_bytes()).is_some()
}

/// Takes a sequence or an element.
pub fn contains<S: Sequence>(text: &S, needle: &impl Operand, at: At) -> Result<bool> {
    Ok(contains_text(text, &add(S::default(), needle, at)?))
}

#[inline]
pub fn starts_with(text: &Str, prefix: &impl Operand, at: At) -> Result<bool> {
    Ok(text.as_bytes().starts_with(&Str::bytes_of(prefix, at)?))
}

#[inline]
pub fn ends_with(text: &Str, suffix: &impl Operand, at: At) -> Result<bool> {
    Ok(text.as_bytes().ends_with(&Str::bytes_of(suffix, at)?))
}

#[inline]
pub fn index_of(text: &impl Sequence, needle: &impl Operand, at: At) -> Result<i64> {
    index_from(text, needle, &0, at)
}

pub fn index_from<S: Sequence>(text: &S, needle: &impl Operand, start: &impl Operand, at: At) -> Result<i64> {
    let start = start.expect_size(at)?;
    let from = text.offset_of(start);
    let found = find(&text.bytes()[from..], &S::bytes_of(needle, at)?).filter(|_| start <= text.count());
    Ok(found.map_or(-1, |skipped| (start + text.count_in(from..from + skipped)) as i64))
}

pub fn last_index_of<S: Sequence>(text: &S, needle: &impl Operand, at: At) -> Result<i64> {
    let found = find_last(text.bytes(), &S::bytes_of(needle, at)?);
    Ok(found.map_or(-1, |offset| text.count_in(0..offset) as i64))
}

pub fn replace<S: Sequence>(text: &S, old: &impl Operand, new: &impl Operand, at: At) -> Result<S> {
    replaced(text.bytes(), &S::bytes_of(old, at)?, &S::bytes_of(new, at)?, at)
}

fn replaced<S: Sequence>(text: &[u8], old: &[u8], new: &[u8], at: At) -> Result<S> {
    if !old.is_empty() {
        return joined(new, &pieces(text, old, usize::MAX).collect::<Vec<_>>(), at);
    }
    // Nothing occurs before each element, and at the end.
    let (mut parts, mut rest) = (vec![&text[..0]], text);
    while let Some((_, length)) = S::decode(rest) {
        parts.push(&rest[..length]);
        rest = &rest[length..];
    }
    parts.push(rest);
    joined(new, &parts, at)
}

#[inline]
pub fn split<S: Sequence>(text: &S, separator: &impl Operand, at: At) -> Result<Vec<S>> {
    split_at_most(text, separator, &-1, at)
}

/// A negative limit is none.
pub fn split_at_most<S: Sequence>(
    text: &S,
    separator: &impl Operand,
    limit: &impl Operand,
    at: At,
) -> Result<Vec<S>> {
    let limit = usize::try_from(limit.expect_int(at)?.saturated()).unwrap_or(usize::MAX);
    match &*S::bytes_of(separator, at)? {
        [] => Err(Error::failed(format_args!("a separator cannot be empty"), at)),
        separator => Ok(pieces(text.bytes(), separator, limit).map(S::of_bytes).collect()),
    }
}

pub fn join_list<S: Sequence>(separator: &S, parts: &List<impl Element>, at: At) -> Result<S> {
    let parts: Result<Vec<_>> = parts.iter().map(|part| S::bytes_of(part, at)).collect();
    joined(separator.bytes(), &parts?, at)
}

pub fn join<S: Sequence>(separator: &S, parts: &impl Operand, at: At) -> Result<S> {
    join_list(separator, &super::makers::list_of(&parts.to_value(), at)?, at)
}

fn joined<S: Sequence>(separator: &[u8], parts: &[impl AsRef<[u8]>], at: At) -> Result<S> {
    let Some((first, others)) = parts.split_first() else { return Ok(S::default()) };
    let separators = separator.len().saturating_mul(others.len());
    let total = parts.iter().fold(separators, |total, part| total.saturating_add(part.as_ref().len()));
    let mut bytes = room_for(total, at)?;
    bytes.extend_from_slice(first.as_ref());
    for part in others {
        bytes.extend_from_slice(separator);
        bytes.extend_from_slice(part.as_ref());
    }
    Ok(S::of_vec(bytes))
}

fn room_for(length: usize, at: At) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length).map_err(|_| too_large(at))?;
    Ok(bytes)
}

pub fn as_list<S: Sequence>(text: &S) -> Vec<S::Element> {
    elements(text).collect()
}

pub fn as_set(text: &impl Sequence) -> Set {
    elements(text).map(Boxable::into_value).collect()
}

pub fn trim(text: &Str) -> Str {
    // Typhon counts the four information separators as space too.
    text.as_str().trim_matches(|c: char| c.is_whitespace() || matches!(c, '\x1c'..='\x1f')).into()
}

pub fn to_upper_case(text: &Str) -> Str {
    match text.ascii() {
        Some(bytes) => Str::own(bytes.to_ascii_uppercase()),
        None => elements(text).map(|c| sole(c.to_uppercase()).unwrap_or(c)).collect(),
    }
}

pub fn to_lower_case(text: &Str) -> Str {
    match text.ascii() {
        Some(bytes) => Str::own(bytes.to_ascii_lowercase()),
        None => elements(text).map(|c| c.to_lowercase().next().unwrap_or(c)).collect(),
    }
}

/// A change of case keeps the size, so `ß` stays as it is.
fn sole(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if characters.len() == 1 { characters.next() } else { None }
}

pub fn trim_bytes(bytes: &Bytes) -> Bytes {
    let is_kept = |byte: &u8| !matches!(byte, b'\t'..=b'\r' | b' ');
    let bytes = bytes.as_bytes();
    let end = bytes.iter().rposition(is_kept).map_or(0, |last| last + 1);
    Bytes::of_bytes(&bytes[bytes.iter().position(is_kept).unwrap_or(0)..end])
}

pub fn bytes_to_upper_case(bytes: &Bytes) -> Bytes {
    bytes.as_bytes().to_ascii_uppercase().into()
}

pub fn bytes_to_lower_case(bytes: &Bytes) -> Bytes {
    bytes.as_bytes().to_ascii_lowercase().into()
}
