//! Types that a build script declares, or that the compiler expects, of what comes from the engine.

use super::rhai::Dynamic;
use crate::rhai::{At, Error, Item, Kind, Result, Str, Value, View};

/// What an argument has to be for the typed copy of a function.
#[derive(Clone, Copy, Debug)]
pub enum Hint {
    Any,
    /// Anything, and what the function does to a shared value reaches its other owners.
    Cell,
    Unit,
    Bool,
    Int,
    Float,
    Char,
    Str,
    Array(&'static Hint),
}

impl Hint {
    /// A typed value could keep neither a tag nor its tie to a shared one.
    pub(super) fn fits(self, argument: &Dynamic) -> bool {
        let has_type = match self {
            Self::Any => return !argument.is_shared(),
            Self::Cell => return true,
            Self::Unit => argument.is_unit(),
            Self::Bool => argument.is_bool(),
            Self::Int => argument.is_int(),
            Self::Float => argument.is_float(),
            Self::Char => argument.is_char(),
            Self::Str => argument.is_string(),
            Self::Array(element) => {
                argument.as_array_ref().is_ok_and(|array| array.iter().all(|item| element.fits(item)))
            }
        };
        has_type && argument.tag() == 0 && !argument.is_shared()
    }
}

pub trait Declared: Sized {
    fn name() -> &'static str;
    fn of(value: &Value) -> Option<Self>;
}

macro_rules! scalars {
    ($($type:ty),*) => {$(
        impl Declared for $type {
            fn name() -> &'static str {
                <Self as View>::name()
            }

            #[inline(always)]
            fn of(value: &Value) -> Option<Self> {
                value.view().cloned()
            }
        }
    )*};
}

scalars!((), bool, i64, f64, char, Str);

impl<T: Declared + Item> Declared for Vec<T> {
    fn name() -> &'static str {
        "array"
    }

    fn of(value: &Value) -> Option<Self> {
        value.view::<Vec<Value>>()?.iter().map(T::of).collect()
    }
}

impl Value {
    #[inline(always)]
    pub fn declared<T: Declared>(&self, at: At) -> Result<T> {
        T::of(self).ok_or_else(move || self.is_not_as_declared(T::name(), at))
    }

    #[cold]
    fn is_not_as_declared(&self, expected: &str, at: At) -> Error {
        Error::new(Kind::OutputMismatch { expected: expected.into(), actual: self.type_name().into() }, at)
    }
}
