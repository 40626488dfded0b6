//! What lowering needs to know ahead of the place where it finds it out.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use crate::graph;
use crate::lang::riff::ast::Function;
use crate::source::Span;

/// Facts only accumulate, and lowering starts again until it has met no new one. A function is known by its span.
#[derive(Default)]
pub struct Hindsight {
    pub meanings: Meanings,
    /// It is forgotten whenever a name turns out to mean something else.
    pub flow: Flow,
    /// The text of each `eval`, as a function, whose spans have to be the same in every attempt.
    pub evals: HashMap<Span, Rc<Function>>,
}

#[derive(Default)]
pub struct Meanings {
    /// The first `fn` of each name.
    pub definitions: BTreeMap<String, Rc<Function>>,
    /// Every `fn name` in the text of an `eval`.
    pub eval_definitions: BTreeMap<Span, Rc<Function>>,
    pub assigned_globals: BTreeSet<String>,
    /// By the spans of their declarations.
    pub assigned_locals: BTreeSet<Span>,
    pub assigns_fields: bool,
}

#[derive(Default)]
pub struct Flow {
    /// The globals that each function names.
    pub globals: BTreeSet<(Span, Global)>,
    /// The functions that each function names.
    pub callees: BTreeSet<(Span, Span)>,
    pub tail_calls: BTreeSet<(Span, Span)>,
    /// The functions that are used as values.
    pub escaping: BTreeSet<Span>,
    /// The globals that may be read before anything is assigned to them.
    pub early: BTreeSet<Global>,
    pub syntax: HashMap<Span, Rc<Function>>,
}

/// A regex literal is a global too, so that it is compiled once.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Global {
    Named(String),
    Regex { pattern: Vec<u8>, flags: String },
}

/// What follows from the [`Flow`].
pub struct Reach {
    captures: BTreeMap<Span, BTreeSet<Global>>,
    pub shared: BTreeSet<Global>,
    /// The globals of functions that may be called from anywhere.
    pub kept: BTreeSet<Global>,
    tail_cycles: HashMap<Span, Rc<[Span]>>,
}

impl Meanings {
    /// It changes with any new fact, an earlier definition of a name included.
    pub fn count(&self) -> (usize, Vec<Span>) {
        let facts = self.eval_definitions.len()
            + self.assigned_globals.len()
            + self.assigned_locals.len()
            + usize::from(self.assigns_fields);
        (facts, self.definitions.values().map(|function| function.span).collect())
    }
}

impl Flow {
    pub fn count(&self) -> usize {
        self.globals.len()
            + self.callees.len()
            + self.tail_calls.len()
            + self.escaping.len()
            + self.early.len()
    }
}

impl Hindsight {
    pub fn reach(&self) -> Reach {
        let mut captures: BTreeMap<Span, BTreeSet<Global>> = BTreeMap::new();
        for (function, global) in &self.flow.globals {
            captures.entry(*function).or_default().insert(global.clone());
        }
        let (shared, callees) = (captures.values().flatten().cloned().collect(), edges(&self.flow.callees));
        for members in graph::components(&callees) {
            let reached =
                members.iter().chain(members.iter().filter_map(|member| callees.get(member)).flatten());
            let globals: BTreeSet<_> = reached.filter_map(|it| captures.get(it)).flatten().cloned().collect();
            captures.extend(members.into_iter().map(|member| (member, globals.clone())));
        }
        let mut tail_cycles = HashMap::new();
        for mut members in graph::cycles(&edges(&self.flow.tail_calls)) {
            members.sort();
            let cycle = Rc::<[Span]>::from(members);
            tail_cycles.extend(cycle.iter().map(|&member| (member, cycle.clone())));
        }
        let kept = self
            .flow
            .escaping
            .iter()
            .filter_map(|function| captures.get(function))
            .flatten()
            .cloned()
            .collect();
        Reach { kept, captures, shared, tail_cycles }
    }
}

impl Reach {
    pub fn captures(&self, function: Span) -> Vec<Global> {
        self.captures.get(&function).into_iter().flatten().cloned().collect()
    }

    /// The functions that this one and each other reach by tail calls, in order. It is among them, if there are any.
    pub fn tail_cycle(&self, function: Span) -> Rc<[Span]> {
        self.tail_cycles.get(&function).cloned().unwrap_or_default()
    }
}

fn edges(pairs: &BTreeSet<(Span, Span)>) -> BTreeMap<Span, Vec<Span>> {
    let mut edges: BTreeMap<Span, Vec<Span>> = BTreeMap::new();
    for &(from, to) in pairs {
        edges.entry(from).or_default().push(to);
    }
    edges
}
