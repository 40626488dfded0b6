//! The Rhai front end.

mod ast;
mod lexer;
mod parser;
