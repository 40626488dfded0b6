//! Parses Rhai, accepting and refusing what its interpreter does.
//!
//! The next token always decides which rule applies, so no rule backtracks over more than that token.

mod chain;
mod checks;
mod control;
mod expression;
mod function;
mod input;
mod primary;
mod state;
mod statement;
mod switch;
#[cfg(test)]
mod tests;
mod unexpected;

use winnow::stream::TokenSlice;

use self::input::Input;
use self::state::State;
use super::{ast, lexer};
use crate::source::{Diagnostic, FileId, Span};

/// Stops at the first mistake. The tree is at most [`crate::lang::depth::MAX_DEPTH`] levels deep.
pub fn parse(file: FileId, text: &str) -> Result<ast::Script, Diagnostic> {
    let tokens = lexer::tokenize(file, text);
    let mut input = Input { input: TokenSlice::new(&tokens), state: State::default() };
    match statement::top_level(&mut input) {
        Ok(statements) => {
            let body = ast::Block { statements, span: Span::new(file, 0..text.len()) };
            Ok(ast::Script { functions: input.state.into_functions(), body })
        }
        Err(failure) => Err(failure.explain(|| unexpected::expected(&input, "a statement"))),
    }
}
