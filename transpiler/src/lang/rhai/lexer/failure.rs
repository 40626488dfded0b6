//! The error type of the lexer's and the parser's rules.

use winnow::error::ParserError;
use winnow::stream::Stream;

use crate::source::Diagnostic;

pub type Parsed<T> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The rule does not apply here, though another may.
    Mismatch,
    /// The script is wrong, and no other rule is tried.
    Refusal(Box<Diagnostic>),
}

impl Failure {
    pub fn explain(self, mismatch: impl FnOnce() -> Diagnostic) -> Diagnostic {
        match self {
            Self::Mismatch => mismatch(),
            Self::Refusal(diagnostic) => *diagnostic,
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Refusal(Box::new(diagnostic))
    }
}

impl<I: Stream> ParserError<I> for Failure {
    type Inner = Self;

    fn from_input(_: &I) -> Self {
        Self::Mismatch
    }

    fn is_backtrack(&self) -> bool {
        matches!(self, Self::Mismatch)
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}
