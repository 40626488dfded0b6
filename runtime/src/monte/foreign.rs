//! An application's own numbers and strings, and the results of its calls.

use super::collections::list;
use super::{At, Frames, Result, Str, Value, View, host};
pub use crate::common::conversions::{Narrow, int, narrow, text};
use crate::common::conversions::{exact_float, mismatch, out_of_range};
pub use crate::common::flow::*;

/// [`host::enter`] for a function, which the call stack of an error then names.
#[inline(always)]
pub fn enter_function<T>(
    program: &'static host::Program,
    name: &'static str,
    body: impl FnOnce() -> Result<T>,
) -> std::result::Result<T, crate::Error> {
    host::enter(program, || body().in_call(name, At::NOWHERE))
}

pub trait Text {
    fn to_text(&self) -> Str;
}

impl Text for str {
    #[inline]
    fn to_text(&self) -> Str {
        self.into()
    }
}

/// An integer will do if a float can hold it exactly.
#[inline]
pub fn float(value: &Value, at: At) -> Result<f64> {
    match value.resolved() {
        Value::Float(number) => Ok(*number),
        Value::Int(number) => exact_float(*number, at),
        Value::Big(number) => Err(out_of_range(number, "f64", at)),
        other => Err(mismatch("Double", other.type_name(), at)),
    }
}

#[inline]
pub fn present(value: Value) -> Option<Value> {
    Some(value).filter(|value| !value.is_unit())
}

/// What an application may ask a dynamic value to be.
pub trait Unboxed: Sized {
    fn from_value(value: Value, at: At) -> Result<Self>;
}

#[inline]
pub fn unbox<T: Unboxed>(value: Value, at: At) -> Result<T> {
    T::from_value(value, at)
}

impl<T: View + Clone> Unboxed for T {
    #[inline]
    fn from_value(value: Value, at: At) -> Result<Self> {
        value.view().cloned().ok_or_else(|| mismatch(T::NAME, value.type_name(), at))
    }
}

impl Unboxed for i64 {
    #[inline]
    fn from_value(value: Value, at: At) -> Result<Self> {
        match value.resolved() {
            Value::Int(number) => Ok(*number),
            Value::Big(number) => Err(out_of_range(number, "i64", at)),
            other => Err(mismatch("Int", other.type_name(), at)),
        }
    }
}

impl Unboxed for Vec<Value> {
    fn from_value(value: Value, at: At) -> Result<Self> {
        let elements = list::expect(&value, at).map_err(|_| mismatch("List", value.type_name(), at))?;
        drop(value);
        Ok(elements.into_vec())
    }
}
