//! How a table's vector stores each type, and its holes.

use std::mem;

use super::Table;
use crate::riff::{Boxable, File, FnPtr, Item, Never, Number, Range, Regex, Str, Value};

/// What a [`Table`] can hold.
pub trait Element: Boxable + Clone + 'static {
    type Cell: Cell<Self>;

    /// Whether tables of it can nest to any depth.
    const NESTS: bool = false;

    /// Whether storing it deletes.
    #[inline(always)]
    fn is_nothing(&self) -> bool {
        false
    }

    fn into_dynamic_table(table: Table<Self>) -> Table<Value> {
        table.boxed_copy()
    }
}

/// A `T` or a hole.
pub trait Cell<T>: Sized {
    const HOLE: Self;

    /// Whether `value` differs from a hole.
    fn can_hold(value: &T) -> bool;
    fn holding(value: T) -> Self;
    fn is_hole(&self) -> bool;
    fn get(&self) -> Option<T>;
    fn take(&mut self) -> Option<T>;

    /// A copy of the `count` values among `cells`.
    fn values(cells: &[Self], count: usize) -> Vec<T> {
        without_holes(cells, count)
    }
}

fn without_holes<T>(cells: &[impl Cell<T>], count: usize) -> Vec<T> {
    let mut values = Vec::with_capacity(count);
    values.extend(cells.iter().filter_map(Cell::get).take(count));
    values
}

impl<T: Clone> Cell<T> for Option<T> {
    const HOLE: Self = None;

    #[inline(always)]
    fn can_hold(_: &T) -> bool {
        true
    }

    #[inline(always)]
    fn holding(value: T) -> Self {
        Some(value)
    }

    #[inline(always)]
    fn is_hole(&self) -> bool {
        self.is_none()
    }

    #[inline(always)]
    #[expect(clippy::manual_map, reason = "this is inlined even where `Option`'s methods are not")]
    fn get(&self) -> Option<T> {
        match self {
            Some(value) => Some(value.clone()),
            None => None,
        }
    }

    #[inline(always)]
    fn take(&mut self) -> Option<T> {
        Option::take(self)
    }
}

/// An integer or a float in 8 bytes, where an `Option` would take 16.
pub struct Word(i64);

/// As an integer it is unremarkable, and as a float it is a NaN that no operation gives. It fits in an
/// instruction. A table that is given this very value stops using its vector.
pub(super) const HOLE_BITS: i64 = -0x6b3d_59a7;

macro_rules! words {
    ($($type:ty: $to_bits:expr, $from_bits:expr;)*) => {$(
        impl Element for $type {
            type Cell = Word;
        }

        impl Cell<$type> for Word {
            const HOLE: Self = Self(HOLE_BITS);

            #[inline(always)]
            fn can_hold(value: &$type) -> bool {
                $to_bits(*value) as i64 != HOLE_BITS
            }

            #[inline(always)]
            fn holding(value: $type) -> Self {
                Self($to_bits(value) as i64)
            }

            #[inline(always)]
            fn is_hole(&self) -> bool {
                self.0 == HOLE_BITS
            }

            #[inline(always)]
            fn get(&self) -> Option<$type> {
                if self.0 == HOLE_BITS { None } else { Some($from_bits(self.0 as u64)) }
            }

            #[inline(always)]
            fn take(&mut self) -> Option<$type> {
                mem::replace(self, Self(HOLE_BITS)).get()
            }

            /// Most often the holes are all at the end. Neither loop has a branch then, so both are vectorized.
            fn values(cells: &[Self], count: usize) -> Vec<$type> {
                let front = &cells[..count];
                if front.iter().fold(false, |has_hole, cell| has_hole | (cell.0 == HOLE_BITS)) {
                    return without_holes(cells, count);
                }
                front.iter().map(|cell| $from_bits(cell.0 as u64)).collect()
            }
        }
    )*};
}

words! {
    i64: i64::cast_unsigned, u64::cast_signed;
    f64: f64::to_bits, f64::from_bits;
}

macro_rules! optional_cells {
    ($($type:ty),*) => {$(
        impl Element for $type {
            type Cell = Option<Self>;
        }
    )*};
}

optional_cells!(Never, Number, Str, Range, Regex, FnPtr, File);

impl<T: Item + Clone + 'static> Element for T {
    type Cell = Option<Self>;
}

impl<T: Element> Element for Table<T> {
    type Cell = Option<Self>;
}

impl Element for Value {
    type Cell = Option<Self>;

    const NESTS: bool = true;

    #[inline(always)]
    fn is_nothing(&self) -> bool {
        self.is_unit()
    }

    #[inline(always)]
    fn into_dynamic_table(table: Table<Self>) -> Table<Self> {
        table
    }
}
