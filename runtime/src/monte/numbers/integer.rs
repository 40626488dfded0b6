//! What an integer may refuse to do.

use crate::monte::{At, Error, Int, Integer, Result, int, too_large};

#[inline(always)]
pub fn floor_divide(a: &impl Integer, b: &impl Integer, at: At) -> Result<Int> {
    int::floor_divide(a, b).ok_or_else(move || division_by_zero(at))
}

#[inline(always)]
pub fn modulo(a: &impl Integer, b: &impl Integer, at: At) -> Result<Int> {
    int::modulo(a, b).ok_or_else(move || division_by_zero(at))
}

#[inline(always)]
pub fn modulo_word(a: &impl Integer, b: i64, at: At) -> Result<i64> {
    int::modulo_word(a, b).ok_or_else(move || division_by_zero(at))
}

#[inline]
pub fn div_mod(a: &impl Integer, b: &impl Integer, at: At) -> Result<Vec<Int>> {
    Ok(vec![floor_divide(a, b, at)?, modulo(a, b, at)?])
}

#[inline(always)]
pub fn pow(base: &impl Integer, exponent: &impl Integer, at: At) -> Result<Int> {
    int::pow(base, exponent).ok_or_else(move || bad_count("an exponent", exponent.saturated(), at))
}

#[inline(always)]
pub fn mod_pow(base: &impl Integer, exponent: &impl Integer, modulus: &impl Integer, at: At) -> Result<Int> {
    let power = int::mod_pow(base.as_view(), exponent.as_view(), modulus.as_view());
    power.ok_or_else(move || bad_mod_pow(exponent.saturated(), at))
}

#[inline(always)]
pub fn mod_pow_word(base: &impl Integer, exponent: &impl Integer, modulus: i64, at: At) -> Result<i64> {
    let power = int::mod_pow_word(base.as_view(), exponent.as_view(), modulus);
    power.ok_or_else(move || bad_mod_pow(exponent.saturated(), at))
}

#[inline(always)]
pub fn shift_left(a: &impl Integer, count: &impl Integer, at: At) -> Result<Int> {
    int::shift_left(a, count).ok_or_else(move || bad_count("a shift", count.saturated(), at))
}

#[inline(always)]
pub fn shift_right(a: &impl Integer, count: &impl Integer, at: At) -> Result<Int> {
    int::shift_right(a, count).ok_or_else(move || bad_count("a shift", count.saturated(), at))
}

#[inline(always)]
pub fn shift_word_right(a: i64, count: &impl Integer, at: At) -> Result<i64> {
    Ok(shift_right(&a, count, at)?.saturated())
}

#[cold]
#[inline(never)]
pub(super) fn division_by_zero(at: At) -> Error {
    Error::failed(format_args!("division by zero"), at)
}

#[cold]
#[inline(never)]
fn bad_count(role: &str, count: i64, at: At) -> Error {
    if count < 0 { Error::failed(format_args!("{role} cannot be negative"), at) } else { too_large(at) }
}

#[cold]
#[inline(never)]
fn bad_mod_pow(exponent: i64, at: At) -> Error {
    if exponent < 0 { bad_count("an exponent", exponent, at) } else { division_by_zero(at) }
}
