//! Rhai's standard library: the functions that the rows in `builtins` name.

pub mod array;
pub mod bits;
pub mod blob;
pub mod character;
pub mod function;
pub mod json;
pub mod map;
pub mod math;
pub mod ranges;
pub mod string;
pub mod time;

mod byte_ranges;
mod callbacks;
mod callbacks_by_name;
mod callbacks_by_pointer;
mod chars;
mod json_reader;
mod position;
mod rust_name;
mod sort;
mod string_index;
mod string_search;
#[cfg(test)]
mod tests;

pub use bits::Bits;
pub use blob::Blob;
pub use chars::Chars;
pub use position::Span;
pub use ranges::{FloatSteps, IntSteps};
pub(super) use rust_name::rust_name;
pub use time::Timestamp;
