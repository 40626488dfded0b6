//! Arithmetic in which an operand is a `Double`.

use super::{Number, Real, division_by_zero};
use crate::monte::{At, Error, Int, Operand, Result, int, template};

macro_rules! arithmetic {
    ($($name:ident, $with_any:ident: $operator:tt,)*) => {$(
        #[inline(always)]
        pub fn $name(a: &impl Real, b: &impl Real) -> f64 {
            a.to_float() $operator b.to_float()
        }

        #[inline(always)]
        pub fn $with_any(a: f64, b: &impl Operand, at: At) -> Result<f64> {
            Ok($name(&a, &Number::expect(b, at)?))
        }
    )*};
}

arithmetic! {
    add, add_any: +,
    subtract, subtract_any: -,
    multiply, multiply_any: *,
}

#[inline(always)]
pub fn divide(a: &impl Real, b: &impl Real) -> f64 {
    match (a.number(), b.number()) {
        (Number::Int(a), Number::Int(b)) => int::ratio(&a, &b),
        _ => a.to_float() / b.to_float(),
    }
}

#[inline(always)]
pub fn divide_any(a: &impl Real, b: &impl Operand, at: At) -> Result<f64> {
    Ok(divide(a, &Number::expect(b, at)?))
}

#[inline(always)]
pub fn floor_divide(a: &impl Real, b: &impl Real, at: At) -> Result<Int> {
    if b.to_float() == 0.0 { Err(division_by_zero(at)) } else { floor(a.to_float() / b.to_float(), at) }
}

#[inline]
pub fn modulo(a: f64, b: f64) -> f64 {
    a - b * (a / b).floor()
}

#[inline(always)]
pub fn floor(a: f64, at: At) -> Result<Int> {
    int::floor(a).ok_or_else(move || undefined("floor", a, at))
}

#[inline(always)]
pub fn abs(a: f64) -> f64 {
    a.abs()
}

#[inline]
pub fn pow(base: f64, exponent: &impl Real, at: At) -> Result<f64> {
    let exponent = exponent.to_float();
    let power = base.powf(exponent);
    if power.is_finite() || !base.is_finite() || !exponent.is_finite() {
        return Ok(power);
    }
    Err(bad_power(base, exponent, at))
}

#[inline(always)]
pub fn square_root(a: f64, at: At) -> Result<f64> {
    if is_negative(a) { Err(undefined("squareRoot", a, at)) } else { Ok(a.sqrt()) }
}

#[inline]
pub fn logarithm(a: f64, at: At) -> Result<f64> {
    if is_negative(a) { Err(undefined("logarithm", a, at)) } else { Ok(a.ln()) }
}

/// Typhon goes by the sign, so `-0.0` is negative. The sign of a NaN depends on the processor.
#[inline(always)]
fn is_negative(a: f64) -> bool {
    a.is_sign_negative() && !a.is_nan()
}

#[inline]
pub fn euclidean(a: f64, b: f64) -> f64 {
    let square = a * a + b * b;
    // `hypot` is slow, and needed only where the squares leave the range of floats.
    if square.is_normal() { square.sqrt() } else { a.hypot(b) }
}

#[inline]
pub fn exponential(a: f64) -> f64 {
    a.exp()
}

#[inline]
pub fn logarithm_in(a: f64, base: &impl Real, at: At) -> Result<f64> {
    let base = base.to_float();
    if base == 1.0 {
        return Err(Error::failed(format_args!("a logarithm cannot have the base 1"), at));
    }
    Ok(logarithm(a, at)? / logarithm(base, at)?)
}

#[inline]
pub fn arc_tangent(y: f64, x: f64) -> f64 {
    y.atan2(x)
}

/// Functions that throw where they would turn a number into NaN.
macro_rules! partial {
    ($($name:ident: $verb:literal = $function:ident,)*) => {$(
        #[inline]
        pub fn $name(a: f64, at: At) -> Result<f64> {
            let result = a.$function();
            if result.is_nan() && !a.is_nan() { Err(undefined($verb, a, at)) } else { Ok(result) }
        }
    )*};
}

partial! {
    sine: "sine" = sin,
    cosine: "cosine" = cos,
    tangent: "tangent" = tan,
    arc_sine: "arcSine" = asin,
    arc_cosine: "arcCosine" = acos,
}

#[cold]
#[inline(never)]
fn undefined(verb: &str, number: f64, at: At) -> Error {
    Error::failed(format_args!("{} has no {verb}", template().push(&number).finish()), at)
}

#[cold]
#[inline(never)]
fn bad_power(base: f64, exponent: f64, at: At) -> Error {
    let power = template().push(&base).text(" ** ").push(&exponent).finish();
    Error::failed(format_args!("{power} is not a finite Double"), at)
}
