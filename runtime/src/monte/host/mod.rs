//! What generated code calls when a script lives inside an application.

#[cfg(feature = "rhai")]
mod public;

#[cfg(feature = "rhai")]
pub use self::public::{from_public, to_public};
use super::{Error, Result};
pub use crate::common::entry::Program;
use crate::common::entry::Visit;
pub use crate::common::metering::{frame, tick};
pub use crate::embed::meter::Frame;
pub use crate::stack::Headroom;
use crate::stack::Mark;

/// Runs a call from the application.
#[inline(always)]
pub fn enter<T>(
    program: &'static Program,
    body: impl FnOnce() -> Result<T>,
) -> std::result::Result<T, crate::Error> {
    // Messages and printing recurse, even where the script's own functions do not.
    let _mark = Mark::unless_marked();
    Visit::start(program).and_then(|_visit| body().map_err(Error::rendered)).map_err(Error::into_public)
}
