//! What lowering needs to know ahead of the place where it finds it out.

use std::collections::{HashMap, HashSet};

use crate::source::{FileId, Span};

/// Facts only accumulate, and lowering starts again until it has met no new one.
#[derive(Default)]
pub struct Hindsight {
    pub captured: HashSet<Declared>,
    /// Whether a call through a pointer may be handed a captured variable itself.
    pub aliases_arguments: bool,
    pub sets_tags: bool,
    /// The files of modules and of `eval` texts, whose spans have to be the same in every attempt.
    pub files: HashMap<Origin, FileId>,
}

/// Identifies a variable from one attempt to the next.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Declared {
    pub name: String,
    pub at: Span,
}

#[derive(PartialEq, Eq, Hash)]
pub enum Origin {
    Module(String),
    Eval(Span),
}

impl Hindsight {
    pub fn fact_count(&self) -> usize {
        self.captured.len() + usize::from(self.aliases_arguments) + usize::from(self.sets_tags)
    }
}
