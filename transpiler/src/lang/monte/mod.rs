//! The Monte front end.

mod ast;
