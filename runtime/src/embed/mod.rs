//! What an application sees of the scripts that it embeds, whatever their language.

mod cancellation;
mod controls;
pub(crate) mod current;
pub(crate) mod error;
pub(crate) mod meter;
pub(crate) mod narrow;
mod trace;

pub use self::cancellation::Cancellation;
pub use self::controls::Controls;
pub use self::error::{Error, ErrorKind};
pub use self::trace::{Call, Position};
