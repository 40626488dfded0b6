//! The typed IR: what inference makes of the IR, and what the emitter prints.
//!
//! It means what the Rust printed for it means, order of evaluation included. An expression of type
//! [`Type::Never`] is never an operand, and nothing follows it in a block.

mod expr;
mod host;
mod walk;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, IndexMut};

pub use self::expr::*;
pub use self::host::*;
use super::causes::Observation;
use super::types::{ShapeId, Type};
use crate::ir::host::{HostTypeId, RustType};
use crate::ir::{FunctionId, GlobalId, VariableId, id};

id!(LocalId => Local);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct InstanceId(pub usize);

#[derive(Debug)]
pub struct Program {
    /// Those that the entry can reach.
    pub instances: BTreeMap<InstanceId, Instance>,
    /// The top level, unless that is an export.
    pub entry: Option<InstanceId>,
    /// One for each of the IR's exports.
    pub exports: Vec<InstanceId>,
    /// The host's types that a dynamic value may hold.
    pub boxed_host_types: BTreeSet<HostTypeId>,
    /// Whether the host may call a script's closure at any time.
    pub host_keeps_closures: bool,
    pub shapes: BTreeMap<ShapeId, Shape>,
    /// The type of the elements of each family of tables.
    pub tables: BTreeMap<ShapeId, Type>,
    /// The classes whose objects the runtime holds or looks at.
    pub stored_classes: BTreeSet<FunctionId>,
    /// For each function that is used as a value, its captures as it stores them.
    pub environments: BTreeMap<FunctionId, Vec<(VariableId, Type)>>,
    /// The functions that can be called with dynamic values.
    pub adapters: BTreeMap<FunctionId, Adapters>,
    /// The functions that pointers find by name, if any does.
    pub registry: Option<Registry>,
    pub globals: BTreeMap<GlobalId, Type>,
    /// None unless the program is to be explained.
    pub observations: Vec<Observation>,
}

/// One copy of a function, for one set of argument types.
#[derive(Debug)]
pub struct Instance {
    pub function: FunctionId,
    pub kind: InstanceKind,
    pub params: Vec<LocalId>,
    pub locals: Vec<Local>,
    pub result: Type,
    pub body: Expr,
    pub can_fail: bool,
    /// Which call cycle it is on. Those count their depth.
    pub cycle: Option<usize>,
    pub is_inlined: bool,
    /// Whether it only takes the value out of an optional parameter, and calls the copy for that.
    pub is_forwarder: bool,
    /// The parameters that refer to what a box or a vector holds, and not to the container.
    pub content_params: BTreeSet<LocalId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstanceKind {
    Function,
    /// It takes the function's environment, its receiver if it has one, and its arguments as dynamic values, and
    /// calls a proper instance.
    Adapter,
    /// It has the signature of the export at this index, and calls a proper instance.
    Export(usize),
    /// Some of the statements of a very long function. Its parts are numbered from 1.
    Part(usize),
}

impl InstanceKind {
    /// Whether only generated calls reach it, so that its signature is ours to choose.
    pub fn is_internal(self) -> bool {
        matches!(self, Self::Function | Self::Part(_))
    }
}

impl Instance {
    /// Whether the place, which has this type, may be a slice or a `str`.
    pub fn may_be_unsized(&self, place: &Place, ty: &Type) -> bool {
        let is_lent = matches!(place.steps.last(), Some(Step::Accessor(_)))
            || place.as_local().is_some_and(|local| self.locals[local].holding == Holding::Borrowed);
        is_lent
            && (matches!(ty, Type::Array(_))
                || matches!(ty.foreign(), Some(RustType::Vec(_) | RustType::String)))
    }
}

#[derive(Clone, Debug)]
pub struct Local {
    pub name: String,
    pub ty: Type,
    pub holding: Holding,
    /// The local that this one is a reference into.
    pub origin: Option<LocalId>,
    /// Whether it stands for a variable of the script.
    pub is_named: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holding {
    Owned,
    /// `&T`, where an array may be a slice.
    Borrowed,
    Mutable,
}

#[derive(Debug)]
pub struct Shape {
    pub fields: Vec<Field>,
    /// Whether it is ever made a dynamic value, or kept in a table.
    pub is_boxed: bool,
    pub storage: Storage,
}

#[derive(Debug)]
pub struct Field {
    pub key: String,
    pub ty: Type,
    /// Whether a flag beside it says if the map has the key.
    pub has_flag: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Inline,
    /// Behind a `Box`.
    Boxed,
    /// Behind an `Rc`, and copied when one of several owners changes it.
    Counted,
}

/// The ways into a function from a call through a pointer.
#[derive(Debug)]
pub struct Adapters {
    pub unbound: InstanceId,
    pub mutable: Option<InstanceId>,
    pub constant: Option<InstanceId>,
    /// Whether a value of the function's own type is ever made a dynamic value.
    pub is_boxed: bool,
}

#[derive(Debug)]
pub struct Registry {
    pub functions: Vec<FunctionId>,
    pub includes_library: bool,
}
