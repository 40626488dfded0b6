//! The types learnt so far, and how two types join.

use std::collections::HashMap;

use super::shapes::Shapes;
use crate::analysis::typed::InstanceId;
use crate::analysis::types::{ShapeId, Type};
use crate::ir::{GlobalId, Label, VariableId};
use crate::source::Span;

/// A type that nests deeper is dynamic, so that inference ends.
const DEEPEST_TYPE: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Variable(InstanceId, VariableId),
    /// One type serves all instances, so that a closure has one layout.
    Captured(VariableId),
    Field(ShapeId, usize),
    Global(GlobalId),
    Result(InstanceId),
    Loop(InstanceId, Label),
    /// A temporary that a method changes.
    Scratch(InstanceId, Span),
}

pub struct Slots {
    types: HashMap<Slot, Type>,
    has_changed: bool,
    pub shapes: Shapes,
}

impl Slots {
    pub fn new(shapes: Shapes) -> Self {
        Self { types: HashMap::new(), has_changed: false, shapes }
    }

    pub fn get(&self, slot: Slot) -> Type {
        self.types.get(&slot).cloned().unwrap_or(Type::Never)
    }

    /// Makes room in the slot for values of this type, and gives the slot's type.
    pub fn widen(&mut self, slot: Slot, ty: &Type) -> Type {
        let old = self.get(slot);
        let new = self.join(&old, ty);
        if new != old {
            self.has_changed = true;
            self.types.insert(slot, new.clone());
        }
        new
    }

    pub fn take_change(&mut self) -> bool {
        std::mem::take(&mut self.has_changed)
    }

    /// The least type that holds the values of both.
    pub fn join(&mut self, a: &Type, b: &Type) -> Type {
        use Type::{Array, Float, Int, Map, Never, Number, Optional, Record, Unit};
        bounded(match (a, b) {
            _ if a == b => a.clone(),
            (Never, other) | (other, Never) => other.clone(),
            (Unit, other) | (other, Unit) => other.clone().or_unit(),
            (Optional(a), Optional(b)) => self.join(a, b).or_unit(),
            (Optional(inner), other) | (other, Optional(inner)) => self.join(inner, other).or_unit(),
            (Int | Float | Number, Int | Float | Number) => Number,
            (Array(a), Array(b)) => Type::array(self.join(a, b)),
            (Map(a), Map(b)) => Type::map(self.join(a, b)),
            (Record(a), Record(b)) => Record(self.shapes.merge(*a, *b)),
            (Record(_), Map(_)) | (Map(_), Record(_)) => {
                self.demote(a);
                self.demote(b);
                Type::map(Type::Dynamic)
            }
            _ => Type::Dynamic,
        })
    }

    pub fn join_all<'t>(&mut self, types: impl IntoIterator<Item = &'t Type>) -> Type {
        types.into_iter().fold(Type::Never, |joined, ty| self.join(&joined, ty))
    }

    /// Gives up on a struct, if that is what the type is.
    pub fn demote(&mut self, ty: &Type) {
        if let Type::Record(shape) = ty {
            self.shapes.demote(*shape);
        }
    }
}

pub fn bounded(ty: Type) -> Type {
    if ty.depth() > DEEPEST_TYPE { Type::Dynamic } else { ty }
}
