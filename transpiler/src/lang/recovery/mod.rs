//! How the parsers go on after a mistake.
//!
//! A statement that fails is skipped, and its block goes on with the next. Where brackets or quotes leave it unclear
//! which block that is, the parse starts afresh further down, at the top level. When in doubt, more is skipped: a
//! mistake that is missed shows in the next run, but a false one misleads.

mod advice;
mod landmark;
mod nesting;
mod outline;
#[cfg(test)]
mod tests;

use std::cell::{Cell, OnceCell, RefCell};

pub use self::landmark::{Landmark, Pair, Role};
use self::outline::Outline;
use super::failure::{Failure, Parsed};
use super::scan::{self, Source};
use crate::source::{Diagnostic, Habits, Span};

/// How many mistakes are reported for one file.
const MOST_ERRORS: usize = 20;

/// Each pass may read all the rest of the script again.
const MOST_PASSES: usize = 4;

/// How much of a very long script is parsed first, to see if it is past a limit.
const OPENING_BYTES: usize = 64 << 10;

/// A lexer gives up after so many invalid tokens.
pub const MOST_INVALID_TOKENS: usize = 1_000;

/// What recovery must know of a language.
#[derive(Debug)]
pub struct Grammar {
    /// The tokens from a position to the end of the script.
    pub landmarks: fn(scan::Input<'_>) -> Vec<Landmark>,
    pub keywords: &'static [&'static str],
    /// Words with which other languages start a statement.
    pub foreign_keywords: Habits,
}

/// The mistake that has ended a pass of the parser.
pub struct Stuck {
    error: Diagnostic,
    /// The token that the parser had reached.
    at: Span,
    is_past_a_limit: bool,
}

impl Stuck {
    pub fn new(failure: Failure, at: Span, mismatch: impl FnOnce() -> Diagnostic) -> Self {
        Self { is_past_a_limit: matches!(failure, Failure::Excess(_)), error: failure.explain(mismatch), at }
    }
}

/// The mistakes so far. It costs nothing until the first.
#[derive(Debug)]
pub struct Recovery<'s> {
    grammar: &'static Grammar,
    /// Where the current pass began.
    start: scan::Input<'s>,
    outline: OnceCell<Outline>,
    errors: RefCell<Vec<Diagnostic>>,
    last_stuck_at: Cell<Option<Span>>,
}

/// Runs `pass` on the script, and after each failure on what is left of it. The errors are in the order of their places.
pub fn parse<'s, T>(
    grammar: &'static Grammar,
    start: scan::Input<'s>,
    pass: impl Fn(&Recovery<'s>) -> Result<T, Stuck>,
) -> Result<T, Vec<Diagnostic>> {
    if let Some(error) = excess_in_opening(grammar, start, &pass) {
        return Err(vec![error]);
    }
    let mut recovery = Recovery::new(grammar, start);
    for _ in 0..MOST_PASSES {
        match pass(&recovery) {
            Ok(tree) if recovery.errors.get_mut().is_empty() => return Ok(tree),
            Ok(_) => break,
            Err(stuck) => match recovery.restart_after(stuck) {
                Some(offset) => {
                    recovery.start = scan::start_at(start.state, offset as usize);
                    recovery.outline.take();
                }
                None => break,
            },
        }
    }
    Err(recovery.errors.into_inner())
}

/// A pass reads all its tokens first, and megabytes of nothing but `(` would take it seconds. In such a file
/// the first error is the only one reported.
fn excess_in_opening<'s, T>(
    grammar: &'static Grammar,
    start: scan::Input<'s>,
    pass: impl Fn(&Recovery<'s>) -> Result<T, Stuck>,
) -> Option<Diagnostic> {
    let Source { file, text } = start.state;
    let (offset, is_long) = (text.len() - start.len(), start.len() > 8 * OPENING_BYTES);
    let text = (offset + OPENING_BYTES..).take(4).find_map(|end| text.get(..end)).filter(|_| is_long)?;
    let recovery = Recovery::new(grammar, scan::start_at(Source { file, text }, offset));
    let stuck = pass(&recovery).err()?;
    (stuck.is_past_a_limit && recovery.errors.borrow().is_empty()).then_some(stuck.error)
}

impl<'s> Recovery<'s> {
    fn new(grammar: &'static Grammar, start: scan::Input<'s>) -> Self {
        let (outline, errors, last_stuck_at) = Default::default();
        Self { grammar, start, outline, errors, last_stuck_at }
    }

    pub fn start(&self) -> scan::Input<'s> {
        self.start
    }

    pub fn source(&self) -> Source<'s> {
        self.start.state
    }

    /// Notes the mistake in the statement that began with the token at `first`, and gives the offset at which its
    /// block goes on. The parser had reached the token `at`.
    pub fn resume_after(&self, error: Diagnostic, first: Span, at: Span) -> Parsed<u32> {
        let (outline, text) = (self.outline(), self.source().text);
        let error = advice::on_first_word(error, outline.first_word(text, first), self.grammar);
        match outline.next_statement(text, first, at) {
            Some(offset) if self.errors.borrow().len() < MOST_ERRORS => {
                self.record(error, at);
                Ok(offset)
            }
            _ => Err(Failure::Derailment(Box::new(error))),
        }
    }

    fn restart_after(&self, Stuck { error, at, .. }: Stuck) -> Option<u32> {
        let (outline, text) = (self.outline(), self.source().text);
        if self.errors.borrow().len() >= MOST_ERRORS {
            let message =
                format!("stopping after {MOST_ERRORS} errors: the rest of this file is not checked");
            self.record(Diagnostic::error(at, message), at);
            return None;
        }
        let mut error = advice::on_nesting(error, outline.suspect(text, at), text);
        // The first error stays first, so a bracket that is open around it is reported where the parser is.
        if self.is_out_of_order(&error) && outline.opens_at(error.span) {
            error = advice::on_open_bracket(error, at, text);
        }
        self.record(error, at);
        outline.next_top_level_statement(at)
    }

    fn record(&self, error: Diagnostic, at: Span) {
        // A token that ends one statement too early may fail to start the next, and is still one mistake.
        let is_echo = self.last_stuck_at.replace(Some(at)) == Some(at);
        if !is_echo && !self.is_out_of_order(&error) {
            self.errors.borrow_mut().push(error);
        }
    }

    fn is_out_of_order(&self, error: &Diagnostic) -> bool {
        self.errors.borrow().last().is_some_and(|last| error.span.start <= last.span.start)
    }

    fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| Outline::new(self.source().text, (self.grammar.landmarks)(self.start)))
    }
}
