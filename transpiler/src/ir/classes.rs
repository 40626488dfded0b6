//! Objects, which answer messages.
//!
//! A class is a [`Function`](super::Function) that is never called. Its value is a new object, which holds the
//! captures of all its methods.

use super::{FunctionId, VariableId};

#[derive(Debug)]
pub struct Class {
    /// How its objects print.
    pub name: String,
    /// The variable that stands for the object in its methods. They capture it, and the class does not.
    pub this: VariableId,
    /// No two have the same verb and arity.
    pub methods: Vec<Method>,
    /// Variables that hold one interface for the whole run, which its objects implement.
    pub interfaces: Vec<VariableId>,
    /// Takes the messages that no method does, each as one value.
    pub matcher: Option<FunctionId>,
    /// The capture that the matcher passes those on to, if that is all that it does.
    pub parent: Option<VariableId>,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub verb: String,
    pub arity: usize,
    pub function: FunctionId,
    pub named: Named,
}

/// Whether the positional arguments or parameters are followed by one for all the named arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    Absent,
    Last,
}

impl Class {
    pub fn functions(&self) -> impl Iterator<Item = FunctionId> {
        self.methods.iter().map(|method| method.function).chain(self.matcher)
    }
}

impl Method {
    pub fn find<'m>(methods: &'m [Self], verb: &str, arity: usize) -> Option<&'m Self> {
        methods.iter().find(|method| method.verb == verb && method.arity == arity)
    }
}
