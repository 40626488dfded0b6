//! One front end for each language, from text to the IR.

mod depth;
mod failure;
pub mod rhai;
pub mod riff;
