//! The Riff front end.

mod ast;
mod lexer;
mod parser;
mod regex;
