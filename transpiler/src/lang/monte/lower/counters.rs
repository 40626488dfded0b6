//! Integers that need no check for overflow.
//!
//! A *counter* starts well inside a machine word and moves only by small steps, so it would take years to leave it.

use super::{Fact, Lowering, send};
use crate::ir::{self, Callee, ExprKind, Literal, VariableId};
use crate::source::Span;

const LARGEST_START: u64 = 1 << 61;
const LARGEST_STEP: u64 = 32;

impl Lowering<'_> {
    pub(super) fn is_counter(&self, value: &ir::Expr) -> bool {
        match &value.kind {
            ExprKind::Call(ir::Call { callee: Callee::Builtin(name), args, .. }) => match name.as_str() {
                "$up" | "$down" => true,
                "$Int" | "$value" => self.is_counter(&args[0]),
                _ => false,
            },
            _ => {
                self.is_within(value, LARGEST_START)
                    || value.as_variable().is_some_and(|variable| self.counters.contains(&variable))
            }
        }
    }

    fn is_within(&self, value: &ir::Expr, limit: u64) -> bool {
        let literal = match value.kind {
            ExprKind::Constant(constant) => Some(&self.program.constants[constant].value),
            _ => value.as_literal(),
        };
        matches!(literal, Some(Literal::Int(number)) if number.unsigned_abs() <= limit)
    }

    /// Declares a variable, which is a counter if its value is, unless [`Self::note_stored`] has found otherwise.
    pub(super) fn declaration(
        &mut self,
        variable: VariableId,
        defined: Option<Span>,
        value: ir::Expr,
    ) -> ir::Expr {
        if self.is_counter(&value) && !defined.is_some_and(|span| self.knows(&Fact::NoCounter(span))) {
            self.counters.insert(variable);
        }
        ir::Expr::declare(variable, value)
    }

    pub(super) fn note_stored(&mut self, variable: VariableId, defined: Span, value: &ir::Expr) {
        if self.counters.contains(&variable) && !self.is_counter(value) {
            self.learn(Fact::NoCounter(defined));
        }
    }

    /// The operands are the receiver and the arguments.
    pub(super) fn send_or_step(&self, verb: &str, mut operands: Vec<ir::Expr>, at: Span) -> ir::Expr {
        let is_step = |counter, step| self.is_counter(counter) && self.is_within(step, LARGEST_STEP);
        match (verb, operands.as_slice()) {
            ("add", [a, b]) if is_step(a, b) || is_step(b, a) => ir::Expr::builtin("$up", operands, at),
            ("subtract", [a, b]) if is_step(a, b) || is_step(b, a) => {
                ir::Expr::builtin("$down", operands, at)
            }
            _ => send(operands.remove(0), verb, operands, at),
        }
    }
}
