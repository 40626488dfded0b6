//! What generated code calls when a script lives inside an application.

mod entry;
#[cfg(feature = "rhai")]
mod public;

pub use self::entry::{enter, enter_function};
#[cfg(feature = "rhai")]
pub use self::public::{from_public, to_public};
pub use crate::common::entry::Program;
pub use crate::common::metering::{frame, tick};
pub use crate::embed::meter::Frame;
pub use crate::stack::Headroom;
