//! The digits of floats, as C's `printf` gives them.

use std::fmt::Write;

use super::integer::{Digits, push_int};
use crate::riff::Str;

/// A float has fewer decimal places than this, so any further ones are zeros.
const MOST_PLACES: usize = 1100;

/// The hexadecimal places of a float's fraction.
const NIBBLES: usize = 13;

#[derive(Clone, Copy)]
pub enum Notation {
    /// `%f`
    Fixed(usize),
    /// `%e`
    Scientific(usize),
    /// `%g`
    General(usize),
    /// `%a`
    Hexadecimal(Option<usize>),
}

/// As `print` writes it.
#[inline(never)]
pub fn push_float(out: &mut Str, number: f64) {
    push_signed(out, number, 14);
}

/// As `#`, `~`, `sub` and `split` see it.
pub fn push_short_float(out: &mut Str, number: f64) {
    push_signed(out, number, 6);
}

#[inline(always)]
fn push_signed(out: &mut Str, number: f64, digits: u32) {
    let integer = number as i64;
    if (integer as f64).to_bits() == number.to_bits() && integer.unsigned_abs() < 10_u64.pow(digits) {
        return push_int(out, integer);
    }
    if has_minus(number) {
        out.push(b'-');
    }
    push_size(out, number.abs(), Notation::General(digits as usize));
}

/// The sign of a NaN depends on the processor and the optimizer, so none is shown.
pub fn has_minus(number: f64) -> bool {
    number.is_sign_negative() && !number.is_nan()
}

/// Writes a number that has no sign.
pub fn push_size(out: &mut Str, size: f64, notation: Notation) {
    match notation {
        _ if size.is_nan() => out.push_bytes(b"nan"),
        _ if size.is_infinite() => out.push_bytes(b"inf"),
        Notation::Fixed(places) => push_fixed(out, size, places),
        Notation::Scientific(places) => {
            let rounded = Rounded::new(size, places.min(MOST_PLACES) + 1);
            push_with_point(out, rounded.digits.as_bytes(), 1);
            out.push_repeated(b'0', places.saturating_sub(MOST_PLACES));
            push_exponent(out, rounded.exponent);
        }
        Notation::General(digits) => push_general(out, size, digits.clamp(1, MOST_PLACES)),
        Notation::Hexadecimal(places) => push_hexadecimal(out, size, places),
    }
}

fn push_fixed(out: &mut Str, size: f64, places: usize) {
    if let Some(scaled) = scale(size, places) {
        let digits = Digits::decimal(scaled);
        return push_decimal(out, digits.as_bytes(), digits.as_bytes().len() as isize - places as isize);
    }
    _ = write!(out, "{size:.*}", places.min(MOST_PLACES));
    out.push_repeated(b'0', places.saturating_sub(MOST_PLACES));
}

fn push_general(out: &mut Str, size: f64, count: usize) {
    let Rounded { digits, exponent } = Rounded::new(size, count);
    let digits = digits.as_bytes();
    let significant = digits.iter().rposition(|&digit| digit != b'0').map_or(1, |last| last + 1);
    if exponent < -4 || exponent >= count as isize {
        push_with_point(out, &digits[..significant], 1);
        push_exponent(out, exponent);
    } else {
        let whole = exponent + 1;
        push_decimal(out, &digits[..significant.max(whole.max(0) as usize)], whole);
    }
}

/// Puts the point after `whole` digits. If that is negative, zeros come between the point and the digits.
fn push_decimal(out: &mut Str, digits: &[u8], whole: isize) {
    if whole > 0 {
        return push_with_point(out, digits, whole as usize);
    }
    out.push_bytes(b"0.");
    out.push_repeated(b'0', whole.unsigned_abs());
    out.push_bytes(digits);
}

fn push_with_point(out: &mut Str, digits: &[u8], whole: usize) {
    let (whole, fraction) = digits.split_at(whole);
    out.push_bytes(whole);
    if !fraction.is_empty() {
        out.push(b'.');
        out.push_bytes(fraction);
    }
}

