//! Which operations are sure to fail.
//!
//! A script may choose what to do with a value by asking for its type or its keys, in ways that inference cannot
//! follow. What it does after asking may be meant for other types than those at hand, and earns no warning.

use std::collections::HashSet;

use super::Fact;
use super::body::Body;
use crate::analysis::typed::{Expr, InstanceId};
use crate::analysis::types::Type;
use crate::ir::VariableId;
use crate::source::{Diagnostic, Span};

/// What an instance has asked about types and keys so far.
#[derive(Default)]
pub struct Inspections {
    count: usize,
    /// The variables that may hold an answer.
    answers: HashSet<VariableId>,
    /// Whether an answer decides if the code at hand runs.
    is_screened: bool,
    /// Whether it has asked for more than unit or a key.
    has_asked_type: bool,
}

/// The state around the branches at hand.
pub struct Screen {
    was_screened: bool,
}

impl Inspections {
    pub fn note(&mut self) {
        self.count += 1;
    }

    pub fn note_test(&mut self, is_of_type: bool) {
        self.note();
        self.has_asked_type |= is_of_type;
    }

    pub fn note_read(&mut self, variable: VariableId) {
        self.count += usize::from(self.answers.contains(&variable));
    }
}

impl Body<'_, '_> {
    /// Notes that an operation fails for the types at hand.
    pub(super) fn note_mismatch(&mut self, failure: Diagnostic) {
        if !self.inspections.is_screened {
            self.note_failure(failure);
        }
    }

    /// The same where the host is concerned, whose types only a test of type could have kept away.
    pub(super) fn note_host_mismatch(&mut self, failure: Diagnostic, types: &[Type]) {
        if self.inspections.has_asked_type || types.contains(&Type::Unit) {
            self.note_mismatch(failure)
        } else {
            self.note_failure(failure)
        }
    }

    pub(super) fn note_failure(&mut self, failure: Diagnostic) {
        self.cx.pass.failures.entry(failure.span).or_insert(failure);
    }

    pub(super) fn note_success(&mut self, span: Span) {
        self.cx.pass.successes.insert(span);
    }

    /// Gives what `translate` gives, and whether that asks about types or keys.
    pub(super) fn watching<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let before = self.inspections.count;
        (translate(self), self.inspections.count > before)
    }

    /// Notes that the variable's value came of asking.
    pub(super) fn note_answer(&mut self, variable: VariableId, ty: &Type) {
        if can_be_answer(ty) {
            self.inspections.answers.insert(variable);
        }
    }

    pub(super) fn note_result(&mut self, ty: &Type) {
        if self.inspections.count > 0 && can_be_answer(ty) {
            self.cx.learn(Fact::Inspects(self.instance));
            if self.inspections.has_asked_type {
                self.cx.learn(Fact::AsksType(self.instance));
            }
        }
    }

    pub(super) fn note_call(&mut self, callee: InstanceId) {
        if self.cx.knows(Fact::Inspects(callee)) {
            self.inspections.note_test(self.cx.knows(Fact::AsksType(callee)));
        }
    }

    /// Begins branches between which an answer chooses, if the condition `has_asked`.
    pub(super) fn screen(&mut self, has_asked: bool) -> Option<Screen> {
        has_asked.then(|| {
            self.inspections.note();
            Screen { was_screened: std::mem::replace(&mut self.inspections.is_screened, true) }
        })
    }

    /// If a branch leaves, the answer also decides whether what follows runs.
    pub(super) fn unscreen(&mut self, screen: Option<Screen>, branches: &[&Expr]) {
        if let Some(Screen { was_screened }) = screen
            && !branches.iter().any(|branch| branch.ty.is_never())
        {
            self.inspections.is_screened = was_screened;
        }
    }
}

fn can_be_answer(ty: &Type) -> bool {
    matches!(ty, Type::Bool | Type::Str)
}
