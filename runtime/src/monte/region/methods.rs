//! Messages to regions, and the comparison of a guard that makes one.

use super::Region;
use super::cuts::{Cut, Side, bound};
use crate::monte::iteration::make_iterator;
use crate::monte::{
    At, Message, Native, Operand, Printer, Result, Str, Value, Verbs, ejected, mismatch, quote,
};

methods! {
    pub const REGION_VERBS;
    pub fn receive(region: &Region, at) {
        "contains"(point) => contains(region, point, at)?,
        "run"(point) => contains(region, point, at)?,
        "coerce"(specimen, exit) => coerce(region, specimen.take(), exit, at)?,
        "_makeIterator"() => make_iterator(&Value::Region(region.clone()), at)?,
        "isEmpty"() => region.is_empty(),
        "not"() => region.complement(),
        "and"(other) => region.combine(other.expect_ref(at)?, |a, b| a && b, at)?,
        "or"(other) => region.combine(other.expect_ref(at)?, |a, b| a || b, at)?,
        "butNot"(other) => region.combine(other.expect_ref(at)?, |a, b| a && !b, at)?,
        "op__cmp"(other) => inclusion(region, other.expect_ref(at)?, at)?,
    }
}

pub fn contains(region: &Region, point: &impl Operand, at: At) -> Result<bool> {
    let point = point.to_value();
    if !point.has_type(region.0.space) {
        return Err(mismatch(region.0.space, point.type_name(), at));
    }
    Ok(region.has(&point))
}

pub fn coerce(region: &Region, specimen: Value, exit: &Value, at: At) -> Result<Value> {
    if specimen.has_type(region.0.space) && region.has(specimen.resolved()) {
        Ok(specimen)
    } else {
        Err(refusal(region, &specimen, exit, at))
    }
}

#[cold]
#[inline(never)]
pub(super) fn refusal(region: &Region, specimen: &Value, exit: &Value, at: At) -> crate::monte::Error {
    let space = region.0.space;
    let problem = match quote(specimen, at) {
        Ok(quoted) if specimen.has_type(space) => format!("{quoted} is not in {region}"),
        Ok(quoted) => format!("{quoted} does not conform to {space}"),
        Err(error) => return error,
    };
    ejected(exit, Value::Str(Str::from(problem)), at)
}

fn inclusion(a: &Region, b: &Region, at: At) -> Result<f64> {
    let exceeds = |a: &Region, b| a.combine(b, |a, b| a && !b, at).map(|extra| !extra.is_empty());
    Ok(match (exceeds(a, b)?, exceeds(b, a)?) {
        (true, true) => f64::NAN,
        (true, false) => 1.0,
        (false, true) => -1.0,
        (false, false) => 0.0,
    })
}

/// What the guard of the type `space` answers to `op__cmp`. Asked how it stands to zero, that gives a region.
pub fn compared(space: &'static str, point: &Value, at: At) -> Result<Value> {
    Ok(Value::native(Comparison(bound(point, space, at)?)))
}

struct Comparison(Value);

impl Comparison {
    fn region(&self, starts_inside: bool, sides: &[Side]) -> Region {
        let cuts = sides.iter().map(|&side| Cut { point: self.0.clone(), side });
        Region::new(self.0.type_name(), starts_inside, cuts.collect())
    }
}

impl Native for Comparison {
    fn verbs(&self) -> Verbs {
        COMPARISON_VERBS
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        receive_as_comparison(self, receiver, message)
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        printer.write("<regionMaker>")
    }
}

methods! {
    const COMPARISON_VERBS;
    fn receive_as_comparison(comparison: &Comparison, _) {
        "belowZero"() => comparison.region(true, &[Side::Below]),
        "atMostZero"() => comparison.region(true, &[Side::Above]),
        "aboveZero"() => comparison.region(false, &[Side::Above]),
        "atLeastZero"() => comparison.region(false, &[Side::Below]),
        "isZero"() => comparison.region(false, &[Side::Below, Side::Above]),
    }
}
