//! The runtime of ironloop: what a compiled script calls, and what its application sees of it.
//!
//! A build script compiles scripts with the `ironloop` crate. The application then includes each as a module,
//! and calls its functions:
//!
//! ```ignore
//! mod pricing {
//!     ironloop_runtime::include_script!("pricing");
//! }
//!
//! let price: f64 = pricing::total(&order, "SPRING")?;
//! ```
//!
//! - [`Error`] is how each such function fails.
//! - [`Value`] is what a function takes and gives if it has no declared signature.
//! - [`Controls`] says where scripts print, and limits how much they may do.
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `rhai` (default) | what Rhai scripts need, and [`Value`] |
//! | `riff` | what Riff scripts need. It compiles PCRE2, with the machine's C compiler. |
//! | `monte` | what Monte scripts need |
//! | `engine` | what scripts need whose host is a `rhai::Engine`. It depends on the crate `rhai`. |
//! | `sync` | `Send + Sync` for [`Value`]. Scripts can be called from many threads without it. |
//! | `serde` | `Serialize` and `Deserialize` for [`Value`], `to_value` and `from_value` |
//!
//! What this documentation does not show is for generated code alone, and may change in any release.

#![warn(missing_docs)]
// Only a language calls the shared machinery.
#![cfg_attr(not(feature = "rhai"), allow(dead_code))]

#[cfg(feature = "compiler")]
#[doc(hidden)]
#[macro_use]
pub mod table;

#[cfg(any(feature = "rhai", feature = "riff", feature = "monte", feature = "compiler"))]
#[macro_use]
mod aliases;

#[cfg(any(feature = "riff", feature = "monte", feature = "compiler"))]
#[doc(hidden)]
mod common;
#[doc(hidden)]
mod counted;
#[doc(hidden)]
mod depth;
mod embed;
#[doc(hidden)]
mod extended;
#[doc(hidden)]
mod global;
mod index;
#[doc(hidden)]
mod position;
#[doc(hidden)]
mod release;
mod report;
#[doc(hidden)]
mod shared;
#[doc(hidden)]
mod text;
mod threads;
#[doc(hidden)]
mod unshare;

#[doc(hidden)]
pub mod map;
#[cfg(any(feature = "monte", feature = "compiler"))]
#[doc(hidden)]
pub mod monte;
#[doc(hidden)]
pub mod output;
#[cfg(feature = "rhai")]
#[doc(hidden)]
pub mod rhai;
#[cfg(any(feature = "riff", feature = "compiler"))]
#[doc(hidden)]
pub mod riff;
#[doc(hidden)]
pub mod stack;

pub use embed::{Call, Cancellation, Controls, Error, ErrorKind, Position};
#[cfg(feature = "rhai")]
pub use rhai::public::Value;
#[cfg(all(feature = "rhai", feature = "serde"))]
pub use rhai::public::serde::{from_value, to_value};
#[doc(hidden)]
pub use {
    counted::{Counted, IntoCounted},
    depth::Depth,
    extended::Extended,
    global::{Global, get_global, is_set, set_global},
    map::{Key, Map},
    position::{At, Source},
    release::release,
    shared::Shared,
    text::{Str, text},
    threads::{MaybeSend, MaybeSync, Rc},
    unshare::Unshare,
};

/// Includes a script that the build script has compiled, by the name of its file without the extension.
///
/// Give each script a module of its own.
///
/// ```ignore
/// mod pricing {
///     ironloop_runtime::include_script!("pricing");
/// }
/// ```
#[macro_export]
macro_rules! include_script {
    ($name:literal $(,)?) => {
        ::core::include!(::core::concat!(
            ::core::env!(
                "OUT_DIR",
                "scripts are compiled by a build.rs that calls ironloop, and this crate has none"
            ),
            "/ironloop/",
            $name,
            ".rs"
        ));
    };
}

/// The type of what never gives a value.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Never {}

/// This crate's source, as paths from its root and their text.
#[cfg(feature = "compiler")]
#[doc(hidden)]
pub const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// A static library, as it was built with this crate.
#[cfg(feature = "compiler")]
#[doc(hidden)]
#[derive(Debug, Hash)]
pub struct NativeLibrary {
    /// What rustc's `-l` calls it.
    pub name: &'static str,
    pub file_name: &'static str,
    pub target: &'static str,
    pub bytes: &'static [u8],
}

/// What [`SOURCES`] must be linked with for the feature `riff`.
#[cfg(all(feature = "compiler", feature = "riff"))]
#[doc(hidden)]
pub static PCRE2: NativeLibrary = NativeLibrary {
    name: env!("PCRE2_LIBRARY"),
    file_name: env!("PCRE2_FILE_NAME"),
    target: env!("PCRE2_TARGET"),
    bytes: include_bytes!(concat!(env!("OUT_DIR"), "/", env!("PCRE2_FILE_NAME"))),
};
