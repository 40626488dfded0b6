//! A script's tokens and comments, for those who show its text.

use super::parser;
use crate::lang::trivia::{line_comment, with_comments};
use crate::source::{FileId, Lexeme};

pub fn lexemes(file: FileId, text: &str) -> Vec<Lexeme> {
    let tokens = parser::tokens(file, text);
    with_comments(text, tokens, |text| line_comment(text, "//").or_else(|| block_comment(text)))
}

fn block_comment(text: &str) -> Option<usize> {
    let (_, rest) = text.strip_prefix("/*")?.split_once("*/")?;
    Some(text.len() - rest.len())
}
