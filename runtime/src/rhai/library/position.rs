//! How the integers and ranges of a script select from a sequence.

use std::ops;

use crate::At;
use crate::rhai::{Error, Kind, Range, RangeInclusive};

/// Either kind of range, as an argument that selects a part of a sequence.
///
/// Unlike an integer position, a negative bound stands for zero and does not count from the end.
pub trait Span: Copy {
    /// The first position, and how many the range covers from there.
    fn covered(self) -> (i64, i64);

    /// The same, as editing functions read it: to them no inclusive range is empty.
    fn selected(self) -> (i64, i64) {
        self.covered()
    }

    /// The bound that the range includes, if it is inclusive.
    fn included_end(self) -> Option<i64> {
        None
    }
}

impl Span for Range {
    #[inline]
    fn covered(self) -> (i64, i64) {
        let start = self.start.max(0);
        (start, self.end.max(start) - start)
    }
}

impl Span for RangeInclusive {
    #[inline]
    fn covered(self) -> (i64, i64) {
        let (start, end) = (self.start, self.end.saturating_add(1));
        Range { start, end }.covered()
    }

    #[inline]
    fn selected(self) -> (i64, i64) {
        let (start, count) = self.covered();
        (start, count.max(i64::from(start < i64::MAX)))
    }

    #[inline]
    fn included_end(self) -> Option<i64> {
        Some(self.end)
    }
}

/// The longest that a script may ask a sequence to become, whatever the allocator would promise.
pub const MAX_LEN: u64 = 1 << 40;

#[cold]
pub fn too_large(what: &str, at: At) -> Error {
    Error::new(Kind::DataTooLarge(what.into()), at)
}

/// A length or an amount, where a negative one means none.
#[inline]
pub fn amount(count: i64) -> usize {
    usize::try_from(count.max(0)).unwrap_or(usize::MAX)
}

/// The item that `index` names among `len`, counting from the end if it is negative.
#[inline]
pub fn exact(len: usize, index: i64) -> Option<usize> {
    let from_start = if index < 0 { index + len as i64 } else { index };
    usize::try_from(from_start).ok().filter(|&found| found < len)
}

/// The position in `0..=len` nearest to `index`, counting from the end if it is negative.
#[inline]
pub fn nearest(len: usize, index: i64) -> usize {
    let from_start = if index < 0 { index + len as i64 } else { index };
    amount(from_start).min(len)
}

/// As many of the `count` positions from `start` as lie among `len`.
#[inline]
pub fn window(len: usize, start: i64, count: i64) -> ops::Range<usize> {
    let first = nearest(len, start);
    first..first + amount(count).min(len - first)
}

/// What `index_of` answers.
#[inline]
pub fn or_minus_one(found: Option<usize>) -> i64 {
    found.map_or(-1, |position| position as i64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_positions_miss_outside_the_sequence() {
        let found = [i64::MIN, -4, -3, -1, 0, 2, 3].map(|index| exact(3, index));
        assert_eq!(found, [None, None, Some(0), Some(2), Some(0), Some(2), None]);
    }

    #[test]
    fn windows_are_clamped() {
        assert_eq!(window(5, -2, i64::MAX), 3..5);
        assert_eq!(window(5, i64::MIN, 2), 0..2);
        assert_eq!(window(5, 9, 2), 5..5);
        assert_eq!(window(5, 1, -2), 1..1);
    }

    #[test]
    fn a_backward_inclusive_range_selects_its_start() {
        let backward = RangeInclusive { start: 3, end: 1 };
        assert_eq!(backward.covered(), (3, 0));
        assert_eq!(backward.selected(), (3, 1));
    }
}
