//! Keeps a reference that the host gives, in place of a copy of what it leads to.

use std::collections::BTreeSet;
use std::mem;

use crate::analysis::typed::{
    Access, Condition, Conversion, Delivery, Expr, Kind, LocalId, Place, Root, Step, View,
};
use crate::analysis::types::{Foreign, Type};
use crate::ir::host::{Host, RustType};

/// The place that `copy` is made from, if it imports a `&T` or an `Option<&T>` that borrows from nothing else.
pub fn lender<'e>(host: &Host, copy: &'e Expr) -> Option<&'e Place> {
    let owner = match &as_copy(copy)?.operand.kind {
        Kind::Host(call) if host.functions[call.function].borrows_only_first => call.args.first()?,
        Kind::Runtime(call) if call.function == "foreign::entry" => call.args.first()?,
        _ => return None,
    };
    if let Kind::Use(Access::Borrow, place) = &owner.kind { Some(place) } else { None }
}

/// Leaves the reference where its copy was.
pub fn keep_reference(copy: &mut Expr) {
    if let Kind::Import(Conversion { operand, rust, .. }) = &mut copy.kind {
        let foreign = Foreign { rust: (**rust).clone(), native: copy.ty.clone() };
        *copy = Expr { ty: Type::Foreign(foreign.into()), ..mem::replace(operand, Expr::unit()) };
    }
}

/// Does so for each operand, at any depth, that is done with the reference before anything can change its owner.
pub fn keep_in_operands(host: &Host, parent: &mut Expr) {
    parent.children_mut().into_iter().for_each(|child| keep_in_operands(host, child));
    let only_looks = match &parent.kind {
        Kind::Host(call) => {
            let result = &host.functions[call.function].result;
            call.delivery == Delivery::Plain && !result.holds_reference() && parent.ty != Type::Name
        }
        Kind::Runtime(_) => parent.ty != Type::Name,
        kind => matches!(kind, Kind::Call(_) | Kind::Import(_) | Kind::IsUnit { .. } | Kind::HostText(_)),
    };
    let is_test = matches!(parent.kind, Kind::IsUnit { .. });
    let mut operands = parent.children_mut();
    let disturbing: Vec<usize> = (0..operands.len()).filter(|&at| !is_harmless(operands[at])).collect();
    for (position, operand) in operands.iter_mut().enumerate() {
        let Kind::Use(access, Place { root: Root::Temporary(copy), steps, .. }) = &mut operand.kind else {
            continue;
        };
        let is_undisturbed =
            *access == Access::Borrow && only_looks && disturbing.iter().all(|&other| other == position);
        let is_opened = !matches!(copy.ty, Type::Optional(_)) || is_test || !steps.is_empty();
        let is_plain = |step: &Step| match step {
            Step::Element(index, _) => is_harmless(index),
            _ => matches!(step, Step::Present { .. } | Step::HostField(..) | Step::Accessor(_)),
        };
        if as_copy(copy).is_some()
            && (access.is_by_value() || is_undisturbed)
            && is_opened
            && steps.iter().all(is_plain)
        {
            keep_reference(copy);
            if *access == Access::Move {
                *access = Access::Read;
            }
        }
    }
}

/// The locals that `expr` needs as the `Option`s they are, and not only for what they hold.
pub fn note_whole_uses(expr: &Expr, whole: &mut BTreeSet<LocalId>) {
    let is_opened = match &expr.kind {
        Kind::IsUnit { operand, .. } | Kind::Discard(operand) if operand.as_local().is_some() => return,
        Kind::If { condition: Condition::Finds(.., View::Present), .. } => true,
        _ => expr.place().is_some_and(|place| matches!(place.steps.first(), Some(Step::Present { .. }))),
    };
    whole.extend(expr.touched().filter(|_| !is_opened));
    expr.children().into_iter().for_each(|child| note_whole_uses(child, whole));
}

/// Whether it neither changes nor moves anything.
fn is_harmless(operand: &Expr) -> bool {
    !operand.any(&|expr| match &expr.kind {
        Kind::Use(Access::Mutate | Access::Move, _) | Kind::Assign(..) => true,
        Kind::If { condition, .. } => matches!(condition, Condition::Finds(..)),
        _ => false,
    })
}

fn as_copy(expr: &Expr) -> Option<&Conversion> {
    let Kind::Import(conversion) = &expr.kind else { return None };
    let is_given = matches!(conversion.operand.kind, Kind::Host(_) | Kind::Runtime(_));
    (is_given && RustType::lends_host_type(&conversion.rust) && !expr.ty.is_copy()).then_some(conversion)
}
