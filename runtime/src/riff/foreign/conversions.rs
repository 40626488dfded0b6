//! Checked conversions between an application's types and a script's.

use crate::common::conversions::{exact_float, out_of_range};
use crate::riff::{At, Boxable, Element, Operand, Result, Str, Table, Value, mismatch};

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
    match *value {
        Value::Float(number) => Ok(number),
        Value::Int(number) => exact_float(number, at),
        _ => Err(mismatch("a number", value.type_name(), at)),
    }
}

/// What an application may ask a dynamic value to be.
pub trait Unboxed: Sized {
    fn from_value(value: Value, at: At) -> Result<Self>;
}

#[inline]
pub fn unbox<T: Unboxed>(value: Value, at: At) -> Result<T> {
    T::from_value(value, at)
}

/// A whole float will do, since that is what `/`, `%` and `**` give.
impl Unboxed for i64 {
    #[inline]
    fn from_value(value: Value, at: At) -> Result<Self> {
        match value {
            Value::Int(number) => Ok(number),
            // The cast saturates, and `i64::MAX` is no float.
            Value::Float(number) => Some(number as i64)
                .filter(|&whole| whole as f64 == number && whole != i64::MAX)
                .ok_or_else(|| out_of_range(&number, "i64", at)),
            _ => Err(mismatch("an integer", value.type_name(), at)),
        }
    }
}

/// Any value is true or false.
impl Unboxed for bool {
    #[inline]
    fn from_value(value: Value, _: At) -> Result<Self> {
        Ok(value.is_true())
    }
}

impl Unboxed for Str {
    #[inline]
    fn from_value(value: Value, at: At) -> Result<Self> {
        if let Value::Str(text) = value { Ok(text) } else { Err(mismatch("a string", value.type_name(), at)) }
    }
}

impl Unboxed for Vec<Value> {
    fn from_value(value: Value, at: At) -> Result<Self> {
        values(&value, at)
    }
}

/// The values of a table, in the order of a loop. Null has none, as it is what a table is before its first store.
pub fn values(table: &Value, at: At) -> Result<Vec<Value>> {
    match table {
        Value::Table(table) => Ok(table.values()),
        Value::Unit => Ok(Vec::new()),
        _ => Err(mismatch("a table", table.type_name(), at)),
    }
}

pub fn values_optional<T: Element>(table: &Option<Table<T>>) -> Vec<T> {
    table.as_ref().map(Table::values).unwrap_or_default()
}

#[inline]
pub fn present(value: Value) -> Option<Value> {
    Some(value).filter(|value| !value.is_unit())
}
