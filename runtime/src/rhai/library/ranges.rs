//! `range()`, its stepped forms, and what a script can ask of a range.

use crate::At;
use crate::rhai::{Error, Range, RangeInclusive, Result};

/// The integers from `start` up to `end`, which is left out, as Rhai's `range(start, end)`.
///
/// ```
/// use ironloop_runtime::rhai::ranges;
///
/// assert!(ranges::new(2, 5).into_iter().eq([2, 3, 4]));
/// ```
#[inline]
pub fn new(start: i64, end: i64) -> Range {
    Range { start, end }
}

/// Every `step`th integer from `start` toward `end`, as Rhai's `range(start, end, step)`.
///
/// Unlike [`Iterator::step_by`], it also counts down. It is empty if the step points away from `end`,
/// and it stops short of a value that the step cannot be added to.
///
/// # Errors
///
/// The step is zero.
///
/// ```
/// # use ironloop_runtime::rhai::{At, Source, ranges};
/// # static SCRIPT: Source = Source::new("example.rhai", "");
/// # let at = At::new(&SCRIPT, 1, 1);
/// assert!(ranges::steps(10, 0, -4, at).is_ok_and(|steps| steps.into_iter().eq([10, 6, 2])));
/// assert!(ranges::steps(0, 10, 0, at).is_err());
/// ```
#[inline]
pub fn steps(start: i64, end: i64, step: i64, at: At) -> Result<IntSteps> {
    // Drawing the end in here spares each pass a check for overflow.
    let end = match step {
        0 => return Err(zero_step(at)),
        1.. => end.min(i64::MAX - step + 1),
        ..0 => end.max(i64::MIN - step - 1),
    };
    Ok(IntSteps { next: start, end, step })
}

/// [`steps`] between the bounds of a range, as Rhai's `range(start..end, step)`.
#[inline]
pub fn steps_over(range: Range, step: i64, at: At) -> Result<IntSteps> {
    steps(range.start, range.end, step, at)
}

/// [`steps`] for floats. The step is added again and again, so its rounding errors add up.
///
/// # Errors
///
/// The step is too small to change `start`.
///
/// ```
/// # use ironloop_runtime::rhai::{At, Source, ranges};
/// # static SCRIPT: Source = Source::new("example.rhai", "");
/// # let at = At::new(&SCRIPT, 1, 1);
/// let quarters = ranges::float_steps(0.0, 1.0, 0.25, at);
/// assert!(quarters.is_ok_and(|steps| steps.into_iter().eq([0.0, 0.25, 0.5, 0.75])));
/// ```
#[inline]
pub fn float_steps(start: f64, end: f64, step: f64, at: At) -> Result<FloatSteps> {
    let second = start + step;
    if second == start {
        return Err(zero_step(at));
    }
    let end = if second.is_nan() { start } else { end };
    Ok(FloatSteps { next: start, end, step })
}

#[cold]
#[inline(never)]
fn zero_step(at: At) -> Error {
    Error::arithmetic(format_args!("step value cannot be zero"), At::NOWHERE).in_builtin("range", at)
}

/// The iterator that [`steps`] makes.
#[derive(Clone, Copy, Debug)]
pub struct IntSteps {
    next: i64,
    end: i64,
    step: i64,
}

impl Iterator for IntSteps {
    type Item = i64;

    #[inline]
    fn next(&mut self) -> Option<i64> {
        // Inverting both sides reverses the comparison, so one test serves both directions.
        let downward = self.step >> 63;
        let current = self.next;
        (current ^ downward < self.end ^ downward).then(|| {
            self.next += self.step;
            current
        })
    }
}

/// The iterator that [`float_steps`] makes.
#[derive(Clone, Copy, Debug)]
pub struct FloatSteps {
    next: f64,
    end: f64,
    step: f64,
}

impl Iterator for FloatSteps {
    type Item = f64;

    #[inline]
    fn next(&mut self) -> Option<f64> {
        let current = self.next;
        let is_short_of_end = if self.step > 0.0 { current < self.end } else { current > self.end };
        is_short_of_end.then(|| {
            self.next += self.step;
            current
        })
    }
}

#[doc(hidden)]
pub use {super::byte_ranges::*, questions::*};

mod questions {
    use super::{Range, RangeInclusive};
    use crate::rhai::library::Span;

    #[inline]
    pub fn start(range: Range) -> i64 {
        range.start
    }

    #[inline]
    pub fn start_inclusive(range: RangeInclusive) -> i64 {
        range.start
    }

    #[inline]
    pub fn end(range: Range) -> i64 {
        range.end
    }

    #[inline]
    pub fn end_inclusive(range: RangeInclusive) -> i64 {
        range.end
    }

    #[inline]
    pub fn is_empty(range: Range) -> bool {
        range.start >= range.end
    }

    #[inline]
    pub fn is_empty_inclusive(range: RangeInclusive) -> bool {
        range.start > range.end
    }

    #[inline]
    pub fn contains(range: Range, number: i64) -> bool {
        (range.start..range.end).contains(&number)
    }

    #[inline]
    pub fn contains_inclusive(range: RangeInclusive, number: i64) -> bool {
        (range.start..=range.end).contains(&number)
    }

    #[inline]
    pub fn is_inclusive(range: impl Span) -> bool {
        range.included_end().is_some()
    }

    #[inline]
    pub fn is_exclusive(range: impl Span) -> bool {
        range.included_end().is_none()
    }
}
