//! How a list keeps its elements.

use std::mem;
use std::ops::Deref;

use crate::monte::{Element, Rc, Value};
use crate::release;

/// An immutable list. It changes in place while it has one owner, and an empty one needs no allocation.
#[derive(Clone)]
pub struct List<T: 'static>(Option<Rc<Storage<T>>>);

/// A vector that frees what it holds without deep recursion.
#[derive(Clone)]
pub(super) struct Storage<T: 'static>(pub Vec<T>);

impl<T> Drop for Storage<T> {
    #[inline]
    fn drop(&mut self) {
        if mem::needs_drop::<T>() {
            release(&mut self.0);
        }
    }
}

#[inline]
pub fn table<T>(elements: Vec<T>) -> List<T> {
    List((elements.capacity() > 0).then(|| Rc::new(Storage(elements))))
}

impl<T: Clone> List<T> {
    /// The elements, which are copied first if anything else holds them.
    #[inline(always)]
    pub(super) fn unshare(&mut self) -> &mut Vec<T> {
        if self.0.as_mut().and_then(Rc::get_mut).is_none() {
            self.copy();
        }
        &mut self.0.as_mut().and_then(Rc::get_mut).expect("a copy has one owner").0
    }

    #[inline(never)]
    fn copy(&mut self) {
        // Most copies are made to add an element.
        let mut elements = Vec::with_capacity(self.len() + 1);
        elements.extend_from_slice(self);
        *self = table(elements);
    }

    pub fn into_vec(mut self) -> Vec<T> {
        match self.0.as_mut().and_then(Rc::get_mut) {
            Some(storage) => mem::take(&mut storage.0),
            None => self.to_vec(),
        }
    }

    /// The elements, if nothing else holds them.
    #[inline]
    pub(in crate::monte) fn if_unshared(&mut self) -> Option<&mut [T]> {
        Some(&mut Rc::get_mut(self.0.as_mut()?)?.0)
    }
}

impl<T: Element> List<T> {
    pub(in crate::monte) fn boxed(self) -> List<Value> {
        self.into_iter().map(T::into_value).collect()
    }
}

impl<T> Default for List<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        self.0.as_ref().map_or(&[], |storage| &storage.0)
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        table(Vec::from_iter(elements))
    }
}

impl<T: Clone> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = Elements<T>;

    #[inline(always)]
    fn into_iter(self) -> Elements<T> {
        Elements { list: self, position: 0 }
    }
}

/// The elements of a list, one at a time.
pub struct Elements<T: 'static> {
    list: List<T>,
    position: usize,
}

impl<T: Clone> Iterator for Elements<T> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        let element = self.list.get(self.position)?.clone();
        self.position += 1;
        Some(element)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.list.len() - self.position;
        (left, Some(left))
    }
}
