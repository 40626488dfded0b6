//! The checks in a script that was built with limits.

pub use crate::embed::meter::Frame;
use crate::embed::meter::{self, Limit};
use crate::rhai::{At, Error, Result};

/// Counts one operation: a pass of a loop.
#[inline(always)]
pub fn tick(at: At) -> Result<()> {
    if meter::try_spend() { Ok(()) } else { refuel(at) }
}

#[cold]
#[inline(never)]
fn refuel(at: At) -> Result<()> {
    #[cfg(feature = "engine")]
    crate::rhai::engine::report_progress(at)?;
    meter::refuel(at).map_err(Error::stopped)
}

/// Counts a call of a script function, as an operation and as a level.
#[inline(always)]
pub fn frame(at: At) -> Result<Frame> {
    tick(at)?;
    meter::try_descend().ok_or_else(move || too_deep(at))
}

#[cold]
#[inline(never)]
fn too_deep(at: At) -> Error {
    Error::stopped(meter::halt(Limit::CallDepth, at))
}

/// Fails if a limit has been reached. What swallows errors calls this, so that the script does not go on.
#[inline]
pub fn check_limits() -> Result<()> {
    meter::stop().map_or(Ok(()), |stop| Err(Error::stopped(stop)))
}
