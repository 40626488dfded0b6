//! Quasi-literals, as expressions and as patterns.

use super::assignment::expression;
use super::bracket::enclosed;
use super::input::{Input, accept, advance, next, next_fixed, noun, second};
use super::pattern::pattern;
use super::unsupported::Unsupported;
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{Expr, ExprKind, Pattern, PatternKind, Quasi, QuasiKind, QuasiPart};
use crate::lang::monte::lexer::Kind;
use crate::source::Diagnostic;

/// The holes that a quasi-literal may have where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holes {
    Values,
    ValuesAndPatterns,
}

pub fn is_at_quasi(input: &Input<'_>) -> bool {
    let (first, second) = (next(input), second(input));
    first.fixed() == "`"
        || (matches!(first.kind, Kind::Name(_)) && second.fixed() == "`" && first.touches(second))
}

pub fn quasi(input: &mut Input<'_>, holes: Holes) -> Parsed<Quasi> {
    let kind = opening(input)?;
    let mut parts = Vec::new();
    while !accept(input, "`")? {
        parts.push(part(input, kind, holes)?);
    }
    Ok(Quasi { kind, parts })
}

/// The prefix, if there is one, and the backtick.
fn opening(input: &mut Input<'_>) -> Parsed<QuasiKind> {
    let kind = match next(input).kind {
        Kind::Name("b") => {
            advance(input);
            QuasiKind::Bytes
        }
        Kind::Name("m" | "mpatt") => return Err(Unsupported::SyntaxTree.at(next(input).span).into()),
        Kind::Name(_) => return Err(Unsupported::QuasiParser.at(next(input).span).into()),
        _ => QuasiKind::Text,
    };
    advance(input);
    Ok(kind)
}

fn part(input: &mut Input<'_>, kind: QuasiKind, holes: Holes) -> Parsed<QuasiPart> {
    let token = next(input);
    match &token.kind {
        Kind::QuasiText(text) => match text.chars().find(|&c| kind == QuasiKind::Bytes && c > '\u{ff}') {
            Some(wide) => {
                let error = Diagnostic::error(
                    token.span,
                    format!("`{}` does not fit in a byte", wide.escape_debug()),
                );
                Err(error.with_help(r"write the bytes that encode it, each as in `$\xE2`").into())
            }
            None => {
                advance(input);
                Ok(QuasiPart::Text(text.clone()))
            }
        },
        Kind::Invalid(error) => Err((**error).clone().into()),
        Kind::Fixed("$" | "${") => value_hole(input).map(QuasiPart::Value),
        _ if holes == Holes::ValuesAndPatterns => pattern_hole(input).map(QuasiPart::Pattern),
        _ => {
            let error = Diagnostic::error(token.span, "an `@` hole can stand only in a pattern");
            Err(error.with_help("insert a value with `$name`, or write `@@` for the character itself").into())
        }
    }
}

fn value_hole(input: &mut Input<'_>) -> Parsed<Expr> {
    if next_fixed(input) == "${" {
        return enclosed(input, expression);
    }
    advance(input);
    noun(input, "a name after `$`").map(|name| Expr { kind: ExprKind::Name(name.text), span: name.span })
}

fn pattern_hole(input: &mut Input<'_>) -> Parsed<Pattern> {
    if next_fixed(input) == "@{" {
        return enclosed(input, pattern);
    }
    advance(input);
    let span = next(input).span;
    let kind = if accept(input, "_")? {
        PatternKind::Ignore { guard: None }
    } else {
        PatternKind::Final { name: noun(input, "a name after `@`")?, guard: None }
    };
    Ok(Pattern { kind, span })
}
