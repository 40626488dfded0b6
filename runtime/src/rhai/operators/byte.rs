//! Checked arithmetic on the `u8` that a loop over a blob yields.

use super::int::failure;
use crate::rhai::{At, Result};

macro_rules! checked {
    ($($name:ident($check:ident) else $failure:ident;)*) => {$(
        #[inline]
        pub fn $name(a: u8, b: u8, at: At) -> Result<u8> {
            a.$check(b).ok_or_else(move || failure::$failure(a.into(), b.into(), at))
        }
    )*};
}

checked! {
    add(checked_add) else addition;
    sub(checked_sub) else subtraction;
    mul(checked_mul) else multiplication;
    div(checked_div) else division;
    rem(checked_rem) else modulo;
}

pub fn pow(a: u8, b: i64, at: At) -> Result<u8> {
    u32::try_from(b).ok().and_then(|b| a.checked_pow(b)).ok_or_else(|| failure::power(a.into(), b, at))
}

#[inline]
pub fn shl(a: u8, count: i64) -> u8 {
    shr(a, count.saturating_neg())
}

/// As in the interpreter, no count shifts the top bit out.
#[inline]
pub fn shr(a: u8, count: i64) -> u8 {
    match count {
        ..=-8 => 0,
        -7..0 => a << -count,
        0.. => a >> count.min(7),
    }
}
