//! What Rust's own operators do to words, floats and truths.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Sub};

macro_rules! binary {
    ($($name:ident: $bound:ident $operator:tt,)*) => {$(
        #[inline(always)]
        pub fn $name<N: $bound<Output = N>>(a: N, b: N) -> N {
            a $operator b
        }
    )*};
}

binary! {
    add: Add +,
    subtract: Sub -,
    multiply: Mul *,
    divide: Div /,
    and: BitAnd &,
    or: BitOr |,
    xor: BitXor ^,
}

#[inline(always)]
pub fn negate<N: Neg<Output = N>>(a: N) -> N {
    -a
}

#[inline(always)]
pub fn not<N: Not<Output = N>>(a: N) -> N {
    !a
}

#[inline(always)]
pub fn but_not(a: bool, b: bool) -> bool {
    a & !b
}

#[inline(always)]
pub fn pick<T>(truth: bool, if_true: T, if_false: T) -> T {
    if truth { if_true } else { if_false }
}

/// Beside a NaN, this and [`max`] give the second operand.
#[inline(always)]
pub fn min<N: PartialOrd>(a: N, b: N) -> N {
    if a < b { a } else { b }
}

#[inline(always)]
pub fn max<N: PartialOrd>(a: N, b: N) -> N {
    if a > b { a } else { b }
}
