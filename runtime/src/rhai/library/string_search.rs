//! Finding, replacing and splitting at a part of a string.
//!
//! Each function has a `_char` twin that looks for a character.

use super::position;
use super::string::{byte_offset, part};
use crate::Str;

#[inline]
pub fn contains(text: &Str, wanted: &Str) -> bool {
    text.as_str().contains(wanted.as_str())
}

#[inline]
pub fn contains_char(text: &Str, wanted: char) -> bool {
    if wanted.is_ascii() { text.as_bytes().contains(&(wanted as u8)) } else { text.as_str().contains(wanted) }
}

#[inline]
pub fn starts_with(text: &Str, prefix: &Str) -> bool {
    text.as_bytes().starts_with(prefix.as_bytes())
}

#[inline]
pub fn starts_with_char(text: &Str, first: char) -> bool {
    text.as_bytes().starts_with(first.encode_utf8(&mut [0; 4]).as_bytes())
}

#[inline]
pub fn ends_with(text: &Str, suffix: &Str) -> bool {
    text.as_bytes().ends_with(suffix.as_bytes())
}

#[inline]
pub fn ends_with_char(text: &Str, last: char) -> bool {
    text.as_bytes().ends_with(last.encode_utf8(&mut [0; 4]).as_bytes())
}

pub fn index_of(text: &Str, wanted: &Str) -> i64 {
    index_of_from(text, wanted, 0)
}

pub fn index_of_char(text: &Str, wanted: char) -> i64 {
    index_of_char_from(text, wanted, 0)
}

pub fn index_of_from(text: &Str, wanted: &Str, start: i64) -> i64 {
    search(text, start, |rest| rest.find(wanted.as_str()))
}

pub fn index_of_char_from(text: &Str, wanted: char, start: i64) -> i64 {
    search(text, start, |rest| rest.find(wanted))
}

fn search(text: &Str, start: i64, find: impl FnOnce(&str) -> Option<usize>) -> i64 {
    let whole = text.as_str();
    let skipped = byte_offset(text, start);
    // Not even the empty string is found at the very end.
    let rest = Some(&whole[skipped..]).filter(|rest| !rest.is_empty());
    let offset = rest.and_then(find).map(|found| skipped + found);
    position::or_minus_one(
        offset.map(|offset| if text.is_ascii() { offset } else { whole[..offset].chars().count() }),
    )
}

pub fn replace(text: &mut Str, old: &Str, new: &Str) {
    substitute(text, old.as_str(), new.as_str());
}

pub fn replace_char(text: &mut Str, old: char, new: char) {
    substitute(text, old.encode_utf8(&mut [0; 4]), new.encode_utf8(&mut [0; 4]));
}

pub fn replace_with_char(text: &mut Str, old: &Str, new: char) {
    substitute(text, old.as_str(), new.encode_utf8(&mut [0; 4]));
}

pub fn replace_char_with(text: &mut Str, old: char, new: &Str) {
    substitute(text, old.encode_utf8(&mut [0; 4]), new.as_str());
}

pub fn remove(text: &mut Str, unwanted: &Str) {
    substitute(text, unwanted.as_str(), "");
}

pub fn remove_char(text: &mut Str, unwanted: char) {
    substitute(text, unwanted.encode_utf8(&mut [0; 4]), "");
}

fn substitute(text: &mut Str, old: &str, new: &str) {
    let whole = text.as_str();
    if !whole.is_empty() && whole.contains(old) {
        *text = whole.replace(old, new).into();
    }
}

/// The empty string has one word, although a string of spaces has none.
pub fn split_whitespace(text: &Str) -> Vec<Str> {
    match text.as_str() {
        "" => vec![Str::default()],
        whole => whole.split_whitespace().map(Str::from).collect(),
    }
}

/// The parts before and from `index`, where zero means the end.
pub fn split_at(text: &Str, index: i64) -> Vec<Str> {
    let end = text.len();
    let cut = if index == 0 { end } else { byte_offset(text, index) };
    vec![part(text, 0..cut), part(text, cut..end)]
}

pub fn split(text: &Str, separator: &Str) -> Vec<Str> {
    match *separator.as_bytes() {
        [byte] => split_at_byte(text.as_str(), byte),
        _ => split_limited(text, separator, i64::MAX),
    }
}

pub fn split_char(text: &Str, separator: char) -> Vec<Str> {
    split(text, &separator.into())
}

/// Words are short and uneven, so a search for each would mostly cost its setup and a mispredicted
/// branch. This marks the separators of a whole block at once.
fn split_at_byte(text: &str, separator: u8) -> Vec<Str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (block, base) in text.as_bytes().chunks(BLOCK).zip((0..).step_by(BLOCK)) {
        let mut marks = occurrences(block, separator);
        // Room for the last piece, and for a next block as full as this one.
        let blocks = if base + BLOCK < text.len() { 2 } else { 1 };
        pieces.reserve(marks.count_ones() as usize * blocks + 1);
        while marks != 0 {
            let end = base + marks.trailing_zeros() as usize;
            pieces.push(Str::piece_of(text, start..end));
            start = end + 1;
            marks &= marks - 1;
        }
    }
    pieces.push(text[start..].into());
    pieces
}

const BLOCK: usize = u64::BITS as usize;

/// A bit for each byte of `block`, set where it is `wanted`.
#[inline]
fn occurrences(block: &[u8], wanted: u8) -> u64 {
    let mut padded = [!wanted; BLOCK];
    padded[..block.len()].copy_from_slice(block);
    let flags = padded.map(|byte| u8::from(byte == wanted));
    // The product gathers the lowest bit of each of eight bytes in the top byte.
    let gather = |word: &[u8; 8]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rfold(0, |marks, word| marks << 8 | gather(word))
}

pub fn split_limited(text: &Str, separator: &Str, most: i64) -> Vec<Str> {
    let pieces = text.as_str().splitn(piece_limit(text, most), separator.as_str());
    pieces.map(Str::from).collect()
}

pub fn split_char_limited(text: &Str, separator: char, most: i64) -> Vec<Str> {
    split_limited(text, &separator.into(), most)
}

pub fn split_rev(text: &Str, separator: &Str) -> Vec<Str> {
    split_rev_limited(text, separator, i64::MAX)
}

pub fn split_rev_char(text: &Str, separator: char) -> Vec<Str> {
    split_rev(text, &separator.into())
}

pub fn split_rev_limited(text: &Str, separator: &Str, most: i64) -> Vec<Str> {
    let pieces = text.as_str().rsplitn(piece_limit(text, most), separator.as_str());
    pieces.map(Str::from).collect()
}

pub fn split_rev_char_limited(text: &Str, separator: char, most: i64) -> Vec<Str> {
    split_rev_limited(text, &separator.into(), most)
}

/// There is always one piece, and no separator makes two of the empty string.
fn piece_limit(text: &Str, most: i64) -> usize {
    if text.is_empty() { 1 } else { position::amount(most).max(1) }
}
