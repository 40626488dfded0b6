//! `filter` without copies, and what can follow it. Each gives what its namesake in [`array`] does.

use crate::rhai::prelude::*;
use crate::rhai::{Result, array};

#[inline]
pub fn select<T>(list: &[T], mut test: impl FnMut(&T, i64) -> Result<bool>, at: At) -> Result<Vec<&T>> {
    let mut passed = Vec::new();
    for (element, index) in list.iter().counted() {
        if test(element, index).in_builtin("filter", at)? {
            passed.push(element);
        }
    }
    Ok(passed)
}

/// How many elements `filter` would give.
#[inline]
pub fn count<T>(list: &[T], mut test: impl FnMut(&T, i64) -> Result<bool>, at: At) -> Result<i64> {
    let mut passed = 0;
    for (element, index) in list.iter().counted() {
        passed += i64::from(test(element, index).in_builtin("filter", at)?);
    }
    Ok(passed)
}

#[inline]
pub fn map<T, U>(list: &[&T], mut convert: impl FnMut(&T, i64) -> Result<U>, at: At) -> Result<Vec<U>> {
    array::map(list, |element, index| convert(element, index), at)
}

#[inline]
pub fn fold<T, U>(list: &[&T], mut step: impl FnMut(U, &T, i64) -> Result<U>, seed: U, at: At) -> Result<U> {
    array::fold(list, |sum, element, index| step(sum, element, index), seed, at)
}

#[inline]
pub fn reduce<T, U>(
    list: &[&T],
    mut step: impl FnMut(Option<U>, &T, i64) -> Result<U>,
    at: At,
) -> Result<Option<U>> {
    array::reduce(list, |sum, element, index| step(sum, element, index), at)
}

#[inline]
pub fn some<T>(list: &[&T], mut test: impl FnMut(&T, i64) -> Result<bool>, at: At) -> Result<bool> {
    array::some(list, |element, index| test(element, index), at)
}

#[inline]
pub fn all<T>(list: &[&T], mut test: impl FnMut(&T, i64) -> Result<bool>, at: At) -> Result<bool> {
    array::all(list, |element, index| test(element, index), at)
}
