//! The ranges that `..` and `..=` make. Unlike Rust's own, they are `Copy`.

/// `start..end`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub start: i64,
    pub end: i64,
}

/// `start..=end`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RangeInclusive {
    pub start: i64,
    pub end: i64,
}

/// An end of a range: an integer, or unit where the range is open.
pub trait Bound {
    fn or(self, open: i64) -> i64;
}

impl Bound for i64 {
    #[inline(always)]
    fn or(self, _: i64) -> i64 {
        self
    }
}

impl Bound for () {
    #[inline(always)]
    fn or(self, open: i64) -> i64 {
        open
    }
}

#[inline(always)]
pub fn until(start: impl Bound, end: impl Bound) -> Range {
    Range { start: start.or(0), end: end.or(i64::MAX) }
}

#[inline(always)]
pub fn through(start: impl Bound, end: impl Bound) -> RangeInclusive {
    RangeInclusive { start: start.or(0), end: end.or(i64::MAX) }
}

impl IntoIterator for Range {
    type Item = i64;
    type IntoIter = std::ops::Range<i64>;

    #[inline(always)]
    fn into_iter(self) -> Self::IntoIter {
        self.start..self.end
    }
}

impl IntoIterator for RangeInclusive {
    type Item = i64;
    type IntoIter = Through;

    #[inline(always)]
    fn into_iter(self) -> Through {
        // Saturating loses the last of 2^64 passes, which no program lives to see.
        let left = if self.start <= self.end { self.end.abs_diff(self.start).saturating_add(1) } else { 0 };
        Through { next: self.start, left }
    }
}

/// Counts its passes, where Rust's inclusive range tests a flag on each.
#[derive(Clone, Debug)]
pub struct Through {
    next: i64,
    left: u64,
}

impl Iterator for Through {
    type Item = i64;

    #[inline(always)]
    fn next(&mut self) -> Option<i64> {
        self.left = self.left.checked_sub(1)?;
        let item = self.next;
        self.next = item.wrapping_add(1);
        Some(item)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inclusive_range_reaches_both_limits() {
        let ends = [i64::MIN, i64::MIN + 1, -1, 0, 2, i64::MAX - 1, i64::MAX];
        for start in ends {
            for end in ends {
                assert!(through(start, end).into_iter().take(5).eq((start..=end).take(5)), "{start}..={end}");
            }
        }
    }
}
