//! Tables: shared, with keys of any type, and a vector for the integers that lie close together.

mod contents;
mod dense;
mod element;
mod key;
mod layout;
mod sparse;
#[cfg(test)]
mod tests;

use std::mem;

use self::contents::{Contents, Held};
use self::dense::Dense;
use self::element::Cell;
pub use self::element::Element;
pub use self::key::KeyType;
use self::key::Name;
use super::guarded::Guarded;
use super::hints::unlikely;
use super::{AnyTable, Boxable, Number, Operand, Value, View};
use crate::Rc;

/// A reference to a table. Its clones share the table.
pub struct Table<T: Element>(Rc<Guarded<Contents<T>>>);

/// Where a key's value lies. It holds until a key is added to the table.
#[derive(Clone, Copy, Debug)]
pub struct Slot(i64);

impl Slot {
    #[inline(always)]
    fn dense(position: usize) -> Self {
        Self(position as i64)
    }

    #[inline(always)]
    fn sparse(position: usize) -> Self {
        Self(!(position as i64))
    }

    /// The position in the vector, or else among the hashed entries.
    #[inline(always)]
    fn position(self) -> Result<usize, usize> {
        if self.0 >= 0 { Ok(self.0 as usize) } else { Err(!self.0 as usize) }
    }

    /// Where every variable is dynamic, a slot travels as an integer.
    #[inline(always)]
    pub(super) fn of(slot: &impl Operand) -> Self {
        Self(slot.to_int())
    }
}

impl Operand for Slot {
    #[inline(always)]
    fn view(&self) -> View<'_> {
        View::Int(self.0)
    }

    #[inline(always)]
    fn as_number(&self) -> Option<Number> {
        Some(Number::Int(self.0))
    }

    #[inline(always)]
    fn to_int(&self) -> i64 {
        self.0
    }
}

impl Boxable for Slot {
    fn type_name(&self) -> &'static str {
        "int"
    }

    #[inline(always)]
    fn into_value(self) -> Value {
        Value::Int(self.0)
    }
}

/// A table of `values`, with keys from 0 up.
#[inline]
pub fn table<T: Element>(values: Vec<T>) -> Table<T> {
    if values.iter().all(|value| !value.is_nothing() && T::Cell::can_hold(value)) {
        Table::of(Dense::full(values))
    } else {
        Table::filled(values.into_iter().map(Some))
    }
}

pub fn table_with_holes<T: Element>(values: Vec<Option<T>>) -> Table<T> {
    Table::filled(values.into_iter())
}

impl<T: Element> Table<T> {
    #[inline]
    pub fn new() -> Self {
        Self::of(Dense::new())
    }

    #[inline]
    fn of(dense: Dense<T>) -> Self {
        Self(Rc::new(Guarded::new(Contents::new(dense))))
    }

    #[inline(never)]
    fn filled(values: impl ExactSizeIterator<Item = Option<T>>) -> Self {
        let mut dense = Dense::new();
        dense.widen(0..values.len() as i64);
        let table = Self::of(dense);
        for (key, value) in (0_i64..).zip(values) {
            if let Some(value) = value {
                table.set(&key, value);
            }
        }
        table
    }

    /// How many keys have a value.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.lock().len()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    #[inline(always)]
    pub fn get(&self, key: &impl Operand) -> Option<T> {
        if let Some(index) = key.as_index() {
            {
                let contents = self.0.lock();
                if let Some(position) = contents.dense.position(index) {
                    return contents.dense.get(position);
                }
            }
            unlikely();
            self.get_outside(index)
        } else if let Some(name) = Name::of(key) {
            self.get_named(name)
        } else {
            unlikely();
            self.get_any(key.view())
        }
    }

    #[inline(never)]
    fn get_outside(&self, key: i64) -> Option<T> {
        let sparse = &self.0.lock().sparse;
        if sparse.has_integers() { sparse.get(key).cloned() } else { None }
    }

    #[inline(never)]
    fn get_named(&self, key: Name) -> Option<T> {
        self.0.lock().sparse.get(key).cloned()
    }

    #[inline(never)]
    fn get_any(&self, key: View<'_>) -> Option<T> {
        let contents = self.0.lock();
        contents.get(contents.find(key)?)
    }

