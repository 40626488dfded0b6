//! Between integers and floats, with no more than one rounding.

use std::cmp::Ordering;

use super::division::divide;
use super::{Int, IntView, Integer, compare, digits};

/// The bits of a float's significand, with the implied one.
const PRECISION: i64 = f64::MANTISSA_DIGITS as i64;

/// The least float above zero is two to this power.
const LEAST_EXPONENT: i64 = -1074;

/// The least float that is too large for a word.
const WORD_LIMIT: f64 = -(i64::MIN as f64);

/// The nearest float, which may be infinite.
#[inline(always)]
pub fn to_float(a: &impl Integer) -> f64 {
    match a.word() {
        Some(word) => word as f64,
        None => big_to_float(a.as_view()),
    }
}

/// `a / b` as a float, even where neither is within a float's range.
#[inline(always)]
pub fn ratio(a: &impl Integer, b: &impl Integer) -> f64 {
    match (a.word(), b.word()) {
        (Some(a), Some(b)) => a as f64 / b as f64,
        _ => big_ratio(a.as_view(), b.as_view()),
    }
}

/// The greatest integer that is not above a finite float.
#[inline(always)]
pub fn floor(float: f64) -> Option<Int> {
    if float.abs() < WORD_LIMIT {
        // Without SSE4.1, `f64::floor` is a call.
        let truncated = float as i64;
        Some(Int::Word(truncated - i64::from(truncated as f64 > float)))
    } else {
        of_large_float(float)
    }
}

/// Compares the exact values.
#[inline(always)]
pub fn compare_with_float(a: &impl Integer, b: f64) -> Option<Ordering> {
    match a.word() {
        Some(word) if word.unsigned_abs() <= 1 << PRECISION => (word as f64).partial_cmp(&b),
        _ => compare_large_with_float(a.as_view(), b),
    }
}

/// An integer this large is never the floor of a float that has a fraction.
#[cold]
#[inline(never)]
fn compare_large_with_float(a: IntView<'_>, b: f64) -> Option<Ordering> {
    floor(b).map_or(0.0.partial_cmp(&b), |b| Some(compare(&a, &b)))
}

#[cold]
#[inline(never)]
fn of_large_float(float: f64) -> Option<Int> {
    let bits = float.abs().to_bits();
    let implied = 1 << (PRECISION - 1);
    let exponent = (bits / implied) as i64 + LEAST_EXPONENT - 1;
    let magnitude = || digits::shift_left(&[bits % implied + implied], exponent as u64);
    float.is_finite().then(|| Int::of_digits(float < 0.0, magnitude()))
}

#[cold]
#[inline(never)]
fn big_to_float(a: IntView<'_>) -> f64 {
    let a = a.signed();
    let magnitude = rounded(a.digits(), 0, false);
    if a.is_negative { -magnitude } else { magnitude }
}

#[cold]
#[inline(never)]
fn big_ratio(a: IntView<'_>, b: IntView<'_>) -> f64 {
    if a.word() == Some(0) || b.word() == Some(0) {
        return a.saturated() as f64 / b.saturated() as f64;
    }
    let (a, b) = (a.signed(), b.signed());
    // Scaled so, the quotient has 64 or 65 bits.
    let exponent = digits::bit_length(a.digits()) as i64 - digits::bit_length(b.digits()) as i64 - 64;
    let dividend = digits::shift_left(a.digits(), exponent.min(0).unsigned_abs());
    let divisor = digits::shift_left(b.digits(), exponent.max(0).unsigned_abs());
    let (quotient, remainder) = divide(&dividend, &divisor);
    let magnitude = rounded(&quotient, exponent, !digits::trimmed(&remainder).is_empty());
    if a.is_negative == b.is_negative { magnitude } else { -magnitude }
}

/// The float nearest to `magnitude * 2 ** exponent`, for a magnitude of 64 bits or more. A tie goes to even.
fn rounded(magnitude: &[u64], exponent: i64, has_fraction: bool) -> f64 {
    let dropped = (digits::bit_length(magnitude) as i64 - PRECISION).max(LEAST_EXPONENT - exponent);
    let half_bit = dropped as u64 - 1;
    let halves = digits::shift_right(magnitude, half_bit).first().copied().unwrap_or(0);
    let is_past_half = has_fraction || digits::has_bits_below(magnitude, half_bit);
    let significand = halves / 2 + u64::from(halves & 1 == 1 && (is_past_half || halves & 2 != 0));
    // The significand's top bit, and any carry out of it, add to the exponent's field.
    let field = (exponent + dropped - LEAST_EXPONENT).min(2047) as u64;
    f64::from_bits(((field << (PRECISION - 1)) + significand).min(f64::INFINITY.to_bits()))
}
