//! How the application's calls get into a script and out again.

use crate::common::entry::{Program, Visit};
use crate::riff::io::standard;
use crate::riff::{At, Error, Frames, Result};

/// Runs a call from the application.
#[inline(always)]
pub fn enter<T>(
    program: &'static Program,
    body: impl FnOnce() -> Result<T>,
) -> std::result::Result<T, crate::Error> {
    let outcome = Visit::start(program).and_then(|_visit| body());
    let written = standard::finish();
    outcome.and_then(|result| written.map(|()| result)).map_err(Error::into_public)
}

/// [`enter`] for a function, which the call stack of an error then names.
#[inline(always)]
pub fn enter_function<T>(
    program: &'static Program,
    name: &'static str,
    body: impl FnOnce() -> Result<T>,
) -> std::result::Result<T, crate::Error> {
    enter(program, || body().in_call(name, At::NOWHERE))
}
