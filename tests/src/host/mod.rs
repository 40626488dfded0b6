//! One fixed host, which generated programs use both compiled and interpreted.

mod application;
mod conversions;
mod registration;

pub use registration::{register, run_with_variables};

/// The text that ironloop reads and rustc compiles.
pub const SOURCE: &str = include_str!("application.rs");

/// The variables of each program, as `application::with_variables` passes them.
pub const SIGNATURE: &str = "fn run(order: &mut Order, shown: &Order, spare: Item, log: &mut Vec<String>, \
                             level: &mut i32, status: &mut String, title: &str, sizes: &[i32]) -> Value";
