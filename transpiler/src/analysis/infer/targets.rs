//! Places that are being changed, whose types widen to hold what is stored.

use super::Fact;
use super::body::Body;
use super::paths::Start;
use super::slots::Slot;
use crate::analysis::typed::{Access, Condition, Expr, Holding, LocalId, Place, View};
use crate::analysis::types::Type;
use crate::ir;
use crate::source::Span;

/// A place that Rust can change, and the way to widen its type.
#[derive(Clone)]
pub struct Target {
    pub place: Place,
    pub ty: Type,
    /// None inside a dynamic value, which needs no widening.
    slot: Option<Slot>,
    /// How the slot's type is built around the target's, from the outside in.
    layers: Vec<fn(Type) -> Type>,
}

impl Target {
    pub fn read(&self) -> Expr {
        self.place.clone().access(Access::Read, self.ty.clone())
    }

    pub fn mutate(&self) -> Expr {
        self.place.clone().access(Access::Mutate, self.ty.clone())
    }

    pub fn inside(&self, place: Place, ty: Type, layer: fn(Type) -> Type) -> Self {
        Self { place, ty, slot: self.slot, layers: [self.layers.as_slice(), &[layer]].concat() }
    }

    /// All of a slot's content.
    pub fn whole(place: Place, ty: Type, slot: Slot) -> Self {
        Self { place, ty, slot: Some(slot), layers: Vec::new() }
    }

    /// A reference whose type cannot widen.
    pub fn fixed(local: LocalId, ty: Type) -> Self {
        Self { place: Place::local(local), ty, slot: None, layers: Vec::new() }
    }
}

impl Body<'_, '_> {
    pub(super) fn variable_target(
        &mut self,
        variable: ir::VariableId,
        span: Span,
        guard: &mut Vec<Expr>,
    ) -> Target {
        self.note_change(variable);
        let current = self.start_type(&Start::Variable(variable));
        if current.foreign().is_some() {
            self.cx.learn(Fact::Imported(variable));
        }
        let (start, slot) = (Start::Variable(variable), self.cx.slot_of(self.instance, variable));
        let ty = self.start_type(&start);
        Target::whole(Place { span: Some(span), ..self.open(start, span, Holding::Mutable, guard) }, ty, slot)
    }

    /// A temporary that can be changed.
    pub(super) fn scratch(&mut self, value: Expr, span: Span, prelude: &mut Vec<Expr>) -> Target {
        let slot = Slot::Scratch(self.instance, span);
        let ty = self.cx.slots.widen(slot, &value.ty);
        let local = self.temporary("value", ty.clone());
        prelude.push(Expr::declare(local, self.coerce(value, &ty)));
        Target::whole(Place::local(local), ty, slot)
    }

    /// Changes a unit that stands in for what is missing.
    pub(super) fn on_unit(&mut self, span: Span, change: impl FnOnce(&mut Self, Target) -> Expr) -> Expr {
        let mut setup = Vec::new();
        let unit = self.scratch(Expr::unit(), span, &mut setup);
        let local = unit.place.as_local();
        let changed = change(self, unit);
        if local.is_some_and(|local| changed.mentions(local)) { changed.after(setup) } else { changed }
    }

    /// Makes room in the target for values of this type. If that takes a change, this pass is not the last.
    pub(super) fn widen_target(&mut self, target: &mut Target, ty: &Type) {
        if let Some(slot) = target.slot {
            target.ty = self.cx.slots.join(&target.ty, ty);
            let whole = target.layers.iter().rfold(target.ty.clone(), |inner, layer| layer(inner));
            let whole = self.cx.slots.bounded(whole);
            self.cx.slots.widen(slot, &whole);
        }
    }

    pub(super) fn store(&mut self, mut target: Target, value: Expr) -> Expr {
        if value.ty.is_never() {
            return value;
        }
        self.widen_target(&mut target, &value.ty);
        Expr::assign(target.place, self.coerce(value, &target.ty))
    }

    /// Makes the target free to name more than once.
    pub(super) fn pin(&mut self, target: &mut Target, prelude: &mut Vec<Expr>) {
        if !target.place.is_plain() {
            target.place = Place::local(self.local_for(target, prelude));
        }
    }

    /// The local that the target is, or else a new reference to it.
    pub(super) fn local_for(&mut self, target: &Target, prelude: &mut Vec<Expr>) -> LocalId {
        target.place.as_local().unwrap_or_else(|| {
            let local = self.reference_to("slot", target.ty.clone(), Holding::Mutable, &target.place);
            prelude.push(Expr::declare(local, target.mutate()));
            local
        })
    }

    /// The condition that an optional or dynamic target holds a `ty`, and that as a target.
    pub(super) fn finds_target(&mut self, target: &Target, ty: Type) -> (Target, Condition) {
        let local = self.reference_to("slot", ty.clone(), Holding::Mutable, &target.place);
        let (inner, view) = if target.ty.has_variants() {
            (Target::fixed(local, ty), View::Variant)
        } else {
            (target.inside(Place::local(local), ty, Type::or_unit), View::Present)
        };
        (inner, Condition::Finds(local, target.place.clone(), view))
    }
}
