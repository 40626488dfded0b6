//! Takes a value out of a place that is about to be overwritten, where a move is not allowed: a field, or what
//! a reference points to.

use std::mem;

use crate::analysis::typed::{Access, Expr, Holding, Instance, Kind, Local, Place, Runtime};
use crate::analysis::types::Type;

pub fn take_before_overwriting(instance: &mut Instance) {
    visit(&instance.locals, &mut instance.body);
}

fn visit(locals: &[Local], expr: &mut Expr) {
    let can_move =
        |place: &Place| place.as_local().is_some_and(|local| locals[local.0].holding == Holding::Owned);
    match &mut expr.kind {
        Kind::Assign(place, value) if !can_move(place) && value.is_quiet() => take_operand(place, value),
        Kind::Block(statements) => {
            for index in 1..statements.len() {
                if let [.., Expr { kind: Kind::Let(local, old), .. }, next] = &mut statements[..=index]
                    && let Kind::Assign(place, new) = &mut next.kind
                    && reads(old, place)
                    && !can_move(place)
                    && new.is_quiet()
                    && mentions(new, place) == 0
                    && !new.mentions(*local)
                {
                    let args = vec![
                        place.clone().access(Access::Mutate, old.ty.clone()),
                        mem::replace(&mut **new, Expr::unit()),
                    ];
                    old.kind = Kind::Runtime(Runtime::function("replace", args));
                    *next = Expr::unit();
                }
            }
        }
        _ => {}
    }
    expr.children_mut().into_iter().for_each(|child| visit(locals, child));
}

/// Lets `place = place + more` grow the value in place. `value` cannot fail, so nothing sees the place empty.
fn take_operand(place: &Place, value: &mut Expr) {
    if mentions(value, place) != 1 {
        return;
    }
    let mut operand = value;
    while matches!(&operand.kind, Kind::Runtime(call) if !call.args.is_empty())
        || matches!(operand.kind, Kind::Convert(_))
    {
        operand = operand.children_mut().swap_remove(0);
    }
    if reads(operand, place)
        && matches!(operand.ty, Type::Str | Type::Array(_) | Type::Map(_) | Type::Optional(_) | Type::Dynamic)
    {
        let source = place.clone().access(Access::Mutate, operand.ty.clone());
        operand.kind = Kind::Runtime(Runtime::function("take", vec![source]));
    }
}

/// Whether the expression is a clone of the place.
fn reads(expr: &Expr, place: &Place) -> bool {
    !expr.ty.is_copy() && matches!(&expr.kind, Kind::Use(Access::Read, source) if source.is_same_as(place))
}

/// How often the expression names the place's variable.
fn mentions(expr: &Expr, place: &Place) -> usize {
    let mut count = 0;
    expr.visit(&mut |inner| {
        count += usize::from(inner.touched().is_some() && inner.touched() == place.root_local())
    });
    count
}
