//! What crosses between a script and its host.

use std::rc::Rc;

use super::Expr;
use crate::ir::host::{HostFunctionId, RustType};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct HostCall {
    pub function: HostFunctionId,
    /// Each has the type that owns what its parameter borrows, or is a string.
    pub args: Vec<Expr>,
    pub delivery: Delivery,
    /// Whether a script's closure may fail inside it, and unwind.
    pub is_guarded: bool,
    pub can_fail: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delivery {
    /// The result as the function gives it.
    Plain,
    /// An iterator as a dynamic value, which owns the arguments.
    Sequence,
    /// An iterator's items in a vector. One that borrows a place mutably cannot be kept.
    Collected,
}

/// From a Rust type to the script's view of it, or back.
#[derive(Clone, Debug)]
pub struct Conversion {
    pub operand: Box<Expr>,
    pub rust: Rc<RustType>,
    pub can_fail: bool,
    pub span: Span,
}
