//! How a script asserts.

use std::cell::Cell;

use ironloop_runtime::Value;

thread_local! {
    static COUNT: Cell<usize> = const { Cell::new(0) };
}

/// Fails unless the value's debug form is `expected`.
pub fn check(actual: Value, expected: &str) -> Result<(), String> {
    COUNT.set(COUNT.get() + 1);
    let actual = format!("{actual:?}");
    if actual == expected { Ok(()) } else { Err(format!("expected {expected}, got {actual}")) }
}

/// On this thread, since this was last called.
pub fn checks_made() -> usize {
    COUNT.take()
}
