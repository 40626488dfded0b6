//! What the parser remembers from one token to the next.

use std::mem;

use winnow::Parser;

use super::assignment::Progress;
use super::input::{Input, next};
use crate::lang::depth::Depth;
use crate::lang::failure::{Failure, Parsed};
use crate::lang::riff::lexer::Token;

/// An error ends the parse, so nothing here is restored after one.
#[derive(Debug)]
pub struct State<'s> {
    /// Read ahead, but not yet consumed.
    pub next: Token<'s>,
    /// The last token consumed if it is a keyword or a symbol, and otherwise `""`.
    pub previous_fixed: &'static str,
    pub progress: Progress,
    pub is_in_loop: bool,
    /// Help on a keyword of another language that has passed for a variable.
    pub foreign_keyword_help: Option<&'static str>,
    depth: Depth,
}

impl<'s> State<'s> {
    pub fn new(first: Token<'s>) -> Self {
        Self {
            next: first,
            previous_fixed: "",
            progress: Progress::default(),
            is_in_loop: false,
            foreign_keyword_help: None,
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
    let parsed = rule.parse_next(input)?;
    input.state.is_in_loop = outer;
    Ok(parsed)
}

/// Runs a rule one level down the tree. Every cycle of the grammar passes through here.
pub fn nested<'s, T>(input: &mut Input<'s>, mut rule: impl Parser<Input<'s>, T, Failure>) -> Parsed<T> {
    let outer = input.state.depth.descend();
    deepen(input)?;
    let parsed = rule.parse_next(input)?;
    input.state.depth.return_to(outer);
    Ok(parsed)
}

/// Accounts for a new node above all that the current [`nested`] rule has parsed so far.
pub fn deepen(input: &mut Input<'_>) -> Parsed<()> {
    let at = next(input).span;
    input.state.depth.deepen(at)
}
