//! Results and errors on their way between a script and its host.

use std::thread::LocalKey;

use crate::rhai::{At, Error, Frames, Global, Result, host, is_set, set_global};

/// [`host::enter`] for a function, which the call stack of an error then names.
#[inline(always)]
pub fn enter_function<T>(
    program: &'static host::Program,
    name: &str,
    body: impl FnOnce() -> Result<T>,
) -> std::result::Result<T, crate::Error> {
    host::enter(program, || body().in_builtin(name, At::NOWHERE))
}

/// Runs the part of a top level that its functions need. An `exit` there ends only that.
pub fn set_up(has_run: &'static LocalKey<Global<()>>, run: fn() -> Result<()>) -> Result<()> {
    run().or_else(|error| error.into_exit_value().map(drop))?;
    set_global(has_run, ());
    Ok(())
}

#[inline(always)]
pub fn set_up_once(has_run: &'static LocalKey<Global<()>>, run: fn() -> Result<()>) -> Result<()> {
    if is_set(has_run) { Ok(()) } else { set_up(has_run, run) }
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

pub fn public_error(error: Error) -> crate::Error {
    error.into_public()
}

pub fn error_message(error: Error) -> String {
    public_error(error).message().to_owned()
}
