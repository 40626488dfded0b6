//! Finds a script's comments, in the gaps between its tokens.

use crate::source::{Class, Lexeme, Span};

/// The length of the comment that a text starts with, if it starts with one.
pub type CommentRule = fn(&str) -> Option<usize>;

/// The tokens that have a class and some text, and the comments between them, in order.
pub fn with_comments(
    text: &str,
    tokens: impl IntoIterator<Item = (Class, Span)>,
    comment: CommentRule,
) -> Vec<Lexeme> {
    let (mut lexemes, mut end) = (Vec::new(), 0);
    for (class, span) in tokens {
        let bytes = span.bytes();
        if !bytes.is_empty() && bytes.start >= end {
            push_comments(&text[..bytes.start], end, comment, &mut lexemes);
            end = bytes.end;
            lexemes.push(Lexeme { class, bytes });
        }
    }
    push_comments(text, end, comment, &mut lexemes);
    lexemes
}

fn push_comments(text: &str, mut start: usize, comment: CommentRule, lexemes: &mut Vec<Lexeme>) {
    loop {
        let rest = text[start..].trim_start_matches(|c: char| c.is_whitespace() || c == '\\');
        start = text.len() - rest.len();
        let Some(length) = comment(rest).or_else(|| line_comment(rest, "#!")) else { return };
        let is_doc = match rest.as_bytes()[..length] {
            [b'/', b'/', b'/', b'/', ..] | [b'/', b'*', b'*', b'*' | b'/', ..] => false,
            [b'/', b'/', b'/', ..] | [b'/', b'*', b'*', ..] => true,
            _ => false,
        };
        let class = if is_doc { Class::DocComment } else { Class::Comment };
        lexemes.push(Lexeme { class, bytes: start..start + length });
        start += length;
    }
}

pub fn line_comment(text: &str, mark: &str) -> Option<usize> {
    text.starts_with(mark).then(|| text.find('\n').unwrap_or(text.len()))
}
