//! Whole expressions, which is to say assignments.

use super::bracket::list;
use super::expression::{binary_verb, operation};
use super::input::{Input, advance, implied_verb, next, next_fixed, previous_fixed, second, span_from, verb};
use super::state::{deepen, nested};
use super::unexpected::expected;
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{Expr, ExprKind, Name, Target};
use crate::lang::monte::lexer::Kind;
use crate::source::Diagnostic;

pub fn expression(input: &mut Input<'_>) -> Parsed<Expr> {
    nested(input, assignment)
}

fn assignment(input: &mut Input<'_>) -> Parsed<Expr> {
    let start = next(input).span;
    let left = operation(input)?;
    let kind = if next_fixed(input) == ":=" {
        ExprKind::Assign {
            target: target(input, left)?,
            at: advance(input),
            value: Box::new(expression(input)?),
        }
    } else if let Some(verb) = next_fixed(input).strip_suffix('=').and_then(binary_verb) {
        let (target, verb) = (target(input, left)?, implied_verb(input, verb));
        advance(input);
        ExprKind::Update { target, verb, args: vec![expression(input)?] }
    } else if is_at_verb_assignment(input) {
        ExprKind::Update { target: target(input, left)?, verb: verb(input)?, args: update_arguments(input)? }
    } else {
        return Ok(left);
    };
    Ok(Expr { kind, span: span_from(input, start) })
}

fn is_at_verb_assignment(input: &Input<'_>) -> bool {
    let (verb, sign) = (next(input), second(input));
    matches!(verb.kind, Kind::Name(_)) && sign.fixed() == "=" && verb.touches(sign)
}

/// From the `=` of `verb=`.
fn update_arguments(input: &mut Input<'_>) -> Parsed<Vec<Expr>> {
    advance(input);
    if next_fixed(input) != "(" {
        return Err(expected(input, "`(` and the method's arguments").into());
    }
    list(input, expression)
}

/// Reads the expression just parsed as what is assigned to.
fn target(input: &mut Input<'_>, left: Expr) -> Parsed<Target> {
    deepen(input)?;
    let help = match left.kind {
        ExprKind::Name(text) => return Ok(Target::Name(Name { text, span: left.span })),
        ExprKind::Call { receiver, verb, args, .. } if verb.text == "get" && previous_fixed(input) == "]" => {
            return Ok(Target::Index { receiver, at: verb.span, keys: args });
        }
        ExprKind::Curry { .. } => "an object has no fields: give it a method that assigns to a `var`",
        ExprKind::List(_) | ExprKind::Map(_) => {
            "take a collection apart with `def`, as in `def [a, b] := pair`"
        }
        ExprKind::Coerce { .. } => "a guard goes where the name is defined, as in `var n :Int := 0`",
        _ => "only a name or an index, such as `items[0]`, can be assigned to",
    };
    Err(Diagnostic::error(left.span, "cannot assign to this expression").with_help(help).into())
}
