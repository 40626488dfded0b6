//! The messages for a token that does not fit.

use super::habits;
use super::input::{Input, next};
use crate::lang::rhai::ast::Literal;
use crate::lang::rhai::lexer::{Kind, Token};
use crate::source::Diagnostic;

/// "Expected `what`", at the next token. If that token is itself a mistake, it is the one reported.
pub fn expected(input: &Input<'_>, what: &str) -> Diagnostic {
    let found = next(input);
    if let Kind::Invalid(error) = &found.kind {
        return (**error).clone();
    }
    let error = Diagnostic::error(found.span, format!("expected {what}, found {}", describe(&found.kind)));
    Diagnostic { help: habits::help(input).map(str::to_owned), ..error }
}

pub fn expected_name(input: &Input<'_>, what: &str) -> Diagnostic {
    let error = expected(input, what);
    match next(input).kind {
        Kind::Fixed("let" | "const") | Kind::Reserved("var") if what == "a loop variable" => {
            error.with_help("a loop declares its variable itself: write `for item in 0..10`")
        }
        Kind::Fixed("{" | "[") if what == "a parameter" => error.with_help("close the parameters with `)`"),
        Kind::Reserved(word @ ("new" | "default")) if what.contains("::") => error.with_help(format!(
            "Rhai keeps `{word}` for itself: a host's `Type::{word}(…)` is called as `Type(…)`"
        )),
        Kind::Reserved(word) | Kind::Fixed(word) if word.starts_with(char::is_alphabetic) => {
            error.with_help(format!("Rhai keeps `{word}` for itself: choose another name"))
        }
        Kind::Fixed("_") => error.with_help("a name needs a letter, as in `_unused`"),
        Kind::Fixed("(" | "[" | "{") => error.with_help("Rhai cannot unpack a value into several names"),
        _ => error,
    }
}

/// Like [`expected`], but at the end of the script it points at the bracket left open.
pub fn unclosed(input: &Input<'_>, opening: &Token<'_>, what: &str) -> Diagnostic {
    if next(input).kind == Kind::End {
        Diagnostic::error(opening.span, format!("this {} is never closed", describe(&opening.kind)))
    } else {
        expected(input, what)
    }
}

pub fn missing_semicolon(input: &Input<'_>) -> Diagnostic {
    let error = expected(input, "`;` after the statement");
    match input.previous_tokens().next() {
        Some(last)
            if error.help.is_none()
                && !matches!(next(input).kind, Kind::Invalid(_) | Kind::Fixed(")" | "]" | "}")) =>
        {
            Diagnostic { span: last.span, ..error }.with_label("add `;` after this")
        }
        _ => error,
    }
}

fn describe(kind: &Kind<'_>) -> String {
    match kind {
        Kind::Name(text) | Kind::Fixed(text) => format!("`{text}`"),
        Kind::Reserved(word) => format!("the reserved word `{word}`"),
        Kind::Literal(Literal::Bool(truth)) => format!("`{truth}`"),
        Kind::Literal(literal) => describe_literal(literal).to_owned(),
        Kind::TemplateText(_) => "a template".to_owned(),
        Kind::Invalid(_) | Kind::End => "the end of the script".to_owned(),
    }
}

pub fn describe_literal(literal: &Literal) -> &'static str {
    match literal {
        Literal::Unit => "`()`",
        Literal::Bool(_) => "a boolean",
        Literal::Int(_) => "an integer",
        Literal::Float(_) => "a float",
        Literal::Char(_) => "a character",
        Literal::Str(_) => "a string",
    }
}
