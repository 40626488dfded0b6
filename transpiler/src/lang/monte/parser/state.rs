//! What the parser remembers from one token to the next.

use winnow::Parser;

use super::bracket::Bracket;
use super::input::{Input, advance, next};
use super::unexpected::expected;
use crate::lang::depth::{Depth, Measured};
pub use crate::lang::depth::{deepen, nested};
use crate::lang::failure::{Failure, Parsed};
use crate::lang::monte::lexer::Kind;
use crate::lang::recovery::Recovery;
use crate::source::Span;

#[derive(Debug)]
pub struct State<'t> {
    recovery: &'t Recovery<'t>,
    pub text: &'t str,
    /// Those that are open, the innermost last.
    pub brackets: Vec<Bracket>,
    /// The `)` of the latest `f(...)`, after which a control block could start.
    pub call_end: Option<Span>,
    depth: Depth,
}

impl<'t> State<'t> {
    pub fn new(recovery: &'t Recovery<'t>) -> Self {
        Self {
            recovery,
            text: recovery.source().text,
            brackets: Vec::new(),
            call_end: None,
            depth: Depth::default(),
        }
    }
}

/// Runs the rule for one member of a body. If that fails, it notes the mistake and skips the member.
pub fn recovering<'t, T>(
    input: &mut Input<'t>,
    mut rule: impl Parser<Input<'t>, T, Failure>,
) -> Parsed<Option<T>> {
    let (first, open) = (next(input).span, input.state.brackets.len());
    // What is in parentheses is seldom meant as a sequence, so it fails as a whole.
    let is_in_parentheses = input.state.brackets.last().is_some_and(|bracket| bracket.opening == "(");
    let error = match rule.parse_next(input) {
        Ok(parsed) => return Ok(Some(parsed)),
        Err(failure) if is_in_parentheses => return Err(failure),
        Err(failure) => failure.recoverable(|| expected(input, "an expression"))?,
    };
    let resume = input.state.recovery.resume_after(error, first, next(input).span)?;
    input.state.brackets.truncate(open);
    skip_to(input, resume);
    Ok(None)
}

/// It stops early at the end of the indented block that it starts in.
fn skip_to(input: &mut Input<'_>, offset: u32) {
    let mut depth = 0_usize;
    loop {
        match next(input).kind {
            Kind::Indent => depth += 1,
            Kind::Dedent if depth == 0 => return,
            Kind::Dedent => depth -= 1,
            _ if next(input).span.start >= offset => return,
            _ => {}
        }
        advance(input);
    }
}

impl Measured for Input<'_> {
    fn depth(&mut self) -> &mut Depth {
        &mut self.state.depth
    }

    fn next_span(&self) -> Span {
        next(self).span
    }
}
