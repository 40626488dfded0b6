//! The Monte front end.

mod ast;
mod habits;
mod lexer;
mod lower;
mod parser;

pub use self::lower::lower;
