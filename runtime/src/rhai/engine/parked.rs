//! An array or a map that is still in the engine's form, so that it crosses back in constant time.
//!
//! Anything that looks inside a [`Value`] converts it. Until then a few operations work on it where it lies, but only
//! until they have cost about as much as converting would.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::rhai::Dynamic;
use super::values::{export, import, import_container};
use crate::Rc;
use crate::rhai::Value;
use crate::shared::Lock;

/// Costs, where copying one scalar is 1.
const CONVERTING_AN_ELEMENT: usize = 8;
const ONE_OPERATION: usize = 16;

pub struct Parked {
    /// Unit, once it is converted.
    original: Lock<Dynamic>,
    converted: OnceLock<Value>,
    is_map: bool,
    credit: AtomicUsize,
}

/// What names an element.
#[derive(Clone, Copy)]
pub enum Slot<'k> {
    Position(i64),
    Key(&'k str),
}

impl<'k> Slot<'k> {
    pub fn of(index: &'k Value) -> Option<Self> {
        match index {
            Value::Int(position) => Some(Self::Position(*position)),
            Value::Str(key) => Some(Self::Key(key.as_str())),
            _ => None,
        }
    }

    /// Gives nothing for what is missing or irregular, which is left to the converted container.
    fn with_element<T>(
        self,
        container: &mut Dynamic,
        body: impl FnOnce(&mut Dynamic) -> Option<T>,
    ) -> Option<T> {
        match self {
            Self::Key(key) => body(container.as_map_mut().ok()?.get_mut(key)?),
            Self::Position(position) => {
                let mut array = container.as_array_mut().ok()?;
                let start = if position < 0 { i64::try_from(array.len()).ok()? } else { 0 };
                body(array.get_mut(usize::try_from(start + position).ok()?)?)
            }
        }
    }
}

impl Parked {
    pub(super) fn new(container: Dynamic) -> Self {
        let length = container.as_array_ref().map(|array| array.len());
        let length = length.or_else(|_| container.as_map_ref().map(|map| map.len())).unwrap_or(0);
        Self {
            is_map: container.is_map(),
            // Only a clone loses the mark of a constant.
            original: Lock::new(if container.is_read_only() { container.clone() } else { container }),
            converted: OnceLock::new(),
            credit: length.saturating_mul(CONVERTING_AN_ELEMENT).into(),
        }
    }

    pub fn type_name(&self) -> &'static str {
        if self.is_map { "map" } else { "array" }
    }

    #[inline]
    pub fn converted(&self) -> &Value {
        self.converted.get_or_init(|| {
            import_container(self.original.try_borrow_mut().map(|mut it| it.take()).unwrap_or_default())
        })
    }

    /// Puts the converted container in the place of a parked one.
    #[cold]
    pub fn settle(value: &mut Value) -> &mut Value {
        if let Value::Parked(parked) = value {
            *value = parked.converted().clone();
        }
        value
    }

    pub(super) fn into_dynamic(self: Rc<Self>) -> Dynamic {
        let has_one_owner = Rc::strong_count(&self) == 1;
        let original = self.with_original(|it| Some(if has_one_owner { it.take() } else { it.clone() }));
        original.unwrap_or_else(|| {
            let converted = self.converted().clone();
            drop(self);
            export(converted)
        })
    }

    /// Counts as one operation. It gives nothing if the container is converted, or had better be.
    pub(super) fn lend<T>(&self, body: impl FnOnce(&mut Dynamic) -> Option<T>) -> Option<T> {
        self.with_original(|container| self.pay(ONE_OPERATION).and_then(|()| body(container)))
    }

    /// A copy of an element, or unit for a key that is missing.
    pub(super) fn get(&self, slot: Slot<'_>) -> Option<Value> {
        let copy = self.lend(|container| match slot {
            Slot::Key(key) if !container.as_map_ref().ok()?.contains_key(key) => Some(Dynamic::UNIT),
            _ => slot
                .with_element(container, |element| self.pay_for_copy(element, 0).map(|()| element.clone())),
        });
        copy.map(import)
    }

    /// The pointer that a map holds under `name`, which each call of a method asks for.
    pub fn method(&self, name: &str) -> Option<Value> {
        let find = |map: &mut Dynamic| {
            Some(Slot::Key(name).with_element(map, |held| held.is_fnptr().then(|| held.clone())))
        };
        match self.with_original(find) {
            Some(found) => found.map(import),
            None => self.converted().method(name),
        }
    }

    /// Moves an element out, to be [put](Self::put) back. The container must have one owner.
    pub(super) fn take(&self, slot: Slot<'_>) -> Option<Value> {
        self.lend(|container| slot.with_element(container, |element| Some(element.take()))).map(import)
    }

    /// Stores `value`, or else leaves it. The container must have one owner.
    pub(super) fn put(&self, slot: Slot<'_>, value: &mut Value) -> Option<()> {
        self.with_original(|container| match slot {
            Slot::Key(key) => {
                container.as_map_mut().ok()?.insert(key.into(), export(value.take()));
                Some(())
            }
            Slot::Position(_) => slot.with_element(container, |element| {
                *element = export(value.take());
                Some(())
            }),
        })
    }

    /// What a change may be made to where it lies.
    pub(super) fn with_one_owner(value: &Value) -> Option<&Self> {
        match value {
            Value::Parked(parked) if Rc::strong_count(parked) == 1 => Some(parked),
            _ => None,
        }
    }

    fn with_original<T>(&self, body: impl FnOnce(&mut Dynamic) -> Option<T>) -> Option<T> {
        if self.converted.get().is_some() {
            return None;
        }
        let mut original = self.original.try_borrow_mut().ok()?;
        if original.is_unit() { None } else { body(&mut original) }
    }

    fn pay(&self, cost: usize) -> Option<()> {
        self.credit.store(self.credit.load(Relaxed).checked_sub(cost)?, Relaxed);
        Some(())
    }

    fn pay_for_copy(&self, element: &Dynamic, depth: usize) -> Option<()> {
        const DEEPEST: usize = 16;
        let pay_for_part = |part: &Dynamic| self.pay_for_copy(part, depth + 1);
        self.pay(if depth < DEEPEST { 1 } else { usize::MAX })?;
        if let Ok(array) = element.as_array_ref() {
            array.iter().try_for_each(pay_for_part)
        } else if let Ok(map) = element.as_map_ref() {
            map.values().try_for_each(pay_for_part)
        } else {
            self.pay(element.as_blob_ref().map_or(0, |blob| blob.len() / size_of::<Dynamic>()))
        }
    }
}
