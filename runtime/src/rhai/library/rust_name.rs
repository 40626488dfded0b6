//! The names of its own Rust types that the interpreter lets through to scripts.

use super::{Bits, Chars, FloatSteps, IntSteps};
use crate::rhai::{Range, RangeInclusive, Value};

/// The name of a value's type, where the interpreter does not translate it.
pub fn rust_name(value: &Value) -> &'static str {
    if value.view::<Range>().is_some() {
        "core::ops::range::Range<i64>"
    } else if value.view::<RangeInclusive>().is_some() {
        "core::ops::range::RangeInclusive<i64>"
    } else {
        leaked_name(value).unwrap_or(value.type_name())
    }
}

/// The name that stands for an iterator where the interpreter writes a value without its print functions.
pub fn leaked_name(value: &Value) -> Option<&'static str> {
    let names = [
        (value.view::<IntSteps>().is_some(), "rhai::packages::iter_basic::StepRange<i64>"),
        (value.view::<FloatSteps>().is_some(), "rhai::packages::iter_basic::StepRange<f64>"),
        (value.view::<Bits>().is_some(), "rhai::packages::iter_basic::BitRange"),
        (value.view::<Chars>().is_some(), "rhai::packages::iter_basic::CharsStream"),
    ];
    names.into_iter().find_map(|(is_it, name)| is_it.then_some(name))
}
