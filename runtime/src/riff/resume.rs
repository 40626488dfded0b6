//! What a loop's variable is on the next pass, if the body assigns it.

use super::{Number, Operand, Range, Value, View, range};

/// A counter steps from what the body has left in it, and starts again if that is no integer.
#[inline(always)]
pub fn steps(range: &Range, previous: &impl Operand, _item: &impl Operand) -> i64 {
    previous.as_int().map_or(range.from, |previous| previous.wrapping_add(range.step))
}

#[inline(always)]
pub fn through(last: impl Into<Number>, previous: &impl Operand, item: &impl Operand) -> i64 {
    steps(&range(&0, &last.into()), previous, item)
}

#[inline(always)]
pub fn position(_subject: &impl Operand, previous: &impl Operand, key: &impl Operand) -> i64 {
    through(0, previous, key)
}

/// What is no counter forgets what it was assigned.
#[inline(always)]
pub fn afresh<T>(_subject: &impl Operand, _previous: &impl Operand, item: T) -> T {
    item
}

#[inline]
pub fn value(subject: &impl Operand, previous: &impl Operand, item: Value) -> Value {
    match subject.view() {
        View::Int(_) | View::Float(_) => Value::Int(through(subject.to_int(), previous, &item)),
        View::Range(range) => Value::Int(steps(range, previous, &item)),
        _ => item,
    }
}

#[inline]
pub fn key(subject: &impl Operand, previous: &impl Operand, key: Value) -> Value {
    match subject.view() {
        View::Range(_) | View::Str(_) => Value::Int(position(subject, previous, &key)),
        _ => key,
    }
}