    /// Storing null deletes.
    #[inline(always)]
    pub fn set(&self, key: &impl Operand, value: T) {
        if value.is_nothing() {
            unlikely();
            return self.remove_any(key.view());
        }
        if let Some(index) = key.as_index() {
            {
                let mut contents = self.0.lock();
                if let Some(position) = contents.dense.position(index)
                    && T::Cell::can_hold(&value)
                {
                    return contents.dense.put(position, value);
                }
            }
            unlikely();
            self.set_outside(index, value);
        } else if let Some(name) = Name::of(key) {
            self.set_named(name, value);
        } else {
            unlikely();
            self.put_anywhere(self.slot_of_any(key.view()), value);
        }
    }

    #[inline(never)]
    fn set_outside(&self, key: i64, value: T) {
        let slot = self.slot(&key);
        self.0.lock().put(slot, value);
    }

    #[inline(never)]
    fn set_named(&self, key: Name, value: T) {
        let mut contents = self.0.lock();
        let position = contents.sparse.place(key);
        contents.put(Slot::sparse(position), value);
    }

    #[inline(always)]
    pub fn remove(&self, key: &impl Operand) {
        if let Some(index) = key.as_index() {
            let mut contents = self.0.lock();
            if let Some(position) = contents.dense.position(index) {
                return drop(contents.dense.take(position));
            }
        }
        self.remove_any(key.view());
    }

    #[inline(never)]
    fn remove_any(&self, key: View<'_>) {
        let mut contents = self.0.lock();
        if let Some(slot) = contents.find(key) {
            contents.take(slot);
        }
    }

    /// Finds or makes the place of a key, to [`take`](Self::take) from and then [`put`](Self::put) into.
    #[inline(always)]
    pub fn slot(&self, key: &impl Operand) -> Slot {
        if let Some(index) = key.as_index() {
            let position = self.0.lock().dense.position(index);
            if let Some(position) = position {
                return Slot::dense(position);
            }
            unlikely();
            self.0.lock().place_outside(index)
        } else if let Some(name) = Name::of(key) {
            self.slot_of_name(name)
        } else {
            unlikely();
            self.slot_of_any(key.view())
        }
    }

    #[inline(never)]
    fn slot_of_name(&self, key: Name) -> Slot {
        Slot::sparse(self.0.lock().sparse.place(key))
    }

    #[inline(never)]
    fn slot_of_any(&self, key: View<'_>) -> Slot {
        self.0.lock().place(key)
    }

    /// The value that is about to be replaced. One that owns something is moved out, so that it can grow in place.
    #[inline(always)]
    pub fn take(&self, slot: Slot) -> Option<T> {
        if mem::needs_drop::<T>() { self.0.lock().take(slot) } else { self.0.lock().get(slot) }
    }

    #[inline(always)]
    pub fn put(&self, slot: Slot, value: T) {
        if value.is_nothing() || !T::Cell::can_hold(&value) {
            unlikely();
            return self.put_anywhere(slot, value);
        }
        self.0.lock().put(slot, value);
    }

    #[inline(never)]
    fn put_anywhere(&self, slot: Slot, value: T) {
        let mut contents = self.0.lock();
        if value.is_nothing() { drop(contents.take(slot)) } else { contents.put(slot, value) }
    }

    /// A copy of the values, in the order of a loop.
    pub fn values(&self) -> Vec<T> {
        let contents = self.0.lock();
        if contents.sparse.count() == 0 && contents.dense.window().start >= 0 {
            return contents.dense.values();
        }
        contents.collect(|_, value| value())
    }

    /// A copy of the keys, in the same order.
    pub fn keys<K: KeyType>(&self) -> Vec<K> {
        self.0.lock().collect(|key, _| {
            Some(match key {
                Held::Int(key) => K::from_int(key),
                Held::Stored(key) => K::from_stored(key),
            })
        })
    }

    fn boxed_copy(&self) -> Table<Value> {
        let copy = Table::new();
        for (key, value) in self.keys::<Value>().iter().zip(self.values()) {
            copy.set(key, value.into_value());
        }
        copy
    }
}

impl<T: Element> AnyTable for Table<T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn address(&self) -> usize {
        Table::address(self)
    }

    /// Only a table of dynamic values is ever stored as a key.
    fn to_value(&self) -> Value {
        <dyn std::any::Any>::downcast_ref(self).cloned().map_or(Value::Unit, Value::Table)
    }
}

impl<T: Element> Clone for Table<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<T: Element> Default for Table<T> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}
