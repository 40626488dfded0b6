//! From [`Value`] to Rust's types. What does not fit is an error, never a changed value.

use std::collections::{BTreeMap, HashMap};
use std::hash::BuildHasher;

use super::{Inner, Value};
use crate::rhai::host::Wide;
use crate::rhai::{Map, Str, View};
use crate::{Error, ErrorKind};

pub(super) fn conversion_error(message: String) -> Error {
    Error::outside_script(ErrorKind::Conversion, message, None)
}

#[cold]
fn wrong_type(expected: &str, value: &Value) -> Error {
    conversion_error(format!("Expected {expected}, found {}", value.type_name()))
}

#[cold]
fn does_not_fit(value: &Value, target: &str) -> Error {
    conversion_error(format!("{value:?} does not fit in {target}"))
}

fn exactly<T: View + Clone>(value: &Value) -> Result<T, Error> {
    value.0.view().cloned().ok_or_else(|| wrong_type(T::name(), value))
}

/// Any integer that a value may hold. Here it need not be outside `i64`.
fn any_integer(value: &Value) -> Option<Wide> {
    let narrow = |number: i64| u128::try_from(number).map_or(Wide::Negative(number.into()), Wide::Positive);
    value.as_int().map(narrow).or_else(|| Wide::of(&value.0))
}

fn integer<T: TryFrom<i128> + TryFrom<u128>>(value: &Value, target: &str) -> Result<T, Error> {
    let number = match any_integer(value).ok_or_else(|| wrong_type(target, value))? {
        Wide::Negative(number) => T::try_from(number).ok(),
        Wide::Positive(number) => T::try_from(number).ok(),
    };
    number.ok_or_else(|| does_not_fit(value, target))
}

/// The value as a float. An integer must have no more significant bits than `precision`.
fn float(value: &Value, precision: u32, target: &str) -> Result<f64, Error> {
    if let Some(number) = value.as_float() {
        return Ok(number);
    }
    let (magnitude, sign) = match any_integer(value).ok_or_else(|| wrong_type(target, value))? {
        Wide::Negative(number) => (number.unsigned_abs(), -1.0),
        Wide::Positive(number) => (number, 1.0),
    };
    let is_exact = magnitude.leading_zeros() + magnitude.trailing_zeros() + precision >= u128::BITS;
    if is_exact {
        Ok(sign * magnitude as f64)
    } else {
        Err(does_not_fit(value, &format!("{target} exactly")))
    }
}

fn short_float(value: &Value) -> Result<f32, Error> {
    let long = float(value, f32::MANTISSA_DIGITS, "f32")?;
    let short = long as f32;
    if short.is_finite() == long.is_finite() { Ok(short) } else { Err(does_not_fit(value, "f32")) }
}

macro_rules! scalars {
    ($($type:ty => $convert:expr;)*) => {$(
        impl TryFrom<Value> for $type {
            type Error = Error;

            #[inline]
            fn try_from(value: Value) -> Result<Self, Error> {
                $convert(&value)
            }
        }
    )*};
}

scalars! {
    () => exactly;
    bool => exactly;
    char => exactly;
    f32 => short_float;
    f64 => |value| float(value, f64::MANTISSA_DIGITS, "f64");
    String => |value| exactly(value).map(Str::into_string);
}

macro_rules! integers {
    ($($type:ty),*) => {
        scalars! { $($type => |value| integer(value, stringify!($type));)* }
    };
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

/// Unit is `None`. The bound leaves out `Option<Value>`, which the standard library converts to.
impl<T: TryFrom<Value, Error = Error>> TryFrom<Value> for Option<T> {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self, Error> {
        if value.is_unit() { Ok(None) } else { T::try_from(value).map(Some) }
    }
}

/// Converts a part of a container, and says which part if it does not fit.
fn part<T: TryFrom<Value, Error: Into<Error>>>(
    value: Inner,
    place: impl FnOnce() -> String,
) -> Result<T, Error> {
    T::try_from(Value(value)).map_err(|error| {
        let error: Error = error.into();
        if error.kind() == ErrorKind::Conversion {
            conversion_error(format!("{}, at {}", error.message(), place()))
        } else {
            error
        }
    })
}

fn without_tag(value: Value) -> Inner {
    if let Inner::Tagged(_) = value.0 { value.0.untagged().clone() } else { value.0 }
}

impl<T: TryFrom<Value, Error: Into<Error>>> TryFrom<Value> for Vec<T> {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self, Error> {
        let items = match without_tag(value) {
            Inner::Array(items) => items.into_owned(),
            Inner::Blob(blob) => blob.0.iter().map(|&byte| Inner::Int(byte.into())).collect(),
            other => return Err(wrong_type("array", &Value(other))),
        };
        items.into_iter().enumerate().map(|(index, item)| part(item, || format!("index {index}"))).collect()
    }
}

impl<T: TryFrom<Value, Error: Into<Error>>, const N: usize> TryFrom<Value> for [T; N] {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self, Error> {
        Self::try_from(Vec::<T>::try_from(value)?).map_err(|items| {
            conversion_error(format!("Expected an array of length {N}, found one of length {}", items.len()))
        })
    }
}

/// Goes in the order of the keys, so that the same error comes first on every run.
fn entries<T: TryFrom<Value, Error: Into<Error>>, M: FromIterator<(String, T)>>(
    value: &Value,
) -> Result<M, Error> {
    let map = value.0.view::<Map<Inner>>().ok_or_else(|| wrong_type("map", value))?;
    map.iter()
        .map(|(key, value)| Ok((key.to_string(), part(value.clone(), || format!("key {key:?}"))?)))
        .collect()
}

impl<T: TryFrom<Value, Error: Into<Error>>, S: BuildHasher + Default> TryFrom<Value>
    for HashMap<String, T, S>
{
    type Error = Error;

    fn try_from(value: Value) -> Result<Self, Error> {
        entries::<T, Self>(&value)
    }
}

impl<T: TryFrom<Value, Error: Into<Error>>> TryFrom<Value> for BTreeMap<String, T> {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self, Error> {
        entries::<T, Self>(&value)
    }
}
