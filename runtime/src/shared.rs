//! A variable that closures share.

use std::cell::{Ref, RefCell, RefMut};

use crate::Rc;

/// A variable that closures share. Each language makes its own error of a clash.
#[derive(Debug, Default)]
pub struct Shared<T>(Rc<RefCell<T>>);

impl<T> Shared<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Self(Rc::new(RefCell::new(value)))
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

    #[inline]
    pub fn try_read(&self) -> Option<Ref<'_, T>> {
        self.0.try_borrow().ok()
    }

    #[inline]
    pub fn try_lock(&self) -> Option<RefMut<'_, T>> {
        self.0.try_borrow_mut().ok()
    }
}

impl<T> Clone for Shared<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}
