//! The runtime of ironloop: what generated Rust calls.
//!
//! Only the iterator adaptors are meant for people. The rest follows the transpiler, and may change with it.

mod counted;
mod depth;
mod extended;
mod global;
mod position;
mod shared;
mod text;
mod unshare;

#[doc(hidden)]
pub mod map;
#[doc(hidden)]
pub mod output;
#[cfg(feature = "rhai")]
#[doc(hidden)]
pub mod rhai;
#[doc(hidden)]
pub mod stack;
#[cfg(feature = "compiler")]
#[doc(hidden)]
pub mod table;

pub use counted::{Counted, IntoCounted};
#[doc(hidden)]
pub use {
    depth::Depth,
    extended::Extended,
    global::{Global, get_global, is_set, set_global},
    map::{Key, Map},
    position::{At, Source},
    shared::Shared,
    text::{Str, text},
    unshare::Unshare,
};

/// The one reference-counted pointer of this crate.
#[doc(hidden)]
pub type Rc<T> = std::rc::Rc<T>;

/// The type of what never gives a value.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Never {}

/// This crate's source, as paths from its root and their text.
#[cfg(feature = "compiler")]
#[doc(hidden)]
pub const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
