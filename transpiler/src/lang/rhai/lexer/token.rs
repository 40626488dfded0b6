//! Tokens, and the words and symbols that Rhai sets aside.

use crate::lang::rhai::ast::Literal;
use crate::source::{Diagnostic, Span};

#[derive(Clone, Debug)]
pub struct Token<'s> {
    pub kind: Kind<'s>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind<'s> {
    Literal(Literal),
    Name(&'s str),
    /// A keyword or a symbol.
    Fixed(&'static str),
    /// A word that cannot name a variable. A few are built-in functions.
    Reserved(&'static str),
    /// A template's text up to a `${`. The tokens of a block follow, then more text or a string.
    TemplateText(String),
    /// The parser reports it unless it finds an earlier mistake in the same statement.
    Invalid(Box<Diagnostic>),
    End,
}

impl<'s> Kind<'s> {
    /// `None` if the word is not a valid name.
    pub(super) fn of_word(word: &'s str) -> Option<Self> {
        let among = |words: &[&'static str]| words.iter().copied().find(|known| *known == word);
        if let Ok(truth) = word.parse() {
            Some(Self::Literal(Literal::Bool(truth)))
        } else if let Some(keyword) = among(KEYWORDS) {
            Some(Self::Fixed(keyword))
        } else if let Some(word) = among(UNUSED_WORDS).or(among(RESERVED_FUNCTIONS)) {
            Some(Self::Reserved(word))
        } else {
            let starts_well = word.trim_start_matches('_').starts_with(|c: char| c.is_ascii_alphabetic());
            (starts_well && word.chars().all(is_word_char)).then_some(Self::Name(word))
        }
    }

    /// Whether `-1` after this token is one literal. It matters in `-1.abs()`, which is 1 after `=`
    /// but -1 after `=>` or `break`.
    pub(super) fn allows_signed_number(&self) -> bool {
        match *self {
            Self::Fixed("if" | "while" | "until" | "in" | "return" | "throw") => true,
            Self::Fixed(")" | "]" | "}" | "()" | "#{" | "." | "?." | "::" | "=>") => false,
            Self::Fixed(text) => !text.starts_with(is_word_char),
            _ => false,
        }
    }
}

/// Whether a script could define a function of this name.
pub fn is_name(word: &str) -> bool {
    matches!(Kind::of_word(word), Some(Kind::Name(_)))
}

pub(super) fn is_word_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

pub const KEYWORDS: &[&str] = &[
    "_", "as", "break", "catch", "const", "continue", "do", "else", "export", "fn", "for", "if", "import",
    "in", "let", "loop", "private", "return", "switch", "this", "throw", "try", "until", "while",
];

pub const RESERVED_FUNCTIONS: &[&str] =
    &["Fn", "call", "curry", "debug", "eval", "is_def_fn", "is_def_var", "is_shared", "print", "type_of"];

/// Those of [`RESERVED_FUNCTIONS`] that may follow a dot.
pub const RESERVED_METHODS: &[&str] = &["call", "curry", "is_shared", "type_of"];

const UNUSED_WORDS: &[&str] = &[
    "async",
    "await",
    "case",
    "default",
    "go",
    "goto",
    "is",
    "match",
    "module",
    "new",
    "nil",
    "null",
    "package",
    "protected",
    "public",
    "shared",
    "spawn",
    "static",
    "super",
    "sync",
    "thread",
    "use",
    "var",
    "void",
    "with",
    "yield",
];

pub(super) const SYMBOLS: &[&str] = &[
    "{", "}", "(", ")", "[", "]", "()", "#{", ";", ":", "::", ",", ".", "?.", "?[", "??", "..", "..=", "=>",
    "=", "==", "!=", "<", "<=", ">", ">=", "!", "&&", "||", "+", "-", "*", "/", "%", "**", "<<", ">>", "&",
    "|", "^", "+=", "-=", "*=", "/=", "%=", "**=", "<<=", ">>=", "&=", "|=", "^=",
];

/// Symbols that are an error wherever they stand, each with what its writer may have meant.
pub(super) const FOREIGN_SYMBOLS: &[(&str, Option<&str>)] = &[
    ("===", Some("compare with `==`")),
    ("!==", Some("compare with `!=`")),
    ("++", Some("add one with `+= 1`")),
    ("--", Some("subtract one with `-= 1`, or put a space between two minus signs")),
    ("->", Some("functions declare no result type, and properties follow a `.`")),
    ("<-", Some("to compare with a negative number, put a space after `<`")),
    (":=", Some("declare a variable with `let name = value`")),
    ("::<", Some("functions take no type arguments")),
    ("...", Some("a range is `a..b`, or `a..=b` to include its end")),
    ("?", Some("choose between values with `if condition { a } else { b }`")),
    ("#", Some("a comment starts with `//`, and a map with `#{`")),
    ("(*", Some("a comment is written `/* like this */`")),
    ("*)", None),
    ("|>", Some("chain calls with a dot: `value.f().g()`")),
    ("~", Some("flip every bit with `value ^ -1`")),
    ("$", Some("names take no `$`, and `${}` works only between back-ticks")),
    ("<|", None),
    (":;", None),
    ("!.", None),
    ("@", None),
];
