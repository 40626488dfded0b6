//! The immutable map, and its methods.

use super::hash_table::HashTable;
use super::{FlexMap, List, Set, clamped, flex_map, list, order};
use crate::monte::{
    At, Element, Error, Operand, Rc, Result, Value, make_iterator, mismatch, quote, send, verb,
};

/// It changes in place while it has one owner, and an empty one needs no allocation.
#[derive(Clone)]
pub struct Map<T: 'static>(Option<Rc<HashTable<T>>>);

impl<T: Element> Map<T> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |table| table.len())
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&Value, &T)> {
        let entries = self.0.as_ref().map_or(&[][..], |table| table.entries());
        entries.iter().flatten().map(|entry| (&entry.key, &entry.value))
    }

    /// The first entry from `cursor` on, which then moves past it.
    #[inline]
    pub(in crate::monte) fn next_entry(&self, cursor: &mut usize) -> Option<(&Value, &T)> {
        loop {
            let entry = self.0.as_ref()?.entries().get(*cursor)?;
            *cursor += 1;
            if let Some(entry) = entry {
                return Some((&entry.key, &entry.value));
            }
        }
    }

    #[inline(always)]
    pub fn find(&self, key: &impl Operand) -> Option<&T> {
        Some(self.0.as_ref()?.find(key)?.1)
    }

    #[inline]
    pub(super) fn position(&self, key: &impl Operand) -> Option<usize> {
        Some(self.0.as_ref()?.find(key)?.0)
    }

    /// The table, which is copied first if anything else holds it.
    #[inline(always)]
    pub(super) fn unshare(&mut self) -> &mut HashTable<T> {
        Rc::make_mut(self.0.get_or_insert_default())
    }

    pub(super) fn entries(&self) -> impl DoubleEndedIterator<Item = (Value, T)> {
        self.iter().map(|(key, value)| (key.clone(), value.clone()))
    }

    pub(in crate::monte) fn boxed(self) -> Map<Value> {
        self.entries().map(|(key, value)| (key, value.into_value())).collect()
    }

    fn sorted_by<K: Operand>(&self, keys: &[K], at: At) -> Result<Self> {
        let entries = Vec::from_iter(self.entries());
        Ok(order::sorted_positions(keys, at)?.into_iter().map(|position| entries[position].clone()).collect())
    }
}

impl<T> Default for Map<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Element> FromIterator<(Value, T)> for Map<T> {
    fn from_iter<I: IntoIterator<Item = (Value, T)>>(entries: I) -> Self {
        entries.into_iter().fold(Self::default(), |map, (key, value)| with(map, key, value))
    }
}

/// A literal or a comprehension. A later key overwrites an earlier one in its place.
pub fn of<T: Element>(keys: impl IntoIterator<Item = Value>, values: List<T>) -> Map<T> {
    keys.into_iter().zip(values).collect()
}

/// `_makeMap.fromPairs`.
pub fn from_pairs(pairs: &Value, at: At) -> Result<Map<Value>> {
    let entry = |pair| match &list::expect(&pair, at)?[..] {
        [key, value] => Ok((key.clone(), value.clone())),
        other => Err(Error::failed(format_args!("expected a pair, but got {} elements", other.len()), at)),
    };
    list::expect(pairs, at)?.into_iter().map(entry).collect()
}

#[inline]
pub fn get<T: Element>(map: &Map<T>, key: &impl Operand, at: At) -> Result<T> {
    map.find(key).cloned().ok_or_else(|| not_found(&key.to_value(), at))
}

#[cold]
#[inline(never)]
pub(super) fn not_found(key: &Value, at: At) -> Error {
    match quote(key, at) {
        Ok(key) => Error::failed(format_args!("{key} was not found"), at),
        Err(error) => error,
    }
}

#[inline]
pub fn fetch<T: Element>(map: &Map<T>, key: &impl Operand, otherwise: &Value, at: At) -> Result<Value> {
    found_or(map.find(key).cloned(), otherwise, at)
}

#[inline(always)]
pub(super) fn found_or(found: Option<impl Element>, otherwise: &Value, at: At) -> Result<Value> {
    match found {
        Some(value) => Ok(value.into_value()),
        None => send(otherwise, const { verb("run") }, &mut [], at),
    }
}

