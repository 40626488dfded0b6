//! Puts a temporary's value where it is used, if that is the next thing to happen anyway.

use std::mem;
use std::ops::Index;

use crate::analysis::typed::{Condition, Expr, Form, Holding, Instance, Kind, Local, LocalId, Root};
use crate::analysis::types::Type;

/// The most nodes of a value that is put inside another expression.
const LARGEST: usize = 24;

/// How often each local is named, apart from its declaration.
pub struct Mentions(Vec<usize>);

impl Mentions {
    pub fn of(instance: &Instance) -> Self {
        let mut counts = vec![0; instance.locals.len()];
        instance.body.visit(&mut |expr| expr.touched().into_iter().for_each(|local| counts[local.0] += 1));
        Self(counts)
    }
}

impl Index<LocalId> for Mentions {
    type Output = usize;

    fn index(&self, local: LocalId) -> &usize {
        &self.0[local.0]
    }
}

pub fn remove(instance: &mut Instance) {
    let (mentions, locals) = (Mentions::of(instance), &instance.locals);
    instance.body.rewrite(&mut |expr| {
        let Kind::Block(statements) = &mut expr.kind else { return };
        let mut kept: Vec<Expr> = Vec::new();
        for mut statement in mem::take(statements) {
            while let Some(Expr { kind: Kind::Let(local, value), .. }) = kept.last_mut()
                && mentions[*local] == 1
                && let Some(only_use) = destination(&mut statement, *local, &locals[*local], value)
            {
                *only_use = mem::replace(&mut **value, Expr::unit());
                kept.pop();
            }
            kept.push(statement);
        }
        match <[Expr; 1]>::try_from(kept) {
            Ok([only]) if !matches!(only.kind, Kind::Let(..)) => *expr = only,
            Ok(only) => *statements = only.into(),
            Err(kept) => *statements = kept,
        }
    });
}

/// The use of the local in `next` that its value can replace.
fn destination<'e>(next: &'e mut Expr, id: LocalId, local: &Local, value: &Expr) -> Option<&'e mut Expr> {
    let needs_annotation = matches!(&value.kind, Kind::Runtime(call) if call.form == Form::Generic);
    if local.holding != Holding::Owned
        || matches!(local.ty, Type::Name | Type::Unit | Type::Cell(_) | Type::Foreign(_))
        || value.ty != local.ty
        || needs_annotation
    {
        return None;
    }
    let is_use = |expr: &Expr| matches!(&expr.kind, Kind::Use(access, place) if access.is_by_value() && place.as_local() == Some(id));
    // Even a variable of the script's is needless if its block only ends with it.
    if is_use(next) {
        return Some(next);
    }
    // Rust warns of `x = x`.
    let is_stored_back = matches!((&next.kind, value.place()), (Kind::Assign(target, _), Some(source)) if target.is_same_as(source));
    if local.is_named || is_stored_back || !is_small(value) {
        return None;
    }
    first_operand(next).filter(|first| is_use(first))
}

fn is_small(value: &Expr) -> bool {
    let (mut pending, mut size) = (vec![value], 0);
    while let Some(expr) = pending.pop() {
        size += 1;
        if size > LARGEST
            || matches!(expr.kind, Kind::Block(_) | Kind::Loop { .. } | Kind::Try { .. } | Kind::If { .. })
        {
            return false;
        }
        pending.extend(expr.children());
    }
    true
}

/// The first use of a local that the expression is sure to make, with only constants before it.
fn first_operand(expr: &mut Expr) -> Option<&mut Expr> {
    if expr.as_local().is_some() {
        return Some(expr);
    }
    let is_constant = |expr: &Expr| matches!(expr.kind, Kind::Literal(_) | Kind::Constant(_) | Kind::Name(_));
    let operands = match &expr.kind {
        Kind::Use(_, place) => usize::from(matches!(place.root, Root::Temporary(_))),
        Kind::If { condition: Condition::True(_), .. } | Kind::Assign(..) => 1,
        Kind::Let(..) | Kind::Convert(_) | Kind::Return(_) | Kind::Break(..) | Kind::Raise(_) => 1,
        Kind::Call(_) | Kind::Runtime(_) | Kind::Record { .. } | Kind::Array(_) => usize::MAX,
        _ => 0,
    };
    first_operand(expr.children_mut().into_iter().take(operands).find(|operand| !is_constant(operand))?)
}
