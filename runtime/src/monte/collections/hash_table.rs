//! A hash table that keeps the order of insertion, and finds keys by sameness.

use super::sequence::Storage;
use crate::monte::sameness::hash;
use crate::monte::{Operand, Value, same};

/// Up to this many entries are searched one by one.
const MOST_WITHOUT_SLOTS: usize = 8;
const VACANT: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct HashTable<T: 'static> {
    /// In order, with a gap for each that was removed. The last is never a gap.
    entries: Storage<Option<Entry<T>>>,
    /// Positions in `entries`, for linear probing. A slot stays taken when its entry goes, so a position may
    /// be that of a gap, of nothing, or of an unrelated entry.
    slots: Vec<u32>,
    taken_slots: usize,
    length: usize,
}

#[derive(Clone)]
pub(super) struct Entry<T> {
    hash: u64,
    pub key: Value,
    pub value: T,
}

impl<T> Default for HashTable<T> {
    fn default() -> Self {
        Self { entries: Storage(Vec::new()), slots: Vec::new(), taken_slots: 0, length: 0 }
    }
}

impl<T> HashTable<T> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.length
    }

    /// The entries by their positions, gaps included.
    #[inline(always)]
    pub fn entries(&self) -> &[Option<Entry<T>>] {
        &self.entries.0
    }

    #[inline(always)]
    fn entry(&self, position: usize) -> Option<&Entry<T>> {
        self.entries().get(position)?.as_ref()
    }

    /// The position of the key's entry, and its value.
    #[inline]
    pub fn find(&self, key: &impl Operand) -> Option<(usize, &T)> {
        self.find_hashed(hash(key), key)
    }

    #[inline]
    fn find_hashed(&self, hash: u64, key: &impl Operand) -> Option<(usize, &T)> {
        let matching = |position| {
            let entry = self.entry(position).filter(|entry| entry.hash == hash && same(&entry.key, key))?;
            Some((position, &entry.value))
        };
        if self.slots.is_empty() {
            return (0..self.entries().len()).find_map(matching);
        }
        let mut slot = self.first_slot(hash);
        while self.slots[slot] != VACANT {
            if let Some(found) = matching(self.slots[slot] as usize) {
                return Some(found);
            }
            slot = self.slot_after(slot);
        }
        None
    }

    /// A key that is there already keeps its place.
    #[inline]
    pub fn insert(&mut self, key: Value, value: T) {
        let hash = hash(&key);
        let position = self.find_hashed(hash, &key).map(|(position, _)| position);
        match position.and_then(|position| self.entries.0[position].as_mut()) {
            Some(entry) => entry.value = value,
            None => self.append(Entry { hash, key, value }),
        }
    }

    fn append(&mut self, entry: Entry<T>) {
        let position = self.entries().len();
        let has_room = self.taken_slots < self.slots.len() / 2;
        if has_room {
            self.take_slot(entry.hash, position);
        }
        self.entries.0.push(Some(entry));
        self.length += 1;
        if !has_room && (position >= MOST_WITHOUT_SLOTS || !self.slots.is_empty()) {
            self.rebuild();
        }
    }

    pub fn remove(&mut self, position: usize) -> Option<Entry<T>> {
        let entry = self.entries.0.get_mut(position)?.take()?;
        self.length -= 1;
        while self.entries.0.pop_if(|last| last.is_none()).is_some() {}
        if self.length < self.entries().len() / 2 {
            self.rebuild();
        }
        Some(entry)
    }

    pub fn pop(&mut self) -> Option<Entry<T>> {
        self.remove(self.entries().len().checked_sub(1)?)
    }

    /// Closes the gaps, and frees the slots of removed entries.
    fn rebuild(&mut self) {
        self.entries.0.retain(Option::is_some);
        (self.slots, self.taken_slots) = (Vec::new(), 0);
        if self.length <= MOST_WITHOUT_SLOTS {
            return;
        }
        self.slots = vec![VACANT; (self.length * 3).next_power_of_two()];
        for position in 0..self.length {
            if let Some(entry) = self.entry(position) {
                self.take_slot(entry.hash, position);
            }
        }
    }

    /// Takes over a slot that leads nowhere, lest a key that comes and goes lengthen its run each time.
    fn take_slot(&mut self, hash: u64, position: usize) {
        let mut slot = self.first_slot(hash);
        while self.entry(self.slots[slot] as usize).is_some() {
            slot = self.slot_after(slot);
        }
        self.taken_slots += usize::from(self.slots[slot] == VACANT);
        self.slots[slot] = position as u32;
    }

    /// The high bits of a hash are the best mixed.
    #[inline(always)]
    fn first_slot(&self, hash: u64) -> usize {
        (hash >> (u64::BITS - self.slots.len().trailing_zeros())) as usize
    }

    #[inline(always)]
    fn slot_after(&self, slot: usize) -> usize {
        (slot + 1) & (self.slots.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_mix_of_changes_agrees_with_a_list_of_pairs() {
        for key_count in [5, 20, 300] {
            let (mut table, mut pairs) = (HashTable::default(), Vec::<(i64, i64)>::new());
            let mut random: u64 = 1;
            for round in 0..20_000 {
                random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                let key = (random >> 33) as i64 % key_count;
                let known = pairs.iter().position(|pair| pair.0 == key);
                let found = table.find(&key).map(|(position, value)| (position, *value));
                assert_eq!(found.map(|found| found.1), known.map(|known| pairs[known].1));
                // The table grows and shrinks by turns.
                let removals = if round / 2000 % 2 == 0 { 2 } else { 7 };
                match (random >> 61, known.zip(found)) {
                    (0, _) => {
                        assert_eq!(table.pop().map(|entry| entry.value), pairs.pop().map(|pair| pair.1))
                    }
                    (choice, Some((known, (position, _)))) if choice < removals => {
                        assert_eq!(table.remove(position).unwrap().value, pairs.remove(known).1);
                    }
                    (choice, None) if choice < removals => {}
                    _ => {
                        table.insert(Value::Int(key), round);
                        match known {
                            Some(known) => pairs[known].1 = round,
                            None => pairs.push((key, round)),
                        }
                    }
                }
                let values = table.entries().iter().flatten().map(|entry| entry.value);
                assert!(values.eq(pairs.iter().map(|pair| pair.1)));
                assert_eq!(table.len(), pairs.len());
            }
        }
    }
}
