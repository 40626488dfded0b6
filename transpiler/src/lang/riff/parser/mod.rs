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

use self::input::Input;
use self::state::State;
use super::ast;
use super::lexer::{self, Due};
use crate::lang::scan;
use crate::source::{Diagnostic, FileId, Span};

/// Stops at the first mistake. The tree is at most [`crate::lang::depth::MAX_DEPTH`] levels deep.
pub fn parse(file: FileId, text: &str) -> Result<ast::Block, Diagnostic> {
    let start = scan::start(file, text);
    let mut input = Input { input: start, state: State::new(lexer::token_after(start, Due::Operand)) };
    match statement::top_level(&mut input) {
        Ok(statements) => Ok(ast::Block { statements, span: Span::new(file, 0..text.len()) }),
        Err(failure) => Err(failure.explain(|| unexpected::expected(&input, "a statement"))),
    }
}
