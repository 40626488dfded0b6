//! The types learnt so far, and how two types join.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use crate::analysis::typed::{InstanceId, Shape};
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

type Keys = BTreeSet<String>;

pub struct Slots {
    types: HashMap<Slot, Type>,
    has_changed: bool,
    shapes: Vec<Vec<String>>,
    shape_ids: HashMap<Keys, ShapeId>,
    /// Sets of keys whose maps are used in a way that a struct cannot serve.
    demoted: HashSet<Keys>,
    has_new_demotions: bool,
}

impl Slots {
    pub fn new(demoted: HashSet<Keys>) -> Self {
        let (types, shapes, shape_ids) = Default::default();
        Self { types, has_changed: false, shapes, shape_ids, demoted, has_new_demotions: false }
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
        use Type::{Array, Map, Never, Optional, Record, Unit};
        bounded(match (a, b) {
            _ if a == b => a.clone(),
            (Never, other) | (other, Never) => other.clone(),
            (Unit, other) | (other, Unit) => other.clone().or_unit(),
            (Optional(a), Optional(b)) => self.join(a, b).or_unit(),
            (Optional(inner), other) | (other, Optional(inner)) => self.join(inner, other).or_unit(),
            (Array(a), Array(b)) => Type::array(self.join(a, b)),
            (Map(a), Map(b)) => Type::map(self.join(a, b)),
            (Record(_) | Map(_), Record(_) | Map(_)) => {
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

    /// The struct for a literal with these keys, unless such maps have to stay maps.
    pub fn shape(&mut self, keys: &[&str]) -> Option<ShapeId> {
        let set: Keys = keys.iter().map(|&key| key.to_owned()).collect();
        if keys.is_empty() || self.demoted.contains(&set) {
            return None;
        }
        Some(*self.shape_ids.entry(set).or_insert_with(|| {
            self.shapes.push(keys.iter().map(|&key| key.to_owned()).collect());
            ShapeId(self.shapes.len() - 1)
        }))
    }

    pub fn field(&self, shape: ShapeId, key: &str) -> Option<usize> {
        self.shapes[shape.0].iter().position(|field| field == key)
    }

    pub fn field_types(&self, shape: ShapeId) -> Vec<Type> {
        (0..self.shapes[shape.0].len()).map(|index| self.get(Slot::Field(shape, index))).collect()
    }

    /// Gives up on a struct, if that is what the type is. Inference then starts again.
    pub fn demote(&mut self, ty: &Type) {
        if let Type::Record(shape) = ty {
            self.has_new_demotions |= self.demoted.insert(self.shapes[shape.0].iter().cloned().collect());
        }
    }

    pub fn has_new_demotions(&self) -> bool {
        self.has_new_demotions
    }

    pub fn take_demotions(&mut self) -> Option<HashSet<Keys>> {
        self.has_new_demotions.then(|| std::mem::take(&mut self.demoted))
    }

    pub fn shapes(&self, boxed: &BTreeSet<ShapeId>) -> BTreeMap<ShapeId, Shape> {
        let shape = |(id, keys): (ShapeId, &Vec<String>)| {
            let fields = keys.iter().cloned().zip(self.field_types(id)).collect();
            (id, Shape { fields, is_boxed: boxed.contains(&id) })
        };
        (0..).map(ShapeId).zip(&self.shapes).map(shape).collect()
    }
}

pub fn bounded(ty: Type) -> Type {
    if ty.depth() > DEEPEST_TYPE { Type::Dynamic } else { ty }
}
