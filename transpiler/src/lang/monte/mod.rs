//! The Monte front end.

mod ast;
mod lexer;
mod lower;
mod parser;

pub use self::lower::lower;
