//! The Riff front end.

mod ast;
mod habits;
mod lexemes;
mod lexer;
mod lower;
mod parser;
mod regex;

pub use self::lexemes::lexemes;
pub use self::lower::lower;
