//! Guesses which parameters are numbers, from what a function does with them. A wrong guess only costs time.

use std::cell::Cell;

use super::Lowering;
use crate::ir::{self, Callee, Declared, ExprKind, FunctionId, Hint, Literal};

const ONLY_FOR_INTEGERS: &[&str] = &["..", "..=", "<<", ">>", "&", "|", "^", "range"];
const FOR_NUMBERS: &[&str] = &["+", "-", "*", "/", "%", "**", "<", "<=", ">", ">=", "==", "!="];
/// How many calls deep a parameter is followed.
const DEPTH: usize = 2;

/// From the weakest to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    None,
    BesideInteger,
    BesideFloat,
    AsInteger,
}

impl Lowering<'_> {
    pub(super) fn guessed_hints(&self, function: FunctionId) -> Vec<Hint> {
        let hint = |position| match self.evidence(function, position, DEPTH) {
            Evidence::None => Hint::Any,
            Evidence::BesideFloat => Hint::Only(Declared::Float),
            Evidence::BesideInteger | Evidence::AsInteger => Hint::Only(Declared::Int),
        };
        (0..self.program.functions[function].params.len()).map(hint).collect()
    }

    fn evidence(&self, function: FunctionId, position: usize, depth: usize) -> Evidence {
        let ir::Function { params, body, .. } = &self.program.functions[function];
        let (Some(&param), strongest) = (params.get(position), Cell::new(Evidence::None)) else {
            return Evidence::None;
        };
        body.any(&|expr| {
            let ExprKind::Call(ir::Call { callee, args, receiver }) = &expr.kind else { return false };
            let Some(place) = args.iter().position(|arg| arg.as_variable() == Some(param)) else {
                return false;
            };
            let found = match callee {
                Callee::Function(callee, _) if depth > 0 && strongest.get() == Evidence::None => {
                    self.evidence(*callee, place, depth - 1)
                }
                Callee::Builtin(name) if ONLY_FOR_INTEGERS.contains(&name.as_str()) => Evidence::AsInteger,
                Callee::Builtin(name) if FOR_NUMBERS.contains(&name.as_str()) && receiver.is_none() => {
                    args.iter().map(|arg| self.evidence_of_literal(arg)).max().unwrap_or(Evidence::None)
                }
                _ => Evidence::None,
            };
            strongest.set(strongest.get().max(found));
            false
        });
        strongest.get()
    }

    fn evidence_of_literal(&self, operand: &ir::Expr) -> Evidence {
        let literal = match &operand.kind {
            ExprKind::Constant(constant) => Some(&self.program.constants[*constant].value),
            _ => operand.as_literal(),
        };
        match literal {
            Some(Literal::Int(_)) => Evidence::BesideInteger,
            Some(Literal::Float(_)) => Evidence::BesideFloat,
            _ => Evidence::None,
        }
    }
}
