//! The operators. Each is one function for operands of any type, with narrower ones where the result's type is sure.

pub mod float;
pub mod int;

mod arithmetic;
mod comparison;
mod remainder;
mod text;

pub use self::arithmetic::*;
pub use self::comparison::*;
pub use self::remainder::*;
pub use self::text::*;
