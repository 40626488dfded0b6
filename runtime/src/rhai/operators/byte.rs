//! Checked arithmetic on the `u8` that a loop over a blob yields.

use super::int::{checked, failure};
use crate::rhai::{At, Result};

checked!(u8);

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
