//! Quotients and remainders of magnitudes. No divisor may be zero.

use super::digits::{add_to, compare, join, shift_left, shift_right, split, trimmed};

pub fn divide(dividend: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let (dividend, divisor) = (trimmed(dividend), trimmed(divisor));
    match *divisor {
        _ if compare(dividend, divisor).is_lt() => (Vec::new(), dividend.to_vec()),
        [digit] => {
            let mut quotient = dividend.to_vec();
            let remainder = divide_by_digit(&mut quotient, digit);
            (quotient, vec![remainder])
        }
        _ => long_division(dividend, divisor),
    }
}

/// Leaves the quotient in place, and gives the remainder.
pub fn divide_by_digit(digits: &mut [u64], divisor: u64) -> u64 {
    let mut remainder = 0;
    for digit in digits.iter_mut().rev() {
        let quotient = (join(remainder, *digit) / u128::from(divisor)) as u64;
        remainder = digit.wrapping_sub(quotient.wrapping_mul(divisor));
        *digit = quotient;
    }
    remainder
}

pub fn remainder_by_digit(digits: &[u64], divisor: u64) -> u64 {
    digits.iter().rfold(0, |remainder, &digit| (join(remainder, digit) % u128::from(divisor)) as u64)
}

/// Knuth's algorithm D, for a divisor of two digits or more.
fn long_division(dividend: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let length = divisor.len();
    // With the divisor's top bit set, an estimate from the top digits is at most one too high.
    let shift = u64::from(divisor[length - 1].leading_zeros());
    let divisor = &shift_left(divisor, shift)[..length];
    let mut rest = shift_left(dividend, shift);
    let mut quotient = vec![0; rest.len() - length];
    for (place, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[place..=place + length];
        *digit = estimate(window, divisor);
        if subtract_multiple(window, divisor, *digit) {
            *digit -= 1;
            add_to(window, divisor);
        }
    }
    (quotient, shift_right(&rest[..length], shift))
}

/// The quotient of the window's top three digits by the divisor's top two.
fn estimate(window: &[u64], divisor: &[u64]) -> u64 {
    let top = divisor.len() - 1;
    let (first, second) = (u128::from(divisor[top]), u128::from(divisor[top - 1]));
    let leading = join(window[top + 1], window[top]);
    let mut estimate = (leading / first).min(u64::MAX.into());
    while let Ok(left_over) = u64::try_from(leading - estimate * first)
        && estimate * second > join(left_over, window[top - 1])
    {
        estimate -= 1;
    }
    estimate as u64
}

/// Subtracts `divisor * factor` from a window that is one digit longer, and says whether that was too much.
fn subtract_multiple(window: &mut [u64], divisor: &[u64], factor: u64) -> bool {
    let mut owed = 0;
    for (digit, &other) in window.iter_mut().zip(divisor) {
        let (high, low) = split(u128::from(other) * u128::from(factor) + u128::from(owed));
        let (difference, borrow) = digit.overflowing_sub(low);
        (*digit, owed) = (difference, high + u64::from(borrow));
    }
    let (top, borrow) = window[divisor.len()].overflowing_sub(owed);
    window[divisor.len()] = top;
    borrow
}
