//! Small questions about syn's trees.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use crate::source::{FileId, Span};

/// Without `r#`.
pub fn name_of(ident: &Ident) -> String {
    ident.unraw().to_string()
}

pub fn segments_of(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| name_of(&segment.ident)).collect()
}

/// What the user wrote, on one line.
pub fn written(node: &impl Spanned) -> String {
    let text = node.span().source_text().unwrap_or_default();
    let code = text.lines().map(|line| line.split_once("//").map_or(line, |(code, _)| code));
    let words: Vec<&str> = code.flat_map(str::split_whitespace).collect();
    words.join(" ").replace("( ", "(").replace(", )", ")").trim_end_matches(',').to_owned()
}

/// The place of `span` in `text`, from which it was parsed. An error at the end of the input has no place of its own.
pub fn place_in(file: FileId, text: &str, span: proc_macro2::Span) -> Span {
    let bytes = span.byte_range();
    let end = text.trim_end().len();
    Span::new(file, if bytes.end > 0 && text.get(bytes.clone()).is_some() { bytes } else { end..end })
}

/// What syn has to say, without its lists of tokens and its talk of token streams.
pub fn complaint(error: &syn::Error) -> String {
    let message = error.to_string();
    if message.contains("token stream") {
        return "a bracket, a quote or a comment is not closed, or a character is out of place".to_owned();
    }
    match message.split_once("expected one of: `for`, parentheses") {
        Some((start, _)) => format!("{start}expected a type"),
        None => message,
    }
}

pub fn count_mentions(tokens: TokenStream, name: &Ident) -> usize {
    let count = |token| match token {
        TokenTree::Ident(ident) => usize::from(ident == *name),
        TokenTree::Group(group) => count_mentions(group.stream(), name),
        TokenTree::Punct(_) | TokenTree::Literal(_) => 0,
    };
    tokens.into_iter().map(count).sum()
}
