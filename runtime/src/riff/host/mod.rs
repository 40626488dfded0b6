//! What generated code calls when a script lives inside an application.

mod entry;
mod metering;
#[cfg(feature = "rhai")]
mod public;

pub use self::entry::{Program, enter};
pub use self::metering::{frame, tick};
#[cfg(feature = "rhai")]
pub use self::public::{from_public, to_public};
pub use crate::embed::meter::Frame;
pub use crate::stack::Headroom;
