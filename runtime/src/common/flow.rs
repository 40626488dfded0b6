//! Results and errors on their way from a script to its application.

use super::Result;

/// Gives `body` a scope of its own for `?` and `return`.
#[inline(always)]
pub fn outcome_of<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    body()
}

/// Goes on from where [`outcome_of`] stopped.
#[inline(always)]
pub fn resume<T>(outcome: Result<T>) -> Result<T> {
    outcome
}

#[inline(always)]
pub fn ignore<T>(_result: T) {}
