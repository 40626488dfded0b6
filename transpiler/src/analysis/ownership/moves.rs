//! Finds each local's last uses, by a backward walk that tracks which locals are still needed.

use std::collections::{BTreeSet, HashMap};
use std::mem;

use super::Extents;
use crate::analysis::typed::{
    Access, Condition, Expr, Header, Holding, Instance, Kind, Local, LocalId, Place, Root, Step, View,
};
use crate::analysis::types::Type;
use crate::ir::Label;

pub fn mark_last_uses(instance: &mut Instance) {
    let extents = Extents::of(instance);
    let mut references = vec![Vec::new(); instance.locals.len()];
    for (index, local) in instance.locals.iter().enumerate() {
        if let Some(origin) = local.origin {
            references[origin.0].push(LocalId(index));
        }
    }
    let mut liveness = Liveness {
        locals: &mut instance.locals,
        extents,
        references,
        live: Live::new(),
        pinned: Vec::new(),
        loops: HashMap::new(),
        is_rehearsal: false,
    };
    liveness.expr(&mut instance.body);
}

/// Only locals that are not `Copy`.
type Live = BTreeSet<LocalId>;

struct Liveness<'i> {
    locals: &'i mut Vec<Local>,
    extents: Extents,
    /// For each local, those that refer into it.
    references: Vec<Vec<LocalId>>,
    live: Live,
    /// Locals that an enclosing operation has borrowed, or may yet need.
    pinned: Vec<LocalId>,
    /// What is live after each open loop, and at its head.
    loops: HashMap<Label, (Live, Live)>,
    /// A loop is walked once without marking anything, to learn what its next pass needs.
    is_rehearsal: bool,
}

