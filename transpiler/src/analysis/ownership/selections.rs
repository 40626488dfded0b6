//! Lets `filter` pick references to the host's values, where the next operation only looks at them.

use std::mem;

use crate::analysis::typed::{Access, Expr, Kind, Place, Root, Runtime};
use crate::analysis::types::Type;

const FILTER: &str = "array::filter";
const SELECT: &str = "foreign::selection::select";

/// Each operation on an array, with its twin for an array of references.
const TWINS: [(&str, &str); 6] = [
    ("array::is_empty", "array::is_empty"),
    ("array::map", "foreign::selection::map"),
    ("array::fold", "foreign::selection::fold"),
    ("array::reduce", "foreign::selection::reduce"),
    ("array::some", "foreign::selection::some"),
    ("array::all", "foreign::selection::all"),
];

/// The place that `expr` picks from, if it is a `filter` that would copy the host's values.
pub fn source(expr: &Expr) -> Option<&Place> {
    let (Kind::Runtime(call), Type::Array(element)) = (&expr.kind, &expr.ty) else { return None };
    let is_costly = call.function == FILTER && matches!(&**element, Type::Host(host) if !host.is_copy);
    match &call.args.first()?.kind {
        Kind::Use(Access::Borrow, place) if is_costly && place.root_local().is_some() => Some(place),
        _ => None,
    }
}

/// Makes a `filter` give references.
pub fn select(filter: &mut Expr) {
    if let Kind::Runtime(call) = &mut filter.kind {
        (call.function, call.clones, filter.ty) = (SELECT, false, Type::Name);
    }
}

/// Does so if `consumer` looks at what a `filter` gives, and its other operands leave all but scalars alone.
pub fn select_for(consumer: &mut Expr) {
    let Kind::Runtime(call) = &mut consumer.kind else { return };
    let Some((first, others)) = call.args.split_first_mut() else { return };
    let Kind::Use(Access::Borrow, Place { root: Root::Temporary(filter), steps, .. }) = &mut first.kind
    else {
        return;
    };
    if !steps.is_empty() || source(filter).is_none() {
        return;
    }
    let twin = TWINS.iter().find(|(plain, _)| *plain == call.function);
    if let ("array::len", Kind::Runtime(filter)) = (call.function, &mut filter.kind) {
        let args = mem::take(&mut filter.args);
        *call = Runtime { function: "foreign::selection::count", args, clones: false, ..filter.clone() };
    } else if let Some((_, twin)) = twin.filter(|_| others.iter().all(leaves_owners_alone)) {
        select(filter);
        (call.function, first.ty) = (twin, Type::Name);
    }
}

/// A closure moves nothing from around it, and changes a variable by lending it to its function.
fn leaves_owners_alone(operand: &Expr) -> bool {
    let changes = |expr: &Expr| {
        matches!(expr.kind, Kind::Use(Access::Mutate, _)) && !expr.ty.is_scalar()
            || matches!(expr.kind, Kind::Assign(..))
    };
    match operand.kind {
        Kind::Lambda { .. } => !operand.any(&changes),
        _ => operand.is_quiet() && !operand.any(&|expr| expr.touched().is_some() && !expr.ty.is_scalar()),
    }
}
