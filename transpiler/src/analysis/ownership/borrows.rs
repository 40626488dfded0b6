//! Lets a `let` or a loop borrow a place that nothing changes meanwhile.

use std::ops::Range;

use super::Extents;
use crate::analysis::typed::{Access, Expr, Header, Holding, Instance, Kind, Local, LocalId, Step};
use crate::analysis::types::Type;

pub fn borrow_locals(instance: &mut Instance) {
    let extents = Extents::of(instance);
    Borrows { extents, locals: &mut instance.locals }.expr(&mut instance.body);
}

struct Borrows<'i> {
    extents: Extents,
    locals: &'i mut Vec<Local>,
}

impl Borrows<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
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

    fn iteration(&mut self, item: LocalId, iterable: &mut Expr) {
        let extent = &self.extents[item];
        let is_only_read = !self.locals[item].ty.is_copy() && !extent.is_changed();
        match &mut iterable.kind {
            Kind::Use(access @ Access::Read, place) if matches!(iterable.ty, Type::Array(_) | Type::Str) => {
                let Some(root) =
                    place.root_local().filter(|&root| self.stays(root, place.host_field(), &extent.scope))
                else {
                    return;
                };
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
