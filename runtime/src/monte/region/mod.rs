//! Ranges, and the regions that set operations make of them. A region is also a guard.

mod cuts;
mod methods;
mod points;
mod ranges;
mod steps;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::fmt;

use self::cuts::{Cut, Side};
pub use self::methods::{REGION_VERBS, coerce, compared, contains, receive};
pub use self::points::{Points, points};
pub use self::ranges::*;
pub use self::steps::*;
use super::{At, Error, Rc, Result, Value};

/// Some values of one ordered type.
#[derive(Clone)]
pub struct Region(Rc<Extent>);

struct Extent {
    /// The name of the type.
    space: &'static str,
    /// Whether what lies below all cuts is inside. Each cut then changes sides.
    starts_inside: bool,
    /// Strictly ascending.
    cuts: Vec<Cut>,
}

/// A stretch that is inside, between two cuts. It has no bound where it has no cut.
type Span<'r> = (Option<&'r Cut>, Option<&'r Cut>);

impl Region {
    fn new(space: &'static str, starts_inside: bool, cuts: Vec<Cut>) -> Self {
        Self(Rc::new(Extent { space, starts_inside, cuts }))
    }

    /// `start` and `end` are of the same ordered type.
    fn between(start: Value, end: Value, end_side: Side) -> Self {
        let space = start.type_name();
        let (start, end) = (Cut { point: start, side: Side::Below }, Cut { point: end, side: end_side });
        Self::new(space, false, if start.order(&end).is_lt() { vec![start, end] } else { Vec::new() })
    }

    /// A region is the same only as itself.
    #[inline(always)]
    pub(super) fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// `point` is of the region's type.
    fn has(&self, point: &Value) -> bool {
        let passed = self.0.cuts.partition_point(|cut| cut.is_below(point));
        !cuts::is_nan(point) && self.0.starts_inside == passed.is_multiple_of(2)
    }

    fn span(&self, position: usize) -> Option<Span<'_>> {
        let cuts = &self.0.cuts;
        let end = 2 * position + usize::from(!self.0.starts_inside);
        (end <= cuts.len()).then(|| (end.checked_sub(1).map(|start| &cuts[start]), cuts.get(end)))
    }

    fn spans(&self) -> impl Iterator<Item = Span<'_>> {
        (0..).map_while(|position| self.span(position))
    }

    fn is_empty(&self) -> bool {
        self.spans().all(|span| matches!(span, (Some(start), Some(end)) if start.touches(end)))
    }

    fn complement(&self) -> Self {
        Self::new(self.0.space, !self.0.starts_inside, self.0.cuts.clone())
    }

    /// What `keeps` wants, given whether a value is inside each region.
    fn combine(&self, other: &Self, keeps: fn(bool, bool) -> bool, at: At) -> Result<Self> {
        let (ours, theirs) = (&*self.0, &*other.0);
        if ours.space != theirs.space {
            let (ours, theirs) = (ours.space, theirs.space);
            return Err(Error::failed(format_args!("cannot combine regions of {ours} and of {theirs}"), at));
        }
        let is_kept = |ours_passed: usize, theirs_passed: usize| {
            keeps(
                ours.starts_inside == ours_passed.is_multiple_of(2),
                theirs.starts_inside == theirs_passed.is_multiple_of(2),
            )
        };
        let (mut cuts, mut left, mut right) = (Vec::new(), 0, 0);
        loop {
            let (cut, order) = match (ours.cuts.get(left), theirs.cuts.get(right)) {
                (Some(a), Some(b)) if a.order(b).is_le() => (a, a.order(b)),
                (Some(a), None) => (a, Ordering::Less),
                (_, Some(b)) => (b, Ordering::Greater),
                (None, None) => return Ok(Self::new(ours.space, is_kept(0, 0), cuts)),
            };
            let was_kept = is_kept(left, right);
            left += usize::from(order.is_le());
            right += usize::from(order.is_ge());
            if is_kept(left, right) != was_kept {
                cuts.push(cut.clone());
            }
        }
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.span(0).is_some() { "<" } else { "<empty " })?;
        for (position, (start, end)) in self.spans().enumerate() {
            f.write_str(if position > 0 { " | " } else { "" })?;
            match start {
                Some(Cut { point, side: Side::Below }) => write!(f, "[{point:?}, ")?,
                Some(Cut { point, side: Side::Above }) => write!(f, "({point:?}, ")?,
                None => f.write_str("(-∞, ")?,
            }
            match end {
                Some(Cut { point, side: Side::Below }) => write!(f, "{point:?})")?,
                Some(Cut { point, side: Side::Above }) => write!(f, "{point:?}]")?,
                None => f.write_str("∞)")?,
            }
        }
        write!(f, " {} region>", self.0.space)
    }
}
