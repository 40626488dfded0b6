//! Mistakes that the interpreter finds while parsing, though the grammar allows them.

use std::collections::HashSet;

use super::state::State;
use super::unexpected::describe_literal;
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::{BinaryOp, Expr, ExprKind, LinkKind, Literal, Name};
use crate::source::Diagnostic;

/// A condition, or an operand of `&&` or `||`.
pub fn boolean(state: &State<'_>, expr: &Expr) -> Parsed<()> {
    let found = match &expr.kind {
        ExprKind::Literal(Literal::Bool(_)) => None,
        ExprKind::Closure { .. } if state.is_literal_closure(expr.span) => Some("a closure"),
        other => evident_type(other),
    };
    let Some(found) = found else { return Ok(()) };
    Err(mismatch(expr, "a boolean", found).with_help("no other value counts as true or false").into())
}

pub fn iterable(expr: &Expr) -> Parsed<()> {
    let wanted = "something to iterate over";
    let error = match &expr.kind {
        ExprKind::Literal(Literal::Str(_)) => return Ok(()),
        ExprKind::Literal(Literal::Int(end)) => {
            mismatch(expr, wanted, "an integer").with_help(format!("count with a range: `0..{end}`"))
        }
        ExprKind::Literal(literal) => mismatch(expr, wanted, describe_literal(literal)),
        ExprKind::Map(_) => {
            mismatch(expr, wanted, "a map").with_help("iterate over its `keys()` or `values()`")
        }
        _ => return Ok(()),
    };
    Err(error.into())
}

/// The first index after a literal.
pub fn index(target: &Expr, index: &Expr) -> Parsed<()> {
    let wanted = match target.kind {
        ExprKind::Map(_) => "a string",
        ExprKind::Literal(Literal::Int(_) | Literal::Str(_)) | ExprKind::Template(_) | ExprKind::Array(_) => {
            "an integer"
        }
        _ => return Ok(()),
    };
    let found = match &index.kind {
        ExprKind::Array(_) | ExprKind::Map(_) => None,
        ExprKind::Binary { op: BinaryOp::And | BinaryOp::Or, .. } => Some("a boolean"),
        other => evident_type(other),
    };
    match found {
        Some(found) if found != wanted => {
            Err(mismatch(index, &format!("{wanted} as the index"), found).into())
        }
        _ => Ok(()),
    }
}

pub fn assignable(state: &State<'_>, target: &Expr) -> Parsed<()> {
    let error = match &target.kind {
        ExprKind::Variable { modules, name } if modules.is_empty() && state.is_constant(name) => {
            Diagnostic::error(name.span, format!("cannot assign to the constant `{}`", name.text))
                .with_help("declare it with `let` if it has to change")
        }
        ExprKind::Variable { .. } | ExprKind::This => return Ok(()),
        ExprKind::Chain { root, links }
            if matches!(root.kind, ExprKind::Variable { .. } | ExprKind::This)
                && !links.iter().any(|link| matches!(link.kind, LinkKind::Method { .. })) =>
        {
            return Ok(());
        }
        _ => Diagnostic::error(target.span, "cannot assign to this expression")
            .with_help("assign to a variable, or to its properties and elements; compare with `==`"),
    };
    Err(error.into())
}

/// `what` says what each name is, such as "parameter".
pub fn distinct<'n>(names: impl IntoIterator<Item = &'n Name>, what: &str) -> Parsed<()> {
    let mut seen = HashSet::new();
    match names.into_iter().find(|name| !seen.insert(&name.text)) {
        Some(name) => {
            let message = format!("the {what} `{}` appears twice", name.text.escape_debug());
            Err(Diagnostic::error(name.span, message).into())
        }
        None => Ok(()),
    }
}

fn evident_type(kind: &ExprKind) -> Option<&'static str> {
    match kind {
        ExprKind::Literal(literal) => Some(describe_literal(literal)),
        ExprKind::Template(_) => Some("a string"),
        ExprKind::Array(_) => Some("an array"),
        ExprKind::Map(_) => Some("a map"),
        _ => None,
    }
}

fn mismatch(expr: &Expr, wanted: &str, found: &str) -> Diagnostic {
    Diagnostic::error(expr.span, format!("expected {wanted}, found {found}"))
}
