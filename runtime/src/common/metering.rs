//! The checks in a script that was built with limits.

use super::{Error, Result};
use crate::At;
use crate::embed::meter::{self, Frame, Limit};

/// Counts one operation: a pass of a loop.
#[inline(always)]
pub fn tick(at: At) -> Result<()> {
    if meter::try_spend() { Ok(()) } else { refuel(at) }
}

#[cold]
#[inline(never)]
fn refuel(at: At) -> Result<()> {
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
