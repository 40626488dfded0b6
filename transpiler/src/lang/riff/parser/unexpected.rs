//! The messages for a token that does not fit, with help for habits from other languages.

use super::input::{Bracket, Input, next, next_fixed, second};
use crate::lang::riff::ast::{Expr, ExprKind};
use crate::lang::riff::habits;
use crate::lang::riff::lexer::Kind;
use crate::source::Diagnostic;

/// "Expected `what`", at the next token. If that token is itself a mistake, it is the one reported.
pub fn expected(input: &Input<'_>, what: &str) -> Diagnostic {
    let found = next(input);
    let (before, rest) = input.input.state.text.split_at(found.span.start as usize);
    let comment_help = habits::comment_help(before);
    let (error, help) = match &found.kind {
        Kind::Invalid(error) => {
            let template_help =
                rest.starts_with('`').then_some("any string can hold values: `\"sum: #{a + b}\"`");
            ((**error).clone(), comment_help.or(template_help))
        }
        kind => {
            let error = Diagnostic::error(found.span, format!("expected {what}, found {}", describe(kind)));
            (error, comment_help.or_else(|| foreign_keyword_help(input)).or_else(|| habit(input)))
        }
    };
    Diagnostic { help: help.map(str::to_owned).or(error.help), ..error }
}

pub fn expected_name(input: &Input<'_>, what: &str) -> Diagnostic {
    let error = expected(input, what);
    match (input.state.previous_fixed, next_fixed(input)) {
        (".", word) if is_keyword(word) => {
            error.with_help(format!("Riff keeps `{word}` for itself: write `[\"{word}\"]`"))
        }
        (_, word) if is_keyword(word) => {
            error.with_help(format!("Riff keeps `{word}` for itself: choose another name"))
        }
        ("(", ";") => error.with_help("an endless loop is `loop { … }`; count with `for i in 0..9`"),
        ("local" | "for" | ",", "(" | "[" | "{") => {
            error.with_help("Riff cannot unpack a table into several variables")
        }
        _ => error,
    }
}

pub fn expected_parameter(input: &Input<'_>) -> Diagnostic {
    if matches!(input.state.previous_fixed, "(" | ",") {
        return expected_name(input, "a parameter or `)`");
    }
    let error = expected(input, "`,` or `)`");
    match next_fixed(input) {
        "=" => error.with_help("a parameter has no default: it is null if its argument is left out"),
        ":" => error.with_help("parameters declare no type"),
        _ => error,
    }
}

pub fn expected_in(input: &Input<'_>) -> Diagnostic {
    let error = expected(input, "`in` after the loop's variable");
    match next(input).kind {
        Kind::Invalid(_) => error,
        Kind::Fixed("=") => error.with_help("count with a range, as in `for i in 0..9`"),
        _ => error.with_help("write `for value in items` or `for key, value in items`"),
    }
}

pub fn missing_colon(input: &Input<'_>, then: &Expr) -> Diagnostic {
    let error = expected(input, "`:` and the other branch of the `?`");
    match then.kind {
        ExprKind::Range { step: Some(_), .. } => {
            error.with_help("a `:` after a range starts its step: put the range in parentheses")
        }
        _ => error,
    }
}

/// Like [`expected`], but at the end of the script it points at the bracket left open.
pub fn unclosed(input: &Input<'_>, bracket: Bracket, what: &str) -> Diagnostic {
    if next(input).kind == Kind::End {
        return Diagnostic::error(bracket.span, format!("this `{}` is never closed", bracket.opening));
    }
    let error = expected(input, what);
    match (bracket.opening, next_fixed(input)) {
        ("[", ":") => {
            error.with_help("take a part with a range, as in `s[1..3]`; set a key with `t.key = value`")
        }
        ("{", ":") => error.with_help("a table literal lists only values: set a key with `t.key = value`"),
        ("{", _) if error.help.is_none() && what.contains(',') => error.with_help(TABLE_NOT_BLOCK),
        _ => error,
    }
}

const TABLE_NOT_BLOCK: &str = "this `{` starts a table: only a function, a loop or an `if` takes a block";

/// Such a word is only a variable to Riff, so the mistake shows later on its line, or in braces that follow.
fn foreign_keyword_help(input: &Input<'_>) -> Option<&'static str> {
    let (word, help) = input.state.foreign_keyword?;
    let since = input.input.state.text.get(word.end as usize..next(input).span.start as usize)?;
    let is_related =
        since.split_once('\n').is_none_or(|(line, rest)| line.ends_with('{') && !rest.contains('}'));
    is_related.then_some(help)
}

fn is_keyword(fixed: &str) -> bool {
    fixed.starts_with(char::is_alphabetic)
}

fn describe(kind: &Kind<'_>) -> String {
    match kind {
        Kind::Name(text) | Kind::Fixed(text) => format!("`{text}`"),
        Kind::Int(_) => "an integer".to_owned(),
        Kind::Float(_) => "a float".to_owned(),
        Kind::Str(_) | Kind::BeforeInterpolation(..) => "a string".to_owned(),
        Kind::Regex { .. } => "a regex".to_owned(),
        Kind::Invalid(_) | Kind::End => "the end of the script".to_owned(),
    }
}

/// Guesses what was meant from the tokens on either side of the mistake.
fn habit(input: &Input<'_>) -> Option<&'static str> {
    Some(match (input.state.previous_fixed, next_fixed(input)) {
        ("==" | "!=", "=") => "compare with `==` or `!=`",
        ("~", "=") | ("<", ">") => "write `!=`",
        ("=" | "-", ">") => "a function is written `fn (x) { return x + 1 }`",
        (".", "=") => "append to a string with `#=`",
        ("..", "=") => "a range includes its end: write `..`",
        ("..", _) => "put a range with no end in parentheses",
        ("||" | "&&" | "?", "=") | ("?", "?") => "give a default with `x = x ?: value`",
        ("(", ")") => "the absence of a value is `null`",
        ("return", word) if is_keyword(word) => "a line break does not end a `return`: write `return;`",
        ("{", "return" | "if" | "for" | "while" | "local") => TABLE_NOT_BLOCK,
        (_, "else" | "elif") => "the branch of an `if` needs braces if it has several statements",
        (_, "if") => "choose between values with `condition ? a : b`",
        (_, "for") => "there are no comprehensions: fill a table in a loop",
        (_, "in") => "test for a key with `t[key] != null`",
        (_, ":") if second(input).kind == Kind::Fixed("=") => "assign with `=`",
        (_, ":") => "a body goes in braces, with no `:` before it",
        _ => return None,
    })
}
