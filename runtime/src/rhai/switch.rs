//! How `switch` matches a case.

use super::value::is_alike;
use super::{Range, RangeInclusive, Value};

/// Whether two values have the same type and the same bits. Tags do not count.
#[inline]
pub fn same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => a == b,
        _ => same_content(a, b),
    }
}

#[inline]
pub fn same_float(a: f64, b: f64) -> bool {
    a.to_bits() == b.to_bits()
}

fn same_content(a: &Value, b: &Value) -> bool {
    let all_same = |a: &[Value], b: &[Value]| a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b));
    match (a.untagged(), b.untagged()) {
        (Value::Unit, Value::Unit) => true,
        (Value::Bool(a), Value::Bool(b)) => a == b,
        (Value::Int(a), Value::Int(b)) => a == b,
        (Value::Float(a), Value::Float(b)) => same_float(*a, *b),
        (Value::Char(a), Value::Char(b)) => a == b,
        (Value::Byte(a), Value::Byte(b)) => a == b,
        (Value::Str(a), Value::Str(b)) => a == b,
        (Value::Blob(a), Value::Blob(b)) => a == b,
        (Value::Array(_), Value::Array(_)) | (Value::Map(_), Value::Map(_)) => is_alike(a, b, same),
        (Value::FnPtr(a), Value::FnPtr(b)) => a.name() == b.name() && all_same(a.curried(), b.curried()),
        (Value::Object(x), Value::Object(y)) => {
            crate::Rc::ptr_eq(x, y)
                || x.0.equals(&*y.0) == Some(true)
                || a.view::<Range>().is_some_and(|a| Some(a) == b.view())
                || a.view::<RangeInclusive>().is_some_and(|a| Some(a) == b.view())
        }
        _ => false,
    }
}

/// A range as a case. It takes floats too, and compares them exactly.
pub trait RangeCase {
    fn holds<N: PartialOrd>(self, number: N, convert: fn(i64) -> N) -> bool;
}

impl RangeCase for Range {
    #[inline(always)]
    fn holds<N: PartialOrd>(self, number: N, convert: fn(i64) -> N) -> bool {
        (convert(self.start)..convert(self.end)).contains(&number)
    }
}

impl RangeCase for RangeInclusive {
    #[inline(always)]
    fn holds<N: PartialOrd>(self, number: N, convert: fn(i64) -> N) -> bool {
        (convert(self.start)..=convert(self.end)).contains(&number)
    }
}

#[inline]
pub fn within(number: i64, range: impl RangeCase) -> bool {
    range.holds(number, |end| end)
}

#[inline]
pub fn float_within(number: f64, range: impl RangeCase) -> bool {
    range.holds(number, |end| end as f64)
}

#[inline]
pub fn value_within(value: &Value, range: impl RangeCase) -> bool {
    match *value.untagged() {
        Value::Int(number) => within(number, range),
        Value::Float(number) => float_within(number, range),
        _ => false,
    }
}
