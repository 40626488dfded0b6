//! A script's tokens and comments, for those who show its text.

use super::lexer::{Kind, Token, tokenize};
use crate::lang::scan;
use crate::lang::trivia::{line_comment, with_comments};
use crate::source::{Class, FileId, Lexeme};

pub fn lexemes(file: FileId, text: &str) -> Vec<Lexeme> {
    let tokens = tokenize(scan::start(file, text));
    let classes = tokens.iter().enumerate().filter_map(|(index, token)| {
        let class = match token.kind {
            Kind::Str(_) if is_docstring(&tokens[..index], &tokens[index + 1..]) => Class::DocString,
            Kind::Str(_) | Kind::Char(_) | Kind::QuasiText(_) | Kind::Fixed("`") => Class::Text,
            Kind::Int(_) | Kind::Double(_) => Class::Number,
            Kind::Name(_) => Class::Name,
            Kind::Fixed(text) => Class::of_fixed(text),
            Kind::Newline | Kind::Indent | Kind::Dedent | Kind::Invalid(_) | Kind::End => return None,
        };
        Some((class, token.span))
    });
    with_comments(text, classes, |text| line_comment(text, "#"))
}

/// A string is one if it has the first line of a block to itself, and is not the block's value.
fn is_docstring(before: &[Token<'_>], after: &[Token<'_>]) -> bool {
    let opens_block = match before {
        [.., Token { kind: Kind::Indent, .. }] => true,
        [.., brace, Token { kind: Kind::Newline, .. }] => brace.fixed() == "{",
        _ => false,
    };
    opens_block && matches!(after, [Token { kind: Kind::Newline, .. }, next, ..] if next.fixed() != "}")
}
