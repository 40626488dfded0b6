//! Which instances call which.

use std::collections::{BTreeMap, BTreeSet};

use super::typed::{Instance, InstanceId, Kind, Program};
use crate::graph;

fn callees(instance: &Instance) -> Vec<InstanceId> {
    let mut callees = Vec::new();
    instance.body.visit(&mut |expr| {
        if let Kind::Call(call) = &expr.kind {
            callees.push(call.instance);
        }
    });
    callees
}

impl Program {
    /// The instances that a call through a pointer can start in.
    pub fn adapter_instances(&self) -> impl Iterator<Item = InstanceId> {
        self.adapters.values().flat_map(|all| [Some(all.unbound), all.mutable, all.constant]).flatten()
    }

    /// For each instance that is called directly, by which.
    pub fn callers(&self) -> BTreeMap<InstanceId, BTreeSet<InstanceId>> {
        let mut callers: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (&id, instance) in &self.instances {
            callees(instance)
                .into_iter()
                .for_each(|callee| _ = callers.entry(callee).or_default().insert(id));
        }
        callers
    }

    /// These instances and all that they call directly, not going into those that fail `is_entered`.
    pub fn reached_from(
        &self,
        roots: impl IntoIterator<Item = InstanceId>,
        is_entered: impl Fn(&Instance) -> bool,
    ) -> BTreeSet<InstanceId> {
        let (mut pending, mut reached) = (Vec::from_iter(roots), BTreeSet::new());
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                pending.extend(
                    callees(&self.instances[&id])
                        .into_iter()
                        .filter(|callee| is_entered(&self.instances[callee])),
                );
            }
        }
        reached
    }
}

/// Inference makes some instances only to learn their results.
pub fn drop_unreachable(program: &mut Program) {
    let roots = program.adapter_instances().chain(program.entry).chain(program.exports.iter().copied());
    let reached = program.reached_from(roots, |_| true);
    program.instances.retain(|id, _| reached.contains(id));
}

/// The most nodes of a function that is always inlined, and of all its copies together.
const SMALL_FUNCTION: usize = 60;
const MOST_COPIED: usize = 600;

/// The paths that errors take make a small function look large to Rust's optimizer, so it is told.
pub fn choose_inlining(program: &mut Program) {
    let mut calls: BTreeMap<InstanceId, usize> = BTreeMap::new();
    for callee in program.instances.values().flat_map(callees) {
        *calls.entry(callee).or_default() += 1;
    }
    for (id, instance) in &mut program.instances {
        // The optimizer sees to a function with one caller, and to one that cannot fail.
        let Some(&calls) = calls.get(id).filter(|&&calls| calls > 1 && instance.can_fail) else { continue };
        let mut size = 0;
        instance.body.visit(&mut |_| size += 1);
        let is_straight = !instance
            .body
            .any(&|expr| matches!(expr.kind, Kind::Call(_) | Kind::Loop { .. } | Kind::Lambda { .. }));
        instance.is_inlined = is_straight && size <= SMALL_FUNCTION && calls * size <= MOST_COPIED;
    }
}

pub fn mark_cycles(program: &mut Program) {
    let callees = program.instances.iter().map(|(&id, instance)| (id, callees(instance))).collect();
    for (cycle, members) in graph::cycles(&callees).into_iter().enumerate() {
        for member in members {
            program.instances.entry(member).and_modify(|instance| instance.cycle = Some(cycle));
        }
    }
}
