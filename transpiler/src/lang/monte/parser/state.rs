//! What the parser remembers from one token to the next.

use winnow::Parser;

use super::bracket::Bracket;
use super::input::{Input, next};
use crate::lang::depth::Depth;
use crate::lang::failure::{Failure, Parsed};
use crate::source::Span;

/// An error ends the parse, so nothing here is restored after one.
#[derive(Debug)]
pub struct State<'t> {
    pub text: &'t str,
    /// Those that are open, the innermost last.
    pub brackets: Vec<Bracket>,
    /// The `)` of the latest `f(...)`, after which a control block could start.
    pub call_end: Option<Span>,
    depth: Depth,
}

impl<'t> State<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, brackets: Vec::new(), call_end: None, depth: Depth::default() }
    }
}

/// Runs a rule one level down the tree. Every cycle of the grammar passes through here.
pub fn nested<'t, T>(input: &mut Input<'t>, mut rule: impl Parser<Input<'t>, T, Failure>) -> Parsed<T> {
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
