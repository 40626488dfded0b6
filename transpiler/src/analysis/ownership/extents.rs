//! Where each local of an instance is in scope, mentioned and changed.

use std::ops::Range;

use crate::analysis::typed::{
    Access, Condition, Expr, Header, Holding, Instance, Kind, Local, LocalId, Place,
};

/// Positions count nodes, in the order of the source.
#[derive(Clone, Debug, Default)]
pub struct Extent {
    pub scope: Range<usize>,
    /// From its declaration to the end of the last statement that mentions it. The life of a temporary that
    /// is only looked at may end sooner, with that statement's condition or with the value that it assigns.
    pub life: Range<usize>,
    mentions: Vec<usize>,
    changes: Vec<usize>,
    /// For each change, the field of a host's struct that it keeps to.
    changed_fields: Vec<Option<usize>>,
    /// Whether anything looks at its value.
    pub is_read: bool,
    /// Whether anything but an assignment to itself does.
    pub is_read_for_others: bool,
    /// Whether all of it is ever taken by value.
    pub is_consumed: bool,
}

impl Extent {
    fn note_change(&mut self, at: usize, field: Option<usize>) {
        self.changes.push(at);
        self.changed_fields.push(field);
    }

    pub fn is_changed(&self) -> bool {
        !self.changes.is_empty()
    }

    pub fn is_changed_in(&self, range: &Range<usize>) -> bool {
        any_in(&self.changes, range)
    }

    /// Whether a change in the range may reach this field of a host's struct.
    pub fn is_field_changed_in(&self, field: usize, range: &Range<usize>) -> bool {
        let first = self.changes.partition_point(|&at| at < range.start);
        let changes = self.changes[first..].iter().zip(&self.changed_fields[first..]);
        changes
            .take_while(|(at, _)| range.contains(at))
            .any(|(_, changed)| changed.is_none_or(|changed| changed == field))
    }

    pub fn mentions(&self) -> usize {
        self.mentions.len()
    }

    pub fn is_mentioned_in(&self, range: &Range<usize>) -> bool {
        any_in(&self.mentions, range)
    }
}

fn any_in(sorted: &[usize], range: &Range<usize>) -> bool {
    sorted.get(sorted.partition_point(|&at| at < range.start)).is_some_and(|at| range.contains(at))
}

pub struct Extents {
    extents: Vec<Extent>,
    /// The locals that the body declares, in order.
    pub declared: Vec<LocalId>,
    now: usize,
    /// The local that the assignment at hand stores into.
    assigned: Option<LocalId>,
    /// The host's structs of which the closure at hand has changed a field.
    partly_changed: Vec<LocalId>,
}

impl std::ops::Index<LocalId> for Extents {
    type Output = Extent;

    fn index(&self, local: LocalId) -> &Extent {
        &self.extents[local.0]
    }
}

impl Extents {
    pub fn of(instance: &Instance) -> Self {
        let mut extents = Self {
            extents: vec![Extent::default(); instance.locals.len()],
            declared: Vec::new(),
            now: 0,
            assigned: None,
            partly_changed: Vec::new(),
        };
        extents.within(&instance.locals, &instance.params, &instance.body);
        extents
    }

    fn within(&mut self, locals: &[Local], bound: &[LocalId], body: &Expr) {
        self.declared.extend(bound);
        let start = self.tick();
        self.expr(locals, body);
        let end = self.tick();
        for local in bound {
            let extent = &mut self.extents[local.0];
            (extent.scope, extent.life) = (start..end, start..end);
        }
    }

    /// For code that becomes a Rust closure. One that changes a field may capture the whole struct to do so.
    fn enclosed(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::take(&mut self.partly_changed);
        visit(self);
        let now = self.tick();
        for local in std::mem::replace(&mut self.partly_changed, outer) {
            self.extents[local.0].note_change(now, None);
        }
    }

    fn tick(&mut self) -> usize {
        self.now += 1;
        self.now
    }

