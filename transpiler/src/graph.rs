//! The cycles of a directed graph, such as that of calls.

use std::collections::BTreeMap;

/// The sets of nodes that all reach one another, each after those that it leads to. A node on no cycle is a set alone.
pub fn components<N: Copy + Ord>(edges: &BTreeMap<N, Vec<N>>) -> Vec<Vec<N>> {
    let mut search = Search { edges, lowest: BTreeMap::new(), stack: Vec::new(), components: Vec::new() };
    for &node in edges.keys() {
        search.visit(node);
    }
    search.components
}

/// The components that have a way round.
pub fn cycles<N: Copy + Ord>(edges: &BTreeMap<N, Vec<N>>) -> Vec<Vec<N>> {
    let leads_to_itself = |node: &N| edges.get(node).is_some_and(|next| next.contains(node));
    components(edges)
        .into_iter()
        .filter(|members| members.len() > 1 || leads_to_itself(&members[0]))
        .collect()
}

/// Tarjan's search.
struct Search<'g, N> {
    edges: &'g BTreeMap<N, Vec<N>>,
    /// The lowest stack position that each node reaches, or `usize::MAX` once it is off the stack.
    lowest: BTreeMap<N, usize>,
    stack: Vec<N>,
    components: Vec<Vec<N>>,
}

impl<N: Copy + Ord> Search<'_, N> {
    fn visit(&mut self, node: N) -> usize {
        if let Some(&lowest) = self.lowest.get(&node) {
            return lowest;
        }
        let position = self.stack.len();
        self.stack.push(node);
        self.lowest.insert(node, position);
        let next = self.edges.get(&node).into_iter().flatten();
        let lowest = next.map(|&next| self.visit(next)).fold(position, usize::min);
        self.lowest.insert(node, lowest);
        if lowest < position {
            return lowest;
        }
        let members = self.stack.split_off(position);
        self.lowest.extend(members.iter().map(|&member| (member, usize::MAX)));
        self.components.push(members);
        usize::MAX
    }
}
