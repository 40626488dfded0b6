//! A `RefCell` that threads can share.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::sync::{RwLock, RwLockReadGuard, RwLockWriteGuard, TryLockError, TryLockResult};
use std::time::{Duration, Instant};
use std::{ptr, thread};

/// How long another thread is waited for. Two threads that wait for each other get an error, not a deadlock.
const PATIENCE: Duration = Duration::from_secs(2);
const YIELDS_BEFORE_SLEEPING: u32 = 64;
const NAP: Duration = Duration::from_micros(50);

thread_local! {
    /// The address of the lock of each guard that this thread holds.
    static HELD: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

#[derive(Debug, Default)]
pub struct Lock<T>(RwLock<T>);

/// The lock is this thread's own, or another thread has kept it too long.
pub struct Clash;

pub type Ref<'a, T> = Guard<RwLockReadGuard<'a, T>>;
pub type RefMut<'a, T> = Guard<RwLockWriteGuard<'a, T>>;

impl<T> Lock<T> {
    pub fn new(value: T) -> Self {
        Self(RwLock::new(value))
    }

    pub fn try_borrow(&self) -> Result<Ref<'_, T>, Clash> {
        acquire(ptr::from_ref(self).addr(), || self.0.try_read())
    }

    pub fn try_borrow_mut(&self) -> Result<RefMut<'_, T>, Clash> {
        acquire(ptr::from_ref(self).addr(), || self.0.try_write())
    }
}

fn acquire<G>(address: usize, attempt: impl Fn() -> TryLockResult<G>) -> Result<Guard<G>, Clash> {
    let mut wait = Wait { attempts: 0, start: None };
    let inner = loop {
        match attempt() {
            Ok(inner) => break inner,
            // A script's error may unwind through a guard, and leaves the value as usable as any error does.
            Err(TryLockError::Poisoned(poisoned)) => break poisoned.into_inner(),
            Err(TryLockError::WouldBlock) => wait.pause(address)?,
        }
    };
    note_held(address);
    Ok(Guard { inner, address })
}

struct Wait {
    attempts: u32,
    start: Option<Instant>,
}

impl Wait {
    #[cold]
    fn pause(&mut self, address: usize) -> Result<(), Clash> {
        let is_own = HELD.try_with(|held| held.borrow().contains(&address)).unwrap_or(false);
        if is_own || self.start.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
            return Err(Clash);
        }
        self.attempts += 1;
        if self.attempts < YIELDS_BEFORE_SLEEPING {
            thread::yield_now();
        } else {
            thread::sleep(NAP);
        }
        Ok(())
    }
}

fn note_held(address: usize) {
    _ = HELD.try_with(|held| held.borrow_mut().push(address));
}

fn note_released(address: usize) {
    _ = HELD.try_with(|held| {
        let mut held = held.borrow_mut();
        if let Some(position) = held.iter().rposition(|&other| other == address) {
            held.swap_remove(position);
        }
    });
}

pub struct Guard<G> {
    inner: G,
    address: usize,
}

impl<G: Deref> Deref for Guard<G> {
    type Target = G::Target;

    fn deref(&self) -> &G::Target {
        &self.inner
    }
}

impl<G: DerefMut> DerefMut for Guard<G> {
    fn deref_mut(&mut self) -> &mut G::Target {
        &mut self.inner
    }
}

impl<G> Drop for Guard<G> {
    fn drop(&mut self) {
        note_released(self.address);
    }
}
