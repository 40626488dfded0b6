//! A map from strings, which iterates in the order of their bytes.

use std::fmt;

use crate::Str;
use crate::index::Index;
use crate::text::Probe;

/// The most entries that are searched one by one.
const SMALL: usize = 8;

/// What a map can be asked for: a [`Str`], or a literal, whose comparison folds to constants.
pub trait Key: Copy {
    fn probe(&self) -> Probe<'_>;
    fn to_key(self) -> Str;
}

impl Key for &Str {
    #[inline(always)]
    fn probe(&self) -> Probe<'_> {
        Str::probe(self)
    }

    #[inline(always)]
    fn to_key(self) -> Str {
        self.clone()
    }
}

impl Key for &str {
    #[inline(always)]
    fn probe(&self) -> Probe<'_> {
        Probe::new(self)
    }

    #[inline(always)]
    fn to_key(self) -> Str {
        self.into()
    }
}

/// A map from strings. Entries lie in no order, and are sorted when something iterates.
#[derive(Clone)]
pub struct Map<V> {
    /// Every value is `Some`. The `Option` is there so that [`Map::entry`] can lend one.
    entries: Vec<(Str, Option<V>)>,
    index: Index,
}

impl<V> Map<V> {
    #[inline]
    pub const fn new() -> Self {
        Self { entries: Vec::new(), index: Index::new() }
    }

    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self { entries: Vec::with_capacity(capacity), index: Index::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    #[inline]
    pub fn contains_key(&self, key: impl Key) -> bool {
        self.position(key.probe()).is_some()
    }

    #[inline]
    pub fn entry(&self, key: impl Key) -> &Option<V> {
        self.position(key.probe()).map_or(&None, |position| &self.entries[position].1)
    }

    #[inline]
    pub fn get(&self, key: impl Key) -> Option<&V> {
        self.entry(key).as_ref()
    }

    #[inline]
    pub fn get_mut(&mut self, key: impl Key) -> Option<&mut V> {
        let position = self.position(key.probe())?;
        self.entries[position].1.as_mut()
    }

    #[inline]
    pub fn get_or_insert_with(&mut self, key: impl Key, make: impl FnOnce() -> V) -> &mut V {
        let position = self.position(key.probe()).unwrap_or_else(|| self.push(key.to_key(), None));
        self.entries[position].1.get_or_insert_with(make)
    }

    #[inline]
    pub fn insert(&mut self, key: impl Key, value: V) {
        match self.position(key.probe()) {
            Some(position) => self.entries[position].1 = Some(value),
            None => _ = self.push(key.to_key(), Some(value)),
        }
    }

    pub fn remove(&mut self, key: impl Key) -> Option<V> {
        let position = self.position(key.probe())?;
        let (_, value) = self.entries.swap_remove(position);
        if !self.index.is_unused() {
            self.index.remove(key.probe().hash(), position);
            if let Some((moved, _)) = self.entries.get(position) {
                self.index.relocate(moved.probe().hash(), self.entries.len(), position);
            }
        }
        value
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.index = Index::new();
    }

    pub fn map_values<U>(self, mut convert: impl FnMut(V) -> U) -> Map<U> {
        let entries = self.entries.into_iter().map(|(key, value)| (key, value.map(&mut convert))).collect();
        Map { entries, index: self.index }
    }

    /// The entries in the order of their keys.
    pub fn iter(&self) -> impl Iterator<Item = (&Str, &V)> {
        let keys = self.entries.iter().map(|(key, _)| key).zip(0..).collect();
        sorted(keys).filter_map(|(key, position)| Some((key, self.entries[position].1.as_ref()?)))
    }

    /// The entries in no order, which costs no sorting.
    pub fn unordered(&self) -> impl Iterator<Item = (&Str, &V)> {
        self.entries.iter().filter_map(|(key, value)| Some((key, value.as_ref()?)))
    }

    /// In no order.
    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.entries.iter_mut().filter_map(|(_, value)| value.as_mut())
    }

    pub fn into_unordered(self) -> impl Iterator<Item = (Str, V)> {
        self.entries.into_iter().filter_map(|(key, value)| Some((key, value?)))
    }

    #[inline(always)]
    fn position(&self, key: Probe<'_>) -> Option<usize> {
        if self.index.is_unused() {
            self.entries.iter().position(|(candidate, _)| key.matches(candidate))
        } else {
            self.index.find(key.hash(), move |position| key.matches(&self.entries[position].0))
        }
    }

    /// Adds a key that is new, and gives its position.
    #[inline(never)]
    fn push(&mut self, key: Str, value: Option<V>) -> usize {
        let position = self.entries.len();
        self.entries.push((key, value));
        if position >= SMALL || !self.index.is_unused() {
            self.index_from(if self.index.is_unused() { 0 } else { position });
        }
        position
    }

    fn index_from(&mut self, first: usize) {
        for (position, (key, _)) in self.entries.iter().enumerate().skip(first) {
            self.index.push(key.probe().hash(), position);
        }
    }
}

/// Kept apart from the value's type so that scripts share one copy of the sort.
#[inline(never)]
fn sorted(mut keys: Vec<(&Str, usize)>) -> std::vec::IntoIter<(&Str, usize)> {
    keys.sort_unstable_by_key(|&(key, _)| key);
    keys.into_iter()
}

impl<U> Map<Option<U>> {
    #[inline]
    pub fn entry_or_unit(&self, key: impl Key) -> &Option<U> {
        self.get(key).unwrap_or(&None)
    }
}

impl<V> Default for Map<V> {
    fn default() -> Self {
        Self::new()
    }
}

/// For a literal, whose keys are all different.
impl<V, const N: usize> From<[(Str, V); N]> for Map<V> {
    #[inline]
    fn from(entries: [(Str, V); N]) -> Self {
        let mut map =
            Self { entries: entries.map(|(key, value)| (key, Some(value))).into(), index: Index::new() };
        if N > SMALL {
            map.index_from(0);
        }
        map
    }
}

impl<V> FromIterator<(Str, V)> for Map<V> {
    fn from_iter<I: IntoIterator<Item = (Str, V)>>(entries: I) -> Self {
        let entries = entries.into_iter();
        let mut map = Self { entries: Vec::with_capacity(entries.size_hint().0), index: Index::new() };
        map.extend(entries);
        map
    }
}

impl<V> Extend<(Str, V)> for Map<V> {
    #[inline(never)]
    fn extend<I: IntoIterator<Item = (Str, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            match self.position(key.probe()) {
                Some(position) => self.entries[position].1 = Some(value),
                None => _ = self.push(key, Some(value)),
            }
        }
    }
}

impl<V: fmt::Debug> fmt::Debug for Map<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn random_changes_agree_with_a_tree_map() {
        for key_count in [5, 12, 40, 700] {
            let (mut map, mut model) = (Map::new(), BTreeMap::new());
            let mut state = 1_u64;
            for step in 0..20_000 {
                state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                let number = (state >> 33) % key_count;
                let key = Str::from(format!("{number:0width$}", width = number as usize % 24));
                if state >> 63 == 0 {
                    map.insert(&key, step);
                    model.insert(key, step);
                } else {
                    assert_eq!(map.get(key.as_str()), model.get(&key));
                    assert_eq!(map.remove(&key), model.remove(&key));
                }
            }
            assert!(map.iter().eq(&model));
        }
    }
}
