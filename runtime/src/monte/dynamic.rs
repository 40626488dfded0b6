//! The rows for operands of unknown type: the commonest messages to collections, which fall back on [`send`],
//! and what lowering builds, in the form that it has without inference.

use super::collections::{flex_list, flex_map, list, map, set};
use super::{At, Boxable, Element, Error, List, Map, Result, Str, Value, guards, send, verb};

#[inline]
pub fn get(receiver: &Value, key: Value, at: At) -> Result<Value> {
    match receiver {
        Value::List(list) => list::get(list, &key, at),
        Value::FlexList(list) => flex_list::get(list, &key, at),
        Value::Map(map) => map::get(map, &key, at),
        Value::FlexMap(map) => flex_map::get(map, &key, at),
        _ => send(receiver, const { verb("get") }, &mut [key], at),
    }
}

#[inline]
pub fn put(receiver: &Value, key: Value, value: Value, at: At) -> Result<Value> {
    match receiver {
        Value::FlexList(list) => flex_list::put(list, &key, list.admit(value, at)?, at)?,
        Value::FlexMap(map) => map.put_admitted(key, value, at)?,
        _ => return send(receiver, const { verb("put") }, &mut [key, value], at),
    }
    Ok(Value::Unit)
}

#[inline]
pub fn size(receiver: &Value, at: At) -> Result<Value> {
    match receiver {
        Value::List(list) => Ok(Value::Int(list::size(list))),
        Value::FlexList(list) => Ok(Value::Int(flex_list::size(list))),
        _ => send(receiver, const { verb("size") }, &mut [], at),
    }
}

#[inline]
pub fn push(receiver: &Value, element: Value, at: At) -> Result<Value> {
    let Value::FlexList(list) = receiver else {
        return send(receiver, const { verb("push") }, &mut [element], at);
    };
    flex_list::push(list, list.admit(element, at)?);
    Ok(Value::Unit)
}

pub fn with(receiver: Value, element: Value, at: At) -> Result<Value> {
    match (receiver, element) {
        (Value::List(list), element) => Ok(Value::List(list::with(list, element))),
        (Value::Set(set), member) => Ok(Value::Set(set::with(set, member))),
        (Value::Str(mut text), Value::Char(character)) => {
            text.push(character);
            Ok(Value::Str(text))
        }
        (receiver, element) => send(&receiver, const { verb("with") }, &mut [element], at),
    }
}

pub fn with_at(receiver: Value, key: Value, value: Value, at: At) -> Result<Value> {
    match receiver {
        Value::List(list) => list::with_at(list, &key, value, at).map(Value::List),
        Value::Map(map) => Ok(Value::Map(map::with(map, key, value))),
        _ => send(&receiver, const { verb("with") }, &mut [key, value], at),
    }
}

pub fn without(receiver: Value, key: Value, at: At) -> Result<Value> {
    match receiver {
        Value::Map(map) => Ok(Value::Map(map::without(map, &key))),
        Value::Set(set) => Ok(Value::Set(set::without(set, &key))),
        _ => send(&receiver, const { verb("without") }, &mut [key], at),
    }
}

/// The elements of a list that a comprehension or a literal is building.
fn built(list: Value) -> List<Value> {
    if let Value::List(list) = list { list } else { List::default() }
}

#[inline]
pub fn append(list: Value, element: Value) -> Value {
    list::with(built(list), element).into_value()
}

pub fn map_of_keys<T: Element>(keys: Value, values: List<T>) -> Map<T> {
    map::of(built(keys), values)
}

pub fn map_of(keys: Value, values: Value) -> Value {
    Value::Map(map_of_keys(keys, built(values)))
}

pub fn interface(name: &Str, parents: Value) -> Value {
    guards::interface(name, built(parents))
}

#[inline]
pub fn spend(ejector: &Value) {
    if let Value::Ejector(ejector) = ejector {
        super::spend(ejector);
    }
}

#[inline]
pub fn ejection(error: Error, ejector: &Value, at: At) -> Result<Value> {
    if let Value::Ejector(ejector) = ejector { super::ejection(error, ejector, at) } else { Err(error) }
}
