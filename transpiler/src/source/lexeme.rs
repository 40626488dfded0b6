//! Text as an editor sees it, whatever its language.

use std::ops::Range;

/// A token or a comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub class: Class,
    pub bytes: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Name,
    /// Or another literal that has no quotes.
    Number,
    /// A string, a piece of one, a character or a regex.
    Text,
    Symbol,
    Comment,
    DocComment,
    /// A string that documents the definition whose body it opens.
    DocString,
}

impl Class {
    /// For a token that is always spelt one way.
    pub fn of_fixed(text: &str) -> Self {
        if text.starts_with(char::is_alphabetic) { Self::Keyword } else { Self::Symbol }
    }
}
