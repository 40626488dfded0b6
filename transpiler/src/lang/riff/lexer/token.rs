//! Riff's tokens.

use crate::source::{Class, Diagnostic, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Token<'s> {
    pub kind: Kind<'s>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind<'s> {
    Name(&'s str),
    /// A keyword or a symbol.
    Fixed(&'static str),
    Int(i64),
    Float(f64),
    /// A string, or what is left of one after its last interpolation.
    Str(Vec<u8>),
    /// A piece of a string, up to and including the `#` of an interpolation.
    BeforeInterpolation(Vec<u8>, Quote),
    Regex {
        pattern: Vec<u8>,
        flags: &'s str,
    },
    /// It is reported only if the parser finds no earlier mistake in the same statement.
    Invalid(Box<Diagnostic>),
    End,
}

impl Kind<'_> {
    pub fn class(&self) -> Option<Class> {
        match self {
            Self::Str(_) | Self::BeforeInterpolation(..) | Self::Regex { .. } => Some(Class::Text),
            Self::Int(_) | Self::Float(_) => Some(Class::Number),
            Self::Name(_) => Some(Class::Name),
            Self::Fixed(text) => Some(Class::of_fixed(text)),
            Self::Invalid(_) | Self::End => None,
        }
    }
}

/// The quote that opens a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quote {
    pub mark: char,
    pub span: Span,
}

pub const KEYWORDS: &[&str] = &[
    "and", "break", "continue", "do", "elif", "else", "fn", "for", "if", "in", "local", "loop", "not",
    "null", "or", "return", "until", "while",
];

/// Longest first. `!~` is not here, as it is a symbol only after an operand.
pub const SYMBOLS: &[&str] = &[
    "**=", "<<=", ">>=", "!=", "#=", "%=", "&&", "&=", "**", "*=", "++", "+=", "--", "-=", "..", "/=", "<<",
    "<=", "==", ">=", ">>", "^=", "|=", "||", "!", "#", "$", "%", "&", "(", ")", "*", "+", ",", "-", ".",
    "/", ":", ";", "<", "=", ">", "?", "[", "]", "^", "{", "|", "}", "~",
];
