//! Sums, products and floored quotients.

use super::big::Signed;
use super::division::{divide, remainder_by_digit};
use super::multiplication::product;
use super::{Int, IntView, Integer, digits};

/// Tries an operation on words, and leaves all else to `slowly`.
#[inline(always)]
pub(super) fn binary(
    a: &impl Integer,
    b: &impl Integer,
    on_words: impl FnOnce(i64, i64) -> Option<i64>,
    slowly: fn(IntView<'_>, IntView<'_>) -> Int,
) -> Int {
    if let (Some(a), Some(b)) = (a.word(), b.word())
        && let Some(word) = on_words(a, b)
    {
        Int::Word(word)
    } else {
        slowly(a.as_view(), b.as_view())
    }
}

#[inline(always)]
pub fn add(a: &impl Integer, b: &impl Integer) -> Int {
    binary(a, b, i64::checked_add, add_slowly)
}

#[inline(always)]
pub fn subtract(a: &impl Integer, b: &impl Integer) -> Int {
    binary(a, b, i64::checked_sub, subtract_slowly)
}

#[inline(always)]
pub fn multiply(a: &impl Integer, b: &impl Integer) -> Int {
    binary(a, b, i64::checked_mul, multiply_slowly)
}

#[inline(always)]
pub fn negate(a: &impl Integer) -> Int {
    subtract(&0, a)
}

#[inline(always)]
pub fn abs(a: &impl Integer) -> Int {
    if a.saturated() < 0 { negate(a) } else { a.to_int() }
}

#[inline(always)]
pub fn next(a: &impl Integer) -> Int {
    add(a, &1)
}

#[inline(always)]
pub fn previous(a: &impl Integer) -> Int {
    subtract(a, &1)
}

/// The quotient, rounded down. There is none for a divisor of zero.
#[inline(always)]
pub fn floor_divide(a: &impl Integer, b: &impl Integer) -> Option<Int> {
    match (a.word(), b.word()) {
        (Some(a), Some(b @ 1..)) => {
            // Complementing a negative dividend, and then its quotient, floors without a branch.
            let sign = a >> 63;
            Some(Int::Word(((a ^ sign) as u64 / b as u64) as i64 ^ sign))
        }
        (_, Some(0)) => None,
        _ => Some(floor_divide_slowly(a.as_view(), b.as_view())),
    }
}

/// The remainder, which has the sign of the divisor.
#[inline(always)]
pub fn modulo(a: &impl Integer, b: &impl Integer) -> Option<Int> {
    match b.word() {
        Some(b) => modulo_word(a, b).map(Int::Word),
        None => Some(modulo_slowly(a.as_view(), b.as_view())),
    }
}

#[inline(always)]
pub fn modulo_word(a: &impl Integer, b: i64) -> Option<i64> {
    match (a.word(), b) {
        (Some(a), 1..) => Some(a.rem_euclid(b)),
        (_, 0) => None,
        _ => Some(modulo_word_slowly(a.as_view(), b)),
    }
}

pub(super) fn on_wide(
    a: IntView<'_>,
    b: IntView<'_>,
    operation: impl FnOnce(i128, i128) -> Option<i128>,
) -> Option<Int> {
    operation(a.wide()?, b.wide()?).map(Int::of_wide)
}

#[cold]
#[inline(never)]
fn add_slowly(a: IntView<'_>, b: IntView<'_>) -> Int {
    on_wide(a, b, i128::checked_add).unwrap_or_else(|| signed_sum(&a.signed(), &b.signed()))
}

#[cold]
#[inline(never)]
fn subtract_slowly(a: IntView<'_>, b: IntView<'_>) -> Int {
    on_wide(a, b, i128::checked_sub).unwrap_or_else(|| {
        let mut opposite = b.signed();
        opposite.is_negative ^= true;
        signed_sum(&a.signed(), &opposite)
    })
}

fn signed_sum(a: &Signed<'_>, b: &Signed<'_>) -> Int {
    if a.is_negative == b.is_negative {
        return Int::of_digits(a.is_negative, digits::sum(a.digits(), b.digits()));
    }
    let (greater, lesser) = if digits::compare(a.digits(), b.digits()).is_lt() { (b, a) } else { (a, b) };
    Int::of_digits(greater.is_negative, digits::difference(greater.digits(), lesser.digits()))
}

#[cold]
#[inline(never)]
fn multiply_slowly(a: IntView<'_>, b: IntView<'_>) -> Int {
    on_wide(a, b, i128::checked_mul).unwrap_or_else(|| {
        let (a, b) = (a.signed(), b.signed());
        Int::of_digits(a.is_negative != b.is_negative, product(a.digits(), b.digits()))
    })
}

#[cold]
#[inline(never)]
fn floor_divide_slowly(a: IntView<'_>, b: IntView<'_>) -> Int {
    let floored = |a: i128, b: i128| Some(a / b - i128::from(a % b != 0 && (a < 0) != (b < 0)));
    on_wide(a, b, floored).unwrap_or_else(|| divide_slowly(a, b).0)
}

#[cold]
#[inline(never)]
fn modulo_slowly(a: IntView<'_>, b: IntView<'_>) -> Int {
    let floored =
        |a: i128, b: i128| Some(a % b).map(|r| if r != 0 && (a < 0) != (b < 0) { r + b } else { r });
    on_wide(a, b, floored).unwrap_or_else(|| divide_slowly(a, b).1)
}

fn divide_slowly(a: IntView<'_>, b: IntView<'_>) -> (Int, Int) {
    let (a, b) = (a.signed(), b.signed());
    let (mut quotient, mut remainder) = divide(a.digits(), b.digits());
    let signs_differ = a.is_negative != b.is_negative;
    if signs_differ && !digits::trimmed(&remainder).is_empty() {
        quotient = digits::sum(&quotient, &[1]);
        remainder = digits::difference(b.digits(), &remainder);
    }
    (Int::of_digits(signs_differ, quotient), Int::of_digits(b.is_negative, remainder))
}

#[cold]
#[inline(never)]
fn modulo_word_slowly(a: IntView<'_>, b: i64) -> i64 {
    let a = a.signed();
    let magnitude = remainder_by_digit(a.digits(), b.unsigned_abs()) as i64;
    let remainder = if a.is_negative { -magnitude } else { magnitude };
    if remainder != 0 && a.is_negative != (b < 0) { remainder + b } else { remainder }
}
