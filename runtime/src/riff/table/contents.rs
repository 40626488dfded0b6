//! A table's two parts, and the moves of keys between them.
//!
//! A key in the vector's window has no value in the hashed part, so one look finds it or its absence.

use std::mem;
use std::ops::Range;

use super::Slot;
use super::dense::Dense;
use super::element::{Cell, Element};
use super::key::{Key, Normal};
use super::layout::{self, Change};
use super::sparse::Sparse;
use crate::release;
use crate::riff::{Value, View};

/// The fewest integers that are hashed between two reviews of the window.
const FIRST_REVIEW: u32 = 8;

pub struct Contents<T: Element> {
    pub dense: Dense<T>,
    pub sparse: Sparse<T>,
    /// How many more integers may be hashed before the window is reviewed.
    until_review: u32,
    /// Whether it has been given the one value that its vector cannot hold.
    shuns_vector: bool,
}

/// A key that a table holds.
pub enum Held<'a> {
    Int(i64),
    Stored(&'a Value),
}

impl<T: Element> Contents<T> {
    #[inline(always)]
    pub fn new(dense: Dense<T>) -> Self {
        Self { dense, sparse: Sparse::new(), until_review: FIRST_REVIEW, shuns_vector: false }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.dense.count() + self.sparse.count()
    }

    /// Where the value of `key` is, if it has a place.
    #[inline]
    pub fn find(&self, key: View<'_>) -> Option<Slot> {
        match Normal::of(key) {
            Normal::Int(key) => match self.dense.position(key) {
                Some(position) => return Some(Slot::dense(position)),
                None => self.sparse.find(key),
            },
            Normal::Name(key) => self.sparse.find(key),
            Normal::Other(key) => self.sparse.find(key),
        }
        .map(Slot::sparse)
    }

    /// Where the value of `key` is, or is to be put.
    #[inline]
    pub fn place(&mut self, key: View<'_>) -> Slot {
        match Normal::of(key) {
            Normal::Int(key) => self.dense.position(key).map_or_else(|| self.place_outside(key), Slot::dense),
            Normal::Name(key) => Slot::sparse(self.sparse.place(key)),
            Normal::Other(key) => Slot::sparse(self.sparse.place(key)),
        }
    }

    /// The same for an integer that is outside the window.
    #[inline(never)]
    pub fn place_outside(&mut self, key: i64) -> Slot {
        let found = self.sparse.find(key);
        if let Some(position) = found
            && (self.sparse.entries()[position].value.is_some() || self.shuns_vector)
        {
            return Slot::sparse(position);
        }
        let has_moved = !self.shuns_vector && self.make_room(key);
        match (self.dense.position(key), found) {
            (Some(position), _) => Slot::dense(position),
            _ if has_moved => Slot::sparse(self.sparse.place(key)),
            (_, Some(position)) => Slot::sparse(position),
            (_, None) => Slot::sparse(self.sparse.add(key.to_stored())),
        }
    }

    /// Changes the window, if a new `key` is a reason to. Says whether it may have.
    fn make_room(&mut self, key: i64) -> bool {
        let shrinks = layout::is_hollow(self.dense.width(), self.dense.count())
            || self.dense.count() == 0 && self.dense.width() > 0;
        if shrinks {
            self.dense.trim();
            if !layout::is_dense(self.dense.width() as i64, self.dense.count()) {
                self.give_up_window();
            }
        }
        if let Some(window) = layout::window_for(key, self.dense.window(), self.dense.count()) {
            self.widen(window);
            return true;
        }
        self.until_review -= 1;
        let reviews = self.until_review == 0;
        if reviews {
            self.review();
        }
        shrinks || reviews
    }

    #[cold]
    fn review(&mut self) {
        let mut hashed = self.sparse.integers().map(|(key, _)| key);
        let change = layout::review(self.dense.window(), self.dense.count(), &mut hashed);
        drop(hashed);
        if let Some(Change::Move(_)) = change {
            self.give_up_window();
        }
        if let Some(Change::Move(window) | Change::Widen(window)) = change {
            self.widen(window);
        }
        // A review reads every entry, so it waits for half as many new ones.
        self.until_review = FIRST_REVIEW.max((self.sparse.entries().len() / 2) as u32);
    }

