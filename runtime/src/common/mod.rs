//! What Riff and Monte have in common: their errors, the checks on calls, and the way in from an application.
//!
//! Rhai has its own of each, since its errors must be those of its interpreter.

pub mod conversions;
pub mod entry;
mod error;
mod extensions;
pub mod flow;
pub mod metering;

pub use self::error::{Error, Kind, Result};
pub use self::extensions::{Deeper, Depth, Frames, Locked, global};
