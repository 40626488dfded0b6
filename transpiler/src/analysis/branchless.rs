//! Turns `if c { n += k }` in a loop into `n += if c { k } else { 0 }`.
//!
//! Rust's optimizer does that for plain addition, but not once it is checked. The branch that stays is often
//! on data, and so mispredicted.

use std::mem;

use super::typed::{Condition, Expr, Kind, Runtime};
use crate::ir::Literal;

pub fn remove_branches(body: &mut Expr) {
    visit(body, false);
}

fn visit(expr: &mut Expr, in_loop: bool) {
    let in_loop = in_loop || matches!(expr.kind, Kind::Loop { .. });
    expr.children_mut().into_iter().for_each(|child| visit(child, in_loop));
    if in_loop
        && let Kind::If { condition: Condition::True(test), then, otherwise } = &mut expr.kind
        && otherwise.is_unit()
        && let Kind::Assign(place, sum) = &mut then.kind
        && let Kind::Runtime(Runtime { right_identity: Some(identity), args, .. }) = &mut sum.kind
        && let [left, step] = args.as_mut_slice()
        && left.place().is_some_and(|read| read.is_same_as(place))
        && (matches!(step.kind, Kind::Literal(_) | Kind::Constant(_)) || step.as_local().is_some())
        && place.root_local().is_some_and(|total| !test.mentions(total))
    {
        let condition = Condition::True(Box::new(mem::replace(&mut **test, Expr::unit())));
        let [taken, skipped] = [step.clone(), Expr::literal(Literal::Int(*identity))].map(Box::new);
        step.kind = Kind::If { condition, then: taken, otherwise: skipped };
        *expr = Expr { origin: expr.origin, ..mem::replace(&mut **then, Expr::unit()) };
    }
}