    /// Grows the window, and moves into it what was hashed there.
    #[inline(never)]
    fn widen(&mut self, window: Range<i64>) {
        let old = if self.dense.width() == 0 { window.start..window.start } else { self.dense.window() };
        self.dense.widen(window.clone());
        for key in (window.start..old.start).chain(old.end..window.end) {
            if !self.sparse.has_integers() {
                break;
            }
            if let Some(value) = self.sparse.find(key).and_then(|position| self.sparse.take(position)) {
                self.dense.put((key - window.start) as usize, value);
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn give_up_window(&mut self) {
        for (key, value) in mem::replace(&mut self.dense, Dense::new()).into_entries() {
            let position = self.sparse.place(key);
            self.sparse.put(position, value);
        }
    }

    #[inline(always)]
    pub fn get(&self, slot: Slot) -> Option<T> {
        match slot.position() {
            Ok(position) => self.dense.get(position),
            Err(position) => self.sparse.entries()[position].value.get(),
        }
    }

    #[inline(always)]
    pub fn take(&mut self, slot: Slot) -> Option<T> {
        match slot.position() {
            Ok(position) => self.dense.take(position),
            Err(position) => self.sparse.take(position),
        }
    }

    /// The value is not null.
    #[inline(always)]
    pub fn put(&mut self, slot: Slot, value: T) {
        match slot.position() {
            _ if !T::Cell::can_hold(&value) => self.put_lookalike_of_hole(slot, value),
            Ok(position) => self.dense.put(position, value),
            Err(position) => self.sparse.put(position, value),
        }
    }

    #[cold]
    #[inline(never)]
    fn put_lookalike_of_hole(&mut self, slot: Slot, value: T) {
        let position = match slot.position() {
            Ok(position) => {
                self.dense.take(position);
                self.sparse.place(self.dense.window().start + position as i64)
            }
            Err(position) => position,
        };
        self.sparse.put(position, value);
        self.give_up_window();
        self.shuns_vector = true;
    }

    /// Something of each entry, in the order of a loop: integers from 0 up, then the other keys, and null last.
    /// `make` gets a function that copies the value, which a loop over keys need not call.
    pub fn collect<R>(&self, make: impl Fn(Held<'_>, &dyn Fn() -> Option<T>) -> Option<R>) -> Vec<R> {
        let mut all = Vec::with_capacity(self.len());
        let add_dense = |all: &mut Vec<R>, keys: Range<i64>| {
            all.extend(
                self.dense.entries(keys).filter_map(|(key, cell)| make(Held::Int(key), &|| cell.get())),
            );
        };
        let add_sparse = |all: &mut Vec<R>, position: usize| {
            let entry = &self.sparse.entries()[position];
            all.extend(make(Held::Stored(&entry.key), &|| entry.value.clone()));
        };
        let [before, after, others] = self.hashed_in_order();
        before.into_iter().for_each(|position| add_sparse(&mut all, position));
        add_dense(&mut all, 0..i64::MAX);
        after.into_iter().for_each(|position| add_sparse(&mut all, position));
        add_dense(&mut all, i64::MIN..0);
        others.into_iter().for_each(|position| add_sparse(&mut all, position));
        all
    }

    /// The positions of the hashed integers from 0 up to the window, of those above it, and of all the rest.
    fn hashed_in_order(&self) -> [Vec<usize>; 3] {
        let (mut integers, mut others, mut null) = (Vec::new(), Vec::new(), None);
        for (position, entry) in self.sparse.entries().iter().enumerate() {
            match entry.key {
                _ if entry.value.is_none() => {}
                Value::Int(key @ 0..) => integers.push((key, position)),
                Value::Unit => null = Some(position),
                _ => others.push(position),
            }
        }
        others.extend(null);
        let [before, after] = sort_around(integers, self.dense.window().start);
        [before, after, others]
    }
}

/// The positions of the keys below `boundary`, and of the others, each in the order of the keys.
fn sort_around(mut keys: Vec<(i64, usize)>, boundary: i64) -> [Vec<usize>; 2] {
    keys.sort_unstable();
    let (before, after) = keys.split_at(keys.partition_point(|&(key, _)| key < boundary));
    [before, after].map(|keys| keys.iter().map(|&(_, position)| position).collect())
}

impl<T: Element> Drop for Contents<T> {
    #[inline]
    fn drop(&mut self) {
        if T::NESTS {
            let dense = mem::replace(&mut self.dense, Dense::new());
            release::without_deep_recursion((dense, mem::replace(&mut self.sparse, Sparse::new())));
        }
    }
}
