//! Lets a `let` or a loop borrow a place that nothing changes meanwhile.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Extents, host_references, selections};
use crate::analysis::typed::{Access, Expr, Header, Holding, Instance, Kind, Local, LocalId, Place, Step};
use crate::analysis::types::Type;
use crate::ir::host::Host;

pub fn borrow_locals(host: &Host, instance: &mut Instance) {
    let (extents, mut used_whole) = (Extents::of(instance), BTreeSet::new());
    host_references::note_whole_uses(&instance.body, &mut used_whole);
    Borrows { host, extents, used_whole, locals: &mut instance.locals }.expr(&mut instance.body);
}

struct Borrows<'i> {
    host: &'i Host,
    extents: Extents,
    used_whole: BTreeSet<LocalId>,
    locals: &'i mut Vec<Local>,
}

impl Borrows<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        selections::select_for(expr);
        match &mut expr.kind {
            Kind::Let(local, value) if matches!(value.kind, Kind::Import(_)) => self.lent(*local, value),
            Kind::Let(local, value) => self.declaration(*local, value),
            Kind::Loop { header: Header::For { item, iterable, .. }, .. } => self.iteration(*item, iterable),
            _ => {}
        }
        expr.children_mut().into_iter().for_each(|child| self.expr(child));
    }

    fn declaration(&mut self, local: LocalId, value: &mut Expr) {
        let Kind::Use(access @ Access::Read, place) = &mut value.kind else { return };
        let Some(root) = place.root_local() else { return };
        let extent = &self.extents[local];
        // All of a variable may be better moved, which is for liveness to say.
        let may_move =
            place.steps.is_empty() && extent.is_consumed && self.locals[root].holding == Holding::Owned;
        let is_worthwhile = !value.ty.is_copy() && !matches!(value.ty, Type::Cell(_)) && !may_move;
        let lasts = !place.steps.iter().any(|step| matches!(step, Step::Index(..)));
        if is_worthwhile
            && lasts
            && !extent.is_changed()
            && self.stays(root, place.host_field(), &extent.life)
        {
            *access = Access::Borrow;
            self.borrow(local, root);
        }
    }

    fn lent(&mut self, local: LocalId, value: &mut Expr) {
        let (extent, is_optional) = (&self.extents[local], matches!(value.ty, Type::Optional(_)));
        if extent.is_changed() || (is_optional && self.used_whole.contains(&local)) {
            return;
        }
        let lender = host_references::lender(self.host, value);
        let Some(root) = lender.and_then(|place| self.steady_root(place, &extent.life)) else { return };
        host_references::keep_reference(value);
        self.borrow(local, root);
        if is_optional {
            (self.locals[local].ty, self.locals[local].holding) = (value.ty.clone(), Holding::Owned);
        }
    }

    fn steady_root(&self, place: &Place, during: &Range<usize>) -> Option<LocalId> {
        place.root_local().filter(|&root| self.stays(root, place.host_field(), during))
    }

    fn iteration(&mut self, item: LocalId, iterable: &mut Expr) {
        let extent = &self.extents[item];
        let is_only_read = !self.locals[item].ty.is_copy() && !extent.is_changed();
        let source = selections::source(iterable).filter(|_| is_only_read);
        if let Some(root) = source.and_then(|place| self.steady_root(place, &extent.scope)) {
            selections::select(iterable);
            return self.borrow(item, root);
        }
        match &mut iterable.kind {
            Kind::Use(access @ Access::Read, place) if matches!(iterable.ty, Type::Array(_) | Type::Str) => {
                let Some(root) = self.steady_root(place, &extent.scope) else { return };
                *access = Access::Borrow;
                if is_only_read {
                    self.borrow(item, root);
                }
            }
            // Looking at the elements of a temporary where they lie is quicker than moving each one out.
            Kind::Call(_) | Kind::Runtime(_)
                if is_only_read && !extent.is_consumed && matches!(iterable.ty, Type::Array(_)) =>
            {
                *iterable = std::mem::replace(iterable, Expr::unit()).borrow();
                self.locals[item].holding = Holding::Borrowed;
            }
            _ => {}
        }
    }

    fn borrow(&mut self, local: LocalId, root: LocalId) {
        self.locals[local].holding = Holding::Borrowed;
        self.locals[local].origin = Some(root);
    }

    /// Whether the local or this field of it, and whatever the local refers into, is unchanged throughout.
    fn stays(&self, local: LocalId, field: Option<usize>, during: &Range<usize>) -> bool {
        let extent = &self.extents[local];
        !field.map_or_else(|| extent.is_changed_in(during), |field| extent.is_field_changed_in(field, during))
            && std::iter::successors(self.locals[local].origin, |&local| self.locals[local].origin)
                .all(|owner| !self.extents[owner].is_changed_in(during))
    }
}
