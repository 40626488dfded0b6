//! Results and errors on their way from a script to its application.

use crate::riff::{At, Frames, Result, host};

/// [`host::enter`] for a function, which the call stack of an error then names.
#[inline(always)]
pub fn enter_function<T>(
    program: &'static host::Program,
    name: &'static str,
    body: impl FnOnce() -> Result<T>,
) -> std::result::Result<T, crate::Error> {
    host::enter(program, || body().in_call(name, At::NOWHERE))
}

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
