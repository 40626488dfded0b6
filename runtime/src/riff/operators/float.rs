//! Operators whose result is sure to be a float.

use crate::riff::{Operand, is_equal, is_unequal};

macro_rules! on_two_floats {
    ($($name:ident $operator:tt $result:ty;)*) => {$(
        #[inline(always)]
        pub fn $name(a: f64, b: f64) -> $result {
            a $operator b
        }
    )*};
}

on_two_floats! {
    sum + f64;
    difference - f64;
    product * f64;
    quotient / f64;
    eq == bool;
    ne != bool;
    lt < bool;
    le <= bool;
    gt > bool;
    ge >= bool;
}

#[inline(always)]
pub fn opposite(number: f64) -> f64 {
    -number
}

macro_rules! on_any_operands {
    ($($name:ident($($operand:ident),*) = $answer:expr;)*) => {$(
        #[inline(always)]
        pub fn $name($($operand: &impl Operand),*) -> f64 {
            $answer
        }
    )*};
}

on_any_operands! {
    add(a, b) = a.to_float() + b.to_float();
    subtract(a, b) = a.to_float() - b.to_float();
    multiply(a, b) = a.to_float() * b.to_float();
    of(number) = number.to_float();
    negate(number) = -number.to_float();
    increment(number) = number.to_float() + 1.0;
    decrement(number) = number.to_float() - 1.0;
    abs(number) = number.to_float().abs();
    equal(a, b) = is_equal(a, b).into();
    unequal(a, b) = is_unequal(a, b).into();
}
