//! What `Str` and `Bytes` have in common: bytes, in which each element starts at some offset.

use std::borrow::Cow;
use std::ops::Range;

use super::bytes::byte;
use super::{Bytes, Str, utf8};
use crate::monte::{At, Element, Operand, Peek, Result, View, mismatch};

/// A `Str`, whose elements are characters, or `Bytes`, whose elements are integers.
pub trait Sequence: Element + View + Default {
    type Element: Element;

    fn bytes(&self) -> &[u8];

    /// The bytes are whole elements, here and below.
    fn of_bytes(bytes: &[u8]) -> Self;

    fn of_vec(bytes: Vec<u8>) -> Self;

    fn count(&self) -> usize;

    /// Where the element at `index` starts, or else where the last one ends.
    fn offset_of(&self, index: usize) -> usize;

    fn count_in(&self, offsets: Range<usize>) -> usize;

    fn element(&self, index: usize) -> Option<Self::Element>;

    /// The first element, and how many bytes it has.
    fn decode(bytes: &[u8]) -> Option<(Self::Element, usize)>;

    fn concatenate(&mut self, more: &Self);

    /// An element, as a sequence of one.
    fn of_element(operand: &impl Operand, at: At) -> Result<Self>;

    /// The bytes of an operand that has to be of this type.
    fn bytes_of(operand: &impl Operand, at: At) -> Result<Cow<'_, [u8]>>;
}

impl Sequence for Str {
    type Element = char;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn of_bytes(bytes: &[u8]) -> Self {
        Self::of_utf8(bytes)
    }

    #[inline]
    fn of_vec(bytes: Vec<u8>) -> Self {
        Self::own(bytes)
    }

    #[inline(always)]
    fn count(&self) -> usize {
        self.code_points()
    }

    #[inline(always)]
    fn offset_of(&self, index: usize) -> usize {
        self.ascii().map_or_else(|| self.seek(index), |bytes| index.min(bytes.len()))
    }

    #[inline]
    fn count_in(&self, offsets: Range<usize>) -> usize {
        if self.ascii().is_some() { offsets.len() } else { utf8::count(&self.as_bytes()[offsets]) }
    }

    #[inline(always)]
    fn element(&self, index: usize) -> Option<char> {
        match self.ascii() {
            Some(bytes) => bytes.get(index).map(|&byte| byte.into()),
            None => self.seek_char(index),
        }
    }

    #[inline(always)]
    fn decode(bytes: &[u8]) -> Option<(char, usize)> {
        utf8::decode(bytes)
    }

    #[inline(always)]
    fn concatenate(&mut self, more: &Self) {
        self.append(more);
    }

    #[inline(always)]
    fn of_element(operand: &impl Operand, at: At) -> Result<Self> {
        match operand.peek() {
            Peek::Char(character) => Ok(character.into()),
            _ => Err(mismatch("Char", operand.type_name(), at)),
        }
    }

    #[inline(always)]
    fn bytes_of(operand: &impl Operand, at: At) -> Result<Cow<'_, [u8]>> {
        match operand.peek() {
            Peek::Text(bytes) => Ok(Cow::Borrowed(bytes)),
            _ => Err(mismatch("Str", operand.type_name(), at)),
        }
    }
}

impl Sequence for Bytes {
    type Element = i64;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn of_bytes(bytes: &[u8]) -> Self {
        bytes.to_vec().into()
    }

    #[inline]
    fn of_vec(bytes: Vec<u8>) -> Self {
        bytes.into()
    }

    #[inline(always)]
    fn count(&self) -> usize {
        self.as_bytes().len()
    }

    #[inline(always)]
    fn offset_of(&self, index: usize) -> usize {
        index.min(self.count())
    }

    #[inline(always)]
    fn count_in(&self, offsets: Range<usize>) -> usize {
        offsets.len()
    }

    #[inline(always)]
    fn element(&self, index: usize) -> Option<i64> {
        self.as_bytes().get(index).map(|&byte| byte.into())
    }

    #[inline(always)]
    fn decode(bytes: &[u8]) -> Option<(i64, usize)> {
        bytes.first().map(|&byte| (byte.into(), 1))
    }

    #[inline]
    fn concatenate(&mut self, more: &Self) {
        self.extend(more.as_bytes());
    }

    fn of_element(operand: &impl Operand, at: At) -> Result<Self> {
        Ok(vec![byte(operand, at)?].into())
    }

    fn bytes_of(operand: &impl Operand, at: At) -> Result<Cow<'_, [u8]>> {
        Ok(match operand.to_value() {
            Cow::Borrowed(value) => value.expect_ref::<Self>(at)?.as_bytes().into(),
            Cow::Owned(value) => value.expect_ref::<Self>(at)?.as_bytes().to_vec().into(),
        })
    }
}

/// The elements of a sequence, in order.
#[derive(Clone)]
pub struct Elements<S> {
    sequence: S,
    offset: usize,
}

pub type Characters = Elements<Str>;
pub type Octets = Elements<Bytes>;

#[inline]
pub fn elements<S: Sequence>(sequence: &S) -> Elements<S> {
    Elements { sequence: sequence.clone(), offset: 0 }
}

impl<S: Sequence> Iterator for Elements<S> {
    type Item = S::Element;

    #[inline(always)]
    fn next(&mut self) -> Option<S::Element> {
        let (element, length) = S::decode(self.sequence.bytes().get(self.offset..)?)?;
        self.offset += length;
        Some(element)
    }
}
