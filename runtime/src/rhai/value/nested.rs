//! What a dynamic array or map is kept in.

use std::ops::{Deref, DerefMut};

use crate::{Rc, release};

/// A container that may hold others to any depth, and is freed on a bounded stack all the same.
#[derive(Clone)]
pub struct Nested<T: Default + 'static>(T);

impl<T: Default + Clone> Nested<T> {
    #[inline]
    pub fn new(container: T) -> Rc<Self> {
        Rc::new(Self(container))
    }

    /// The container, which is copied if it has another owner.
    pub fn into_owned(self: Rc<Self>) -> T {
        std::mem::take(&mut Rc::unwrap_or_clone(self).0)
    }
}

impl<T: Default> Deref for Nested<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Default> DerefMut for Nested<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T: Default> Drop for Nested<T> {
    #[inline]
    fn drop(&mut self) {
        release(&mut self.0);
    }
}
