//! The part of a table that is a vector: a window on the integers, which may have holes.

use std::ops::Range;

use super::element::{Cell, Element};

pub struct Dense<T: Element> {
    cells: Vec<T::Cell>,
    /// The key of the first cell.
    first: i64,
    /// How many cells are not holes.
    count: usize,
}

impl<T: Element> Dense<T> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self { cells: Vec::new(), first: 0, count: 0 }
    }

    /// The keys from 0 up. A cell can hold each value.
    #[inline]
    pub fn full(values: Vec<T>) -> Self {
        Self { count: values.len(), cells: values.into_iter().map(T::Cell::holding).collect(), first: 0 }
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn window(&self) -> Range<i64> {
        self.first..self.first + self.cells.len() as i64
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Where the cell of `key` is, if it is in the window.
    #[inline(always)]
    pub fn position(&self, key: i64) -> Option<usize> {
        let offset = key.wrapping_sub(self.first) as u64;
        if offset < self.cells.len() as u64 { Some(offset as usize) } else { None }
    }

    #[inline(always)]
    pub fn get(&self, position: usize) -> Option<T> {
        self.cells[position].get()
    }

    #[inline(always)]
    pub fn take(&mut self, position: usize) -> Option<T> {
        let value = self.cells[position].take();
        self.count -= usize::from(value.is_some());
        value
    }

    /// A cell can hold the value.
    #[inline(always)]
    pub fn put(&mut self, position: usize, value: T) {
        let cell = &mut self.cells[position];
        if cell.is_hole() {
            self.count += 1;
        }
        *cell = T::Cell::holding(value);
    }

    /// Grows to `window`, which contains the present one unless that is empty.
    pub fn widen(&mut self, window: Range<i64>) {
        if !self.cells.is_empty() && window.start < self.first {
            self.cells.splice(..0, (window.start..self.first).map(|_| T::Cell::HOLE));
        }
        self.first = window.start;
        self.cells.resize_with((window.end - window.start) as usize, || T::Cell::HOLE);
    }

    /// Drops the holes at both ends.
    pub fn trim(&mut self) {
        let end = self.cells.iter().rposition(|cell| !cell.is_hole()).map_or(0, |last| last + 1);
        self.cells.truncate(end);
        let holes = self.cells.iter().take_while(|cell| cell.is_hole()).count();
        self.cells.drain(..holes);
        self.first += holes as i64;
    }

    pub fn values(&self) -> Vec<T> {
        T::Cell::values(&self.cells, self.count)
    }

    /// The entries whose keys are in `keys`, in ascending order.
    #[inline]
    pub fn entries(&self, keys: Range<i64>) -> impl Iterator<Item = (i64, &T::Cell)> {
        let Range { start, end } = self.window();
        let [from, to] = [keys.start, keys.end].map(|key| key.clamp(start, end));
        let cells = &self.cells[(from - start) as usize..(to - start) as usize];
        (from..to).zip(cells).filter(|(_, cell)| !cell.is_hole())
    }

    pub fn into_entries(self) -> impl Iterator<Item = (i64, T)> {
        self.window().zip(self.cells).filter_map(|(key, mut cell)| Some((key, cell.take()?)))
    }
}
