//! Dynamic values on their way to the host, and the host's own types.

use std::fmt::{Debug, Display, Write};
use std::mem;

use crate::rhai::{At, FnPtr, Result, Str, Value, View, mismatch};

#[inline]
pub fn unbox<T: View + Default>(mut value: Value, at: At) -> Result<T> {
    match value.view_mut() {
        Some(content) => Ok(mem::take(content)),
        None => Err(value.is_not(T::name(), at)),
    }
}

pub fn unbox_host<T: Clone + 'static>(value: &Value, name: &str, at: At) -> Result<T> {
    value.host().cloned().ok_or_else(|| mismatch(name, value.type_name(), at))
}

#[inline]
pub fn present(value: Value) -> Option<Value> {
    Some(value).filter(|value| !value.is_unit())
}

/// The value, which has to be a function pointer.
pub fn pointer(value: Value, at: At) -> Result<Value> {
    value.expect::<FnPtr>(at).map(Value::FnPtr)
}

#[inline(always)]
pub fn same_variant<T>(a: &T, b: &T) -> bool {
    mem::discriminant(a) == mem::discriminant(b)
}

#[inline(always)]
pub fn other_variant<T>(a: &T, b: &T) -> bool {
    !same_variant(a, b)
}

pub fn display<T: Display>(value: &T) -> Str {
    let mut text = Str::new();
    _ = write!(text, "{value}");
    text
}

pub fn debug<T: Debug>(value: &T) -> Str {
    display(&format_args!("{value:?}"))
}
