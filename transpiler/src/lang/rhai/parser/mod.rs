//! Parses Rhai, accepting and refusing what its interpreter does.
//!
//! The next token always decides which rule applies, so no rule backtracks over more than that token.

mod chain;
mod checks;
mod control;
mod expression;
mod function;
mod habits;
mod input;
mod primary;
mod state;
mod statement;
mod switch;
#[cfg(test)]
mod tests;
mod unexpected;

use winnow::stream::TokenSlice;

use self::input::{Input, next};
use self::state::State;
use super::{ast, lexer};
use crate::lang::recovery::{self, Grammar, Stuck};
use crate::source::{Diagnostic, FileId, Span};

const GRAMMAR: Grammar = Grammar {
    landmarks: lexer::landmarks,
    keywords: lexer::KEYWORDS,
    foreign_keywords: super::habits::KEYWORDS,
};

/// The tree is at most [`crate::lang::depth::MAX_DEPTH`] levels deep.
pub fn parse(file: FileId, text: &str) -> Result<ast::Script, Vec<Diagnostic>> {
    recovery::parse(&GRAMMAR, lexer::start(file, text), |recovery| {
        let tokens = lexer::tokenize(recovery.start());
        let mut input = Input { input: TokenSlice::new(&tokens), state: State::new(recovery) };
        let statements = statement::top_level(&mut input).map_err(|failure| {
            Stuck::new(failure, next(&input).span, || unexpected::expected(&input, "a statement"))
        })?;
        let body = ast::Block { statements, span: Span::new(file, 0..text.len()) };
        Ok(ast::Script { functions: input.state.into_functions(), body })
    })
}
