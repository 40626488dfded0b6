//! Integers of any size, which cost little more than an `i64` while they fit one.
//!
//! An [`Int`] is two scalars, and is meant to live in two registers. So nothing that is out of line is given
//! its address: slow paths take an [`IntView`] by value, and dropping moves the pointer out first.

mod arithmetic;
mod big;
mod bits;
mod digits;
mod division;
mod float;
mod multiplication;
mod numerals;
mod order;
mod powers;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::rc::Rc;

pub use self::arithmetic::*;
pub use self::big::Big;
pub use self::bits::*;
pub use self::float::*;
pub use self::numerals::parse;
pub use self::order::*;
pub use self::powers::*;

/// The most bits that one shift or power may make.
const MAX_BITS: u64 = 1 << 31;

/// Any integer. One that fits a word is always a `Word`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Int {
    Word(i64),
    Big(SharedBig),
}

/// An integer that does not fit a word. It is `None` only while it is dropped.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SharedBig(Option<Rc<Big>>);

/// A borrowed integer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum IntView<'i> {
    Word(i64),
    Big(&'i Big),
}

/// An `i64` or an [`Int`].
pub trait Integer {
    fn as_view(&self) -> IntView<'_>;

    fn to_int(&self) -> Int;

    #[inline(always)]
    fn word(&self) -> Option<i64> {
        match self.as_view() {
            IntView::Word(word) => Some(word),
            IntView::Big(_) => None,
        }
    }

    /// The nearest word. It has the same sign, and serves as a size or a limit.
    #[inline(always)]
    fn saturated(&self) -> i64 {
        self.word().unwrap_or_else(|| match self.as_view() {
            IntView::Big(big) if big.is_negative() => i64::MIN,
            _ => i64::MAX,
        })
    }
}

impl Integer for i64 {
    #[inline(always)]
    fn as_view(&self) -> IntView<'_> {
        IntView::Word(*self)
    }

    #[inline(always)]
    fn to_int(&self) -> Int {
        Int::Word(*self)
    }
}

impl Integer for Int {
    #[inline(always)]
    fn as_view(&self) -> IntView<'_> {
        match self {
            Self::Word(word) => IntView::Word(*word),
            Self::Big(big) => IntView::Big(big.get()),
        }
    }

    #[inline(always)]
    fn to_int(&self) -> Int {
        self.clone()
    }

    /// Going by way of the view would put the work of making one on every fast path.
    #[inline(always)]
    fn word(&self) -> Option<i64> {
        if let Self::Word(word) = *self { Some(word) } else { None }
    }
}

impl Integer for IntView<'_> {
    #[inline(always)]
    fn as_view(&self) -> IntView<'_> {
        *self
    }

    #[inline]
    fn to_int(&self) -> Int {
        match *self {
            Self::Word(word) => Int::Word(word),
            Self::Big(big) => big.clone().into(),
        }
    }
}

impl SharedBig {
    /// Being cold keeps this behind a branch, which code that goes on to test for a word then shares.
    #[cold]
    #[inline]
    pub fn get(&self) -> &Big {
        self.0.as_deref().unwrap_or(Big::DROPPED)
    }
}

impl Drop for SharedBig {
    /// `Rc` would pass its own address to its slow path, and so pin every `Int` to the stack.
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release(_: Option<Rc<Big>>) {}

        release(self.0.take());
    }
}

impl Default for Int {
    #[inline(always)]
    fn default() -> Self {
        Self::Word(0)
    }
}

impl From<i64> for Int {
    #[inline(always)]
    fn from(word: i64) -> Self {
        Self::Word(word)
    }
}

impl From<Big> for Int {
    fn from(big: Big) -> Self {
        Self::Big(SharedBig(Some(Rc::new(big))))
    }
}

impl PartialOrd for Int {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Int {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        compare(self, other)
    }
}
