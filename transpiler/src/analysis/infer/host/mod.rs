//! The host's functions, types and values, and the ways in from the host.
//!
//! A host's strings, maps and narrow numbers are *foreign*: kept otherwise than a script keeps them. An expression
//! that reads one is wrapped in an import, so the rest of inference sees only a script's types. An operation that can
//! work on the foreign value where it lies takes the wrapper off again.

mod callbacks;
mod calls;
mod conversions;
mod exports;
mod failures;
mod fields;
mod iteration;
mod overloads;
mod shortcuts;

pub use self::conversions::unconverted;
pub use self::exports::Pinned;
