//! Gives a place in the script to the expressions that analysis has added.

use super::typed::{Expr, Kind, Place};
use crate::source::Span;

/// One that wraps another belongs where that does, and any other to what is around it.
pub fn spread(expr: &mut Expr, around: Span) {
    let own = expr.origin.or_else(|| match &expr.kind {
        Kind::Block(_) => None,
        Kind::Use(_, Place { span: Some(span), .. }) => Some(*span),
        _ => expr.children().into_iter().find_map(|child| child.origin),
    });
    let origin = *expr.origin.insert(own.unwrap_or(around));
    expr.children_mut().into_iter().for_each(|child| spread(child, origin));
}
