//! Puts off the copy of a parameter that only some branches change, so that the others can borrow it.

use crate::analysis::typed::{Access, Condition, Expr, Holding, Instance, Kind, Local, LocalId, Place, Root};

pub fn copy_parameters_late(instance: &mut Instance) {
    for param in instance.params.clone() {
        let local = &instance.locals[param];
        if local.holding == Holding::Owned && !local.ty.is_cheap() {
            let mut pass = LateCopies { locals: &mut instance.locals, param };
            if pass.is_conditional(&instance.body) {
                pass.sink(&mut instance.body);
            }
        }
    }
}

struct LateCopies<'i> {
    locals: &'i mut Vec<Local>,
    param: LocalId,
}

impl LateCopies<'_> {
    fn changes(&self, expr: &Expr) -> bool {
        expr.any(&|expr| self.is_change(expr))
    }

    fn is_change(&self, expr: &Expr) -> bool {
        expr.touched() == Some(self.param)
            && expr.changes_touched(|local| self.locals[local].holding == Holding::Mutable)
    }

    /// Whether the first change is in a branch of the `if` that ends the function.
    fn is_conditional(&self, body: &Expr) -> bool {
        match &body.kind {
            Kind::Block(statements) => statements.split_last().is_some_and(|(last, earlier)| {
                !earlier.iter().any(|statement| self.changes(statement)) && self.is_conditional(last)
            }),
            Kind::If { condition: Condition::True(test), .. } => !self.changes(test) && self.changes(body),
            _ => false,
        }
    }

    /// The function ends with `tail`, so no later code sees what it does to the parameter.
    fn sink(&mut self, tail: &mut Expr) {
        if !self.changes(tail) {
            return;
        }
        if self.is_conditional(tail) {
            match &mut tail.kind {
                Kind::Block(statements) => statements.last_mut().into_iter().for_each(|last| self.sink(last)),
                _ => tail.children_mut().into_iter().skip(1).for_each(|branch| self.sink(branch)),
            }
            return;
        }
        let (copy, original) = (LocalId(self.locals.len()), self.locals[self.param].clone());
        let value = Place::local(self.param).access(Access::Read, original.ty.clone());
        self.locals.push(Local { is_named: false, ..original });
        self.rename(tail, copy);
        let mut statements = match std::mem::replace(tail, Expr::unit()) {
            Expr { kind: Kind::Block(statements), .. } => statements,
            only => vec![only],
        };
        statements.insert(0, Expr::declare(copy, value));
        *tail = statements.pop().unwrap_or_else(Expr::unit).after(statements);
    }

    fn rename(&mut self, expr: &mut Expr, copy: LocalId) {
        let (touched, bound) = match &mut expr.kind {
            Kind::Matches(local, _) => (Some(local), Vec::new()),
            Kind::Use(_, place) | Kind::Assign(place, _) => (root(place), Vec::new()),
            Kind::If { condition: Condition::Finds(binding, place, _), .. } => (root(place), vec![*binding]),
            Kind::Let(local, _) => (None, vec![*local]),
            Kind::Lambda { params, .. } => (None, params.clone()),
            _ => (None, Vec::new()),
        };
        if let Some(local) = touched.filter(|local| **local == self.param) {
            *local = copy;
        }
        for local in bound {
            if self.locals[local].origin == Some(self.param) {
                self.locals[local].origin = Some(copy);
            }
        }
        expr.children_mut().into_iter().for_each(|child| self.rename(child, copy));
    }
}

fn root(place: &mut Place) -> Option<&mut LocalId> {
    if let Root::Local(local) = &mut place.root { Some(local) } else { None }
}
