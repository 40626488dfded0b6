//! Lifts the temporaries that inference declares out of expressions, and into the enclosing block.

use std::mem;

use super::typed::{Condition, Expr, Header, Kind};

pub fn flatten(expr: &mut Expr) {
    expr.children_mut().into_iter().for_each(flatten);
    drop_self_assignment(expr);
    let mut statements = Vec::new();
    match &mut expr.kind {
        Kind::Block(inner) => {
            for statement in mem::take(inner) {
                push(statement, &mut statements);
            }
            *expr = close(statements);
        }
        // Each of these is printed as a block anyway.
        Kind::If { then, otherwise, .. }
            if matches!(then.kind, Kind::Literal(_)) == matches!(otherwise.kind, Kind::Literal(_)) =>
        {
            open(then);
        }
        Kind::Loop { body, .. } => open(body),
        _ => {}
    }
}

/// A `return` that ends a function is just its value.
pub fn drop_final_return(body: &mut Expr) {
    match &mut body.kind {
        Kind::Return(value) => *body = mem::replace(&mut **value, Expr::unit()),
        Kind::Block(statements) => {
            statements.last_mut().into_iter().for_each(drop_final_return);
            *body = close(mem::take(statements));
        }
        _ => {}
    }
}

fn open(body: &mut Expr) {
    let mut statements = Vec::new();
    push(mem::replace(body, Expr::unit()), &mut statements);
    *body = close(statements);
}

fn close(mut statements: Vec<Expr>) -> Expr {
    statements.pop().unwrap_or_else(Expr::unit).after(statements)
}

fn push(mut statement: Expr, out: &mut Vec<Expr>) {
    lift(&mut statement, out);
    out.push(statement);
}

/// Rust warns of `x = x`.
fn drop_self_assignment(expr: &mut Expr) {
    if let Kind::Assign(place, value) = &mut expr.kind
        && matches!(&value.tail().kind, Kind::Use(_, source) if source.is_same_as(place))
    {
        *expr = mem::replace(&mut **value, Expr::unit()).discard();
    }
}

/// Moves to `out` the statements that run before anything else in `expr`.
fn lift(expr: &mut Expr, out: &mut Vec<Expr>) {
    match &mut expr.kind {
        // A guard must be dropped where its block ends.
        Kind::Block(statements) if !statements.iter().any(Expr::holds_guard) => {
            let last = match statements.pop() {
                Some(last) if !matches!(last.kind, Kind::Let(..)) => last,
                declaration => {
                    statements.extend(declaration);
                    Expr::unit()
                }
            };
            out.extend(statements.drain(..).filter(|statement| !statement.is_unit()));
            *expr = last;
        }
        Kind::Block(_)
        | Kind::Lambda { .. }
        | Kind::Try { .. }
        | Kind::If { condition: Condition::Finds(..), .. }
        | Kind::Loop { header: Header::Once(_) | Header::Forever | Header::While(_), .. } => {}
        _ => {
            if let Some(first) = expr.children_mut().into_iter().next() {
                lift(first, out);
            }
        }
    }
}
