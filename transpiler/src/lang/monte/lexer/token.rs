//! Monte's tokens.

use crate::lang::monte::ast::Int;
use crate::source::{Diagnostic, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Token<'s> {
    pub kind: Kind<'s>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind<'s> {
    Name(&'s str),
    /// A keyword, in lower case, or a symbol. A quasi-literal has its own: its backticks, `$`, `@`, `${` and `@{`.
    Fixed(&'static str),
    Int(Int),
    Double(f64),
    Char(char),
    Str(String),
    /// All of a quasi-literal from one hole or backtick to the next, if that is anything.
    QuasiText(String),
    /// Stands between two lines, unless an `Indent` does. It follows any `Dedent`s.
    Newline,
    Indent,
    Dedent,
    /// It is reported only if the parser finds no earlier mistake in the same statement.
    Invalid(Box<Diagnostic>),
    End,
}

impl Token<'_> {
    /// The keyword or the symbol, and `""` for any other token.
    pub fn fixed(&self) -> &'static str {
        match self.kind {
            Kind::Fixed(text) => text,
            _ => "",
        }
    }

    pub fn is_keyword(&self) -> bool {
        self.fixed().starts_with(char::is_alphabetic)
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.kind, Kind::Int(_) | Kind::Double(_) | Kind::Char(_) | Kind::Str(_))
    }

    pub fn ends_line(&self) -> bool {
        matches!(self.kind, Kind::Newline | Kind::Indent | Kind::Dedent | Kind::End)
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.end == next.span.start
    }
}

pub const KEYWORDS: &[&str] = &[
    "_",
    "as",
    "bind",
    "break",
    "catch",
    "continue",
    "def",
    "else",
    "escape",
    "exit",
    "exports",
    "extends",
    "finally",
    "fn",
    "for",
    "guards",
    "if",
    "implements",
    "import",
    "in",
    "interface",
    "match",
    "meta",
    "method",
    "object",
    "pass",
    "pragma",
    "return",
    "switch",
    "to",
    "try",
    "var",
    "via",
    "when",
    "while",
];

/// Longest first. `++` and `--` are here only to be refused.
pub const SYMBOLS: &[&str] = &[
    "**=", "..!", "//=", "<<=", "<=>", ">>=", "!=", "!~", "%=", "&!", "&&", "&=", "**", "*=", "++", "+=",
    "--", "-=", "->", "..", "//", "/=", "::", ":=", "<-", "<<", "<=", "==", "=>", "=~", ">=", ">>", "^=",
    "|=", "||", "!", "%", "&", "(", ")", "*", "+", ",", "-", ".", "/", ":", ";", "<", "=", ">", "?", "[",
    "]", "^", "`", "{", "|", "}", "~",
];
