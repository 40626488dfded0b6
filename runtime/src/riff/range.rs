//! Ranges of integers.

use super::Operand;

/// Both ends are included. The step is never zero, but may point away from the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub(super) from: i64,
    pub(super) to: i64,
    pub(super) step: i64,
}

/// `from..to`, downwards if need be.
#[inline(always)]
pub fn range(from: &impl Operand, to: &impl Operand) -> Range {
    let (from, to) = (from.to_int(), to.to_int());
    Range { from, to, step: if from > to { -1 } else { 1 } }
}

/// `from..to:step`. A step of zero is as good as none.
#[inline(always)]
pub fn range_by(from: &impl Operand, to: &impl Operand, step: &impl Operand) -> Range {
    match step.to_int() {
        0 => range(from, to),
        step => Range { from: from.to_int(), to: to.to_int(), step },
    }
}
