//! The Rhai front end.

mod ast;
mod habits;
mod lexemes;
mod lexer;
mod lower;
mod parser;

pub use self::lexemes::lexemes;
pub use self::lower::{lower, lower_embedded};
