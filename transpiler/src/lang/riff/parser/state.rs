//! What the parser remembers from one token to the next.

use std::mem;

use winnow::Parser;

use super::assignment::Progress;
use super::input::{Input, next};
use super::unexpected::expected;
use crate::lang::depth::{Depth, Measured};
pub use crate::lang::depth::{deepen, nested};
use crate::lang::failure::{Failure, Parsed};
use crate::lang::recovery::Recovery;
use crate::lang::riff::lexer::{self, Due, Token};
use crate::lang::scan;
use crate::source::{Class, Span};

#[derive(Debug)]
pub struct State<'s> {
    recovery: &'s Recovery<'s>,
    /// Read ahead, but not yet consumed.
    pub next: Token<'s>,
    /// The last token consumed if it is a keyword or a symbol, and otherwise `""`.
    pub previous_fixed: &'static str,
    pub progress: Progress,
    pub is_in_loop: bool,
    /// The latest keyword of another language that has passed for a variable, and help on it.
    pub foreign_keyword: Option<(Span, &'static str)>,
    /// The tokens consumed so far, if anyone wants them.
    pub consumed: Option<Vec<(Class, Span)>>,
    depth: Depth,
}

impl<'s> State<'s> {
    pub fn new(recovery: &'s Recovery<'s>) -> Self {
        Self {
            recovery,
            next: lexer::token_after(recovery.start(), Due::Operand),
            previous_fixed: "",
            progress: Progress::default(),
            is_in_loop: false,
            foreign_keyword: None,
            consumed: None,
            depth: Depth::default(),
        }
    }
}

/// Runs the rule for a body in which `break` and `continue` are allowed, or are not.
pub fn with_jumps<'s, T>(
    input: &mut Input<'s>,
    are_allowed: bool,
    mut rule: impl Parser<Input<'s>, T, Failure>,
) -> Parsed<T> {
    let outer = mem::replace(&mut input.state.is_in_loop, are_allowed);
    let parsed = rule.parse_next(input);
    input.state.is_in_loop = outer;
    parsed
}

/// Runs the rule for one statement of a block. If that fails, it notes the mistake and skips the statement.
pub fn recovering<'s, T>(
    input: &mut Input<'s>,
    mut rule: impl Parser<Input<'s>, T, Failure>,
) -> Parsed<Option<T>> {
    let first = next(input).span;
    let error = match rule.parse_next(input) {
        Ok(parsed) => return Ok(Some(parsed)),
        Err(failure) => failure.recoverable(|| expected(input, "a statement"))?,
    };
    let resume = input.state.recovery.resume_after(error, first, next(input).span)?;
    input.input = scan::start_at(input.input.state, resume as usize);
    input.state.next = lexer::token_after(input.input, Due::Operand);
    (input.state.previous_fixed, input.state.foreign_keyword) = ("", None);
    Ok(None)
}

impl Measured for Input<'_> {
    fn depth(&mut self) -> &mut Depth {
        &mut self.state.depth
    }

    fn next_span(&self) -> Span {
        next(self).span
    }
}
