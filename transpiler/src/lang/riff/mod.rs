//! The Riff front end.

mod ast;
mod habits;
mod lexer;
mod lower;
mod parser;
mod regex;

pub use self::lower::lower;
