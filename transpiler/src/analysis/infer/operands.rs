//! Operands, and the temporaries that keep Rust's order of evaluation and its borrows true to the IR's order.

use std::mem;

use super::body::{Body, Flow, finishing};
use super::host::unconverted;
use crate::analysis::causes::Looseness;
use crate::analysis::typed::{Expr, Holding, Kind, LocalId};
use crate::analysis::types::Type;
use crate::ir;

impl Body<'_, '_> {
    /// If one does not finish, those before it still run.
    pub(super) fn operands<'e>(&mut self, exprs: impl IntoIterator<Item = &'e ir::Expr>) -> Flow<Vec<Expr>> {
        let (mut operands, mut causes): (Vec<Expr>, _) = (Vec::new(), Vec::new());
        for expr in exprs {
            match finishing(self.expr(expr)) {
                Ok(operand) => {
                    causes.push(
                        self.cx.slots.journal.latest().filter(|_| operand.ty.looseness() > Looseness::None),
                    );
                    operands.push(operand);
                }
                Err(diverging) => {
                    return Err(diverging.after(operands.into_iter().map(Expr::discard).collect()));
                }
            }
        }
        self.cx.slots.journal.operands = causes;
        Ok(operands)
    }

    /// Evaluates the operand in `prelude`, and leaves a read of the result in its place.
    pub(super) fn spill(&mut self, operand: &mut Expr, name: &str, prelude: &mut Vec<Expr>) -> LocalId {
        if let (Kind::Import(conversion), Some(mut raw)) = (&operand.kind, unconverted(operand))
            && matches!(&raw.ty, Type::Foreign(foreign) if foreign.is_worth_keeping())
        {
            let (span, local) = (conversion.span, self.spill(&mut raw, name, prelude));
            *operand = self.import(raw, span);
            return local;
        }
        let local = self.temporary(name, operand.ty.clone());
        prelude.push(Expr::declare(local, mem::replace(operand, self.read(local))));
        local
    }

    /// Whether running `expr` may change the local.
    pub(super) fn changes(&self, expr: &Expr, local: LocalId) -> bool {
        expr.any(&|expr| {
            let is_mutable = |binding: LocalId| self.locals[binding].holding == Holding::Mutable;
            (expr.touched() == Some(local) && expr.changes_touched(is_mutable))
                || self.borrowed_in_place(expr).contains(&local)
        })
    }

    /// If this is a closure, the changing variables that it borrows should it be called in place.
    fn borrowed_in_place(&self, expr: &Expr) -> Vec<LocalId> {
        let Kind::Closure(function, captures) = &expr.tail().kind else { return Vec::new() };
        let captures = self.program.functions[*function].captures.iter().zip(captures);
        captures
            .filter(|&(&variable, _)| self.cx.changes_in_place(variable))
            .filter_map(|(_, capture)| capture.touched())
            .collect()
    }

    /// Moves to `prelude` each operand that `must_move`, and those before it so as to keep their order.
    /// Also moves any that names a place, and so may be borrowed, which another operand changes.
    /// `target` is a local that the operation itself changes.
    pub(super) fn hoist(
        &mut self,
        operands: &mut [(&str, &mut Expr)],
        target: Option<LocalId>,
        prelude: &mut Vec<Expr>,
        must_move: impl Fn(usize, &Expr) -> bool,
    ) {
        let is_disturbed = |this: &Self, operands: &[(&str, &mut Expr)], index: usize| {
            let (operand, earlier, later) = (&*operands[index].1, &operands[..index], &operands[index + 1..]);
            let is_changed_later = |root| later.iter().any(|(_, other)| this.changes(other, root));
            unconverted(operand).as_ref().unwrap_or(operand).tail().touched().is_some_and(is_changed_later)
                || earlier
                    .iter()
                    .flat_map(|(_, other)| this.borrowed_in_place(other))
                    .any(|capture| operand.mentions(capture))
        };
        let last = (0..operands.len())
            .rfind(|&index| must_move(index, operands[index].1) || is_disturbed(self, operands, index));
        let Some(last) = last else { return };
        for index in 0..=last {
            let operand = &*operands[index].1;
            let is_steady = match &operand.kind {
                Kind::Literal(_) | Kind::Constant(_) | Kind::Closure(..) => true,
                // A foreign variable never changes.
                Kind::Import(conversion) => conversion
                    .operand
                    .as_local()
                    .is_some_and(|local| self.foreign_variables.contains_key(&local)),
                Kind::Use(_, place) => {
                    place.is_plain() && place.root_local() != target && !is_disturbed(self, operands, index)
                }
                _ => false,
            };
            if !is_steady {
                let (name, operand) = &mut operands[index];
                self.spill(operand, name, prelude);
            }
        }
    }

    /// Makes the arguments of a call safe to borrow.
    pub(super) fn untangle(&mut self, args: &mut [Expr], prelude: &mut Vec<Expr>) {
        self.hoist(&mut named("value", args), None, prelude, |_, _| false);
    }

    /// Makes each operand free to name more than once, or not at all.
    pub(super) fn settle(&mut self, args: &mut [Expr], target: Option<LocalId>, prelude: &mut Vec<Expr>) {
        self.hoist(&mut named("value", args), target, prelude, |_, _| true);
    }
}

pub fn named<'e>(name: &'static str, operands: &'e mut [Expr]) -> Vec<(&'static str, &'e mut Expr)> {
    operands.iter_mut().map(|operand| (name, operand)).collect()
}
