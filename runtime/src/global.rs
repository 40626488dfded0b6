//! Values that outlive the block that made them: global constants and the exports of modules.

use std::cell::RefCell;
use std::thread::LocalKey;

use crate::Rc;

/// The content of a thread-local that is unset until the script reaches its definition.
pub struct Global<T>(RefCell<Option<Rc<T>>>);

impl<T> Global<T> {
    pub const fn new() -> Self {
        Self(RefCell::new(None))
    }
}

impl<T> Default for Global<T> {
    fn default() -> Self {
        Self::new()
    }
}

pub fn set_global<T>(global: &'static LocalKey<Global<T>>, value: T) {
    global.with(|global| global.0.replace(Some(Rc::new(value))));
}

#[inline]
pub fn get_global<T>(global: &'static LocalKey<Global<T>>) -> Option<Rc<T>> {
    global.with(|global| global.0.borrow().clone())
}

#[inline]
pub fn is_set<T>(global: &'static LocalKey<Global<T>>) -> bool {
    global.with(|global| global.0.borrow().is_some())
}
