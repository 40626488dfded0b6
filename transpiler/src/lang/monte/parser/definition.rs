//! `def`, `var` and `bind`. Only the token after the pattern tells a variable from a function or an object.

use super::assignment::expression;
use super::expression::order;
use super::input::{Input, advance, after, next, next_fixed, require};
use super::object::{function, object_named};
use super::pattern::pattern;
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{ExprKind, Pattern, PatternKind};

pub fn def(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let start = advance(input);
    let pattern = pattern(input)?;
    match (&pattern.kind, next_fixed(input)) {
        (PatternKind::Final { guard: None, .. } | PatternKind::Bind { .. }, "(" | ".") => {
            function(input, start, pattern)
        }
        (PatternKind::Final { name, guard: None }, following)
            if next(input).ends_line() || matches!(following, ";" | "," | ")" | "]" | "}") =>
        {
            Ok(ExprKind::Forward(name.clone()))
        }
        _ => variable(input, pattern),
    }
}

pub fn var_or_bind(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let start = next(input).span;
    let pattern = pattern(input)?;
    match (&pattern.kind, next_fixed(input)) {
        (PatternKind::Bind { .. }, "(" | ".") => function(input, start, pattern),
        (PatternKind::Bind { .. }, "{" | ":" | "extends" | "as" | "implements") => {
            object_named(input, pattern)
        }
        _ => variable(input, pattern),
    }
}

fn variable(input: &mut Input<'_>, pattern: Pattern) -> Parsed<ExprKind> {
    let exit = after(input, "exit", order)?.map(Box::new);
    require(input, ":=", "and a value")?;
    Ok(ExprKind::Def { pattern: Box::new(pattern), exit, value: Box::new(expression(input)?) })
}
