//! The tests of list patterns, and named parameters.

use super::collections::{flex_list, list};
use super::{Element, FlexList, List, Map, Operand, Value};

#[inline(always)]
pub fn list_has_length<T>(list: &List<T>, length: i64) -> bool {
    list::size(list) == length
}

#[inline(always)]
pub fn flex_list_has_length<T: Element>(list: &FlexList<T>, length: i64) -> bool {
    flex_list::size(list) == length
}

#[inline]
pub fn has_length(specimen: &Value, length: i64) -> bool {
    match specimen.resolved() {
        Value::List(list) => list_has_length(list, length),
        Value::FlexList(list) => flex_list_has_length(list, length),
        _ => false,
    }
}

#[inline(always)]
pub fn list_has_at_least<T>(list: &List<T>, length: i64) -> bool {
    list::size(list) >= length
}

/// A pattern with a tail takes no mutable list.
#[inline]
pub fn has_at_least(specimen: &Value, length: i64) -> bool {
    specimen.view::<List<Value>>().is_some_and(|list| list_has_at_least(list, length))
}

/// Null if the argument was not given.
pub fn named(arguments: &Value, key: &impl Operand) -> Value {
    find_named(arguments, key).cloned().unwrap_or_default()
}

pub fn has_named(arguments: &Value, key: &impl Operand) -> bool {
    find_named(arguments, key).is_some()
}

fn find_named<'v>(arguments: &'v Value, key: &impl Operand) -> Option<&'v Value> {
    arguments.view::<Map<Value>>()?.find(key)
}
