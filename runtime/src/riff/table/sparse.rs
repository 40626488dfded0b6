//! The part of a table that is hashed. Its entries stay in the order in which they came.

use super::key::{Key, hash_of_stored};
use crate::index::Index;
use crate::riff::Value;

/// Up to this many entries are searched without an index.
const FEW: usize = 8;

/// A deleted entry keeps its key and its place, until the vector is full.
pub struct Entry<T> {
    pub key: Value,
    pub value: Option<T>,
}

pub struct Sparse<T> {
    entries: Vec<Entry<T>>,
    index: Index,
    /// How many entries have a value.
    count: u32,
    /// How many of those have an integer as their key.
    integers: u32,
}

impl<T> Sparse<T> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self { entries: Vec::new(), index: Index::new(), count: 0, integers: 0 }
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count as usize
    }

    #[inline(always)]
    pub fn has_integers(&self) -> bool {
        self.integers != 0
    }

    #[inline(always)]
    pub fn entries(&self) -> &[Entry<T>] {
        &self.entries
    }

    /// The integer keys that have a value, each with its position.
    pub fn integers(&self) -> impl Iterator<Item = (i64, usize)> {
        self.entries.iter().enumerate().filter_map(|(position, entry)| match entry {
            Entry { key: Value::Int(key), value: Some(_) } => Some((*key, position)),
            _ => None,
        })
    }

    #[inline(always)]
    pub fn find(&self, key: impl Key) -> Option<usize> {
        if self.index.is_unused() {
            return self.entries.iter().position(|entry| key.matches(&entry.key));
        }
        self.index.find(key.hash(), |position| key.matches(&self.entries[position].key))
    }

    #[inline(always)]
    pub fn get(&self, key: impl Key) -> Option<&T> {
        self.entries[self.find(key)?].value.as_ref()
    }

    /// The position of the entry of `key`, which is made if need be.
    #[inline(always)]
    pub fn place(&mut self, key: impl Key) -> usize {
        self.find(key).unwrap_or_else(|| self.add(key.to_stored()))
    }

    /// Makes an entry with no value for a key that has none.
    #[inline(never)]
    pub fn add(&mut self, key: Value) -> usize {
        if self.entries.len() == self.entries.capacity() && self.count() * 2 < self.entries.len() {
            self.entries.retain(|entry| entry.value.is_some());
            self.index = Index::new();
        }
        let position = self.entries.len();
        self.entries.push(Entry { key, value: None });
        let unindexed = match self.index.is_unused() {
            true if position < FEW => return position,
            true => 0,
            false => position,
        };
        for (position, entry) in self.entries.iter().enumerate().skip(unindexed) {
            self.index.push(hash_of_stored(&entry.key), position);
        }
        position
    }

    #[inline(always)]
    pub fn take(&mut self, position: usize) -> Option<T> {
        let entry = &mut self.entries[position];
        let value = entry.value.take()?;
        self.count -= 1;
        self.integers -= u32::from(matches!(entry.key, Value::Int(_)));
        Some(value)
    }

    #[inline(always)]
    pub fn put(&mut self, position: usize, value: T) {
        let entry = &mut self.entries[position];
        if entry.value.replace(value).is_none() {
            self.count += 1;
            self.integers += u32::from(matches!(entry.key, Value::Int(_)));
        }
    }
}
