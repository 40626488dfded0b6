//! Patterns and guards.

use super::bracket::list;
use super::chain::index;
use super::collection::{Item, Items, all_alike};
use super::expression::order;
use super::input::{Input, accept, advance, after, next, next_fixed, node, noun, require, second, span_from};
use super::primary::{literal, parenthesized, primary, slot};
use super::quasi::{Holes, is_at_quasi, quasi};
use super::state::{deepen, nested};
use super::unexpected::expected_pattern;
use super::unsupported::Unsupported;
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{EntryPattern, Expr, ExprKind, Pattern, PatternKind, Sense};
use crate::lang::monte::lexer::Kind;
use crate::source::Diagnostic;

pub fn pattern(input: &mut Input<'_>) -> Parsed<Pattern> {
    nested(input, |input: &mut Input<'_>| {
        let start = next(input).span;
        let pattern = untested(input)?;
        let Some(test) = after(input, "?", parenthesized)? else { return Ok(pattern) };
        deepen(input)?;
        let kind = PatternKind::SuchThat { pattern: Box::new(pattern), test: Box::new(test) };
        Ok(Pattern { kind, span: span_from(input, start) })
    })
}

/// A pattern up to any `?`.
fn untested(input: &mut Input<'_>) -> Parsed<Pattern> {
    let start = next(input).span;
    let kind = match next_fixed(input) {
        _ if is_at_quasi(input) => PatternKind::Quasi(quasi(input, Holes::ValuesAndPatterns)?),
        "==" => same(input, Sense::Positive)?,
        "!=" => same(input, Sense::Negated)?,
        "[" => collection(input)?,
        "via" => {
            advance(input);
            PatternKind::Via { view: Box::new(parenthesized(input)?), pattern: Box::new(pattern(input)?) }
        }
        _ => return name_pattern(input),
    };
    Ok(Pattern { kind, span: span_from(input, start) })
}

/// A pattern of one name, or `_`.
pub fn name_pattern(input: &mut Input<'_>) -> Parsed<Pattern> {
    let start = next(input).span;
    let kind = match next(input).kind {
        Kind::Name(_) | Kind::Fixed("::") => {
            PatternKind::Final { name: noun(input, "a name")?, guard: guard(input)? }
        }
        Kind::Fixed("&") => PatternKind::Slot { name: slot(input)?, guard: guard(input)? },
        Kind::Fixed("&&") => return Err(Unsupported::Binding.at(start).into()),
        _ if accept(input, "_")? => PatternKind::Ignore { guard: guard(input)? },
        _ if accept(input, "var")? => {
            PatternKind::Var { name: noun(input, "a name after `var`")?, guard: guard(input)? }
        }
        _ if accept(input, "bind")? => {
            PatternKind::Bind { name: noun(input, "a name after `bind`")?, guard: guard(input)? }
        }
        _ => return Err(expected_pattern(input).into()),
    };
    Ok(Pattern { kind, span: span_from(input, start) })
}

fn same(input: &mut Input<'_>, sense: Sense) -> Parsed<PatternKind> {
    advance(input);
    Ok(PatternKind::Same { sense, value: Box::new(primary(input)?) })
}

fn collection(input: &mut Input<'_>) -> Parsed<PatternKind> {
    let rest = |input: &mut Input<'_>| nested(input, untested).map(Box::new);
    Ok(match all_alike(list(input, item)?)? {
        Items::Plain(items) => PatternKind::List { items, rest: after(input, "+", rest)? },
        Items::Keyed(entries) => PatternKind::Map { entries, rest: after(input, "|", rest)? },
    })
}

/// An item of a list pattern or a map pattern, or a parameter.
pub fn item(input: &mut Input<'_>) -> Parsed<Item<Pattern, EntryPattern>> {
    let start = next(input).span;
    let (key, pattern) = if accept(input, "=>")? {
        let pattern = nested(input, name_pattern)?;
        (key_of(&pattern)?, pattern)
    } else if next_fixed(input) == "(" || (next(input).is_literal() && second(input).fixed() == "=>") {
        let key = if next_fixed(input) == "(" { parenthesized(input)? } else { node(input, literal)? };
        require(input, "=>", "after the key")?;
        (key, pattern(input)?)
    } else {
        return Ok(Item::Plain(pattern(input)?, span_from(input, start)));
    };
    let default = after(input, ":=", order)?;
    Ok(Item::Keyed(EntryPattern { key, pattern, default }, span_from(input, start)))
}

/// The key that `=> pattern` leaves out.
fn key_of(pattern: &Pattern) -> Parsed<Expr> {
    let (key, span) = match &pattern.kind {
        PatternKind::Final { name, .. } | PatternKind::Var { name, .. } | PatternKind::Bind { name, .. } => {
            (name.text.clone(), name.span)
        }
        PatternKind::Slot { name, .. } => (format!("&{}", name.text), name.span),
        _ => {
            let error = Diagnostic::error(pattern.span, "this pattern has no name to serve as its key");
            return Err(error.with_help("write the key out: `\"key\" => _`").into());
        }
    };
    Ok(Expr { kind: ExprKind::Str(key), span })
}

/// `:Name`, `:Name[args]` or `:(expr)`, if one is next. Any other `:` is left to start a block.
pub fn guard(input: &mut Input<'_>) -> Parsed<Option<Box<Expr>>> {
    if next_fixed(input) != ":" || !matches!(second(input).kind, Kind::Name(_) | Kind::Fixed("::" | "(")) {
        return Ok(None);
    }
    advance(input);
    if next_fixed(input) == "(" {
        return parenthesized(input).map(Box::new).map(Some);
    }
    let name = noun(input, "a guard")?;
    let mut guard = Expr { kind: ExprKind::Name(name.text), span: name.span };
    if next_fixed(input) == "[" {
        guard = Expr { kind: index(input, guard)?, span: span_from(input, name.span) };
    }
    Ok(Some(Box::new(guard)))
}
