//! Methods that give ordinary Rust types the errors of Rhai.

use std::thread::LocalKey;

use super::{At, Depth, Error, Global, Kind, Result, Shared, mismatch, no_match};
use crate::Rc;
use crate::shared::{Ref, RefMut};
use crate::stack::Headroom;

/// Indexing in which a negative index counts from the end.
pub trait Indexed<T> {
    fn at(&self, index: i64, at: At) -> Result<&T>;
    fn at_mut(&mut self, index: i64, at: At) -> Result<&mut T>;
}

impl<T> Indexed<T> for [T] {
    #[inline(always)]
    fn at(&self, index: i64, at: At) -> Result<&T> {
        if is_within(self.len(), index) {
            return Ok(&self[index as usize]);
        }
        Ok(&self[from_end(self.len(), index, at)?])
    }

    #[inline(always)]
    fn at_mut(&mut self, index: i64, at: At) -> Result<&mut T> {
        if is_within(self.len(), index) {
            return Ok(&mut self[index as usize]);
        }
        Ok(&mut self[from_end(self.len(), index, at)?])
    }
}

#[inline(always)]
fn is_within(length: usize, index: i64) -> bool {
    (index as u64) < length as u64
}

/// No call returns to the caller's loop from here, so that its registers survive.
#[inline(always)]
fn from_end(length: usize, index: i64, at: At) -> Result<usize> {
    unlikely();
    // An index that is too large only grows, and one that is too small stays negative.
    let position = index.wrapping_add(length as i64);
    if is_within(length, position) { Ok(position as usize) } else { Err(out_of_bounds(length, index, at)) }
}

#[cold]
#[inline]
fn unlikely() {}

#[cold]
#[inline(never)]
fn out_of_bounds(length: usize, index: i64, at: At) -> Error {
    Error::new(Kind::ArrayBounds { length, index }, at)
}

/// Using what may be unit where unit will not do.
pub trait Present<T> {
    /// Fails as the built-in `name` does for these `types`.
    fn present(&self, name: &str, types: &[&str], at: At) -> Result<&T>;
    fn into_present(self, name: &str, types: &[&str], at: At) -> Result<T>;
    /// The same for a first operand, when the second is optional too and otherwise has the type `other_type`.
    fn present_beside<U>(self, other: Option<U>, name: &str, other_type: &str, at: At) -> Result<T>;
    fn expect_some(self, expected: &str, at: At) -> Result<T>;
}

impl<T> Present<T> for Option<T> {
    #[inline(always)]
    fn present(&self, name: &str, types: &[&str], at: At) -> Result<&T> {
        self.as_ref().into_present(name, types, at)
    }

    #[inline(always)]
    fn into_present(self, name: &str, types: &[&str], at: At) -> Result<T> {
        self.ok_or_else(move || no_match(name, types, at))
    }

    #[inline(always)]
    fn present_beside<U>(self, other: Option<U>, name: &str, other_type: &str, at: At) -> Result<T> {
        self.ok_or_else(move || no_match(name, &["()", other.map_or("()", |_| other_type)], at))
    }

    #[inline(always)]
    fn expect_some(self, expected: &str, at: At) -> Result<T> {
        self.ok_or_else(move || mismatch(expected, "()", at))
    }
}

/// Notes what an error has come out of.
pub trait Frames {
    #[must_use]
    fn in_call(self, function: &str, at: At) -> Self;
    #[must_use]
    fn in_builtin(self, function: &str, at: At) -> Self;
    #[must_use]
    fn in_module(self, path: &str, at: At) -> Self;
}

impl<T> Frames for Result<T> {
    #[inline(always)]
    fn in_call(self, function: &str, at: At) -> Self {
        self.map_err(move |error| error.in_call(function, at))
    }

    #[inline(always)]
    fn in_builtin(self, function: &str, at: At) -> Self {
        self.map_err(move |error| error.in_builtin(function, at))
    }

    #[inline(always)]
    fn in_module(self, path: &str, at: At) -> Self {
        self.map_err(move |error| error.in_module(path, at))
    }
}

pub trait Deeper: Sized {
    /// The depth inside a call. The caller's frame gives an overflow its position.
    fn deeper(self) -> Result<Self>;
}

impl Deeper for Depth {
    #[inline(always)]
    fn deeper(self) -> Result<Self> {
        self.next_level().ok_or_else(Error::stack_overflow)
    }
}

impl Deeper for Headroom {
    #[inline(always)]
    fn deeper(self) -> Result<Self> {
        if self.is_left() { Ok(self) } else { Err(Error::stack_overflow()) }
    }
}

/// Access to a captured variable, which a method call locks.
pub trait Locked<T> {
    fn read(&self, at: At) -> Result<Ref<'_, T>>;
    fn lock(&self, at: At) -> Result<RefMut<'_, T>>;
    /// Fails if it is locked, when the argument at `position` of a call of `function` has captured it.
    fn check(&self, position: i64, function: &str, at: At) -> Result<()>;

    #[inline(always)]
    fn get(&self, at: At) -> Result<T>
    where
        T: Clone,
    {
        Ok(self.read(at)?.clone())
    }

    #[inline(always)]
    fn set(&self, value: T, at: At) -> Result<()> {
        *self.lock(at)? = value;
        Ok(())
    }
}

impl<T> Locked<T> for Shared<T> {
    #[inline]
    fn read(&self, at: At) -> Result<Ref<'_, T>> {
        self.try_read().ok_or_else(move || Error::data_race("", at))
    }

    #[inline]
    fn lock(&self, at: At) -> Result<RefMut<'_, T>> {
        self.try_lock().ok_or_else(move || Error::data_race("", at))
    }

    #[inline]
    fn check(&self, position: i64, function: &str, at: At) -> Result<()> {
        self.try_read().map(drop).ok_or_else(move || locked_argument(position, function, at))
    }
}

#[cold]
fn locked_argument(position: i64, function: &str, at: At) -> Error {
    Error::data_race(&format!("argument #{position} of function '{function}'"), at)
}

#[inline]
pub fn global<T>(global: &'static LocalKey<Global<T>>, name: &str, at: At) -> Result<Rc<T>> {
    crate::get_global(global).ok_or_else(move || Error::variable_not_found(name, at))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_negative_index_counts_from_the_end() {
        let found =
            [i64::MIN, -4, -3, -1, 0, 2, 3, i64::MAX].map(|index| [1, 2, 3].at(index, At::NOWHERE).ok());
        assert_eq!(found, [None, None, Some(&1), Some(&3), Some(&1), Some(&3), None, None]);
    }

    #[test]
    fn ten_thousand_levels_fit() {
        let levels = std::iter::successors(Some(Depth::START), |depth| depth.deeper().ok()).skip(1);
        assert_eq!(levels.count(), 10_000);
    }
}
