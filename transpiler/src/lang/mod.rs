//! One front end for each language, from text to the IR.

mod depth;
mod exports;
mod failure;
mod lookalikes;
pub mod monte;
#[cfg(test)]
mod parser_tests;
mod recovery;
pub mod rhai;
pub mod riff;
mod scan;
mod trivia;

use std::sync::Arc;

pub use self::exports::Exposure;
use crate::ir::host::{ExportSignature, Host};
use crate::ir::{EmbeddingMode, EngineFacts};

/// What the application asks of a script.
#[derive(Clone, Copy)]
pub struct Request<'r> {
    pub host: &'r Arc<Host>,
    pub declared: &'r [ExportSignature],
    pub mode: EmbeddingMode,
    pub engine: Option<&'r EngineFacts>,
}
