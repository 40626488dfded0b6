//! Whether rustc may warn that a function stores a value that it never reads, as a script is free to.
//!
//! This is a backward walk like rustc's own. Where it is unsure, it takes a local not to be read.

use std::collections::{BTreeSet, HashMap};
use std::mem;

use crate::analysis::ownership::Extents;
use crate::analysis::typed::{
    Condition, Expr, Form, Header, Holding, Instance, Kind, LocalId, Place, Runtime,
};
use crate::ir::{Label, Literal};

pub fn has_dead_store(instance: &Instance, extents: &Extents) -> bool {
    if instance.body.any(&|expr| matches!(&expr.kind, Kind::Lambda { body, .. } | Kind::Try { body, .. } if stores_twice(instance, body))) {
        return true;
    }
    let mut assigned = Live::new();
    instance.body.visit(&mut |expr| {
        if let Kind::Assign(place, _) = &expr.kind {
            // A local that nothing reads has a name that starts with `_`.
            let is_checked =
                |&local: &LocalId| instance.locals[local].holding == Holding::Owned && extents[local].is_read;
            assigned.extend(place.root_local().filter(|_| place.is_plain()).filter(is_checked));
        }
    });
    if assigned.is_empty() {
        return false;
    }
    let mut walk =
        Walk { assigned, live: Live::new(), loops: HashMap::new(), is_rehearsal: false, has_found: false };
    walk.expr(&instance.body);
    instance.params.iter().for_each(|&param| walk.store(param));
    walk.has_found
}

/// In a closure rustc also tracks fields, and what references point to.
fn stores_twice(instance: &Instance, body: &Expr) -> bool {
    let (mut roots, mut is_twice) = (Live::new(), false);
    body.visit(&mut |expr| {
        if let Kind::Assign(place, _) = &expr.kind
            && let Some(root) = place.root_local().filter(|_| place.is_plain())
            && (!place.steps.is_empty() || instance.locals[root].holding != Holding::Owned)
        {
            is_twice |= !roots.insert(root);
        }
    });
    is_twice
}

type Live = BTreeSet<LocalId>;

struct Walk {
    /// No other local is tracked.
    assigned: Live,
    live: Live,
    /// What is live after each open loop, and at its head.
    loops: HashMap<Label, (Live, Live)>,
    /// A loop is walked once to learn what its next pass reads.
    is_rehearsal: bool,
    has_found: bool,
}

impl Walk {
    fn store(&mut self, local: LocalId) {
        let is_read = self.live.remove(&local);
        self.has_found |= !is_read && !self.is_rehearsal && self.assigned.contains(&local);
    }

    fn read(&mut self, local: Option<LocalId>) {
        self.live.extend(local.filter(|local| self.assigned.contains(local)));
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            Kind::Let(local, value) => {
                self.store(*local);
                self.expr(value);
            }
            Kind::Assign(place, value) if place.is_plain() => self.assignment(place, value),
            Kind::If { condition, then, otherwise } => {
                let after = self.live.clone();
                self.expr(then);
                if let Condition::Finds(binding, ..) = condition {
                    self.store(*binding);
                }
                let if_true = mem::replace(&mut self.live, after);
                self.expr(otherwise);
                if let Condition::True(test) = condition {
                    return self.test(test, if_true);
                }
                self.live.extend(if_true);
                self.read(expr.touched());
                expr.children().into_iter().rev().skip(2).for_each(|child| self.expr(child));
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
                self.expr(body);
                params.iter().for_each(|&param| self.store(param));
                self.live.extend(after);
            }
            // The body may store before it fails, so what the handler reads does not count.
            Kind::Try { body, handler, .. } => {
                let after = self.live.clone();
                self.expr(handler);
                self.live = after;
                self.expr(body);
            }
            _ => {
                if expr.ty.is_never() && !matches!(expr.kind, Kind::Block(_)) {
                    self.live.clear();
                }
                self.read(expr.touched());
                expr.children().into_iter().rev().for_each(|child| self.expr(child));
            }
        }
    }

    /// What is live is that after the test has failed. rustc knows where each operand of `&&`, `||` and `!` leads.
    fn test(&mut self, test: &Expr, if_true: Live) {
        match &test.kind {
            Kind::Literal(Literal::Bool(true)) => self.live = if_true,
            Kind::Literal(Literal::Bool(false)) => {}
            Kind::If { condition: Condition::True(first), then, otherwise } => {
                let if_false = self.live.clone();
                self.test(then, if_true.clone());
                let before_then = mem::replace(&mut self.live, if_false);
                self.test(otherwise, if_true);
                self.test(first, before_then);
            }
            Kind::Runtime(Runtime { form: Form::Operator("!"), args, .. }) if args.len() == 1 => {
                let if_false = mem::replace(&mut self.live, if_true);
                self.test(&args[0], if_false);
            }
            _ => {
                self.live.extend(if_true);
                self.expr(test);
            }
        }
    }

    /// Storing into a part of a local, or what is made from its old value, leaves it as live as it was.
    fn assignment(&mut self, place: &Place, value: &Expr) {
        let Some(local) = place.root_local() else { return };
        let was_live = self.live.contains(&local);
        self.store(local);
        if was_live && !place.steps.is_empty() {
            self.live.insert(local);
        }
        self.expr(value);
        if !was_live {
            self.live.remove(&local);
        }
    }

    fn repetition(&mut self, label: Label, header: &Header, body: &Expr) {
        let after = self.live.clone();
        if let Header::Once(_) = header {
            self.loops.insert(label, (after, Live::new()));
            return self.expr(body);
        }
        let was_rehearsal = mem::replace(&mut self.is_rehearsal, true);
        self.pass(label, header, body, &after, Live::new());
        self.is_rehearsal = was_rehearsal;
        if !was_rehearsal {
            self.pass(label, header, body, &after, self.live.clone());
        }
        if let Header::For { iterable, .. } = header {
            self.expr(iterable);
        }
    }

    fn pass(&mut self, label: Label, header: &Header, body: &Expr, after: &Live, head: Live) {
        self.live.clone_from(&head);
        self.loops.insert(label, (after.clone(), head));
        self.expr(body);
        match header {
            Header::Once(_) | Header::Forever => {}
            Header::While(condition) => {
                let if_true = mem::replace(&mut self.live, after.clone());
                self.test(condition, if_true);
            }
            Header::For { item, counter, .. } => {
                counter.iter().chain([item]).for_each(|&local| self.store(local));
                self.live.extend(after);
            }
        }
    }
}
