//! Parses Monte, in the spellings of both its manual and Typhon, its reference implementation.
//!
//! Every construct is an expression, and a block may be indented wherever no bracket is open. The tokens ahead
//! always decide which rule applies, so no rule backtracks.

mod assignment;
mod block;
mod bracket;
mod chain;
mod collection;
mod control;
mod definition;
mod expression;
mod habits;
mod input;
mod interface;
mod object;
mod pattern;
mod primary;
mod quasi;
mod state;
#[cfg(test)]
mod tests;
mod unexpected;
mod unsupported;

use winnow::stream::TokenSlice;

use self::input::{Input, next};
use self::state::State;
use super::{ast, lexer};
use crate::lang::recovery::{self, Grammar, Stuck};
use crate::lang::scan;
use crate::source::{Diagnostic, FileId, Span};

const GRAMMAR: Grammar = Grammar {
    landmarks: lexer::landmarks,
    keywords: lexer::KEYWORDS,
    foreign_keywords: super::habits::KEYWORDS,
};

/// The tree is at most [`crate::lang::depth::MAX_DEPTH`] levels deep.
pub fn parse(file: FileId, text: &str) -> Result<ast::Block, Vec<Diagnostic>> {
    recovery::parse(&GRAMMAR, scan::start(file, text), |recovery| {
        let tokens = lexer::tokenize(recovery.start());
        let mut input = Input { input: TokenSlice::new(&tokens), state: State::new(recovery) };
        let exprs = block::top_level(&mut input).map_err(|failure| {
            Stuck::new(failure, next(&input).span, || unexpected::expected(&input, "an expression"))
        })?;
        Ok(ast::Block { exprs, span: Span::new(file, 0..text.len()) })
    })
}
