//! The characters of a string, or of a part of it.

use super::position::Span;
use super::string::sub_string;
use crate::Str;

/// The characters of `text`, as Rhai's `text.chars()`.
///
/// Unlike [`str::chars`], it borrows nothing, so a loop over it may change the string.
///
/// ```
/// use ironloop_runtime::rhai::{Str, string};
///
/// assert!(string::chars(&Str::from("añ")).eq(['a', 'ñ']));
/// ```
#[inline]
pub fn chars(text: &Str) -> Chars {
    Chars { text: text.clone(), offset: 0 }
}

/// Up to `count` characters of `text` from `start`, as Rhai's `text.chars(start, count)`.
///
/// A negative start counts from the end. What lies outside the string is left out.
///
/// ```
/// use ironloop_runtime::rhai::{Str, string};
///
/// let text = Str::from("piñata");
/// assert!(string::chars_counted(&text, 1, 2).eq(['i', 'ñ']));
/// assert!(string::chars_counted(&text, -2, 100).eq(['t', 'a']));
/// ```
#[inline]
pub fn chars_counted(text: &Str, start: i64, count: i64) -> Chars {
    Chars { text: sub_string(text, start, count), offset: 0 }
}

/// The characters of `text` from `start` on, as Rhai's `text.chars(start)`. See [`chars_counted`].
#[inline]
pub fn chars_from(text: &Str, start: i64) -> Chars {
    chars_counted(text, start, i64::MAX)
}

/// The characters of `text` in a range, as Rhai's `text.chars(range)`. A negative bound means zero.
#[inline]
pub fn chars_within(text: &Str, range: impl Span) -> Chars {
    let (start, count) = range.covered();
    chars_counted(text, start, count)
}

/// The iterator that [`chars`] and [`chars_counted`] make.
#[derive(Clone, Debug)]
pub struct Chars {
    text: Str,
    offset: usize,
}

impl Iterator for Chars {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        let byte = *self.text.as_bytes().get(self.offset)?;
        let character =
            if byte.is_ascii() { byte.into() } else { self.text.as_str()[self.offset..].chars().next()? };
        self.offset += character.len_utf8();
        Some(character)
    }
}
