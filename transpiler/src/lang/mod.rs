//! One front end for each language, from text to the IR.

pub mod rhai;
pub mod riff;
