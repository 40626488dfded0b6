//! Bit operations, which treat an integer as two's complement with its sign repeated for ever.

use super::arithmetic::{binary, on_wide, subtract};
use super::{Int, IntView, Integer, MAX_BITS, digits};

#[inline(always)]
pub fn and(a: &impl Integer, b: &impl Integer) -> Int {
    // A mask that is not negative gives a word whatever it is applied to.
    match b.word() {
        Some(bits @ 0..) => Int::Word(mask(a, bits)),
        _ => binary(a, b, |a, b| Some(a & b), and_slowly),
    }
}

/// `a & bits`, for bits that are not negative.
#[inline(always)]
pub fn mask(a: &impl Integer, bits: i64) -> i64 {
    a.word().unwrap_or_else(|| lowest_word(a.as_view())) & bits
}

#[inline(always)]
pub fn or(a: &impl Integer, b: &impl Integer) -> Int {
    binary(a, b, |a, b| Some(a | b), or_slowly)
}

#[inline(always)]
pub fn xor(a: &impl Integer, b: &impl Integer) -> Int {
    binary(a, b, |a, b| Some(a ^ b), xor_slowly)
}

#[inline(always)]
pub fn complement(a: &impl Integer) -> Int {
    subtract(&-1, a)
}

/// There is no result for a count that is negative or absurd.
#[inline(always)]
pub fn shift_left(a: &impl Integer, count: &impl Integer) -> Option<Int> {
    match (a.word(), count.saturated()) {
        (Some(word), count @ 0..64) if word << count >> count == word => Some(Int::Word(word << count)),
        (_, count) => shift_left_slowly(a.as_view(), count),
    }
}

/// There is no result for a negative count.
#[inline(always)]
pub fn shift_right(a: &impl Integer, count: &impl Integer) -> Option<Int> {
    let count = u64::try_from(count.saturated()).ok()?;
    Some(match a.word() {
        Some(word) => Int::Word(word >> count.min(63)),
        None => shift_right_slowly(a.as_view(), count),
    })
}

/// How many bits the magnitude has.
#[inline]
pub fn bit_length(a: &impl Integer) -> i64 {
    match a.word() {
        Some(word) => (u64::BITS - word.unsigned_abs().leading_zeros()).into(),
        None => digits::bit_length(a.as_view().signed().digits()) as i64,
    }
}

#[cold]
#[inline(never)]
fn lowest_word(a: IntView<'_>) -> i64 {
    let a = a.signed();
    let lowest = a.digits().first().map_or(0, |&digit| digit as i64);
    if a.is_negative { lowest.wrapping_neg() } else { lowest }
}

#[cold]
#[inline(never)]
fn and_slowly(a: IntView<'_>, b: IntView<'_>) -> Int {
    on_wide(a, b, |a, b| Some(a & b)).unwrap_or_else(|| digit_by_digit(a, b, |a, b| a & b))
}

#[cold]
#[inline(never)]
fn or_slowly(a: IntView<'_>, b: IntView<'_>) -> Int {
    on_wide(a, b, |a, b| Some(a | b)).unwrap_or_else(|| digit_by_digit(a, b, |a, b| a | b))
}

#[cold]
#[inline(never)]
fn xor_slowly(a: IntView<'_>, b: IntView<'_>) -> Int {
    on_wide(a, b, |a, b| Some(a ^ b)).unwrap_or_else(|| digit_by_digit(a, b, |a, b| a ^ b))
}

fn digit_by_digit(a: IntView<'_>, b: IntView<'_>, operation: impl Fn(u64, u64) -> u64) -> Int {
    let (a, b) = (a.signed(), b.signed());
    // The extra digit holds the sign.
    let length = a.digits().len().max(b.digits().len()) + 1;
    let [mut result, other] = [a, b].map(|operand| {
        let mut digits = operand.digits().to_vec();
        digits.resize(length, 0);
        negated_if(operand.is_negative, digits)
    });
    result.iter_mut().zip(other).for_each(|(digit, other)| *digit = operation(*digit, other));
    let is_negative = result[length - 1] != 0;
    Int::of_digits(is_negative, negated_if(is_negative, result))
}

/// Converts a magnitude to two's complement, or back.
fn negated_if(is_negative: bool, mut digits: Vec<u64>) -> Vec<u64> {
    if is_negative {
        digits.iter_mut().for_each(|digit| *digit = !*digit);
        digits::add_to(&mut digits, &[1]);
    }
    digits
}

#[cold]
#[inline(never)]
fn shift_left_slowly(a: IntView<'_>, count: i64) -> Option<Int> {
    let count = u64::try_from(count).ok()?;
    match a {
        IntView::Word(0) => Some(Int::Word(0)),
        IntView::Word(word) if count < 64 => Some(Int::of_wide(i128::from(word) << count)),
        _ if count > MAX_BITS => None,
        _ => Some(Int::of_digits(a.saturated() < 0, digits::shift_left(a.signed().digits(), count))),
    }
}

#[cold]
#[inline(never)]
fn shift_right_slowly(a: IntView<'_>, count: u64) -> Int {
    if let Some(wide) = a.wide() {
        return Int::of_wide(wide >> count.min(127));
    }
    let a = a.signed();
    let shifted = digits::shift_right(a.digits(), count);
    let rounds_away = a.is_negative && digits::has_bits_below(a.digits(), count);
    Int::of_digits(a.is_negative, if rounds_away { digits::sum(&shifted, &[1]) } else { shifted })
}
