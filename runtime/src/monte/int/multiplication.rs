//! Products of magnitudes.

use super::digits::{add_to, split, subtract_from, sum, trimmed};

/// Below this many digits, splitting costs more than it saves.
const KARATSUBA_DIGITS: usize = 40;

pub fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (a, b) = (trimmed(a), trimmed(b));
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let mut total = vec![0; long.len() + short.len()];
    if short.len() < KARATSUBA_DIGITS {
        for (place, &factor) in short.iter().enumerate() {
            total[place + long.len()] = add_multiple(&mut total[place..], long, factor);
        }
    } else if long.len() >= 2 * short.len() {
        for (position, piece) in long.chunks(short.len()).enumerate() {
            add_to(&mut total[position * short.len()..], &product(piece, short));
        }
    } else {
        karatsuba(&mut total, long, short);
    }
    total
}

/// Makes do with three products of half the length.
fn karatsuba(total: &mut [u64], long: &[u64], short: &[u64]) {
    let half = long.len() / 2;
    let ((long_low, long_high), (short_low, short_high)) = (long.split_at(half), short.split_at(half));
    let (low, high) = (product(long_low, short_low), product(long_high, short_high));
    let mut middle = product(&sum(long_low, long_high), &sum(short_low, short_high));
    subtract_from(&mut middle, trimmed(&low));
    subtract_from(&mut middle, trimmed(&high));
    total[..low.len()].copy_from_slice(&low);
    total[2 * half..][..high.len()].copy_from_slice(&high);
    add_to(&mut total[half..], trimmed(&middle));
}

/// Adds `digits * factor` to as many digits of the total, and gives the carry.
fn add_multiple(total: &mut [u64], digits: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (total, &digit) in total.iter_mut().zip(digits) {
        (carry, *total) =
            split(u128::from(digit) * u128::from(factor) + u128::from(*total) + u128::from(carry));
    }
    carry
}

/// Makes `digits * factor + addend` in place.
pub fn scale(digits: &mut Vec<u64>, factor: u64, addend: u64) {
    let mut carry = addend;
    for digit in digits.iter_mut() {
        (carry, *digit) = split(u128::from(*digit) * u128::from(factor) + u128::from(carry));
    }
    if carry != 0 {
        digits.push(carry);
    }
}
