//! Operators on two integers or two floats, which are never the engine's.
//!
//! A dispatcher's result would be copied twice on its way out, and a copy right after a write stalls the processor.
//! An operator's name is a constant, so each of these folds to one operation.

use crate::rhai::{At, Result, add, div, float, mul, rem, sub};

#[inline(always)]
pub fn of_integers(name: &str, a: i64, b: i64, at: At) -> Option<Result<i64>> {
    Some(match name.as_bytes() {
        b"+" | b"+=" => add(a, b, at),
        b"-" | b"-=" => sub(a, b, at),
        b"*" | b"*=" => mul(a, b, at),
        b"/" | b"/=" => div(a, b, at),
        b"%" | b"%=" => rem(a, b, at),
        _ => return None,
    })
}

#[inline(always)]
pub fn of_floats(name: &str, a: f64, b: f64) -> Option<f64> {
    Some(match name.as_bytes() {
        b"+" | b"+=" => float::add(a, b),
        b"-" | b"-=" => float::sub(a, b),
        b"*" | b"*=" => float::mul(a, b),
        b"/" | b"/=" => float::div(a, b),
        b"%" | b"%=" => float::rem(a, b),
        _ => return None,
    })
}

#[inline(always)]
pub fn order_of_integers(name: &str, a: i64, b: i64) -> Option<bool> {
    Some(match name.as_bytes() {
        b"==" => a == b,
        b"!=" => a != b,
        b"<" => a < b,
        b"<=" => a <= b,
        b">" => a > b,
        b">=" => a >= b,
        _ => return None,
    })
}
