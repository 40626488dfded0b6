//! A script's tokens and comments, for those who show its text.

use super::ast::Literal;
use super::lexer::{Kind, start, tokenize};
use crate::lang::trivia::{line_comment, with_comments};
use crate::source::{Class, FileId, Lexeme};

pub fn lexemes(file: FileId, text: &str) -> Vec<Lexeme> {
    let tokens = tokenize(start(file, text)).into_iter().filter_map(|token| {
        let class = match token.kind {
            Kind::Literal(Literal::Str(_) | Literal::Char(_)) | Kind::TemplateText(_) => Class::Text,
            Kind::Literal(_) => Class::Number,
            Kind::Name(_) | Kind::Reserved(_) => Class::Name,
            Kind::Fixed(text) => Class::of_fixed(text),
            Kind::Invalid(_) | Kind::End => return None,
        };
        Some((class, token.span))
    });
    with_comments(text, tokens, |text| line_comment(text, "//").or_else(|| block_comment(text)))
}

/// They nest, and the end of the script closes them all.
fn block_comment(text: &str) -> Option<usize> {
    let (mut rest, mut depth) = (text.strip_prefix("/*")?.as_bytes(), 1);
    while depth > 0 {
        (rest, depth) = match rest {
            [b'/', b'*', rest @ ..] => (rest, depth + 1),
            [b'*', b'/', rest @ ..] => (rest, depth - 1),
            [_, rest @ ..] => (rest, depth),
            [] => break,
        };
    }
    Some(text.len() - rest.len())
}
