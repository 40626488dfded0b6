//! Turns a very long chain of operations into statements, each of which takes the value of the one before.
//!
//! Its Rust would otherwise be indented once for each link, and could not be cut into parts.

use std::mem;

use super::typed::{Access, Expr, Holding, Kind, Local, LocalId, Place, Root};
use super::types::Type;

const LONGEST_CHAIN: usize = 200;
const LINKS_OF_A_STATEMENT: usize = 32;

pub fn break_up(expr: &mut Expr, locals: &mut Vec<Local>) {
    if is_value(expr) && length(expr) > LONGEST_CHAIN {
        let mut statements = Vec::new();
        spill(expr, 0, locals, &mut statements);
        *expr = mem::replace(expr, Expr::unit()).after(statements);
    }
    expr.children_mut().into_iter().for_each(|child| break_up(child, locals));
}

/// `links` lie between the expression and the start of its statement.
fn spill(expr: &mut Expr, links: usize, locals: &mut Vec<Local>, statements: &mut Vec<Expr>) {
    let is_spilt = links >= LINKS_OF_A_STATEMENT && is_value(expr);
    if let Some(first) = first_operand(expr) {
        spill(first, if is_spilt { 1 } else { links + 1 }, locals, statements);
    }
    if is_spilt {
        let (local, ty) = (LocalId(locals.len()), expr.ty.clone());
        let read = Place::local(local).access(Access::Read, ty.clone());
        locals.push(Local {
            name: "value".to_owned(),
            ty,
            holding: Holding::Owned,
            origin: None,
            is_named: false,
        });
        statements.push(Expr::declare(local, mem::replace(expr, read)));
    }
}

fn length(mut expr: &mut Expr) -> usize {
    let mut length = 0;
    while let Some(first) = first_operand(expr) {
        (expr, length) = (first, length + 1);
    }
    length
}

/// It runs before all else in the expression.
fn first_operand(expr: &mut Expr) -> Option<&mut Expr> {
    match &mut expr.kind {
        Kind::Runtime(call) => call.args.first_mut(),
        Kind::Call(call) => call.args.first_mut(),
        Kind::Convert(value) => Some(value),
        Kind::Use(access, Place { root: Root::Temporary(value), .. }) if *access != Access::Mutate => {
            Some(value)
        }
        _ => None,
    }
}

/// Whether it makes a value that borrows nothing.
fn is_value(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Runtime(_) | Kind::Call(_))
        && !matches!(expr.ty, Type::Never | Type::Unit | Type::Name | Type::Foreign(_))
}
