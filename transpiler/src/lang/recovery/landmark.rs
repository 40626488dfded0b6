//! A token, as far as recovery cares what it is.

use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Landmark {
    pub role: Role,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Open(Pair),
    Close(Pair),
    Semicolon,
    /// A line that starts or ends with it is joined to its neighbour. A comma is one too.
    Operator,
    /// A keyword that continues a statement, such as `else`.
    Clause,
    Invalid,
    Other,
}

/// A kind of bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pair {
    /// If one is missing, the statements after it are misread.
    Block,
    /// If one is missing, only its own statement is wrong.
    Group,
}

impl Role {
    /// The role of a keyword or a symbol, in any of the languages.
    pub fn of_fixed(text: &str) -> Self {
        match text {
            "{" | "#{" | "${" | "@{" => Self::Open(Pair::Block),
            "}" => Self::Close(Pair::Block),
            "(" | "[" | "?[" => Self::Open(Pair::Group),
            ")" | "]" => Self::Close(Pair::Group),
            ";" => Self::Semicolon,
            "else" | "elif" | "catch" | "finally" => Self::Clause,
            "()" | "++" | "--" | "!" | ":" | "`" | "$" | "_" => Self::Other,
            _ if text.starts_with(char::is_alphabetic) => Self::Other,
            _ => Self::Operator,
        }
    }
}
