//! Arguments that may be of any type, and are looked at where they lie.

use std::borrow::Cow;

use super::{At, Boxable, Error, IntView, Result, Value, mismatch};

/// What can be seen of a value without boxing it. For a typed operand, a match on it folds away.
#[derive(Clone, Copy)]
pub enum Peek<'v> {
    Null,
    Bool(bool),
    Int(IntView<'v>),
    Float(f64),
    Char(char),
    /// The UTF-8 of a string.
    Text(&'v [u8]),
    /// What is the same only as itself, by its address.
    Identity(usize),
    /// What is the same as another value if their contents are.
    Compound,
}

/// A typed or a dynamic value.
pub trait Operand: Boxable + Clone {
    /// Boxes a copy, unless it is boxed already. It is never a bound placeholder.
    #[inline(always)]
    fn to_value(&self) -> Cow<'_, Value> {
        match self.as_value() {
            Some(value) => Cow::Borrowed(value.resolved()),
            None => Cow::Owned(self.clone().into_value()),
        }
    }

    /// The operand as an integer, or an error.
    #[inline(always)]
    fn expect_int(&self, at: At) -> Result<IntView<'_>> {
        if let Peek::Int(number) = self.peek() {
            Ok(number)
        } else {
            Err(mismatch("Int", self.type_name(), at))
        }
    }

    /// The operand as a position or a count, which is not negative. One that is too large for any collection
    /// gives `usize::MAX`.
    #[inline(always)]
    fn expect_size(&self, at: At) -> Result<usize> {
        match self.expect_int(at)? {
            IntView::Word(word @ 0..) => Ok(usize::try_from(word).unwrap_or(usize::MAX)),
            IntView::Big(big) if !big.is_negative() => Ok(usize::MAX),
            number => Err(negative(number, at)),
        }
    }

    /// The operand as the position of one of `length` elements.
    #[inline(always)]
    fn expect_index(&self, length: usize, at: At) -> Result<usize> {
        match self.expect_int(at)? {
            // A negative index wraps to beyond any length.
            IntView::Word(word) if (word as u64) < length as u64 => Ok(word as usize),
            number => Err(out_of_bounds(number, length, at)),
        }
    }
}

impl<T: Boxable + Clone> Operand for T {}

#[cold]
#[inline(never)]
fn negative(number: IntView<'_>, at: At) -> Error {
    Error::failed(format_args!("a position or count cannot be negative, but is {number}"), at)
}

#[cold]
#[inline(never)]
pub(super) fn out_of_bounds(index: IntView<'_>, length: usize, at: At) -> Error {
    Error::failed(format_args!("index {index} is out of bounds for size {length}"), at)
}
