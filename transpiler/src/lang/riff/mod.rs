//! The Riff front end.

mod ast;
