//! A variable that is an integer at some times and a float at others.

/// Unlike a [`Value`](super::Value) it is `Copy`, and so stays in registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Int(i64),
    Float(f64),
}

impl From<i64> for Number {
    #[inline(always)]
    fn from(number: i64) -> Self {
        Self::Int(number)
    }
}

impl From<f64> for Number {
    #[inline(always)]
    fn from(number: f64) -> Self {
        Self::Float(number)
    }
}

/// Adding this to a float of less than 2^51 rounds it, and leaves the integer in the low bits.
/// That takes half the instructions of `as i64`, which saturates.
pub(super) const ROUNDER: f64 = (3_u64 << 51) as f64;
