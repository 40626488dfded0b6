//! Checked conversions between an application's numbers and a script's.

use std::any::type_name;
use std::fmt::Debug;

use super::{Error, Kind, Result};
use crate::At;
pub use crate::embed::narrow::Narrow;

#[inline(always)]
pub fn narrow<T: Narrow>(number: T::Wide, at: At) -> Result<T> {
    T::from_wide(number).ok_or_else(move || out_of_range(&number, type_name::<T>(), at))
}

#[inline(always)]
pub fn int<T: Copy + Debug + TryInto<i64>>(number: T, at: At) -> Result<i64> {
    number.try_into().map_err(move |_| out_of_range(&number, "i64", at))
}

#[inline(always)]
pub fn text(text: &str) -> &str {
    text
}

/// The float that is exactly this integer.
#[inline]
pub(crate) fn exact_float(number: i64, at: At) -> Result<f64> {
    let float = number as f64;
    if float as i128 == i128::from(number) { Ok(float) } else { Err(out_of_range(&number, "f64", at)) }
}

#[cold]
#[inline(never)]
pub(crate) fn out_of_range(number: &dyn Debug, target: &str, at: At) -> Error {
    Error::new(Kind::Conversion(format!("{number:?} does not fit in {target}")), at)
}

/// A result is not of the type that the application asked for.
#[cold]
#[inline(never)]
pub fn mismatch(expected: &str, actual: &str, at: At) -> Error {
    Error::new(Kind::Conversion(format!("expected {expected}, but got a value of type {actual}")), at)
}
