//! Which code may run many times.

use std::collections::BTreeSet;

use crate::analysis::typed::{Expr, Header, InstanceId, Kind, Program};

/// The instances that a loop, a callback or a recursion can reach.
pub fn hot_instances(program: &Program) -> BTreeSet<InstanceId> {
    let mut roots: Vec<InstanceId> = program.adapter_instances().collect();
    for (&id, instance) in &program.instances {
        roots.extend(instance.cycle.map(|_| id));
        visit(&instance.body, false, &mut |expr, _, is_repeated| {
            if let (Kind::Call(call), true) = (&expr.kind, is_repeated) {
                roots.push(call.instance);
            }
        });
    }
    program.reached_from(roots, |_| true)
}

/// Visits each expression below this one, with its parent and whether it is in a loop or a callback.
pub fn visit<'e>(parent: &'e Expr, is_repeated: bool, each: &mut impl FnMut(&'e Expr, &'e Expr, bool)) {
    for child in parent.children() {
        let is_repeated = is_repeated
            || match &parent.kind {
                Kind::Loop { header: Header::Once(_), .. } => false,
                Kind::Loop { header: Header::For { iterable, .. }, .. } => !std::ptr::eq(child, &**iterable),
                kind => matches!(kind, Kind::Loop { .. } | Kind::Lambda { .. }),
            };
        each(child, parent, is_repeated);
        visit(child, is_repeated, each);
    }
}
