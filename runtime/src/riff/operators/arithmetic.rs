//! Arithmetic and bitwise operators on operands of any type.

use super::{float, int};
use crate::riff::{Number, Operand};

macro_rules! integer_for_two_integers {
    ($($name:ident)*) => {$(
        #[inline(always)]
        pub fn $name(a: &impl Operand, b: &impl Operand) -> Number {
            match (a.as_int(), b.as_int()) {
                (Some(a), Some(b)) => Number::Int(int::$name(a, b)),
                _ => Number::Float(float::$name(a, b)),
            }
        }
    )*};
}

integer_for_two_integers!(add subtract multiply);

#[inline(always)]
pub fn divide(a: &impl Operand, b: &impl Operand) -> f64 {
    a.to_float() / b.to_float()
}

#[inline(always)]
pub fn power(base: &impl Operand, exponent: &impl Operand) -> f64 {
    base.to_float().powf(exponent.to_float())
}

/// Unary `+`. A string gives a float, and anything else that is no number the integer 0.
#[inline(always)]
pub fn to_number(value: &impl Operand) -> Number {
    match value.as_number() {
        Some(number) => number,
        None if value.as_text_bytes().is_some() => Number::Float(value.to_float()),
        None => Number::Int(0),
    }
}

macro_rules! keeping_the_kind_of_number {
    ($($name:ident)*) => {$(
        #[inline(always)]
        pub fn $name(value: &impl Operand) -> Number {
            match to_number(value) {
                Number::Int(number) => Number::Int(int::$name(&number)),
                Number::Float(number) => Number::Float(float::$name(&number)),
            }
        }
    )*};
}

keeping_the_kind_of_number!(negate increment decrement);

macro_rules! bitwise {
    ($($name:ident($a:ident, $b:ident) = $answer:expr;)*) => {$(
        #[inline(always)]
        pub fn $name($a: &impl Operand, $b: &impl Operand) -> i64 {
            let ($a, $b) = ($a.to_int(), $b.to_int());
            $answer
        }
    )*};
}

// A shift counts modulo 64, as the interpreter's does on common processors.
bitwise! {
    and(a, b) = a & b;
    or(a, b) = a | b;
    xor(a, b) = a ^ b;
    shift_left(bits, count) = bits.wrapping_shl(count as u32);
    shift_right(bits, count) = bits.wrapping_shr(count as u32);
}

#[inline(always)]
pub fn invert(bits: &impl Operand) -> i64 {
    !bits.to_int()
}
