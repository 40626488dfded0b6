//! The printed Rust, with the script's comments in it and a map from its lines to the script's.
//!
//! The emitter wraps tokens in *marks*. They are taken out before the Rust is parsed, so they cannot change how it is
//! laid out. Each is remembered as a range of *words*: names, keywords and literals. The printer adds and drops
//! punctuation, but keeps every word, in order.

mod comments;
mod lexemes;
mod marks;
mod placement;

use std::ops::Range;

use proc_macro2::TokenStream;

pub use self::lexemes::rust_lexemes;
pub(super) use self::marks::{Marks, Role};
use super::printing;
use crate::source::{Comments, ScriptLine};

pub struct Listing {
    pub rust: String,
    pub map: SourceMap,
}

#[derive(Debug, Default)]
pub struct SourceMap {
    /// For each line of the Rust: the script line that it comes from, if any, and then others that it has parts of.
    pub lines: Vec<Vec<ScriptLine>>,
    /// In the order of their lines.
    pub functions: Vec<PrintedFunction>,
}

/// One copy of a function that has a name in the script.
#[derive(Debug)]
pub struct PrintedFunction {
    pub name: String,
    /// Indices of [`SourceMap::lines`], its comments included.
    pub lines: Range<usize>,
}

pub(super) fn print(tokens: TokenStream, marks: Marks, comments: &Comments) -> syn::Result<Listing> {
    let (tokens, stretches, words) = marks.take_out(tokens);
    let rust = printing::print(tokens)?;
    let lines: Vec<&str> = rust.lines().collect();
    let word_lines = placement::line_of_each_word(&lines);
    debug_assert_eq!(word_lines.len(), words, "printing keeps every word");
    Ok(comments::insert(&lines, placement::place(&lines, &word_lines, &stretches), comments))
}

pub(super) fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches(' ').len()]
}
