//! An application's own numbers and strings, and the results of its calls.

mod conversions;

pub use self::conversions::*;
pub use super::host::enter_function;
pub use crate::common::conversions::{Narrow, int, narrow, text};
pub use crate::common::flow::*;