    fn expr(&mut self, locals: &[Local], expr: &Expr) {
        if !matches!(expr.kind, Kind::Assign(..)) {
            self.touch(locals, expr);
        }
        match &expr.kind {
            Kind::Block(statements) => self.block(locals, statements),
            Kind::Assign(..) => _ = self.statement(locals, expr),
            Kind::Let(..) => self.block(locals, std::slice::from_ref(expr)),
            Kind::Lambda { params, body, .. } => self.enclosed(|this| this.within(locals, params, body)),
            Kind::If { condition: Condition::Finds(binding, ..), then, otherwise } => {
                expr.children().iter().rev().skip(2).rev().for_each(|child| self.expr(locals, child));
                self.within(locals, &[*binding], then);
                self.expr(locals, otherwise);
            }
            Kind::Loop { header: Header::For { item, counter, iterable }, body, .. } => {
                self.expr(locals, iterable);
                self.within(locals, &[*item].into_iter().chain(*counter).collect::<Vec<_>>(), body);
            }
            Kind::Try { body, error, handler } => {
                self.enclosed(|this| this.expr(locals, body));
                self.within(locals, &[*error], handler);
            }
            _ => expr.children().into_iter().for_each(|child| self.expr(locals, child)),
        }
    }

    /// Gives the position after its condition or the value that it assigns, if it has one.
    fn statement(&mut self, locals: &[Local], statement: &Expr) -> Option<usize> {
        match &statement.kind {
            Kind::Assign(place, value) => {
                let outer = std::mem::replace(&mut self.assigned, place.root_local());
                self.expr(locals, value);
                let pause = self.tick();
                place.children().into_iter().for_each(|child| self.expr(locals, child));
                self.assigned = outer;
                self.touch(locals, statement);
                Some(pause)
            }
            Kind::If { condition: Condition::True(test), then, otherwise } => {
                self.expr(locals, test);
                let pause = self.tick();
                self.expr(locals, then);
                self.expr(locals, otherwise);
                Some(pause)
            }
            _ => {
                self.expr(locals, statement);
                None
            }
        }
    }

    fn touch(&mut self, locals: &[Local], expr: &Expr) {
        let Some(local) = expr.touched() else { return };
        let now = self.tick();
        let extent = &mut self.extents[local.0];
        extent.mentions.push(now);
        if expr.changes_touched(|binding| locals[binding.0].holding == Holding::Mutable) {
            let field = expr.place().and_then(Place::host_field);
            extent.note_change(now, field);
            self.partly_changed.extend(field.map(|_| local));
        }
        let is_reference = locals[local.0].holding != Holding::Owned;
        let reads = is_reference || !matches!(&expr.kind, Kind::Assign(place, _) if place.is_plain());
        extent.is_read |= reads;
        extent.is_read_for_others |= reads && (is_reference || self.assigned != Some(local));
        extent.is_consumed |=
            matches!(&expr.kind, Kind::Use(Access::Read | Access::Move, place) if place.steps.is_empty());
    }

    fn block(&mut self, locals: &[Local], statements: &[Expr]) {
        let (mut ends, mut pauses, mut declared) = (Vec::new(), Vec::new(), Vec::new());
        for statement in statements {
            if let Kind::Let(local, value) = &statement.kind {
                self.expr(locals, value);
                self.declared.push(*local);
                declared.push((*local, self.tick()));
                pauses.push(None);
            } else {
                pauses.push(self.statement(locals, statement));
            }
            ends.push(self.tick());
        }
        for (local, start) in declared {
            let extent = &mut self.extents[local.0];
            let last = extent.mentions.last().map_or(start, |&last| last.max(start));
            let index = ends.partition_point(|&end| end < last);
            let is_glanced_at = !locals[local.0].is_named && !extent.is_consumed;
            let pause = pauses[index].filter(|&pause| is_glanced_at && last < pause);
            extent.life = start..pause.unwrap_or(ends[index]);
            extent.scope = start..self.now;
        }
    }
}
