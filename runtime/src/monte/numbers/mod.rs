//! The methods of `Int`, `Double` and `Bool`.
//!
//! What an integer does without fail is in [`int`](super::int). What it may refuse is here.

pub mod double;
mod integer;
pub mod makers;
mod methods;
pub mod plain;
#[cfg(test)]
mod tests;

pub use self::integer::*;
pub use self::methods::{BOOL_VERBS, DOUBLE_VERBS, INT_VERBS, receive};
use super::{At, Int, IntView, Integer, Operand, Peek, Result, Value, int, mismatch};

/// A borrowed number of either kind.
#[derive(Clone, Copy)]
pub enum Number<'n> {
    Int(IntView<'n>),
    Float(f64),
}

/// An `i64`, an [`Int`] or an `f64`.
pub trait Real {
    fn number(&self) -> Number<'_>;

    #[inline(always)]
    fn to_float(&self) -> f64 {
        match self.number() {
            Number::Int(number) => int::to_float(&number),
            Number::Float(number) => number,
        }
    }
}

impl<I: Integer> Real for I {
    #[inline(always)]
    fn number(&self) -> Number<'_> {
        Number::Int(self.as_view())
    }
}

impl Real for f64 {
    #[inline(always)]
    fn number(&self) -> Number<'_> {
        Number::Float(*self)
    }
}

impl Real for Number<'_> {
    #[inline(always)]
    fn number(&self) -> Number<'_> {
        *self
    }
}

impl<'n> Number<'n> {
    /// The operand, if it is a word or a float that can be seen without a call.
    #[inline(always)]
    pub(super) fn at_hand(operand: &'n impl Operand) -> Option<Self> {
        match operand.as_value() {
            Some(Value::Int(word)) => Some(Self::Int(IntView::Word(*word))),
            Some(Value::Float(number)) => Some(Self::Float(*number)),
            Some(_) => None,
            None => Self::of(operand.peek()),
        }
    }

    #[inline(always)]
    pub(super) fn of(operand: Peek<'n>) -> Option<Self> {
        match operand {
            Peek::Int(number) => Some(Self::Int(number)),
            Peek::Float(number) => Some(Self::Float(number)),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn expect(operand: &'n impl Operand, at: At) -> Result<Self> {
        let number = Self::at_hand(operand).or_else(|| Self::of(operand.peek()));
        number.ok_or_else(move || mismatch("Int or Double", operand.type_name(), at))
    }
}

/// An operand that has to be an integer, as one that can be kept.
#[inline(always)]
pub(super) fn owned_int(operand: &impl Operand, at: At) -> Result<Int> {
    match operand.as_value() {
        Some(Value::Big(big)) => Ok(Int::Big(big.clone())),
        _ => Ok(operand.expect_int(at)?.to_int()),
    }
}

macro_rules! zero_tests {
    ($($name:ident $operator:tt,)*) => {$(
        #[inline(always)]
        pub fn $name(number: &impl Real) -> bool {
            match number.number() {
                Number::Int(number) => number.saturated() $operator 0,
                Number::Float(number) => number $operator 0.0,
            }
        }
    )*};
}

zero_tests! {
    below_zero <,
    at_most_zero <=,
    above_zero >,
    at_least_zero >=,
    is_zero ==,
}
