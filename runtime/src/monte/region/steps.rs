//! Loops over a range that is written in the loop's head, and so is never made.

use std::ops::{Range, RangeInclusive};

use super::{Point, any_through, any_till};
use crate::monte::numbers::owned_int;
use crate::monte::{At, Int, Integer, Items, Operand, Result, Value, int, items};

pub type Count = Range<i64>;
pub type CharSteps = RangeInclusive<char>;

/// Words up to a last one, which may be the greatest. It optimizes better than a [`RangeInclusive`].
#[derive(Clone)]
pub struct WordSteps {
    next: i64,
    remaining: u64,
}

#[derive(Clone)]
pub struct IntSteps {
    next: Int,
    end: Int,
}

impl Iterator for WordSteps {
    type Item = i64;

    #[inline(always)]
    fn next(&mut self) -> Option<i64> {
        self.remaining = self.remaining.checked_sub(1)?;
        let item = self.next;
        self.next = item.wrapping_add(1);
        Some(item)
    }
}

impl Iterator for IntSteps {
    type Item = Int;

    #[inline(always)]
    fn next(&mut self) -> Option<Int> {
        let following = match (self.next.word(), self.end.word()) {
            (Some(next), Some(end)) if next < end => Int::Word(next + 1),
            _ if int::less(&self.next, &self.end) => int::next(&self.next),
            _ => return None,
        };
        Some(std::mem::replace(&mut self.next, following))
    }
}

/// From a start near zero, no loop lives to reach the end of the words.
#[inline(always)]
pub fn count_through(first: i64, last: &impl Integer) -> Count {
    first..last.saturated().saturating_add(1)
}

#[inline(always)]
pub fn count_till(first: i64, end: &impl Integer) -> Count {
    first..end.saturated()
}

#[inline(always)]
pub fn count_through_any(first: i64, last: &impl Operand, at: At) -> Result<Count> {
    Ok(count_through(first, &last.expect_int(at)?))
}

#[inline(always)]
pub fn count_till_any(first: i64, end: &impl Operand, at: At) -> Result<Count> {
    Ok(count_till(first, &end.expect_int(at)?))
}

#[inline(always)]
pub fn word_steps_through(first: i64, last: i64) -> WordSteps {
    WordSteps {
        next: first,
        remaining: if first <= last { last.abs_diff(first).saturating_add(1) } else { 0 },
    }
}

#[inline(always)]
pub fn word_steps_till(first: i64, end: i64) -> Count {
    first..end
}

#[inline(always)]
pub fn int_steps_through(first: &impl Integer, last: &impl Integer) -> IntSteps {
    IntSteps { next: first.to_int(), end: int::next(last) }
}

#[inline(always)]
pub fn int_steps_till(first: &impl Integer, end: &impl Integer) -> IntSteps {
    IntSteps { next: first.to_int(), end: end.to_int() }
}

/// For bounds of which one is an integer, so that the other has to be.
#[inline(always)]
pub fn int_steps_through_any(first: &impl Operand, last: &impl Operand, at: At) -> Result<IntSteps> {
    Ok(int_steps_through(&owned_int(first, at)?, &owned_int(last, at)?))
}

#[inline(always)]
pub fn int_steps_till_any(first: &impl Operand, end: &impl Operand, at: At) -> Result<IntSteps> {
    Ok(IntSteps { next: owned_int(first, at)?, end: owned_int(end, at)? })
}

#[inline(always)]
pub fn char_steps_through(first: char, last: char) -> CharSteps {
    first..=last
}

#[inline]
pub fn char_steps_till(first: char, end: char) -> CharSteps {
    let (first, last) = end.before().map_or(char::NONE, |last| (first, last));
    first..=last
}

pub fn any_steps_through(first: &impl Operand, last: &impl Operand, at: At) -> Result<Items> {
    items(&Value::Region(any_through(first, last, at)?), at)
}

pub fn any_steps_till(first: &impl Operand, end: &impl Operand, at: At) -> Result<Items> {
    items(&Value::Region(any_till(first, end, at)?), at)
}
