//! Why values are dynamic, as inference noted at the moment that it gave up on each.

use std::rc::Rc;

use super::typed::InstanceId;
use super::types::{ShapeId, Type};
use crate::ir::{FunctionId, VariableId};
use crate::source::Span;

/// How far a type is from a plain Rust one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Looseness {
    None,
    Number,
    Dynamic,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cause {
    pub span: Span,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Reason {
    /// Two types have met that only a dynamic value can both be.
    Clash(Clash),
    /// The literal here could not be a struct, for what is done with it at `by`.
    NoStruct { by: Span },
    /// A built-in or a message of this name gives what only the run can tell.
    Operation(String),
    /// A call of a function that is itself a dynamic value.
    UnknownCallee,
    /// The function is called through a dynamic value, which gives it dynamic arguments.
    CalledDynamically(FunctionId),
    /// The function is called with too many sets of types to have a copy for each.
    TooManyCopies(FunctionId),
    /// A type that nests too deeply, or holds itself.
    TooDeep,
    /// The container that is made here is used as a dynamic value, and so has dynamic elements.
    Boxed,
    /// The export of this name takes dynamic values from the application.
    Undeclared(String),
    /// From a host's function, or an error that is caught.
    Outside,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Clash {
    pub earlier: Type,
    pub later: Type,
    /// Where the holder got its earlier type, unless both came at once.
    pub since: Option<Span>,
    pub holder: Option<Holder>,
    /// Whether they are the types of the holder's elements.
    pub is_inside: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    Variable(VariableId),
    Field(ShapeId, usize),
    Table,
    Result(InstanceId),
}

/// An expression of the script, with what inference made of it in one instance.
#[derive(Clone, Debug)]
pub struct Observation {
    pub instance: InstanceId,
    pub span: Span,
    pub ty: Type,
    pub subject: Subject,
    pub is_in_loop: bool,
    /// None if it is typed.
    pub cause: Option<Rc<Cause>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The variable is named at the span.
    Mention(VariableId),
    /// The variable is declared with the value at the span.
    Declaration(VariableId),
    Value,
}

impl Type {
    pub fn looseness(&self) -> Looseness {
        match self.innermost() {
            Self::Dynamic => Looseness::Dynamic,
            Self::Number => Looseness::Number,
            _ => Looseness::None,
        }
    }
}
