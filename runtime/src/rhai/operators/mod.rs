//! The functions behind the operators.

pub mod assign;
pub mod byte;
pub mod compare;
pub mod concat;
pub mod float;
pub mod instant;
pub mod int;
pub mod logic;
pub mod number;
