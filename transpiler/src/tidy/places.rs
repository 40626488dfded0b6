//! Removes references that are made only to be used once.

use std::mem;

use super::temporaries::Mentions;
use crate::analysis::typed::{Access, Expr, Form, Instance, Kind, Place, Root, Runtime};
use crate::analysis::types::Type;

pub fn shorten(instance: &mut Instance) {
    let mentions = Mentions::of(instance);
    instance.body.rewrite(&mut |expr| {
        let Kind::Block(statements) = &mut expr.kind else { return };
        if let [opening, only] = statements.as_slice()
            && let Some(access) = cell_access(opening, only)
        {
            expr.kind = access;
            return;
        }
        let mut kept: Vec<Expr> = Vec::new();
        for mut statement in mem::take(statements) {
            if let Some(update) = kept.last().and_then(|last| update(last, &statement, &mentions)) {
                statement.kind = update;
                kept.pop();
            }
            kept.push(statement);
        }
        *statements = kept;
    });
}

/// `cell.get()` or `cell.set(value)`, for a block that opens a cell to do just that.
fn cell_access(opening: &Expr, only: &Expr) -> Option<Kind> {
    let Kind::Let(content, reference) = &opening.kind else { return None };
    let Kind::Use(_, Place { root: Root::Guarded(guard), steps, .. }) = &reference.kind else { return None };
    let Kind::Runtime(open) = &guard.kind else { return None };
    let is_content = |place: &Place| steps.is_empty() && place.as_local() == Some(*content);
    match (open.function, &only.kind) {
        ("read", Kind::Use(access, place))
            if access.is_by_value() && is_content(place) && !only.ty.is_never() =>
        {
            Some(Kind::Runtime(Runtime { function: "get", ..open.clone() }))
        }
        ("lock", Kind::Assign(place, value))
            if is_content(place) && value.is_quiet() && !value.mentions(*content) =>
        {
            let args = open.args.iter().chain([&**value]).cloned().collect();
            Some(Kind::Runtime(Runtime { function: "set", args, ..open.clone() }))
        }
        _ => None,
    }
}

/// `place += value`, for `let slot = &mut place; *slot = *slot + value`.
fn update(declaration: &Expr, assignment: &Expr, mentions: &Mentions) -> Option<Kind> {
    let (Kind::Let(slot, reference), Kind::Assign(target, result)) = (&declaration.kind, &assignment.kind)
    else {
        return None;
    };
    let Kind::Use(Access::Mutate, place) = &reference.kind else { return None };
    let (operator, old, value) = result.as_arithmetic()?;
    // The value now runs first, so the way to the place must change nothing.
    let is_steady = !place.children().into_iter().any(|key| key.any(&|expr| expr.changes_touched(|_| true)));
    let fits = target.as_local() == Some(*slot)
        && old.as_local() == Some(*slot)
        && mentions[*slot] == 2
        && place.root_local().is_some()
        && !place.is_plain()
        && value.is_quiet()
        && is_steady;
    let update = Runtime::function("", vec![value.clone(), (**reference).clone()]);
    fits.then(|| update.with_form(Form::Update(operator)).of(Type::Unit).kind)
}
