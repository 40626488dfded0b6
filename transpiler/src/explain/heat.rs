//! Which code may run many times.

use std::collections::BTreeSet;

use crate::analysis::typed::{Expr, Header, InstanceId, Kind, Program};
use crate::ir::{self, Engine, Entrance};

/// The instances that a loop, a callback or a recursion can reach.
pub fn hot_instances(untyped: &ir::Program, program: &Program) -> BTreeSet<InstanceId> {
    let mut roots = adapters_but(untyped, program, |_| true);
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

/// All but those that are reached only through an entrance for arguments that are not expected.
pub fn expected_instances(untyped: &ir::Program, program: &Program) -> BTreeSet<InstanceId> {
    let adapters = adapters_but(untyped, program, |entrance| entrance.is_general && entrance.is_speculative);
    program.reached_from(
        adapters.into_iter().chain(program.entry).chain(program.exports.iter().copied()),
        |_| true,
    )
}

fn adapters_but(
    untyped: &ir::Program,
    program: &Program,
    is_left_out: fn(&Entrance) -> bool,
) -> Vec<InstanceId> {
    let entrances = untyped.engine.iter().flat_map(Engine::all_entrances);
    let left_out: BTreeSet<_> = entrances.filter(|it| is_left_out(it)).map(|it| it.function).collect();
    program.adapter_instances().filter(|id| !left_out.contains(&program.instances[id].function)).collect()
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
