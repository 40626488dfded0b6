//! Operators whose result is sure to be an integer.

use crate::riff::{Operand, is_equal, is_unequal};

macro_rules! on_two_integers {
    ($($name:ident($a:ident, $b:ident) -> $result:ty = $answer:expr;)*) => {$(
        #[inline(always)]
        pub fn $name($a: i64, $b: i64) -> $result {
            $answer
        }
    )*};
}

on_two_integers! {
    add(a, b) -> i64 = a.wrapping_add(b);
    subtract(a, b) -> i64 = a.wrapping_sub(b);
    multiply(a, b) -> i64 = a.wrapping_mul(b);
    and(a, b) -> i64 = a & b;
    or(a, b) -> i64 = a | b;
    xor(a, b) -> i64 = a ^ b;
    eq(a, b) -> bool = a == b;
    ne(a, b) -> bool = a != b;
    lt(a, b) -> bool = a < b;
    le(a, b) -> bool = a <= b;
    gt(a, b) -> bool = a > b;
    ge(a, b) -> bool = a >= b;
}

/// Here and in the next two, the operand is an integer or null.
#[inline(always)]
pub fn negate(number: &impl Operand) -> i64 {
    number.to_int().wrapping_neg()
}

#[inline(always)]
pub fn increment(number: &impl Operand) -> i64 {
    number.to_int().wrapping_add(1)
}

#[inline(always)]
pub fn decrement(number: &impl Operand) -> i64 {
    number.to_int().wrapping_sub(1)
}

#[inline(always)]
pub fn abs(number: i64) -> i64 {
    number.wrapping_abs()
}

#[inline(always)]
pub fn of_truth(truth: bool) -> i64 {
    truth.into()
}

#[inline(always)]
pub fn equal(a: &impl Operand, b: &impl Operand) -> i64 {
    is_equal(a, b).into()
}

#[inline(always)]
pub fn unequal(a: &impl Operand, b: &impl Operand) -> i64 {
    is_unequal(a, b).into()
}
