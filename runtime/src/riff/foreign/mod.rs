//! An application's own numbers and strings, and the results of its calls.

mod conversions;
mod flow;

pub use self::conversions::*;
pub use self::flow::*;
