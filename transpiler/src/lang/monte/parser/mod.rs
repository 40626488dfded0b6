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

use self::input::Input;
use self::state::State;
use super::{ast, lexer};
use crate::source::{Diagnostic, FileId, Span};

/// Stops at the first mistake. The tree is at most [`crate::lang::depth::MAX_DEPTH`] levels deep.
pub fn parse(file: FileId, text: &str) -> Result<ast::Block, Diagnostic> {
    let tokens = lexer::tokenize(file, text);
    let mut input = Input { input: TokenSlice::new(&tokens), state: State::new(text) };
    match block::top_level(&mut input) {
        Ok(exprs) => Ok(ast::Block { exprs, span: Span::new(file, 0..text.len()) }),
        Err(failure) => Err(failure.explain(|| unexpected::expected(&input, "an expression"))),
    }
}
