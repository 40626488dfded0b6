//! `a..b` and `a..!b` as values.

use std::ops::RangeInclusive;

use super::cuts::{Side, bound};
use super::methods::refusal;
use super::{IntSteps, Region, WordSteps, int_steps_through, word_steps_through};
use crate::monte::{At, Boxable, Int, Integer, Operand, Peek, Result, Value, int, mismatch};

/// A region of one span whose type is known, so that it is tested and looped over without boxing.
#[derive(Clone)]
pub struct Range<P> {
    region: Region,
    first: P,
    last: P,
}

pub type WordRange = Range<i64>;
pub type IntRange = Range<Int>;
pub type CharRange = Range<char>;

/// What a [`Range`] holds.
pub trait Point: Operand + Ord {
    const SPACE: &'static str;

    /// The operand, if it is a value of this type.
    fn of(operand: Peek<'_>) -> Option<Self>;

    /// The next lower value.
    fn before(&self) -> Option<Self>;

    /// A first and a last that have nothing between them.
    const NONE: (Self, Self);
}

impl Point for i64 {
    const SPACE: &'static str = "Int";
    const NONE: (Self, Self) = (1, 0);

    #[inline(always)]
    fn of(operand: Peek<'_>) -> Option<Self> {
        if let Peek::Int(number) = operand { number.word() } else { None }
    }

    fn before(&self) -> Option<Self> {
        self.checked_sub(1)
    }
}

impl Point for Int {
    const SPACE: &'static str = "Int";
    const NONE: (Self, Self) = (Self::Word(1), Self::Word(0));

    #[inline(always)]
    fn of(operand: Peek<'_>) -> Option<Self> {
        if let Peek::Int(number) = operand { Some(number.to_int()) } else { None }
    }

    fn before(&self) -> Option<Self> {
        Some(int::previous(self))
    }
}

impl Point for char {
    const SPACE: &'static str = "Char";
    const NONE: (Self, Self) = ('b', 'a');

    #[inline(always)]
    fn of(operand: Peek<'_>) -> Option<Self> {
        if let Peek::Char(character) = operand { Some(character) } else { None }
    }

    fn before(&self) -> Option<Self> {
        ('\0'..*self).next_back()
    }
}

impl<P: Point> Range<P> {
    #[inline(always)]
    fn member(&self, operand: &impl Operand) -> Option<P> {
        P::of(operand.peek()).filter(|point| self.first <= *point && *point <= self.last)
    }
}

impl<P> Boxable for Range<P> {
    fn type_name(&self) -> &'static str {
        "Region"
    }

    fn into_value(self) -> Value {
        Value::Region(self.region)
    }

    fn peek(&self) -> Peek<'_> {
        self.region.peek()
    }
}

pub fn through<P: Point>(first: P, last: P) -> Range<P> {
    let region = Region::between(first.clone().into_value(), last.clone().into_value(), Side::Above);
    Range { region, first, last }
}

pub fn till<P: Point>(first: P, end: P) -> Range<P> {
    let (region_start, last) = (first.clone().into_value(), end.before());
    let (first, last) = last.map_or(P::NONE, |last| (first, last));
    Range { region: Region::between(region_start, end.into_value(), Side::Below), first, last }
}

pub fn ints_through(first: &impl Integer, last: &impl Integer) -> IntRange {
    through(first.to_int(), last.to_int())
}

pub fn ints_till(first: &impl Integer, end: &impl Integer) -> IntRange {
    till(first.to_int(), end.to_int())
}

pub fn any_through(first: &impl Operand, last: &impl Operand, at: At) -> Result<Region> {
    between(&first.to_value(), &last.to_value(), Side::Above, at)
}

pub fn any_till(first: &impl Operand, end: &impl Operand, at: At) -> Result<Region> {
    between(&first.to_value(), &end.to_value(), Side::Below, at)
}

fn between(start: &Value, end: &Value, end_side: Side, at: At) -> Result<Region> {
    let space = start.type_name();
    Ok(Region::between(bound(start, space, at)?, bound(end, space, at)?, end_side))
}

#[inline(always)]
pub fn range_contains<P: Point>(range: &Range<P>, point: &impl Operand, at: At) -> Result<bool> {
    match range.member(point) {
        None if point.type_name() != P::SPACE => Err(mismatch(P::SPACE, point.type_name(), at)),
        member => Ok(member.is_some()),
    }
}

#[inline(always)]
pub fn range_coerce<P: Point>(range: &Range<P>, specimen: &impl Operand, exit: &Value, at: At) -> Result<P> {
    range.member(specimen).ok_or_else(move || refusal(&range.region, &specimen.to_value(), exit, at))
}

#[inline(always)]
pub fn word_steps(range: &WordRange) -> WordSteps {
    word_steps_through(range.first, range.last)
}

#[inline(always)]
pub fn int_steps(range: &IntRange) -> IntSteps {
    int_steps_through(&range.first, &range.last)
}

#[inline(always)]
pub fn char_steps(range: &CharRange) -> RangeInclusive<char> {
    range.first..=range.last
}
