//! Comparing and hashing strings by the word.

use super::inline::{INLINE, first_word, last_word};
use super::{Form, Str};

/// A string to look for, in the form that is quickest to compare and hash.
#[derive(Clone, Copy)]
pub enum Probe<'a> {
    /// The words of the inline form.
    Short(u64, u64),
    Long(&'a [u8]),
}

impl<'a> Probe<'a> {
    #[inline(always)]
    pub(crate) fn new(text: &'a str) -> Self {
        Self::of_bytes(text.as_bytes())
    }

    #[inline(always)]
    pub(crate) fn of_bytes(bytes: &'a [u8]) -> Self {
        if bytes.len() > INLINE {
            return Self::Long(bytes);
        }
        // Arithmetic folds for a literal, where bytes that are stored and loaded again do not.
        let packed = bytes.iter().rfold(0, |packed, &byte| packed << 8 | u128::from(byte));
        Self::Short(packed as u64, (packed >> 56) as u64 | (bytes.len() as u64) << 56)
    }

    #[inline(always)]
    pub(crate) fn matches(&self, text: &Str) -> bool {
        match self {
            Self::Short(first, last) => {
                matches!(&text.0, Form::Inline(inline) if inline.words() == (*first, *last))
            }
            Self::Long(wanted) => *wanted == text.as_bytes(),
        }
    }

    #[inline(always)]
    pub(crate) fn hash(&self) -> u32 {
        match self {
            Self::Short(first, last) => finish_hash(mix(*first, *last)),
            Self::Long(bytes) => hash_long(bytes),
        }
    }
}

fn hash_long(bytes: &[u8]) -> u32 {
    let state = bytes.chunks_exact(8).fold(bytes.len() as u64, |state, word| mix(state, first_word(word)));
    finish_hash(mix(state, last_word(bytes)))
}

/// A wide multiplication folded in half. The constants keep padding from making a factor zero.
#[inline(always)]
fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a ^ 0x243f_6a88_85a3_08d3) * u128::from(b ^ 0xa409_3822_299f_31d1);
    product as u64 ^ (product >> 64) as u64
}

#[inline(always)]
fn finish_hash(state: u64) -> u32 {
    (state.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}
