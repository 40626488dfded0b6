//! `%`, which is C's `fmod` plus the divisor if that is negative. Integers give the same much sooner.

use crate::riff::hints::unlikely;
use crate::riff::number::ROUNDER;
use crate::riff::{Number, Operand};

#[inline(always)]
pub fn remainder(a: &impl Operand, b: &impl Operand) -> f64 {
    match natural_remainder(a, b) {
        Some(remainder) => remainder as f64,
        None => any_remainder(a.to_float(), b.to_float()),
    }
}

/// `int(a % b)`, with no float in between.
#[inline(always)]
pub fn int_remainder(a: &impl Operand, b: &impl Operand) -> i64 {
    match natural_remainder(a, b) {
        Some(remainder) => remainder,
        None => any_remainder(a.to_float(), b.to_float()) as i64,
    }
}

#[inline(always)]
fn natural_remainder(a: &impl Operand, b: &impl Operand) -> Option<i64> {
    if let (Some(a), Some(b @ 1..)) = (small_natural(a), small_natural(b)) {
        return Some((a % b) as i64);
    }
    unlikely();
    None
}

/// The operand, if it is a whole number from 0 up that a float holds exactly.
#[inline(always)]
fn small_natural(operand: &impl Operand) -> Option<u64> {
    match operand.as_number()? {
        Number::Int(number) => (number as u64 <= 1 << 53).then_some(number as u64),
        Number::Float(number) => {
            let rounded = (number + ROUNDER).to_bits() & ((1 << 51) - 1);
            // Comparing bits leaves out the negative zero.
            ((rounded as i64 as f64).to_bits() == number.to_bits()).then_some(rounded)
        }
    }
}

#[inline(never)]
fn any_remainder(a: f64, b: f64) -> f64 {
    let (whole_a, whole_b) = (a as i64, b as i64);
    // The casts saturate, and `i64::MAX` is no float.
    let is_exact = |whole: i64, number: f64| whole as f64 == number && whole != i64::MAX;
    let truncated = match whole_a.checked_rem(whole_b) {
        Some(remainder) if is_exact(whole_a, a) && is_exact(whole_b, b) => (remainder as f64).copysign(a),
        _ => a % b,
    };
    if truncated < 0.0 { truncated + b } else { truncated }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_fmod(a: f64, b: f64) -> u64 {
        let truncated = a % b;
        bits(if truncated < 0.0 { truncated + b } else { truncated })
    }

    fn bits(number: f64) -> u64 {
        if number.is_nan() { u64::MAX } else { number.to_bits() }
    }

    #[test]
    fn every_path_agrees_with_fmod() {
        let powers = [0, 3, 31, 32, 50, 51, 52, 53, 54, 62].map(|power| 1_i64 << power);
        let sizes =
            powers.into_iter().flat_map(|power| [power - 1, power, power + 1]).chain([5, 10, i64::MAX]);
        let integers: Vec<i64> = sizes.flat_map(|size| [size, -size]).chain([i64::MIN]).collect();
        let others = [-0.0, 0.5, -2.5, 1e300, f64::INFINITY, f64::NAN, 2e-308];
        let floats =
            integers.iter().map(|&number| Number::Float(number as f64)).chain(others.map(Number::Float));
        let numbers: Vec<Number> = integers.iter().copied().map(Number::Int).chain(floats).collect();
        for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
            assert_eq!(bits(remainder(a, b)), by_fmod(a.to_float(), b.to_float()), "{a:?} % {b:?}");
            assert_eq!(int_remainder(a, b), remainder(a, b) as i64, "{a:?} % {b:?}");
        }
    }
}
