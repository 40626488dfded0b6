//! Hints to the optimiser.

/// Marks the branch that calls it as rare, so that the registers serve the other.
#[cold]
#[inline]
pub(super) fn unlikely() {}
