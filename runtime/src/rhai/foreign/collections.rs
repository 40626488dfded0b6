//! Slices, and the standard maps.

use std::collections::{BTreeMap, HashMap};

use super::Text;
use crate::rhai::{At, Error, Kind, Result, Str};

#[inline(always)]
pub fn len<T>(list: &[T]) -> i64 {
    list.len() as i64
}

#[inline(always)]
pub fn is_empty<T>(list: &[T]) -> bool {
    list.is_empty()
}

#[inline]
pub fn lists(list: &[impl Text], wanted: &(impl Text + ?Sized)) -> bool {
    list.iter().any(|item| item.text_bytes() == wanted.text_bytes())
}

#[inline]
pub fn collect<I: IntoIterator>(items: I) -> Vec<I::Item> {
    items.into_iter().collect()
}

/// Puts an array back into the slice that it was copied from.
pub fn fill<T>(slice: &mut [T], mut array: Vec<T>, at: At) -> Result<()> {
    if slice.len() != array.len() {
        let [expected, actual] = [slice.len(), array.len()].map(|length| format!("array of length {length}"));
        return Err(Error::new(Kind::Mismatch { expected, actual }, at));
    }
    slice.swap_with_slice(&mut array);
    Ok(())
}

pub trait Table {
    type Value;

    fn count(&self) -> usize;
    fn names(&self) -> impl Iterator<Item = &str>;
    fn find(&self, key: &str) -> Option<&Self::Value>;
    fn store(&mut self, key: &str, value: Self::Value);
}

macro_rules! tables {
    ($($map:ident)*) => {$(
        impl<V> Table for $map<String, V> {
            type Value = V;

            #[inline]
            fn count(&self) -> usize {
                self.len()
            }

            fn names(&self) -> impl Iterator<Item = &str> {
                self.keys().map(String::as_str)
            }

            #[inline]
            fn find(&self, key: &str) -> Option<&V> {
                self.get(key)
            }

            #[inline]
            fn store(&mut self, key: &str, value: V) {
                match self.get_mut(key) {
                    Some(entry) => *entry = value,
                    None => _ = self.insert(key.to_owned(), value),
                }
            }
        }
    )*};
}

tables!(HashMap BTreeMap);

#[inline]
pub fn entry<'m, M: Table>(map: &'m M, key: &(impl Text + ?Sized)) -> Option<&'m M::Value> {
    map.find(key.as_text())
}

#[inline]
pub fn insert<M: Table>(map: &mut M, key: &(impl Text + ?Sized), value: M::Value) {
    map.store(key.as_text(), value);
}

#[inline]
pub fn has_key(map: &impl Table, key: &(impl Text + ?Sized)) -> bool {
    entry(map, key).is_some()
}

/// In order, as a script's map gives them.
pub fn keys(map: &impl Table) -> Vec<Str> {
    let mut names = Vec::from_iter(map.names());
    names.sort_unstable();
    names.into_iter().map(Str::from).collect()
}

#[inline]
pub fn entry_count(map: &impl Table) -> i64 {
    map.count() as i64
}

#[inline]
pub fn has_no_entry(map: &impl Table) -> bool {
    map.count() == 0
}
