//! Checked conversions of numbers.

use std::any::type_name;
use std::fmt::Debug;

pub use crate::embed::narrow::Narrow;
use crate::rhai::{At, Error, Result, Value};

#[inline(always)]
pub fn narrow<T: Narrow>(number: T::Wide, at: At) -> Result<T> {
    T::from_wide(number).ok_or_else(move || out_of_range(&number, type_name::<T>(), at))
}

#[inline(always)]
pub fn int<T: Copy + Debug + TryInto<i64>>(number: T, at: At) -> Result<i64> {
    number.try_into().map_err(move |_| out_of_range(&number, "i64", at))
}

/// An integer will do if a float can hold it exactly.
#[inline(always)]
pub fn float(value: &Value, at: At) -> Result<f64> {
    match value.view::<i64>() {
        Some(&number) if number as f64 as i128 == i128::from(number) => Ok(number as f64),
        Some(number) => Err(out_of_range(number, "f64", at)),
        None => value.expect(at),
    }
}

#[cold]
#[inline(never)]
fn out_of_range(number: &dyn Debug, target: &str, at: At) -> Error {
    Error::arithmetic(format_args!("{number:?} does not fit in {target}"), at)
}
