//! A variable that closures share.

#[cfg(feature = "sync")]
mod lock;

#[cfg(not(feature = "sync"))]
pub use std::cell::{Ref, RefCell as Lock, RefMut};

#[cfg(feature = "sync")]
pub use self::lock::{Lock, Ref, RefMut};
use crate::Rc;

/// A variable that closures share. Each language makes its own error of a clash.
#[derive(Debug, Default)]
pub struct Shared<T>(Rc<Lock<T>>);

impl<T> Shared<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Self(Rc::new(Lock::new(value)))
    }

    /// Stores into the cell that `kept` has from an earlier pass of a loop, or else starts one there.
    #[inline]
    pub fn reuse(kept: &mut Option<Self>, value: T) -> Self {
        // A lock lasts for one method call, so none is held between passes.
        if let Some(cell) = kept
            && let Some(mut content) = cell.try_lock()
        {
            *content = value;
            return cell.clone();
        }
        kept.insert(Self::new(value)).clone()
    }

    pub(crate) fn has_one_owner(&self) -> bool {
        Rc::strong_count(&self.0) == 1
    }

    #[inline]
    pub fn try_read(&self) -> Option<Ref<'_, T>> {
        self.0.try_borrow().ok()
    }

    #[inline]
    pub fn try_lock(&self) -> Option<RefMut<'_, T>> {
        self.0.try_borrow_mut().ok()
    }
}

impl<T: Default + 'static> Shared<T> {
    /// [`release`](crate::release()) for a field that is a cell.
    #[inline]
    pub fn release(&mut self) {
        if self.has_one_owner()
            && let Some(mut content) = self.try_lock()
        {
            crate::release(&mut *content);
        }
    }
}

impl<T> Clone for Shared<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}
