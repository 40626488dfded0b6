//! The messages for a token that does not fit, with help for habits from other languages.

use super::input::{Input, next};
use crate::lang::rhai::ast::Literal;
use crate::lang::rhai::lexer::{Kind, RESERVED_FUNCTIONS, Token};
use crate::source::Diagnostic;

/// "Expected `what`", at the next token. If that token is itself a mistake, it is the one reported.
pub fn expected(input: &Input<'_>, what: &str) -> Diagnostic {
    let found = next(input);
    if let Kind::Invalid(error) = &found.kind {
        return (**error).clone();
    }
    let error = Diagnostic::error(found.span, format!("expected {what}, found {}", describe(&found.kind)));
    Diagnostic { help: habit(input).map(str::to_owned), ..error }
}

pub fn expected_name(input: &Input<'_>, what: &str) -> Diagnostic {
    let error = expected(input, what);
    match next(input).kind {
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

/// Guesses what was meant from the tokens on either side of the mistake.
fn habit(input: &Input<'_>) -> Option<&'static str> {
    let previous = input.previous_tokens().next().map(|token| &token.kind);
    let after_word = match previous {
        Some(Kind::Name("function" | "def" | "func" | "fun")) => Some("define a function with `fn`"),
        Some(Kind::Name("elif" | "elsif" | "elseif")) => Some("write `else if`"),
        Some(Kind::Name("mut")) => Some("every `let` variable can change: leave out `mut`"),
        Some(Kind::Name("int" | "float" | "string" | "bool" | "auto" | "local")) => {
            Some("declare a variable with `let`")
        }
        Some(Kind::Name("class" | "struct" | "enum")) => {
            Some("scripts define no types: keep data in a map, `#{ key: value }`")
        }
        Some(Kind::Name("not")) => Some("negate with `!`"),
        Some(Kind::Name("raise")) => Some("raise an error with `throw`"),
        Some(Kind::Name("pub")) => Some("functions are public unless marked `private`"),
        _ => None,
    };
    after_word.or(match next(input).kind {
        Kind::Name("and") => Some("write `&&`"),
        Kind::Name("or") => Some("write `||`"),
        Kind::Name("of") => Some("write `for item in items`"),
        Kind::Reserved("var") => Some("declare a variable with `let`"),
        Kind::Reserved("null" | "nil" | "void") => Some("the absence of a value is `()`"),
        Kind::Reserved("match" | "case" | "default") => Some("write `switch value { 1 => a, _ => b }`"),
        Kind::Reserved("use") => Some("load a module with `import \"path\" as name`"),
        Kind::Reserved("is") => Some("compare with `==`, or test a type with `type_of(value)`"),
        Kind::Reserved(word) if RESERVED_FUNCTIONS.contains(&word) => {
            Some("this built-in can only be called, with parentheses")
        }
        Kind::Fixed(":") => {
            Some("a map is written `#{ key: value }`; variables and parameters declare no type")
        }
        Kind::Fixed("=") => Some("an assignment is a statement and has no value; compare with `==`"),
        Kind::Fixed("=>") => Some("a closure is written `|x| x + 1`"),
        Kind::Fixed("as") => Some("convert with a method such as `to_int()` or `to_float()`"),
        _ => None,
    })
}
