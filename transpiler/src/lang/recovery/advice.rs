//! Help that comes of looking further around a mistake than its rule can.

use super::Grammar;
use super::nesting::Suspect;
use crate::source::{Diagnostic, Span, closest};

/// A misspelt or foreign keyword passes for a name, so the mistake shows some tokens later.
pub fn on_first_word(error: Diagnostic, word: Option<&str>, grammar: &Grammar) -> Diagnostic {
    let is_name = |word: &&str| word.starts_with(char::is_alphabetic) && !grammar.keywords.contains(word);
    let Some(word) = word.filter(is_name) else { return error };
    let near = closest(word, grammar.keywords.iter().copied());
    let suggestion = near.map(|keyword| format!("did you mean `{keyword}` in place of `{word}`?"));
    let help = match error.help {
        None => grammar.foreign_keywords.help(word).map(str::to_owned).or(suggestion),
        // Only a long word is so unlikely to be near a keyword by chance as to outweigh other help.
        Some(_) => suggestion.filter(|_| word.len() > 3 && !word.contains(char::is_uppercase)),
    };
    // The label was a guess of its own.
    if help.is_some() { Diagnostic { label: None, help, ..error } } else { error }
}

pub fn on_nesting(error: Diagnostic, suspect: Option<Suspect>, text: &str) -> Diagnostic {
    let is_other_brace = |span: Span| span != error.span && text[span.bytes()].ends_with(['{', '}']);
    let hint = match suspect {
        Some(Suspect::Unclosed(span)) if is_other_brace(span) => {
            format!("by the indentation, the `{{` on line {} has no `}}`", line(text, span))
        }
        Some(Suspect::Unopened(span)) if is_other_brace(span) => {
            format!("by the indentation, the `}}` on line {} has no `{{`", line(text, span))
        }
        Some(Suspect::Quote(span)) => {
            format!("the string that starts on line {} may lack its closing quote", line(text, span))
        }
        _ => return error,
    };
    if error.help.is_none() { error.with_help(hint) } else { error.with_label(hint) }
}

/// Moves an error from the bracket that is never closed to the token `at` which that shows.
pub fn on_open_bracket(error: Diagnostic, at: Span, text: &str) -> Diagnostic {
    let (bracket, line) = (&text[error.span.bytes()], line(text, error.span));
    Diagnostic { span: at, message: format!("the `{bracket}` on line {line} is never closed"), ..error }
}

fn line(text: &str, span: Span) -> usize {
    text[..span.start as usize].matches('\n').count() + 1
}