#[inline]
pub fn contains<T: Element>(map: &Map<T>, key: &impl Operand) -> bool {
    map.find(key).is_some()
}

#[inline(always)]
pub fn size<T: Element>(map: &Map<T>) -> i64 {
    map.len() as i64
}

#[inline(always)]
pub fn is_empty<T: Element>(map: &Map<T>) -> bool {
    map.is_empty()
}

pub fn keys<T: Element>(map: &Map<T>) -> Vec<Value> {
    map.iter().map(|(key, _)| key.clone()).collect()
}

pub fn values<T: Element>(map: &Map<T>) -> List<T> {
    map.iter().map(|(_, value)| value.clone()).collect()
}

#[inline]
pub fn with<T: Element>(mut map: Map<T>, key: Value, value: T) -> Map<T> {
    map.unshare().insert(key, value);
    map
}

pub fn without<T: Element>(mut map: Map<T>, key: &impl Operand) -> Map<T> {
    if let Some(position) = map.position(key) {
        map.unshare().remove(position);
    }
    map
}

/// Where both have a key, the first map's value stays.
pub fn or<T: Element>(mut map: Map<T>, other: &Map<T>) -> Map<T> {
    for (key, value) in other.iter() {
        if !contains(&map, key) {
            map.unshare().insert(key.clone(), value.clone());
        }
    }
    map
}

pub fn slice_from<T: Element>(map: &Map<T>, start: &impl Operand, at: At) -> Result<Map<T>> {
    slice(map, start, &size(map), at)
}

pub fn slice<T: Element>(map: &Map<T>, start: &impl Operand, end: &impl Operand, at: At) -> Result<Map<T>> {
    let range = clamped(start, end, map.len(), at)?;
    Ok(map.entries().take(range.end).skip(range.start).collect())
}

pub fn reverse<T: Element>(map: &Map<T>) -> Map<T> {
    map.entries().rev().collect()
}

pub fn sort_keys<T: Element>(map: &Map<T>, at: At) -> Result<Map<T>> {
    map.sorted_by(&keys(map), at)
}

pub fn sort_values<T: Element>(map: &Map<T>, at: At) -> Result<Map<T>> {
    map.sorted_by(&values(map), at)
}

pub fn as_set<T: Element>(map: &Map<T>) -> Set {
    keys(map).into_iter().collect()
}

#[inline]
pub fn diverge<T: Element>(map: Map<T>) -> FlexMap<T> {
    FlexMap::new(map)
}

/// The entries of a map of either kind.
pub(in crate::monte) fn expect(value: &Value, at: At) -> Result<Map<Value>> {
    match value.resolved() {
        Value::Map(map) => Ok(map.clone()),
        Value::FlexMap(map) => Ok(flex_map::snapshot(map)),
        other => Err(mismatch("Map", other.type_name(), at)),
    }
}

methods! {
    pub(in crate::monte) const VERBS;
    pub(in crate::monte) fn receive(map: &Map<Value>, at) {
        "get"(key) => get(map, key, at)?,
        "fetch"(key, otherwise) => fetch(map, key, otherwise, at)?,
        "contains"(key) => contains(map, key),
        "size"() => size(map),
        "isEmpty"() => is_empty(map),
        "getKeys"() => keys(map),
        "getValues"() => values(map),
        "with"(key, value) => with(map.clone(), key.take(), value.take()),
        "without"(key) => without(map.clone(), key),
        "or"(other) => or(map.clone(), &expect(other, at)?),
        "slice"(start) => slice_from(map, start, at)?,
        "slice"(start, end) => slice(map, start, end, at)?,
        "reverse"() => reverse(map),
        "sortKeys"() => sort_keys(map, at)?,
        "sortValues"() => sort_values(map, at)?,
        "asSet"() => as_set(map),
        "snapshot"() => map.clone(),
        "diverge"() => diverge(map.clone()),
        "diverge"(keys, values) => FlexMap::guarded(map, [keys.take(), values.take()], at)?,
        "_makeIterator"() => make_iterator(&Value::Map(map.clone()), at)?,
    }
}
