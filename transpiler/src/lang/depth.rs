//! The limit on the depth of a syntax tree.

use winnow::Parser;

use super::failure::{Failure, Parsed};
use crate::source::{Diagnostic, Span};

/// Later passes recurse over the tree, and rely on this bound.
pub const MAX_DEPTH: u32 = 2_500;

/// Measures a tree while it is parsed. A chain of operators deepens the tree without any recursion of the parser.
#[derive(Clone, Copy, Debug, Default)]
pub struct Depth {
    current: u32,
    /// The depth of the deepest node of the subtree being parsed.
    deepest: u32,
}

/// A parser's input, which keeps a [`Depth`].
pub trait Measured {
    fn depth(&mut self) -> &mut Depth;
    fn next_span(&self) -> Span;
}

/// Runs a rule one level down the tree. Every cycle of a grammar passes through here.
pub fn nested<I: Measured, T>(input: &mut I, mut rule: impl Parser<I, T, Failure>) -> Parsed<T> {
    let outer = input.depth().descend();
    deepen(input)?;
    let parsed = rule.parse_next(input);
    input.depth().return_to(outer);
    parsed
}

/// Accounts for a new node above all that the current [`nested`] rule has parsed so far.
pub fn deepen(input: &mut impl Measured) -> Parsed<()> {
    let at = input.next_span();
    input.depth().deepen(at)
}

impl Depth {
    /// Starts an empty subtree one level down, and gives what [`Self::return_to`] needs at its end.
    pub fn descend(&mut self) -> Self {
        std::mem::replace(self, Self { current: self.current + 1, deepest: self.current })
    }

    pub fn return_to(&mut self, outer: Self) {
        *self = Self { deepest: self.deepest.max(outer.deepest), ..outer };
    }

    /// Accounts for a new node above all of the current subtree.
    pub fn deepen(&mut self, at: Span) -> Parsed<()> {
        self.deepest += 1;
        if self.deepest <= MAX_DEPTH {
            return Ok(());
        }
        let error = Diagnostic::error(at, format!("this code is nested more than {MAX_DEPTH} levels deep"))
            .with_help("each operator or `else if` of a chain counts as a level: move a part into a variable or a function");
        Err(Failure::Excess(Box::new(error)))
    }
}
