//! The built-in functions.

/// Declares a function for each small number of operands, which hands their views to one that takes a slice.
/// A call then boxes nothing, and a typed table stays typed.
macro_rules! for_each_arity {
    ($($name:ident($($operand:ident),*) -> $result:ty = $function:ident;)*) => {$(
        #[inline]
        pub fn $name($($operand: &impl Operand),*) -> $result {
            $function(&[$($operand.view()),*])
        }
    )*};
}

pub mod builtin;
mod formatting;
mod math;
mod process;
mod random;
mod reading;
mod strings;
mod writing;

pub use self::formatting::*;
pub use self::math::*;
pub use self::process::*;
pub use self::random::*;
pub use self::reading::*;
pub use self::strings::*;
pub use self::writing::*;
