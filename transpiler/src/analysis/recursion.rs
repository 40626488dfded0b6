//! Finds the cycles of the call graph.

use std::collections::BTreeMap;

use super::typed::{InstanceId, Kind, Program};

pub fn mark_cycles(program: &mut Program) {
    let mut search = Search::default();
    for (&id, instance) in &program.instances {
        let callees = search.callees.entry(id).or_default();
        instance.body.visit(&mut |expr| {
            if let Kind::Call(call) = &expr.kind {
                callees.push(call.instance);
            }
        });
    }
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
