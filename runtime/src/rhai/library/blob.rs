//! Byte arrays. Their bytes go in and come out as integers, but for a loop, which yields `u8`.

use std::ops::{Deref, DerefMut};

use super::array;
use super::position::{self, Span};
use crate::rhai::Result;
use crate::rhai::prelude::*;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Blob(pub Vec<u8>);

impl Deref for Blob {
    type Target = Vec<u8>;

    #[inline]
    fn deref(&self) -> &Vec<u8> {
        &self.0
    }
}

impl DerefMut for Blob {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<u8> {
        &mut self.0
    }
}

impl IntoIterator for Blob {
    type Item = u8;
    type IntoIter = std::vec::IntoIter<u8>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

#[inline]
pub fn new() -> Blob {
    Blob::default()
}

pub fn zeroed(len: i64, at: At) -> Result<Blob> {
    filled(len, 0, at)
}

pub fn filled(len: i64, byte: i64, at: At) -> Result<Blob> {
    let mut blob = new();
    pad(&mut blob, len, byte, at)?;
    Ok(blob)
}

pub fn from_text(text: &Str) -> Blob {
    Blob(text.as_bytes().to_vec())
}

pub fn as_string(blob: &Blob) -> Str {
    Str::from(&*String::from_utf8_lossy(blob))
}

pub fn to_array(blob: &Blob) -> Vec<i64> {
    blob.iter().copied().map(i64::from).collect()
}

#[inline]
pub fn len(blob: &Blob) -> i64 {
    array::len(blob)
}

#[inline]
pub fn is_empty(blob: &Blob) -> bool {
    blob.is_empty()
}

pub fn contains(blob: &Blob, byte: i64) -> bool {
    blob.contains(&(byte as u8))
}

/// `blob[index]`
#[inline]
pub fn byte_at(blob: &Blob, index: i64, at: At) -> Result<i64> {
    Ok(i64::from(*blob.at(index, at)?))
}

/// `blob[index] = byte`
#[inline]
pub fn set_byte_at(blob: &mut Blob, index: i64, byte: i64, at: At) -> Result<()> {
    *blob.at_mut(index, at)? = byte as u8;
    Ok(())
}

#[inline]
pub fn get(blob: &Blob, index: i64) -> i64 {
    or_zero(array::get(blob, index))
}

#[inline]
pub fn set(blob: &mut Blob, index: i64, byte: i64) {
    array::set(blob, index, byte as u8);
}

#[inline]
pub fn push(blob: &mut Blob, byte: i64) {
    blob.push(byte as u8);
}

pub fn append(blob: &mut Blob, tail: &Blob) {
    blob.extend_from_slice(tail);
}

pub fn append_text(blob: &mut Blob, text: &Str) {
    blob.extend_from_slice(text.as_bytes());
}

pub fn append_char(blob: &mut Blob, character: char) {
    blob.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
}

pub fn insert(blob: &mut Blob, index: i64, byte: i64) {
    array::insert(blob, index, byte as u8);
}

pub fn pad(blob: &mut Blob, len: i64, byte: i64, at: At) -> Result<()> {
    array::pad(blob, len, byte as u8, at)
}

#[inline]
pub fn pop(blob: &mut Blob) -> i64 {
    or_zero(blob.pop())
}

pub fn shift(blob: &mut Blob) -> i64 {
    or_zero(array::shift(blob))
}

pub fn remove(blob: &mut Blob, index: i64) -> i64 {
    or_zero(array::remove(blob, index))
}

#[inline]
fn or_zero(byte: Option<u8>) -> i64 {
    byte.map_or(0, i64::from)
}

pub fn clear(blob: &mut Blob) {
    blob.clear();
}

pub fn truncate(blob: &mut Blob, len: i64) {
    array::truncate(blob, len);
}

pub fn chop(blob: &mut Blob, len: i64) {
    array::chop(blob, len);
}

pub fn reverse(blob: &mut Blob) {
    blob.reverse();
}

/// Unlike an array, a blob takes the new bytes at its end if they replace nothing.
pub fn splice(blob: &mut Blob, start: i64, count: i64, bytes: Blob) {
    let start = if count > 0 { start } else { i64::MAX };
    array::splice(blob, start, count, bytes.0);
}

pub fn splice_range(blob: &mut Blob, range: impl Span, bytes: Blob) {
    let (start, count) = range.selected();
    splice(blob, start, count, bytes);
}

pub fn extract(blob: &Blob, start: i64, count: i64) -> Blob {
    Blob(array::extract(blob, start, count))
}

pub fn extract_from(blob: &Blob, start: i64) -> Blob {
    Blob(array::extract_from(blob, start))
}

pub fn extract_range(blob: &Blob, range: impl Span) -> Blob {
    Blob(array::extract_range(blob, range))
}

pub fn split(blob: &mut Blob, index: i64) -> Blob {
    Blob(array::split(blob, index))
}

pub fn drain(blob: &mut Blob, start: i64, count: i64) -> Blob {
    Blob(array::drain(blob, start, count))
}

pub fn drain_range(blob: &mut Blob, range: impl Span) -> Blob {
    Blob(array::drain_range(blob, range))
}

/// Unlike an array, a blob gives up everything if the start is past its end.
pub fn retain(blob: &mut Blob, start: i64, count: i64) -> Blob {
    if count > 0 && start >= len(blob) {
        return std::mem::take(blob);
    }
    Blob(array::retain(blob, start, count))
}

pub fn retain_range(blob: &mut Blob, range: impl Span) -> Blob {
    let (start, count) = range.selected();
    retain(blob, start, count)
}

/// The first eight of the selected bytes, with zeros after them if there are fewer.
#[inline]
fn read_word(blob: &Blob, start: i64, count: i64) -> [u8; 8] {
    let bytes = &blob[position::window(blob.len(), start, count.min(8))];
    let mut word = [0; 8];
    word[..bytes.len()].copy_from_slice(bytes);
    word
}

/// Overwrites the selected bytes for as long as `bytes` lasts.
#[inline]
fn overwrite(blob: &mut Blob, start: i64, count: i64, bytes: impl IntoIterator<Item = u8>) {
    let window = position::window(blob.len(), start, count);
    for (slot, byte) in blob[window].iter_mut().zip(bytes) {
        *slot = byte;
    }
}

/// Declares readers of numbers, by start and count and by range.
macro_rules! readers {
    ($($name:ident, $by_range:ident -> $number:ty = $decode:path;)*) => {$(
        #[inline]
        pub fn $name(blob: &Blob, start: i64, count: i64) -> $number {
            $decode(read_word(blob, start, count))
        }

        #[inline]
        pub fn $by_range(blob: &Blob, range: impl Span) -> $number {
            let (start, count) = range.selected();
            $name(blob, start, count)
        }
    )*};
}

readers! {
    parse_le_int, parse_le_int_range -> i64 = i64::from_le_bytes;
    parse_be_int, parse_be_int_range -> i64 = i64::from_be_bytes;
    parse_le_float, parse_le_float_range -> f64 = f64::from_le_bytes;
    parse_be_float, parse_be_float_range -> f64 = f64::from_be_bytes;
}

/// Declares writers, by start and count and by range.
macro_rules! writers {
    ($($name:ident, $by_range:ident($source:ty) = $encode:path;)*) => {$(
        #[inline]
        pub fn $name(blob: &mut Blob, start: i64, count: i64, source: $source) {
            overwrite(blob, start, count, $encode(source));
        }

        #[inline]
        pub fn $by_range(blob: &mut Blob, range: impl Span, source: $source) {
            let (start, count) = range.selected();
            $name(blob, start, count, source);
        }
    )*};
}

writers! {
    write_le_int, write_le_int_range(i64) = i64::to_le_bytes;
    write_be_int, write_be_int_range(i64) = i64::to_be_bytes;
    write_le_float, write_le_float_range(f64) = f64::to_le_bytes;
    write_be_float, write_be_float_range(f64) = f64::to_be_bytes;
    write_utf8, write_utf8_range(&Str) = utf8_bytes;
    write_ascii, write_ascii_range(&Str) = ascii_bytes;
}

fn utf8_bytes(text: &Str) -> impl Iterator<Item = u8> {
    text.as_bytes().iter().copied()
}

fn ascii_bytes(text: &Str) -> impl Iterator<Item = u8> {
    utf8_bytes(text).filter(u8::is_ascii)
}
