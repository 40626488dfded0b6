//! Frees values that nest to any depth, such as a long linked list, on a bounded stack.

use std::any::Any;
use std::cell::{Cell, RefCell};

const MOST_LEVELS: u32 = 64;

thread_local! {
    /// How many collections are being freed, one inside the other.
    static LEVEL: Cell<u32> = const { Cell::new(0) };
    static HAS_POSTPONED: Cell<bool> = const { Cell::new(false) };
    /// What lay too deep, and waits for the outermost collection.
    static POSTPONED: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// Empties a field of something that is being dropped.
#[inline]
pub fn release<T: Default + 'static>(field: &mut T) {
    without_deep_recursion(std::mem::take(field));
}

#[inline]
pub fn without_deep_recursion(contents: impl Any) {
    let level = LEVEL.get();
    if level >= MOST_LEVELS {
        return postpone(Box::new(contents));
    }
    LEVEL.set(level + 1);
    drop(contents);
    if level == 0 && HAS_POSTPONED.get() {
        free_postponed();
    }
    LEVEL.set(level);
}

#[cold]
fn postpone(contents: Box<dyn Any>) {
    HAS_POSTPONED.set(true);
    // While the thread ends, the list may be gone. A leak is better than an overflow.
    let mut contents = std::mem::ManuallyDrop::new(Some(contents));
    _ = POSTPONED.try_with(|postponed| postponed.borrow_mut().extend(contents.take()));
}

#[cold]
fn free_postponed() {
    while let Ok(Some(contents)) = POSTPONED.try_with(|postponed| postponed.borrow_mut().pop()) {
        drop(contents);
    }
    HAS_POSTPONED.set(false);
}
