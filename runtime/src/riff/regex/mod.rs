//! Regular expressions.

use crate::{MaybeSync, Rc};

/// A compiled pattern. Values reach it only through this trait, so a program with no regex links no engine.
pub trait Matcher: MaybeSync {}

/// A handle that is cheap to clone. It is one word, as a [`Value`](super::Value) needs.
#[derive(Clone)]
pub struct Regex(Rc<Box<dyn Matcher>>);

impl Regex {
    /// What tells it from other regexes, as a key and in print.
    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}
