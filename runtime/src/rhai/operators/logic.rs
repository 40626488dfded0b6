//! The operators that mean in Rhai what they mean in Rust.

use std::ops::{BitAnd, BitOr, BitXor};

#[inline(always)]
pub fn and<T: BitAnd<Output = T>>(a: T, b: T) -> T {
    a & b
}

#[inline(always)]
pub fn or<T: BitOr<Output = T>>(a: T, b: T) -> T {
    a | b
}

#[inline(always)]
pub fn xor<T: BitXor<Output = T>>(a: T, b: T) -> T {
    a ^ b
}

#[inline(always)]
pub fn not(a: bool) -> bool {
    !a
}

/// Unary `+`.
#[inline(always)]
pub fn plus<T>(a: T) -> T {
    a
}
