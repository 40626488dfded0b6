//! The types learnt so far, and how two types join.

use std::collections::HashMap;

use ironloop_runtime::table::{Integers, Library};

use super::journal::Journal;
use super::shapes::Shapes;
use crate::analysis::causes::Reason;
use crate::analysis::typed::InstanceId;
use crate::analysis::types::{ShapeId, ShapeKind, Type};
use crate::ir::host::HostTypeId;
use crate::ir::{self, FunctionId, GlobalId, Label, VariableId};
use crate::source::Span;

/// A type that nests deeper is dynamic, so that inference ends.
const DEEPEST_TYPE: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Variable(InstanceId, VariableId),
    /// One type serves all instances, so that a closure has one layout.
    Captured(VariableId),
    Field(ShapeId, usize),
    Elements(ShapeId),
    Keys(ShapeId),
    Global(GlobalId),
    Result(InstanceId),
    Loop(InstanceId, Label),
    /// A temporary that a method changes.
    Scratch(InstanceId, Span),
    /// What a change would make of a part of this type of the host's.
    HostPart(InstanceId, Span, HostTypeId),
}

pub struct Slots {
    pub journal: Journal,
    pub library: &'static Library,
    types: HashMap<Slot, Type>,
    has_changed: bool,
    pub shapes: Shapes,
}

impl Slots {
    pub fn new(program: &ir::Program, shapes: Shapes) -> Self {
        let journal = Journal::new(program.functions[FunctionId::ENTRY].span);
        Self { library: program.library, journal, types: HashMap::new(), has_changed: false, shapes }
    }

    pub fn get(&self, slot: Slot) -> Type {
        let ty = self.peek(slot);
        self.journal.note_read(slot, &ty);
        ty
    }

    fn peek(&self, slot: Slot) -> Type {
        self.types.get(&slot).cloned().unwrap_or(Type::Never)
    }

    /// Makes room in the slot for values of this type, and gives the slot's type.
    pub fn widen(&mut self, slot: Slot, ty: &Type) -> Type {
        let old = self.peek(slot);
        let new = self.join(&old, ty);
        if new != old {
            self.has_changed = true;
            self.types.insert(slot, new.clone());
            self.journal.note_widening(slot, &old, &new);
        }
        self.journal.note_read(slot, &new);
        new
    }

    /// For a slot that each pass fills before it looks at it.
    pub fn set(&mut self, slot: Slot, ty: &Type) -> Type {
        self.types.insert(slot, ty.clone());
        self.journal.note_widening(slot, &Type::Never, ty);
        ty.clone()
    }

    pub fn take_change(&mut self) -> bool {
        std::mem::take(&mut self.has_changed)
    }

    /// The least type that holds the values of both.
    pub fn join(&mut self, a: &Type, b: &Type) -> Type {
        use Type::{Array, BigInt, Float, Int, Map, Never, Number, Optional, Record, Unit};
        let joined = match (a, b) {
            _ if a == b => a.clone(),
            (Never, other) | (other, Never) => other.clone(),
            (Type::Foreign(_), _) | (_, Type::Foreign(_)) => self.join(a.native(), b.native()),
            (Unit, other) | (other, Unit) => other.clone().or_unit(),
            (Optional(a), Optional(b)) => self.join(a, b).or_unit(),
            (Optional(inner), other) | (other, Optional(inner)) => self.join(inner, other).or_unit(),
            (Int | Float | Number, Int | Float | Number) if self.library.integers == Integers::Words => {
                Number
            }
            (Int | BigInt, Int | BigInt) => BigInt,
            (Array(a), Array(b)) => Type::array(self.join(a, b)),
            (Map(a), Map(b)) => Type::map(self.join(a, b)),
            (Type::Table(container, a), Type::Table(other, b)) if container == other => {
                Type::Table(container, self.shapes.merge(*a, *b))
            }
            (Record(a), Record(b)) if self.shapes.can_merge(*a, *b) => Record(self.shapes.merge(*a, *b)),
            (Record(_), Type::Table(container, _)) | (Type::Table(container, _), Record(_))
                if self.list() == Some(container) =>
            {
                let (a, b) = (self.demote(a), self.demote(b));
                self.join(&a, &b)
            }
            (Record(_), Record(_) | Map(_) | Array(_)) | (Map(_) | Array(_), Record(_))
                if is_array(a) == is_array(b) =>
            {
                let (a, b) = (self.demote(a), self.demote(b));
                self.join(&a, &b)
            }
            _ => Type::Dynamic,
        };
        self.journal.note_join(a, b, &joined);
        self.bounded(joined)
    }

    pub fn bounded(&self, ty: Type) -> Type {
        if ty.depth() <= DEEPEST_TYPE {
            return ty;
        }
        self.journal.note(self.journal.here, Reason::TooDeep);
        Type::Dynamic
    }

    pub fn join_all<'t>(&mut self, types: impl IntoIterator<Item = &'t Type>) -> Type {
        types.into_iter().fold(Type::Never, |joined, ty| self.join(&joined, ty))
    }

    /// Gives up on a struct, if that is what the type is. The rest of this pass goes on with the type returned.
    pub fn demote(&mut self, ty: &Type) -> Type {
        let &Type::Record(shape) = ty else { return ty.clone() };
        let is_news = self.shapes.demote(shape, self.journal.here);
        if let (Some(list), Some(span)) = (self.list(), self.shapes.literal_of(shape)) {
            return Type::Table(list, self.shapes.of_table(span));
        }
        match shape.kind {
            ShapeKind::Map | ShapeKind::Table => Type::map(Type::Dynamic),
            // It may hold its own kind, and be met again while its fields are joined.
            ShapeKind::Tuple if !is_news => Type::array(Type::Dynamic),
            ShapeKind::Tuple => {
                let fields: Vec<Type> = (0..self.shapes.keys(shape).len())
                    .map(|index| self.get(Slot::Field(shape, index)))
                    .collect();
                Type::array(self.join_all(&fields))
            }
        }
    }
}

fn is_array(ty: &Type) -> bool {
    matches!(ty, Type::Array(_) | Type::Record(ShapeId { kind: ShapeKind::Tuple, .. }))
}
