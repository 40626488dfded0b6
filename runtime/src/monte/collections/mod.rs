//! Lists, maps and sets, each immutable or mutable.
//!
//! The module of each type has its methods, as functions that take the receiver first.

pub mod flex_list;
pub mod flex_map;
pub mod flex_set;
mod hash_table;
pub mod list;
pub mod map;
mod mutable;
mod order;
mod sequence;
pub mod set;

use std::ops::Range;

pub use self::flex_list::FlexList;
pub use self::flex_map::FlexMap;
pub use self::flex_set::FlexSet;
pub use self::map::Map;
pub use self::sequence::{Elements, List, table};
pub use self::set::Set;
use super::{At, Error, Operand, Result};

/// What `slice(start, end)` takes of `length` elements. It stops at the far end.
#[inline]
fn clamped(start: &impl Operand, end: &impl Operand, length: usize, at: At) -> Result<Range<usize>> {
    let (start, end) = (start.expect_size(at)?, end.expect_size(at)?.min(length));
    Ok(start.min(end)..end)
}

#[cold]
#[inline(never)]
fn empty(type_name: &str, at: At) -> Error {
    Error::failed(format_args!("the {type_name} is empty"), at)
}
