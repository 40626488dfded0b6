//! Functions of object maps, each written once for every type of value.

use crate::{Map, Str};

pub use super::callbacks::maps::*;
pub use super::callbacks_by_pointer::maps as by_pointer;

#[inline]
pub fn len<T>(map: &Map<T>) -> i64 {
    map.len() as i64
}

#[inline]
pub fn is_empty<T>(map: &Map<T>) -> bool {
    map.is_empty()
}

#[inline]
pub fn contains<T>(map: &Map<T>, key: &Str) -> bool {
    map.contains_key(key)
}

#[inline]
pub fn get<T: Clone>(map: &Map<T>, key: &Str) -> Option<T> {
    map.get(key).cloned()
}

#[inline]
pub fn set<T>(map: &mut Map<T>, key: &Str, value: T) {
    map.insert(key, value);
}

#[inline]
pub fn remove<T>(map: &mut Map<T>, key: &Str) -> Option<T> {
    map.remove(key)
}

#[inline]
pub fn clear<T>(map: &mut Map<T>) {
    map.clear();
}

/// Adds all entries of `other`.
pub fn mixin<T>(map: &mut Map<T>, other: Map<T>) {
    map.extend(other.into_unordered());
}

/// Adds the entries of `other` whose keys are new.
pub fn fill_with<T>(map: &mut Map<T>, other: Map<T>) {
    for (key, value) in other.into_unordered() {
        map.get_or_insert_with(&key, || value);
    }
}

pub fn keys<T>(map: &Map<T>) -> Vec<Str> {
    sorted(map.unordered().map(|(key, _)| key.clone()).collect())
}

/// Kept apart from the value's type so that scripts share one copy of the sort.
#[inline(never)]
fn sorted(mut keys: Vec<Str>) -> Vec<Str> {
    keys.sort_unstable();
    keys
}

pub fn values<T: Clone>(map: &Map<T>) -> Vec<T> {
    map.iter().map(|(_, value)| value.clone()).collect()
}
