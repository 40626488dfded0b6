//! The mutable map, and its methods.

use super::mutable::Mutable;
use super::{List, Map, empty, map};
use crate::monte::{At, Element, Operand, Result, Value, make_iterator};

/// It holds an immutable map, so a snapshot costs nothing until the next change.
#[derive(Clone)]
pub struct FlexMap<T: 'static>(pub(super) Mutable<Map<T>>);

impl<T: Element> FlexMap<T> {
    #[inline]
    pub(super) fn new(map: Map<T>) -> Self {
        Self(Mutable::new(map, Box::default()))
    }

    #[inline]
    pub(in crate::monte) fn identity(&self) -> usize {
        self.0.identity()
    }

    pub(in crate::monte) fn boxed(self) -> FlexMap<Value> {
        let entries = snapshot(&self).boxed();
        FlexMap(self.0.boxed_as(entries))
    }

    pub(super) fn pop(&self) -> Option<(Value, T)> {
        self.0.write().unshare().pop().map(|entry| (entry.key, entry.value))
    }
}

impl FlexMap<Value> {
    pub(super) fn guarded(entries: &Map<Value>, guards: [Value; 2], at: At) -> Result<Self> {
        let map = Self(Mutable::new(Map::default(), guards.into()));
        entries.entries().try_for_each(|(key, value)| map.put_admitted(key, value, at))?;
        Ok(map)
    }

    pub(in crate::monte) fn guards(&self) -> &[Value] {
        self.0.guards()
    }

    #[inline]
    fn admit(&self, key: Value, value: Value, at: At) -> Result<(Value, Value)> {
        Ok((self.0.admit(0, key, at)?, self.0.admit(1, value, at)?))
    }

    pub(in crate::monte) fn put_admitted(&self, key: Value, value: Value, at: At) -> Result<()> {
        self.admit(key, value, at).map(|(key, value)| put(self, key, value))
    }
}

#[inline]
pub fn get<T: Element>(map: &FlexMap<T>, key: &impl Operand, at: At) -> Result<T> {
    let found = map.0.read().find(key).cloned();
    found.ok_or_else(|| map::not_found(&key.to_value(), at))
}

#[inline]
pub fn fetch<T: Element>(map: &FlexMap<T>, key: &impl Operand, otherwise: &Value, at: At) -> Result<Value> {
    let found = map.0.read().find(key).cloned();
    map::found_or(found, otherwise, at)
}

#[inline]
pub fn put<T: Element>(map: &FlexMap<T>, key: Value, value: T) {
    map.0.write().unshare().insert(key, value);
}

pub fn remove_key<T: Element>(map: &FlexMap<T>, key: &impl Operand, at: At) -> Result<()> {
    let position = map.0.read().position(key);
    let position = position.ok_or_else(|| map::not_found(&key.to_value(), at))?;
    map.0.write().unshare().remove(position);
    Ok(())
}

pub fn clear<T: Element>(map: &FlexMap<T>) {
    *map.0.write() = Map::default();
}

#[inline]
pub fn contains<T: Element>(map: &FlexMap<T>, key: &impl Operand) -> bool {
    map::contains(&map.0.read(), key)
}

#[inline]
pub fn size<T: Element>(map: &FlexMap<T>) -> i64 {
    map::size(&map.0.read())
}

#[inline]
pub fn is_empty<T: Element>(map: &FlexMap<T>) -> bool {
    size(map) == 0
}

pub fn keys<T: Element>(map: &FlexMap<T>) -> Vec<Value> {
    map::keys(&map.0.read())
}

pub fn values<T: Element>(map: &FlexMap<T>) -> List<T> {
    map::values(&map.0.read())
}

#[inline]
pub fn snapshot<T: Element>(map: &FlexMap<T>) -> Map<T> {
    map.0.read().clone()
}

pub fn diverge<T: Element>(map: &FlexMap<T>) -> FlexMap<T> {
    FlexMap::new(snapshot(map))
}

pub fn sort_keys<T: Element>(map: &FlexMap<T>, at: At) -> Result<Map<T>> {
    map::sort_keys(&snapshot(map), at)
}

pub fn sort_values<T: Element>(map: &FlexMap<T>, at: At) -> Result<Map<T>> {
    map::sort_values(&snapshot(map), at)
}

methods! {
    pub(in crate::monte) const VERBS;
    pub(in crate::monte) fn receive(map: &FlexMap<Value>, at) {
        "get"(key) => get(map, key, at)?,
        "put"(key, value) => map.put_admitted(key.take(), value.take(), at)?,
        "fetch"(key, otherwise) => fetch(map, key, otherwise, at)?,
        "contains"(key) => contains(map, key),
        "removeKey"(key) => remove_key(map, key, at)?,
        "pop"() => Vec::from(<[Value; 2]>::from(map.pop().ok_or_else(|| empty("FlexMap", at))?)),
        "clear"() => clear(map),
        "size"() => size(map),
        "isEmpty"() => is_empty(map),
        "getKeys"() => keys(map),
        "getValues"() => values(map),
        "with"(key, value) => {
            let (key, value) = map.admit(key.take(), value.take(), at)?;
            map::with(snapshot(map), key, value)
        },
        "without"(key) => map::without(snapshot(map), key),
        "or"(other) => map::or(snapshot(map), &map::expect(other, at)?),
        "slice"(start) => map::slice_from(&snapshot(map), start, at)?,
        "slice"(start, end) => map::slice(&snapshot(map), start, end, at)?,
        "reverse"() => map::reverse(&snapshot(map)),
        "sortKeys"() => sort_keys(map, at)?,
        "sortValues"() => sort_values(map, at)?,
        "asSet"() => map::as_set(&snapshot(map)),
        "snapshot"() => snapshot(map),
        "diverge"() => diverge(map),
        "diverge"(keys, values) => FlexMap::guarded(&snapshot(map), [keys.take(), values.take()], at)?,
        "_makeIterator"() => make_iterator(&Value::FlexMap(map.clone()), at)?,
    }
}
