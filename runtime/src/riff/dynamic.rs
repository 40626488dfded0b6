//! Subscripts and members of a base whose type is known only at run time.

use super::error::refusal;
use super::{At, Boxable, Operand, Result, Slot, Table, Value, piece};

#[inline]
pub fn get(base: &Value, key: &impl Operand) -> Value {
    match base {
        Value::Table(table) => table.get(key).into_value(),
        _ => piece(base, key).into_value(),
    }
}

/// [`get`] where the base is a variable.
#[inline]
pub fn subscript(base: &Value, key: &impl Operand, at: At) -> Result<Value> {
    if base.as_function().is_some() { Err(refusal("subscript", base, at)) } else { Ok(get(base, key)) }
}

#[inline]
pub fn member(base: &Value, key: &impl Operand, at: At) -> Result<Value> {
    match base {
        Value::Table(table) => Ok(table.get(key).into_value()),
        Value::Unit => Ok(Value::Unit),
        _ => Err(refusal("read a member of", base, at)),
    }
}

#[inline]
pub fn set(base: &Value, key: &impl Operand, value: Value, at: At) -> Result<()> {
    assignable(base, at)?.set(key, value);
    Ok(())
}

#[inline]
pub fn slot(base: &Value, key: &impl Operand, at: At) -> Result<Slot> {
    Ok(assignable(base, at)?.slot(key))
}

#[inline]
pub fn take_from(base: &Value, slot: &impl Operand) -> Value {
    if let Value::Table(table) = base { table.take(Slot::of(slot)).into_value() } else { Value::Unit }
}

#[inline]
pub fn put(base: &Value, slot: &impl Operand, value: Value) {
    if let Value::Table(table) = base {
        table.put(Slot::of(slot), value);
    }
}

#[inline(always)]
fn assignable(base: &Value, at: At) -> Result<&Table<Value>> {
    if let Value::Table(table) = base { Ok(table) } else { Err(refusal("assign to an element of", base, at)) }
}
