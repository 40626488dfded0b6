//! The error type of the lexers' and the parsers' rules.

use winnow::error::ParserError;
use winnow::stream::Stream;

use super::lookalikes;
use crate::source::{Diagnostic, FileId, Span};

pub type Parsed<T> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The rule does not apply here, though another may.
    Mismatch,
    /// The script is wrong, and no other rule is tried.
    Refusal(Box<Diagnostic>),
    /// A refusal after which none of the open blocks can go on.
    Derailment(Box<Diagnostic>),
    /// A derailment because the script is past a limit.
    Excess(Box<Diagnostic>),
}

impl Failure {
    pub fn explain(self, mismatch: impl FnOnce() -> Diagnostic) -> Diagnostic {
        match self {
            Self::Mismatch => mismatch(),
            Self::Refusal(diagnostic) | Self::Derailment(diagnostic) | Self::Excess(diagnostic) => {
                *diagnostic
            }
        }
    }

    /// Like [`Self::explain`], but it passes on what ends the open blocks.
    pub fn recoverable(self, mismatch: impl FnOnce() -> Diagnostic) -> Parsed<Diagnostic> {
        if let Self::Derailment(_) | Self::Excess(_) = self { Err(self) } else { Ok(self.explain(mismatch)) }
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

/// Reports the character at `start`, with which no token begins.
pub fn stray_character(file: FileId, text: &str, start: usize) -> Diagnostic {
    let stray = text[start..].chars().next().unwrap_or_default();
    let span = Span::new(file, start..start + stray.len_utf8());
    let error = Diagnostic::error(span, format!("unexpected character `{}`", stray.escape_debug()));
    match lookalikes::help(stray) {
        Some(help) => error.with_help(help),
        None if stray.is_alphanumeric() => error.with_help("names are made of ASCII letters, digits and `_`"),
        None => error,
    }
}
