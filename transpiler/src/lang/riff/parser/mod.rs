//! Parses Riff, accepting and refusing what its interpreter does.
//!
//! There are two kinds of exception. Any value may be indexed, as in `f()[0][0]`, where the interpreter wants a
//! variable. And what the interpreter compiles to nonsense, such as `-a = 1` or a stray `}`, is refused.
//!
//! The next token always decides which rule applies, so no rule backtracks.

mod assignment;
mod chain;
mod control;
mod expression;
mod function;
mod input;
mod primary;
mod state;
mod statement;
#[cfg(test)]
mod tests;
mod unexpected;

use self::input::{Input, next};
use self::state::State;
use super::{ast, habits, lexer};
use crate::lang::recovery::{self, Grammar, Stuck};
use crate::lang::scan;
use crate::source::{Class, Diagnostic, FileId, Span};

const GRAMMAR: Grammar =
    Grammar { landmarks: lexer::landmarks, keywords: lexer::KEYWORDS, foreign_keywords: habits::KEYWORDS };

/// The tree is at most [`crate::lang::depth::MAX_DEPTH`] levels deep.
pub fn parse(file: FileId, text: &str) -> Result<ast::Block, Vec<Diagnostic>> {
    recovery::parse(&GRAMMAR, scan::start(file, text), |recovery| {
        let mut input = Input { input: recovery.start(), state: State::new(recovery) };
        let statements = statement::top_level(&mut input).map_err(|failure| {
            Stuck::new(failure, next(&input).span, || unexpected::expected(&input, "a statement"))
        })?;
        Ok(ast::Block { statements, span: Span::new(file, 0..text.len()) })
    })
}

/// The script's tokens, or none if it has a mistake. Only the grammar can tell a regex from a division.
pub fn tokens(file: FileId, text: &str) -> Vec<(Class, Span)> {
    let tokens = recovery::parse(&GRAMMAR, scan::start(file, text), |recovery| {
        let mut input = Input { input: recovery.start(), state: State::new(recovery) };
        input.state.consumed = Some(Vec::new());
        Ok(statement::top_level(&mut input).ok().and(input.state.consumed))
    });
    tokens.ok().flatten().unwrap_or_default()
}
