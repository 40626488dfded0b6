//! The Monte front end.

mod ast;
mod lexer;
mod parser;
