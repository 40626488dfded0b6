//! The Rhai front end.

mod ast;
