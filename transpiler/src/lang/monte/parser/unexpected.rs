//! The messages for a token that does not fit.

use super::bracket::{Bracket, past_closing};
use super::habits;
use super::input::{Input, ahead, next, next_fixed, previous, previous_fixed, second};
use super::unsupported::Unsupported;
use crate::lang::monte::lexer::{Kind, Token};
use crate::source::{Diagnostic, Span};

/// "Expected `what`", at the next token, unless something else is more likely to be the mistake.
pub fn expected(input: &Input<'_>, what: &str) -> Diagnostic {
    expected_with(input, what, None)
}

/// `fallback` is the help if no habit explains the mistake.
fn expected_with(input: &Input<'_>, what: &str, fallback: Option<String>) -> Diagnostic {
    cause(input).unwrap_or_else(|| {
        let found = next(input);
        let error =
            Diagnostic::error(found.span, format!("expected {what}, found {}", describe(input, found)));
        Diagnostic { help: habits::help(input).map(str::to_owned).or(fallback), ..error }
    })
}

pub fn expected_name(input: &Input<'_>, what: &str) -> Diagnostic {
    let error = expected(input, what);
    if !next(input).is_keyword() {
        return error;
    }
    let word = text(input, next(input));
    match previous_fixed(input) {
        "." | "to" | "method" => {
            error.with_help(format!("`{word}` is a keyword: as a verb, write `\"{word}\"`"))
        }
        "$" | "@" => error.with_help(format!("`{word}` is a keyword: choose another name")),
        _ => error.with_help(format!("`{word}` is a keyword: choose another name, or write `::\"{word}\"`")),
    }
}

pub fn expected_pattern(input: &Input<'_>) -> Diagnostic {
    let help = match (previous_fixed(input), next_fixed(input)) {
        _ if next(input).is_literal() => "match a value with `==`, as in `==1`",
        ("for", "(") => "write `for item in (items)`, or count with `for i in (0..!n)`",
        (_, "(") => "a pattern has no parentheses around it",
        ("catch" | "match", ":" | "{") => "`_` matches anything",
        _ => return expected_name(input, "a pattern"),
    };
    expected_with(input, "a pattern", Some(help.to_owned()))
}

pub fn expected_parenthesis(input: &Input<'_>, keyword: &str) -> Diagnostic {
    let help = format!("what follows `{keyword}` goes in parentheses: `{keyword} (...)`");
    expected_with(input, &format!("`(` after `{keyword}`"), Some(help))
}

pub fn expected_body(input: &Input<'_>) -> Diagnostic {
    let what = "`:` or `{` to start a block";
    let error = Diagnostic::error(next(input).span, format!("expected {what}"));
    match (previous(input), &next(input).kind) {
        (Some(last), Kind::Indent) if !habits::has_inline_block(input) => {
            Diagnostic { span: Span { start: last.span.end, ..last.span }, ..error }
                .with_help("end this line with `:`")
        }
        (_, Kind::Newline) if second(input).fixed() == "{" => error.with_help("move the `{` up to this line"),
        _ => expected(input, what),
    }
}

/// At a `:` that should start a block.
pub fn missing_indent(input: &Input<'_>) -> Diagnostic {
    let (colon, following) = (next(input), second(input));
    let error = |message, help: &str| Diagnostic::error(colon.span, message).with_help(help);
    match (&following.kind, input.state.brackets.last()) {
        (Kind::Invalid(error), _) => (**error).clone(),
        _ if !following.ends_line() => error("expected a new line after this `:`", habits::INLINE_BLOCK),
        (_, None) => {
            error("expected an indented block after this `:`", "a block that does nothing is `pass`")
        }
        (_, Some(&bracket)) => never_closed(input).unwrap_or_else(|| {
            let help = format!("{}, so this block needs braces", still_open(input, bracket));
            error("a block cannot be indented inside brackets", &help)
        }),
    }
}

/// Like [`expected`], where the partner of `bracket` would fit.
pub fn expected_closing(input: &Input<'_>, bracket: Bracket, what: &str) -> Diagnostic {
    let is_wrong_partner = matches!(next_fixed(input), ")" | "]" | "}");
    let is_on_later_line = line(input, bracket.span) != line(input, next(input).span);
    expected_with(input, what, (is_wrong_partner || is_on_later_line).then(|| still_open(input, bracket)))
}

/// The mistake of which the next token is only a sign.
fn cause(input: &Input<'_>) -> Option<Diagnostic> {
    let found = next(input);
    match &found.kind {
        Kind::Invalid(error) => Some((**error).clone()),
        Kind::Indent => {
            let error = Diagnostic::error(found.span, "unexpected indentation");
            let help = "only a line that ends with `:` starts a block; continue a line inside brackets, or after a `\\`";
            Some(error.with_help(habits::help(input).unwrap_or(help)))
        }
        Kind::Fixed(closing @ (")" | "]" | "}")) if input.state.brackets.is_empty() => {
            Some(Diagnostic::error(found.span, format!("this `{closing}` closes nothing")))
        }
        _ if found.ends_line() || previous(input).is_some_and(Token::ends_line) => never_closed(input),
        _ => Unsupported::behind_mistake(input),
    }
}

/// Reports the innermost bracket if the rest of the script has no partner for it.
fn never_closed(input: &Input<'_>) -> Option<Diagnostic> {
    let (bracket, rest) = (input.state.brackets.last()?, ahead(input));
    // An invalid token may have swallowed the partner.
    let is_legible = !rest.iter().any(|token| matches!(token.kind, Kind::Invalid(_)));
    let is_unclosed = is_legible && past_closing(rest, bracket.closing).is_none();
    is_unclosed
        .then(|| Diagnostic::error(bracket.span, format!("this `{}` is never closed", bracket.opening)))
}

fn still_open(input: &Input<'_>, bracket: Bracket) -> String {
    format!("the `{}` on line {} is still open", bracket.opening, line(input, bracket.span))
}

fn line(input: &Input<'_>, span: Span) -> usize {
    input.state.text[..span.start as usize].matches('\n').count() + 1
}

fn text<'t>(input: &Input<'t>, token: &Token<'_>) -> &'t str {
    &input.state.text[token.span.bytes()]
}

fn describe(input: &Input<'_>, token: &Token<'_>) -> String {
    let description = match token.kind {
        Kind::Fixed("`") | Kind::QuasiText(_) => "a quasi-literal",
        Kind::Name(_) | Kind::Fixed(_) => return format!("`{}`", text(input, token)),
        Kind::Int(_) | Kind::Double(_) => "a number",
        Kind::Char(_) => "a character",
        Kind::Str(_) => "a string",
        Kind::Newline | Kind::Indent | Kind::Dedent => "the end of the line",
        Kind::Invalid(_) | Kind::End => "the end of the script",
    };
    description.to_owned()
}
