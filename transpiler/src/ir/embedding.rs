//! How an application enters a script that is compiled into it.

use super::FunctionId;
use super::host::{ExportParameter, ExportSignature, RustType};
use crate::source::Span;

/// A script becomes several programs, so that the dynamic values of one cannot slow another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Its one export is the top level.
    TopLevel,
    /// Its exports are the functions with a declared signature. Its entry is as much of the top level as they need.
    Declared,
    /// The same for the other public functions, which take and give dynamic values.
    Undeclared,
    /// The only part of a script whose host is an [`Engine`](super::Engine). It has entrances in place of exports.
    Whole,
}

#[derive(Debug)]
pub struct Embedding {
    pub part: Part,
    pub exports: Vec<Export>,
    pub mode: EmbeddingMode,
    /// Whether the script can end early with a value.
    pub may_exit: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct EmbeddingMode {
    /// Whether calls and loops count towards the application's limits.
    pub is_metered: bool,
    /// Whether dynamic values may cross threads.
    pub is_sync: bool,
}

#[derive(Debug)]
pub struct Export {
    pub signature: ExportSignature,
    pub function: FunctionId,
    /// Whether the script itself calls the function too.
    pub is_helper: bool,
    pub span: Span,
}

/// What a parameter of an export is to its function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ParameterRole {
    Receiver,
    Argument,
    Reference,
}

pub const RECEIVER: &str = "this";

impl ExportParameter {
    pub fn role(&self) -> ParameterRole {
        match self.ty {
            _ if self.name == RECEIVER => ParameterRole::Receiver,
            RustType::Mut(_) => ParameterRole::Reference,
            _ => ParameterRole::Argument,
        }
    }
}

impl ExportSignature {
    /// The parameters that the script names.
    pub fn named_params(&self) -> impl Iterator<Item = &ExportParameter> {
        self.params.iter().filter(|param| param.role() != ParameterRole::Receiver)
    }
}
