//! Decides which integers a table keeps in its vector.
//!
//! This is all arithmetic, so it is compiled once and not for each type of element.

use std::ops::Range;

/// Keys beyond this are always hashed, so that no sum here overflows.
const FARTHEST: i64 = 1 << 60;

/// A vector grows by at most this many holes at its end, which are then still in the cache when they are filled.
const MOST_SPARE_CELLS: i64 = 512;

/// Whether `count` values deserve a vector of `width` cells. An entry that is hashed takes as much as six.
pub fn is_dense(width: i64, count: usize) -> bool {
    width <= 6 * count as i64 + 16
}

/// Whether deletions have left so many holes that the vector should shrink. No growth leads to this.
pub fn is_hollow(width: usize, count: usize) -> bool {
    width > 16 * count + 64
}

/// What `window`, which has `count` values, should grow to for a new `key`, if it should.
pub fn window_for(key: i64, window: Range<i64>, count: usize) -> Option<Range<i64>> {
    if !(-FARTHEST..FARTHEST).contains(&key) {
        return None;
    }
    if window.is_empty() {
        let start = if (0..16).contains(&key) { 0 } else { key };
        return Some(start..(key + 1).max(start + 4));
    }
    let wanted = window.start.min(key)..window.end.max(key + 1);
    let is_adjacent = key == window.end || key == window.start - 1;
    (is_adjacent || is_dense(wanted.end - wanted.start, count + 1)).then(|| with_spare_cells(&window, wanted))
}

/// Leaves room at each end that grows, so that growing takes constant time on average.
fn with_spare_cells(window: &Range<i64>, Range { mut start, mut end }: Range<i64>) -> Range<i64> {
    let width = window.end - window.start;
    if start < window.start {
        let floor = if start >= 0 { 0 } else { i64::MIN };
        start = start.min(window.start - width / 2).max(floor);
    }
    if end > window.end {
        end = end.max(window.end + width.min(MOST_SPARE_CELLS));
    }
    start..end
}

pub enum Change {
    /// The window grows to this.
    Widen(Range<i64>),
    /// The window is given up for this one.
    Move(Range<i64>),
}

/// Looks for a better window than one with `count` values, given the keys that are hashed. Keys that come in
/// no order are sparse at first, and dense only later.
pub fn review(window: Range<i64>, count: usize, hashed: &mut dyn Iterator<Item = i64>) -> Option<Change> {
    let (mut span, mut total) = (window.clone(), count);
    // How many keys from 0 up have each number of binary digits.
    let mut by_length = [0_usize; 64];
    let length = |key: i64| (i64::BITS - key.leading_zeros()) as usize;
    for key in hashed.filter(|key| (-FARTHEST..FARTHEST).contains(key)) {
        span = if span.is_empty() { key..key + 1 } else { span.start.min(key)..span.end.max(key + 1) };
        total += 1;
        if key >= 0 {
            by_length[length(key)] += 1;
        }
    }
    if total > count && is_dense(span.end - span.start, total) {
        return Some(Change::Widen(if window.is_empty() { span } else { with_spare_cells(&window, span) }));
    }
    if window.start >= 0 && !window.is_empty() {
        by_length[length(window.end - 1)] += count;
    }
    let mut below = 0;
    let candidates = by_length.iter().zip(0..length(FARTHEST)).filter_map(|(&keys, digits)| {
        below += keys;
        (keys > 0 && below > 2 * count && is_dense(1 << digits, below)).then_some(0..1 << digits)
    });
    candidates.last().map(Change::Move)
}