impl Liveness<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if expr.ty.is_never()
            && !matches!(expr.kind, Kind::Block(_) | Kind::If { .. } | Kind::Loop { .. } | Kind::Try { .. })
        {
            self.live.clear();
        }
        match &mut expr.kind {
            Kind::Use(access, place) => {
                if *access == Access::Read && !self.is_rehearsal && !expr.ty.is_copy() && self.can_move(place)
                {
                    *access = Access::Move;
                }
                self.place(place);
            }
            Kind::Matches(local, _) => self.need(*local),
            Kind::Let(local, value) => {
                self.live.remove(local);
                self.expr(value);
            }
            Kind::Assign(place, value) => {
                match place.as_local() {
                    Some(local) if self.locals[local].holding == Holding::Owned => {
                        self.live.remove(&local);
                    }
                    _ => self.place(place),
                }
                self.expr(value);
            }
            Kind::Block(statements) => statements.iter_mut().rev().for_each(|statement| self.expr(statement)),
            Kind::If { condition, then, otherwise } => self.branch(condition, then, otherwise),
            Kind::Loop { label, header: Header::Once(_), body } => {
                self.loops.insert(*label, (self.live.clone(), Live::new()));
                self.expr(body);
            }
            Kind::Loop { label, header, body } => self.repetition(*label, header, body),
            Kind::Break(label, value) => {
                self.live = self.loops.get(label).map(|(after, _)| after.clone()).unwrap_or_default();
                self.expr(value);
            }
            Kind::Continue(label) => {
                self.live = self.loops.get(label).map(|(_, head)| head.clone()).unwrap_or_default();
            }
            Kind::Lambda { params, body, .. } => {
                let after = self.live.clone();
                self.enclosed(params, body);
                self.live.extend(after);
            }
            Kind::Try { body, error, handler } => {
                let after = self.live.clone();
                self.expr(handler);
                self.live.remove(error);
                let on_error = mem::replace(&mut self.live, after);
                let outer = self.pinned.len();
                self.pinned.extend(&on_error);
                self.enclosed(&[], body);
                self.pinned.truncate(outer);
                self.live.extend(on_error);
            }
            _ => self.operands(expr.children_mut()),
        }
    }

    /// An operand that names a place may be a borrow, which lasts until the last operand has run.
    fn operands(&mut self, operands: Vec<&mut Expr>) {
        let outer = self.pinned.len();
        let mut heights = Vec::new();
        for operand in &operands {
            heights.push(self.pinned.len());
            match &operand.kind {
                Kind::Use(access, place) if !(access.is_by_value() && operand.ty.is_copy()) => {
                    self.pinned.extend(place.root_local());
                }
                // These hold borrows of their own operands.
                Kind::Lambda { .. } | Kind::Runtime(_) if operand.ty == Type::Name => {
                    operand.visit(&mut |expr| self.pinned.extend(expr.touched()))
                }
                _ => {}
            }
        }
        for (operand, height) in operands.into_iter().zip(heights).rev() {
            self.pinned.truncate(height);
            self.expr(operand);
        }
        self.pinned.truncate(outer);
    }

    fn place(&mut self, place: &mut Place) {
        if let Some(local) = place.root_local() {
            self.need(local);
        }
        let outer = self.pinned.len();
        self.pinned.extend(place.root_local());
        place.children_mut().into_iter().rev().for_each(|child| self.expr(child));
        self.pinned.truncate(outer);
    }

    /// Code that may be printed as a Rust closure, and so must leave the locals around it whole.
    fn enclosed(&mut self, params: &[LocalId], body: &mut Expr) {
        let (mut mentioned, mut declared) = (Live::new(), params.iter().copied().collect::<Live>());
        body.visit(&mut |expr| {
            mentioned.extend(expr.touched());
            match &expr.kind {
                Kind::Let(local, _)
                | Kind::Try { error: local, .. }
                | Kind::If { condition: Condition::Finds(local, ..), .. }
                | Kind::Loop { header: Header::For { item: local, .. }, .. } => _ = declared.insert(*local),
                Kind::Lambda { params, .. } => declared.extend(params),
                _ => {}
            }
        });
        let outer = self.pinned.len();
        self.pinned.extend(mentioned.difference(&declared));
        self.expr(body);
        for local in self.pinned.split_off(outer) {
            self.need(local);
        }
        self.live.retain(|local| !params.contains(local));
    }

    fn branch(&mut self, condition: &mut Condition, then: &mut Expr, otherwise: &mut Expr) {
        let after = self.live.clone();
        self.expr(then);
        if let Condition::Finds(binding, place, view) = condition {
            self.live.remove(binding);
            let takes = matches!(view, View::Present) && self.extents[*binding].is_consumed;
            let local = &self.locals[*binding];
            if takes
                && !self.is_rehearsal
                && local.holding == Holding::Borrowed
                && place.is_plain()
                && self.can_move(place)
            {
                self.locals[*binding].holding = Holding::Owned;
            }
        }
        let if_true = mem::replace(&mut self.live, after);
        self.expr(otherwise);
        self.live.extend(if_true);
        match condition {
            Condition::True(test) => self.expr(test),
            Condition::Finds(_, place, view) => {
                if let View::Entry(key) = view {
                    self.expr(key);
                }
                self.place(place);
            }
        }
    }

    fn repetition(&mut self, label: Label, header: &mut Header, body: &mut Expr) {
        let after = self.live.clone();
        let outer = self.pinned.len();
        match header {
            Header::For { iterable, .. } if matches!(iterable.kind, Kind::Use(Access::Borrow, _)) => {
                self.pinned.extend(iterable.touched())
            }
            // An iterator may hold borrows of its operands.
            Header::For { iterable, .. } if iterable.ty == Type::Name => iterable.visit(&mut |expr| {
                if matches!(expr.kind, Kind::Use(access, _) if !access.is_by_value()) && !expr.ty.is_dynamic()
                {
                    self.pinned.extend(expr.touched());
                }
            }),
            _ => {}
        }
        let was_rehearsal = mem::replace(&mut self.is_rehearsal, true);
        self.pass(label, header, body, &after, Live::new());
        self.is_rehearsal = was_rehearsal;
        if !was_rehearsal {
            let head = self.live.clone();
            self.pass(label, header, body, &after, head);
        }
        self.pinned.truncate(outer);
        if let Header::For { iterable, .. } = header {
            self.expr(iterable);
        }
    }

    /// Walks from the end of a loop's body to its head.
    fn pass(&mut self, label: Label, header: &mut Header, body: &mut Expr, after: &Live, head: Live) {
        self.live.clone_from(&head);
        self.loops.insert(label, (after.clone(), head));
        self.expr(body);
        self.loops.remove(&label);
        match header {
            Header::Once(_) | Header::Forever => {}
            Header::While(condition) => {
                self.live.extend(after);
                self.expr(condition);
            }
            Header::For { item, .. } => {
                self.live.remove(item);
                self.live.extend(after);
            }
        }
    }

    fn need(&mut self, local: LocalId) {
        let Local { ty, origin, .. } = &self.locals[local];
        if !ty.is_copy() || origin.is_some() {
            self.live.insert(local);
        }
    }

    fn is_needed(&self, local: LocalId) -> bool {
        self.live.contains(&local)
            || self.pinned.contains(&local)
            || self.references[local.0].iter().any(|&reference| self.is_needed(reference))
    }

    fn can_move(&self, place: &Place) -> bool {
        let is_direct = place.steps.iter().all(|step| matches!(step, Step::Field(..) | Step::Present { .. }));
        is_direct
            && !place.starts_at_host_reference(self.locals)
            && match place.root {
                // A guard may be borrowing a cell.
                Root::Local(local) => {
                    !matches!(self.locals[local].ty, Type::Cell(_)) && !self.is_needed(local)
                }
                Root::Temporary(_) => true,
                Root::Guarded(_) => false,
            }
    }
}
