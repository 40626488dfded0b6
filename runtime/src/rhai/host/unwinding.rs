//! Carries a script's error through Rust code that has no way to return it.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use crate::rhai::{Error, Result};

/// The payload. It must be `Send`, so the error itself waits in `PARKED`.
struct ScriptFailed;

thread_local! {
    static PARKED: Cell<Option<Error>> = const { Cell::new(None) };
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// The result of a script's closure, for a host that takes one which cannot fail.
///
/// # Panics
///
/// On an error, if no [`guarded`] is open on this thread to take it.
#[inline]
pub fn or_unwind<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| unwind_or_panic(error))
}

#[cold]
#[inline(never)]
fn unwind_or_panic(error: Error) -> ! {
    if IS_GUARDED.get() {
        unwind(error);
    }
    panic!("a script's closure failed where its caller cannot take an error: {}", error.into_public())
}

/// Leaves for the nearest [`guarded`] or entry, without a message.
pub fn unwind(error: Error) -> ! {
    PARKED.set(Some(error));
    panic::resume_unwind(Box::new(ScriptFailed))
}

/// Calls a host function that was given closures, and fails if one of them does.
#[inline]
pub fn guarded<A, T>(args: A, call: impl FnOnce(A) -> T) -> Result<T> {
    let _guard = Guard { was_guarded: IS_GUARDED.replace(true) };
    catch(move || call(args))
}

struct Guard {
    was_guarded: bool,
}

impl Drop for Guard {
    #[inline]
    fn drop(&mut self) {
        IS_GUARDED.set(self.was_guarded);
    }
}

/// Takes what [`unwind`] sends, and lets any other panic go on.
#[inline(always)]
pub fn catch<T>(body: impl FnOnce() -> T) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(body)).map_err(collect)
}

#[cold]
#[inline(never)]
fn collect(payload: Box<dyn Any + Send>) -> Error {
    let parked = if payload.is::<ScriptFailed>() { PARKED.take() } else { None };
    parked.unwrap_or_else(|| panic::resume_unwind(payload))
}
