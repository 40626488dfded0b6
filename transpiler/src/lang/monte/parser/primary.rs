//! What operators and calls apply to: literals, names, brackets, and all that starts with a keyword.

use super::assignment::expression;
use super::block::{block, sequence};
use super::bracket::enclosed;
use super::collection::collection;
use super::input::{Input, advance, next, next_fixed, node, noun, previous_fixed, span_from};
use super::quasi::{Holes, is_at_quasi, quasi};
use super::unexpected::{expected, expected_parenthesis};
use super::unsupported::Unsupported;
use super::{control, definition, interface, object};
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{Exit, Expr, ExprKind, Name};
use crate::lang::monte::lexer::Kind;
use crate::source::Diagnostic;

pub fn primary(input: &mut Input<'_>) -> Parsed<Expr> {
    let rule: fn(&mut Input<'_>) -> Parsed<ExprKind> = match next(input).kind {
        _ if is_at_quasi(input) => |input| quasi(input, Holes::Values).map(ExprKind::Quasi),
        Kind::Name(_) | Kind::Fixed("::") => |input| Ok(ExprKind::Name(noun(input, "a name")?.text)),
        Kind::Fixed("(") => return group(input),
        Kind::Fixed("[") => collection,
        Kind::Fixed("{") => |input| block(input).map(ExprKind::Scope),
        Kind::Fixed("&") => |input| slot(input).map(ExprKind::Slot),
        Kind::Fixed("def") => definition::def,
        Kind::Fixed("var" | "bind") => definition::var_or_bind,
        Kind::Fixed("object") => object::object,
        Kind::Fixed("fn") => object::lambda,
        Kind::Fixed("interface") => interface::interface,
        Kind::Fixed("if") => control::conditional,
        Kind::Fixed("switch") => control::switch,
        Kind::Fixed("for") => control::for_loop,
        Kind::Fixed("while") => control::while_loop,
        Kind::Fixed("escape") => control::escape,
        Kind::Fixed("try") => control::try_block,
        Kind::Fixed("break") => |input| control::exit(input, Exit::Break),
        Kind::Fixed("continue") => |input| control::exit(input, Exit::Continue),
        Kind::Fixed("return") => |input| control::exit(input, Exit::Return),
        Kind::Fixed("pass") => pass,
        _ => match Unsupported::starting(input) {
            Some(feature) => return Err(feature.at(next(input).span).into()),
            None => literal,
        },
    };
    node(input, rule)
}

pub fn literal(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let kind = match &next(input).kind {
        Kind::Int(value) => ExprKind::Int(value.clone()),
        Kind::Double(value) => ExprKind::Double(*value),
        Kind::Char(value) => ExprKind::Char(*value),
        Kind::Str(value) => ExprKind::Str(value.clone()),
        _ => return Err(expected(input, "an expression").into()),
    };
    advance(input);
    Ok(kind)
}

/// `&name`
pub fn slot(input: &mut Input<'_>) -> Parsed<Name> {
    advance(input);
    noun(input, "a name after `&`")
}

/// Insists on the parentheses that the keyword or the symbol before them calls for.
pub fn parenthesized(input: &mut Input<'_>) -> Parsed<Expr> {
    match next_fixed(input) {
        "(" => enclosed(input, expression),
        _ => Err(expected_parenthesis(input, previous_fixed(input)).into()),
    }
}

fn group(input: &mut Input<'_>) -> Parsed<Expr> {
    let start = next(input).span;
    let exprs = enclosed(input, sequence)?;
    let span = span_from(input, start);
    match <[Expr; 1]>::try_from(exprs) {
        Ok([only]) => Ok(only),
        Err(exprs) if exprs.is_empty() => {
            let error = Diagnostic::error(span, "these parentheses hold no expression");
            Err(error.with_help("the absence of a value is `null`").into())
        }
        Err(exprs) => Ok(Expr { kind: ExprKind::Sequence(exprs), span }),
    }
}

fn pass(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    Ok(ExprKind::Sequence(Vec::new()))
}
