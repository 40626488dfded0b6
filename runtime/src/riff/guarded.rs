//! The mutable inside of a table or a file.
//!
//! No guard is held while script code runs or while another is taken on the same value, so none can clash.

pub use self::chosen::Guarded;

#[cfg(not(feature = "sync"))]
mod chosen {
    use std::cell::{RefCell, RefMut};

    pub struct Guarded<T>(RefCell<T>);

    impl<T> Guarded<T> {
        #[inline(always)]
        pub fn new(value: T) -> Self {
            Self(RefCell::new(value))
        }

        /// Reading takes it too, as counting readers costs more than setting a flag.
        #[inline(always)]
        pub fn lock(&self) -> RefMut<'_, T> {
            self.0.borrow_mut()
        }
    }
}

#[cfg(feature = "sync")]
mod chosen {
    use std::sync::{Mutex, MutexGuard, PoisonError};

    pub struct Guarded<T>(Mutex<T>);

    impl<T> Guarded<T> {
        #[inline(always)]
        pub fn new(value: T) -> Self {
            Self(Mutex::new(value))
        }

        #[inline(always)]
        pub fn lock(&self) -> MutexGuard<'_, T> {
            self.0.lock().unwrap_or_else(PoisonError::into_inner)
        }
    }
}
