//! Magnitudes: digits of 64 bits, least significant first. A result may have leading zeros.

use std::cmp::Ordering;

#[inline(always)]
pub fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The high digit and the low.
#[inline(always)]
pub fn split(wide: u128) -> (u64, u64) {
    ((wide >> 64) as u64, wide as u64)
}

pub fn trimmed(mut digits: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = digits {
        digits = rest;
    }
    digits
}

pub fn trim(digits: &mut Vec<u64>) {
    digits.truncate(trimmed(digits).len());
}

pub fn bit_length(digits: &[u64]) -> u64 {
    let digits = trimmed(digits);
    digits.last().map_or(0, |top| 64 * digits.len() as u64 - u64::from(top.leading_zeros()))
}

/// Whether any of the lowest `count` bits is set.
pub fn has_bits_below(digits: &[u64], count: u64) -> bool {
    let lowest = digits.iter().position(|&digit| digit != 0);
    lowest.is_some_and(|lowest| 64 * lowest as u64 + u64::from(digits[lowest].trailing_zeros()) < count)
}

pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

pub fn sum(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let mut sum = Vec::with_capacity(long.len() + 1);
    sum.extend_from_slice(long);
    if add_to(&mut sum, short) {
        sum.push(1);
    }
    sum
}

pub fn difference(greater: &[u64], lesser: &[u64]) -> Vec<u64> {
    let mut difference = greater.to_vec();
    subtract_from(&mut difference, trimmed(lesser));
    difference
}

/// Adds digits that are no more than the total has, and gives the carry.
pub fn add_to(total: &mut [u64], addend: &[u64]) -> bool {
    ripple(total, addend, u64::overflowing_add)
}

/// Subtracts digits that are no more than the total has, and gives the borrow.
pub fn subtract_from(total: &mut [u64], subtrahend: &[u64]) -> bool {
    ripple(total, subtrahend, u64::overflowing_sub)
}

#[inline(always)]
fn ripple(total: &mut [u64], operand: &[u64], step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let (low, high) = total.split_at_mut(operand.len());
    let mut carry = false;
    for (digit, &other) in low.iter_mut().zip(operand) {
        let (partial, first) = step(*digit, other);
        let (whole, second) = step(partial, carry.into());
        (*digit, carry) = (whole, first | second);
    }
    for digit in high {
        if !carry {
            break;
        }
        (*digit, carry) = step(*digit, 1);
    }
    carry
}

/// The result always has a digit for what is shifted out of the top.
pub fn shift_left(digits: &[u64], count: u64) -> Vec<u64> {
    let (whole, part) = ((count / 64) as usize, count % 64);
    let mut shifted = Vec::with_capacity(whole + digits.len() + 1);
    shifted.resize(whole, 0);
    let mut below = 0;
    for &digit in digits.iter().chain(&[0]) {
        shifted.push(split(join(digit, below) << part).0);
        below = digit;
    }
    shifted
}

pub fn shift_right(digits: &[u64], count: u64) -> Vec<u64> {
    let kept = usize::try_from(count / 64).ok().and_then(|whole| digits.get(whole..)).unwrap_or_default();
    let above = kept.iter().skip(1).chain(&[0]);
    kept.iter().zip(above).map(|(&digit, &above)| split(join(above, digit) >> (count % 64)).1).collect()
}
