//! What an operand starts with: a literal, a name, a bracket or a prefix operator.

use super::chain::{Form, Operand, chain_without_steps, step};
use super::expression::{Precedence, expression, grouped, range, tighter_than};
use super::function::anonymous_function;
use super::input::{Input, advance, close, list, name, next, next_fixed, open, skip, span_from};
use super::state::nested;
use super::unexpected::expected;
use crate::lang::failure::Parsed;
use crate::lang::riff::ast::{Expr, ExprKind, Fix};
use crate::lang::riff::habits::KEYWORDS;
use crate::lang::riff::lexer::{Due, Kind, Quote};

pub fn primary(input: &mut Input<'_>) -> Parsed<Operand> {
    let start = next(input).span;
    if matches!(next(input).kind, Kind::Name("function" | "lambda")) && input.state.previous_fixed == "=" {
        input.state.foreign_keyword = KEYWORDS.help("lambda").map(|help| (start, help));
    }
    let (kind, form) = match next(input).kind {
        Kind::Name(_) => (ExprKind::Name(name(input, "a name", Due::Operator)?.text), Form::Place),
        Kind::Fixed("$") => (field(input)?, Form::Place),
        Kind::Fixed("(") => return Ok(Operand { expr: parenthesized(input)?, form: Form::Value }),
        Kind::Fixed("[" | "{") => (ExprKind::Table(list(input, expression)?), Form::Closed),
        Kind::Fixed("fn") => (ExprKind::Function(anonymous_function(input)?), Form::Closed),
        Kind::Fixed("!" | "not" | "#" | "+" | "-" | "~" | "..") => (prefixed(input)?, Form::Closed),
        Kind::Fixed("++" | "--") => (prefix_step(input)?, Form::Closed),
        Kind::BeforeInterpolation(..) => return Ok(Operand { expr: template(input)?, form: Form::Closed }),
        _ => (literal(input)?, Form::Closed),
    };
    Ok(Operand { expr: Expr { kind, span: span_from(input, start) }, form })
}

fn literal(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let kind = match &next(input).kind {
        Kind::Fixed("null") => ExprKind::Null,
        Kind::Int(value) => ExprKind::Int(*value),
        Kind::Float(value) => ExprKind::Float(*value),
        Kind::Str(bytes) => ExprKind::Str(bytes.clone()),
        Kind::Regex { pattern, flags } => {
            ExprKind::Regex { pattern: pattern.clone(), flags: (*flags).to_owned() }
        }
        _ => return Err(expected(input, "an expression").into()),
    };
    advance(input, Due::Operator);
    Ok(kind)
}

fn parenthesized(input: &mut Input<'_>) -> Parsed<Expr> {
    let bracket = open(input);
    let inner = grouped(input)?;
    close(input, bracket, Due::Operator)?;
    Ok(inner)
}

/// `$` binds more tightly than anything after its operand: `$a[0]` is `($a)[0]`.
fn field(input: &mut Input<'_>) -> Parsed<ExprKind> {
    skip(input);
    let had_operator = input.state.progress.has_operator;
    let key = nested(input, primary)?.expr;
    input.state.progress.has_operator = had_operator;
    input.state.progress.has_left_side = true;
    Ok(ExprKind::Field(Box::new(key)))
}

fn prefixed(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let operator = next_fixed(input);
    skip(input);
    input.state.progress.has_operator = true;
    Ok(match operator {
        ".." => range(input, None)?,
        "!" | "not" => ExprKind::Not(tighter_than(input, Precedence::Product)?),
        _ => ExprKind::Unary { operator, operand: tighter_than(input, Precedence::Product)? },
    })
}

fn prefix_step(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let operator = next_fixed(input);
    skip(input);
    if !matches!(next(input).kind, Kind::Name(_) | Kind::Fixed("$")) {
        return Err(expected(input, &format!("a variable after `{operator}`")).into());
    }
    let operand = nested(input, chain_without_steps)?;
    step(input, operand, operator, Fix::Prefix)
}

/// A string with interpolations.
fn template(input: &mut Input<'_>) -> Parsed<Expr> {
    let start = next(input).span;
    let mut parts = Vec::new();
    loop {
        let (bytes, quote) = match &next(input).kind {
            Kind::BeforeInterpolation(bytes, quote) => (bytes.clone(), Some(*quote)),
            Kind::Str(bytes) => (bytes.clone(), None),
            _ => return Err(expected(input, "the rest of the string").into()),
        };
        let span = advance(input, if quote.is_some() { Due::Operand } else { Due::Operator }).span;
        if !bytes.is_empty() {
            parts.push(Expr { kind: ExprKind::Str(bytes), span });
        }
        let Some(quote) = quote else { break };
        parts.push(nested(input, |input: &mut Input<'_>| interpolation(input, quote))?);
    }
    Ok(match <[Expr; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => Expr { kind: ExprKind::Template(parts), span: span_from(input, start) },
    })
}

/// What follows a `#` in a string.
fn interpolation(input: &mut Input<'_>, quote: Quote) -> Parsed<Expr> {
    const HELP: &str = "`#` starts an interpolation: write `\\#` for the character itself";
    if !matches!(next_fixed(input), "(" | "{") {
        let Kind::Name(text) = next(input).kind else {
            return Err(expected(input, "a variable").with_help(HELP).into());
        };
        return Ok(Expr {
            kind: ExprKind::Name(text.to_owned()),
            span: advance(input, Due::Text(quote)).span,
        });
    }
    let bracket = open(input);
    if next_fixed(input) == bracket.closing {
        return Err(expected(input, "an expression").with_help(HELP).into());
    }
    let inner = grouped(input)?;
    close(input, bracket, Due::Text(quote))?;
    Ok(inner)
}
