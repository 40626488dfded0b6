//! Which instances call which.

use std::collections::{BTreeMap, BTreeSet};

use super::typed::{Instance, InstanceId, Kind, Program};

fn callees(instance: &Instance) -> Vec<InstanceId> {
    let mut callees = Vec::new();
    instance.body.visit(&mut |expr| {
        if let Kind::Call(call) = &expr.kind {
            callees.push(call.instance);
        }
    });
    callees
}

/// Inference makes some instances only to learn their results.
pub fn drop_unreachable(program: &mut Program) {
    let adapters = program.adapters.values().flat_map(|all| [Some(all.unbound), all.mutable, all.constant]);
    let mut pending: Vec<InstanceId> = adapters.flatten().chain([program.entry]).collect();
    let mut reached = BTreeSet::new();
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(callees(&program.instances[&id]));
        }
    }
    program.instances.retain(|id, _| reached.contains(id));
}

pub fn mark_cycles(program: &mut Program) {
    let callees = program.instances.iter().map(|(&id, instance)| (id, callees(instance))).collect();
    let mut search = Search { callees, ..Search::default() };
    for &id in program.instances.keys() {
        search.visit(id);
    }
    for (cycle, members) in search.cycles.iter().enumerate() {
        for member in members {
            program.instances.entry(*member).and_modify(|instance| instance.cycle = Some(cycle));
        }
    }
}

/// Tarjan's search for strongly connected components.
#[derive(Default)]
struct Search {
    callees: BTreeMap<InstanceId, Vec<InstanceId>>,
    /// The lowest stack position that each instance reaches, or `usize::MAX` once it is off the stack.
    lowest: BTreeMap<InstanceId, usize>,
    stack: Vec<InstanceId>,
    cycles: Vec<Vec<InstanceId>>,
}

impl Search {
    fn visit(&mut self, id: InstanceId) -> usize {
        if let Some(&lowest) = self.lowest.get(&id) {
            return lowest;
        }
        let position = self.stack.len();
        self.stack.push(id);
        self.lowest.insert(id, position);
        let callees = self.callees.remove(&id).unwrap_or_default();
        let lowest = callees.iter().map(|&callee| self.visit(callee)).fold(position, usize::min);
        self.lowest.insert(id, lowest);
        if lowest < position {
            return lowest;
        }
        let members = self.stack.split_off(position);
        self.lowest.extend(members.iter().map(|&member| (member, usize::MAX)));
        if members.len() > 1 || callees.contains(&id) {
            self.cycles.push(members);
        }
        usize::MAX
    }
}
