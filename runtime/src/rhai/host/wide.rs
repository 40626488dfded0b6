//! The host's integers that are too large for a script's.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::Write;

use crate::rhai::{Object, Str, Style, Value};

/// An integer outside `i64`. A script can pass it on, print it and compare it with its like, and no more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wide {
    Negative(i128),
    Positive(u128),
}

#[inline]
pub fn any_int(number: i128) -> Value {
    match i64::try_from(number) {
        Ok(number) => Value::Int(number),
        Err(_) => Value::object(u128::try_from(number).map_or(Wide::Negative(number), Wide::Positive)),
    }
}

#[inline]
pub fn any_uint(number: u128) -> Value {
    i64::try_from(number).map_or_else(|_| Value::object(Wide::Positive(number)), Value::Int)
}

impl Wide {
    pub fn of(value: &Value) -> Option<Self> {
        <dyn Any>::downcast_ref(value.as_object()?).copied()
    }
}

impl Object for Wide {
    fn name(&self) -> &'static str {
        match *self {
            Self::Negative(_) => "i128",
            Self::Positive(number) if u64::try_from(number).is_ok() => "u64",
            Self::Positive(_) => "u128",
        }
    }

    fn duplicate(&self) -> Box<dyn Object> {
        Box::new(*self)
    }

    fn print(&self, out: &mut Str, _: Style) {
        _ = match self {
            Self::Negative(number) => write!(out, "{number}"),
            Self::Positive(number) => write!(out, "{number}"),
        };
    }

    fn equals(&self, other: &dyn Object) -> Option<bool> {
        Some(self == <dyn Any>::downcast_ref::<Self>(other)?)
    }

    fn compare(&self, other: &dyn Object) -> Option<Option<Ordering>> {
        Some(self.partial_cmp(<dyn Any>::downcast_ref(other)?))
    }
}
