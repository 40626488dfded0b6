//! The runtime of ironloop: what generated Rust calls.

#[cfg(feature = "compiler")]
#[doc(hidden)]
pub mod table;

/// This crate's source, as paths from its root and their text.
#[cfg(feature = "compiler")]
#[doc(hidden)]
pub const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
