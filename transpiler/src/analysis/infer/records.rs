//! Maps and tuples that are structs.
//!
//! An optional field holds unit while its key is missing. Where a script could tell that from a key that holds
//! unit, the struct also has a flag for the key.

use std::collections::{BTreeMap, HashMap};

use super::body::Body;
use super::paths::Key;
use super::slots::Slot;
use super::targets::Target;
use super::{Fact, Inference};
use crate::analysis::typed::{Access, Expr, Field, Kind, Place, Runtime, Shape, Step, Storage};
use crate::analysis::types::{ShapeId, ShapeKind, Type};
use crate::ir::Literal;
use crate::source::{Diagnostic, Span};

/// How far a walk over types is with a shape. There may be very many ways to one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visit {
    Open,
    Done,
}

impl Inference<'_> {
    pub(super) fn field_type(&self, shape: ShapeId, index: usize) -> Type {
        self.slots.get(Slot::Field(shape, index))
    }

    pub(super) fn field_types(&self, shape: ShapeId) -> Vec<Type> {
        (0..self.slots.shapes.keys(shape).len()).map(|index| self.field_type(shape, index)).collect()
    }

    /// The field that a step surely leads to.
    pub(super) fn field_at(&self, shape: ShapeId, key: &Key) -> Option<(usize, Type)> {
        let index = match (shape.kind, key) {
            (ShapeKind::Map, _) => self.slots.shapes.position(shape, key.as_text()?)?,
            (ShapeKind::Tuple, Key::Property(_)) | (ShapeKind::Table, _) => return None,
            (ShapeKind::Tuple, Key::Index(index)) => {
                let index = match &index.kind {
                    Kind::Constant(id) => &self.program.constants[*id].value,
                    Kind::Literal(literal) => literal,
                    _ => return None,
                };
                let &Literal::Int(index) = index else { return None };
                usize::try_from(index).ok().filter(|&index| index < self.slots.shapes.keys(shape).len())?
            }
        };
        Some((index, self.field_type(shape, index)))
    }

    /// Whether there is no limit to the work of copying such a value.
    pub(super) fn is_unbounded(&self, ty: &Type) -> bool {
        self.is_unbounded_inside(ty, &mut HashMap::new())
    }

    fn is_unbounded_inside(&self, ty: &Type, visits: &mut HashMap<ShapeId, Visit>) -> bool {
        match *ty.present() {
            Type::Array(_) | Type::Map(_) => true,
            Type::Record(shape) if visits.contains_key(&shape) => visits[&shape] == Visit::Open,
            Type::Record(shape) => {
                visits.insert(shape, Visit::Open);
                let is_unbounded =
                    self.field_types(shape).iter().any(|field| self.is_unbounded_inside(field, visits));
                visits.insert(shape, Visit::Done);
                is_unbounded
            }
            _ => false,
        }
    }

    pub(super) fn has_flag(&self, shape: ShapeId, index: usize) -> bool {
        self.knows(Fact::PresenceShows(shape, index))
    }

    /// Whether the key has a flag from now on, which only an optional one needs.
    pub(super) fn need_flag(&mut self, shape: ShapeId, index: usize) -> bool {
        let is_optional = self.slots.shapes.keys(shape)[index].is_optional;
        if is_optional {
            self.learn(Fact::PresenceShows(shape, index));
        }
        is_optional
    }

    pub(super) fn finished_shapes(&self) -> BTreeMap<ShapeId, Shape> {
        let finish = |shape: ShapeId| {
            let keys = self.slots.shapes.keys(shape).iter().enumerate();
            let fields = keys.map(|(index, key)| Field {
                key: key.name.clone(),
                ty: self.field_type(shape, index),
                has_flag: self.has_flag(shape, index),
            });
            let is_boxed =
                self.pass.boxed_shapes.contains(&shape) || self.pass.stored_shapes.contains(&shape);
            (shape, Shape { fields: fields.collect(), is_boxed, storage: Storage::Inline })
        };
        self.slots.shapes.all().filter(|shape| shape.kind != ShapeKind::Table).map(finish).collect()
    }
}

impl Body<'_, '_> {
    pub(super) fn record(&mut self, shape: ShapeId, given: Vec<(usize, Expr)>) -> Expr {
        let keys = self.cx.slots.shapes.keys(shape);
        let missing: Vec<usize> =
            (0..keys.len()).filter(|&index| given.iter().all(|(other, _)| *other != index)).collect();
        let values = given.into_iter().chain(missing.iter().map(|&index| (index, Expr::unit())));
        let mut fields = Vec::new();
        for (index, value) in values {
            let ty = self.cx.slots.widen(Slot::Field(shape, index), &value.ty);
            fields.push((index, self.coerce(value, &ty)));
        }
        Kind::Record { shape, fields, missing }.of(Type::Record(shape))
    }

    /// Reads a key that the record never has. Scripts do that on purpose, so only a likely slip earns a warning.
    pub(super) fn missing_field(&mut self, record: Expr, shape: ShapeId, key: &Key, span: Span) -> Expr {
        let name = key.as_text().unwrap_or_default();
        let keys = self.cx.slots.shapes.keys(shape).iter().map(|key| key.name.as_str());
        let warning = Diagnostic::warning(span, format!("this map has no key `{name}`, so this is `()`"))
            .advising(self.program.habits.help(&format!("map:.{name}")))
            .suggesting(name, keys.filter(|_| name.len() > 2));
        if warning.help.is_some() {
            self.note_mismatch(warning)
        } else {
            self.note_success(span)
        }
        Expr::unit().after(vec![record.discard()])
    }

    /// Gives what the key held.
    pub(super) fn remove_key(&mut self, mut record: Target, shape: ShapeId, name: &str) -> Expr {
        let Some(index) = self.cx.slots.shapes.position(shape, name) else { return record.read().discard() };
        self.cx.pass.has_learnt |= self.cx.slots.shapes.make_optional(shape, index);
        let mut prelude = Vec::new();
        self.pin(&mut record, &mut prelude);
        if self.cx.has_flag(shape, index) {
            prelude
                .push(Expr::assign(record.place.clone().then(Step::Flag(shape, index)), Expr::bool(false)));
        }
        let ty = self.cx.slots.widen(Slot::Field(shape, index), &Type::Unit);
        let field = record.place.then(Step::Field(shape, index)).access(Access::Mutate, ty.clone());
        Runtime::function("take", vec![field]).of(ty).after(prelude)
    }

    pub(super) fn has_key(&mut self, record: Expr, shape: ShapeId, name: &str) -> Expr {
        match self.cx.slots.shapes.position(shape, name) {
            Some(index) if self.cx.need_flag(shape, index) => flag(record.into_place(), shape, index),
            position => Expr::bool(position.is_some()).after(vec![record.discard()]),
        }
    }
}

/// Whether the record in this place has the key.
pub fn flag(record: Place, shape: ShapeId, index: usize) -> Expr {
    record.then(Step::Flag(shape, index)).access(Access::Read, Type::Bool)
}