fn push_exponent(out: &mut Str, exponent: isize) {
    _ = write!(out, "e{exponent:+03}");
}

/// A number's leading digits, and the power of ten of the first.
struct Rounded {
    digits: Str,
    exponent: isize,
}

impl Rounded {
    fn new(size: f64, count: usize) -> Self {
        Self::by_integers(size, count).unwrap_or_else(|| {
            let text = format!("{size:.*e}", count - 1);
            let (digits, exponent) = text.split_once('e').unwrap_or_default();
            Self {
                digits: digits.bytes().filter(u8::is_ascii_digit).collect(),
                exponent: exponent.parse().unwrap_or_default(),
            }
        })
    }

    /// Several times as fast as the standard library, for numbers of everyday size.
    fn by_integers(size: f64, count: usize) -> Option<Self> {
        // The power of ten is this or the next, as 1233 / 4096 is nearly the logarithm of 2.
        let estimate = (((size.to_bits() >> 52) as isize - 1023) * 1233) >> 12;
        for exponent in [estimate, estimate + 1] {
            let digits = Digits::decimal(scale(size, usize::try_from(count as isize - 1 - exponent).ok()?)?);
            if digits.as_bytes().len() == count {
                return Some(Self { digits: digits.as_bytes().into(), exponent });
            }
        }
        None
    }
}

/// `size` times ten to the power of `places`, rounded to even, if that can be found exactly with 128 bits.
fn scale(size: f64, places: usize) -> Option<u64> {
    let bits = size.to_bits();
    let shift = 1075_u64.checked_sub(bits >> 52).filter(|shift| (1..128).contains(shift))?;
    let factor = 10_u64.checked_pow(u32::try_from(places).ok()?)?;
    let product = u128::from(bits & ((1 << 52) - 1) | 1 << 52) * u128::from(factor);
    u64::try_from(shift_to_even(product, shift as u32)).ok()
}

/// Drops at least one bit, and rounds a tie to even.
fn shift_to_even(number: u128, shift: u32) -> u128 {
    (number + (1 << (shift - 1)) - 1 + (number >> shift & 1)) >> shift
}

fn push_hexadecimal(out: &mut Str, size: f64, places: Option<usize>) {
    let (biased, fraction) = (size.to_bits() >> 52, size.to_bits() & ((1 << 52) - 1));
    let exponent = if size == 0.0 { 0 } else { biased.max(1) as i64 - 1023 };
    let places = places.unwrap_or(NIBBLES.saturating_sub(fraction.trailing_zeros() as usize / 4));
    let kept = places.min(NIBBLES);
    // The doubling gives the rounding a bit to drop even when all places are kept.
    let doubled = u128::from(u64::from(biased != 0) << 52 | fraction) << 1;
    let rounded = shift_to_even(doubled, 4 * (NIBBLES - kept) as u32 + 1);
    out.push_bytes(b"0x");
    push_with_point(out, format!("{rounded:0width$x}", width = kept + 1).as_bytes(), 1);
    out.push_repeated(b'0', places - kept);
    _ = write!(out, "p{exponent:+}");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_way_agrees_with_the_standard_library() {
        let mut state = 1_u64;
        for round in 0..60_000_u32 {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            let size = match round % 3 {
                0 => f64::from_bits((960 + state % 120) << 52 | state >> 12),
                1 => (state >> 52) as f64 / 64.0,
                _ => {
                    f64::from_bits(10_f64.powi((state >> 59) as i32 - 14).to_bits() + (state >> 40) % 41 - 20)
                }
            };
            let places = (state >> 20) as usize % 18;
            let mut fixed = Str::new();
            push_fixed(&mut fixed, size, places);
            assert_eq!(fixed.to_string(), format!("{size:.places$}"));
            let Rounded { digits, exponent } = Rounded::new(size, places + 1);
            assert_eq!(format!("{digits}e{exponent}"), format!("{size:.places$e}").replace('.', ""));
        }
    }
}
