//! Functions of numbers, and numbers to and from text.

use std::f64::consts;

use crate::rhai::{Error, Result};
use crate::{At, Str};

/// Declares functions that cannot fail and that one expression defines.
macro_rules! formulas {
    ($($name:ident($($param:ident: $ty:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline]
        pub fn $name($($param: $ty),*) -> $result {
            $body
        }
    )*};
}

formulas! {
    e() -> f64 = consts::E;
    pi() -> f64 = consts::PI;

    sin(x: f64) -> f64 = x.sin();
    cos(x: f64) -> f64 = x.cos();
    tan(x: f64) -> f64 = x.tan();
    sinh(x: f64) -> f64 = x.sinh();
    cosh(x: f64) -> f64 = x.cosh();
    tanh(x: f64) -> f64 = x.tanh();
    asin(x: f64) -> f64 = x.asin();
    acos(x: f64) -> f64 = x.acos();
    atan(x: f64) -> f64 = x.atan();
    asinh(x: f64) -> f64 = x.asinh();
    acosh(x: f64) -> f64 = x.acosh();
    atanh(x: f64) -> f64 = x.atanh();
    atan2(y: f64, x: f64) -> f64 = y.atan2(x);
    hypot(x: f64, y: f64) -> f64 = x.hypot(y);
    to_radians(x: f64) -> f64 = x.to_radians();
    to_degrees(x: f64) -> f64 = x.to_degrees();

    sqrt(x: f64) -> f64 = x.sqrt();
    exp(x: f64) -> f64 = x.exp();
    ln(x: f64) -> f64 = x.ln();
    log10(x: f64) -> f64 = x.log10();
    log(x: f64, base: f64) -> f64 = x.log(base);

    floor(x: f64) -> f64 = x.floor();
    ceiling(x: f64) -> f64 = x.ceil();
    round(x: f64) -> f64 = x.round();
    trunc(x: f64) -> f64 = x.trunc();
    fraction(x: f64) -> f64 = x.fract();
    abs_float(x: f64) -> f64 = x.abs();
    sign(n: i64) -> i64 = n.signum();

    is_nan(x: f64) -> bool = x.is_nan();
    is_finite(x: f64) -> bool = x.is_finite();
    is_infinite(x: f64) -> bool = x.is_infinite();
    is_zero(n: i64) -> bool = n == 0;
    is_zero_float(x: f64) -> bool = x == 0.0;
    is_zero_byte(n: u8) -> bool = n == 0;
    is_odd(n: i64) -> bool = n & 1 == 1;
    is_odd_byte(n: u8) -> bool = n & 1 == 1;
    is_even(n: i64) -> bool = n & 1 == 0;
    is_even_byte(n: u8) -> bool = n & 1 == 0;

    // Unlike `f64::min` and `f64::max`, these give the second operand if either is NaN.
    min(a: i64, b: i64) -> i64 = a.min(b);
    min_byte(a: u8, b: u8) -> u8 = a.min(b);
    min_float(a: f64, b: f64) -> f64 = if a <= b { a } else { b };
    min_int_float(a: i64, b: f64) -> f64 = min_float(a as f64, b);
    min_float_int(a: f64, b: i64) -> f64 = min_float(a, b as f64);
    max(a: i64, b: i64) -> i64 = a.max(b);
    max_byte(a: u8, b: u8) -> u8 = a.max(b);
    max_float(a: f64, b: f64) -> f64 = if a >= b { a } else { b };
    max_int_float(a: i64, b: f64) -> f64 = max_float(a as f64, b);
    max_float_int(a: f64, b: i64) -> f64 = max_float(a, b as f64);

    int_to_int(n: i64) -> i64 = n;
    byte_to_int(n: u8) -> i64 = n.into();
    to_float(n: i64) -> f64 = n as f64;
    float_to_float(x: f64) -> f64 = x;
    byte_to_float(n: u8) -> f64 = n.into();

    byte_to_hex(n: u8) -> Str = to_hex(n.into());
    byte_to_octal(n: u8) -> Str = to_octal(n.into());
    byte_to_binary(n: u8) -> Str = to_binary(n.into());
}

#[inline]
pub fn abs(n: i64, at: At) -> Result<i64> {
    n.checked_abs().ok_or_else(|| no_magnitude(at))
}

#[inline]
pub fn sign_float(x: f64, at: At) -> Result<i64> {
    x.partial_cmp(&0.0).map(|order| order as i64).ok_or_else(|| no_sign(at))
}

/// NaN gives zero.
#[inline]
pub fn to_int(x: f64, at: At) -> Result<i64> {
    if x.abs() > i64::MAX as f64 { Err(no_integer(x, at)) } else { Ok(x as i64) }
}

#[cold]
#[inline(never)]
fn no_magnitude(at: At) -> Error {
    Error::arithmetic(format_args!("Negation overflow: -{}", i64::MIN), at)
}

#[cold]
#[inline(never)]
fn no_sign(at: At) -> Error {
    Error::arithmetic(format_args!("Sign of NaN is undefined"), at)
}

#[cold]
#[inline(never)]
fn no_integer(x: f64, at: At) -> Error {
    Error::arithmetic(format_args!("Integer overflow: to_int({x})"), at)
}

pub fn to_hex(n: i64) -> Str {
    format!("{n:x}").into()
}

pub fn to_octal(n: i64) -> Str {
    format!("{n:o}").into()
}

pub fn to_binary(n: i64) -> Str {
    format!("{n:b}").into()
}

pub fn parse_int(text: &Str, at: At) -> Result<i64> {
    parse_radix(text, 10, at)
}

pub fn parse_radix(text: &Str, radix: i64, at: At) -> Result<i64> {
    let Ok(radix @ 2..=36) = u32::try_from(radix) else {
        return Err(Error::arithmetic(format_args!("Invalid radix: '{radix}'"), at));
    };
    let text = text.as_str();
    i64::from_str_radix(text.trim(), radix).map_err(|cause| unparsable("integer", text, &cause, at))
}

pub fn parse_float(text: &Str, at: At) -> Result<f64> {
    let text = text.as_str();
    text.trim().parse().map_err(|cause| unparsable("floating-point", text, &cause, at))
}

#[cold]
fn unparsable(kind: &str, text: &str, cause: &dyn std::error::Error, at: At) -> Error {
    Error::arithmetic(format_args!("Error parsing {kind} number '{text}': {cause}"), at)
}
