//! What a script that is compiled into an application needs besides its own code.

mod calls;
mod closures;
mod conversions;
mod exports;
mod types;

pub use self::exports::{allow_lints, module};
