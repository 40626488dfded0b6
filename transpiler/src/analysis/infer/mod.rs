//! Whole-program type inference, which builds the typed IR as it goes.
//!
//! Each variable, field and result has a slot whose type only ever widens. A pass translates everything that
//! the entry reaches, widening slots as it must. The first pass that changes nothing is right, and is the
//! result. Earlier passes may build nonsense, which is thrown away.

mod assignments;
mod body;
mod builtins;
mod callbacks;
mod calls;
mod captures;
mod coerce;
mod conditions;
mod control;
mod dynamic_entries;
mod instances;
mod literals;
mod mutation;
mod narrowing;
mod operands;
mod overloads;
mod paths;
mod pointer_calls;
mod records;
mod rows;
mod shapes;
mod slots;
mod targets;
mod warnings;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use self::instances::{Signature, Specialisation};
use self::shapes::Shapes;
use self::slots::Slots;
use super::Typing;
use super::typed::{self, InstanceId};
use super::types::ShapeId;
use crate::ir::{self, Builtins, FunctionId, GlobalId, VariableId};
use crate::source::{Diagnostic, Span};

pub fn infer(program: &ir::Program, typing: Typing, diagnostics: &mut Vec<Diagnostic>) -> typed::Program {
    let builtins = Builtins::of(program.library);
    let mut shapes = Shapes::default();
    loop {
        let mut inference = Inference {
            program,
            builtins: &builtins,
            typing,
            slots: Slots::new(shapes),
            facts: HashSet::new(),
            specialisations: Vec::new(),
            by_signature: HashMap::new(),
            pass: Pass::default(),
        };
        let entry = inference.settle();
        if !inference.slots.shapes.need_restart {
            return inference.finish(entry, diagnostics);
        }
        shapes = inference.slots.shapes;
        shapes.need_restart = false;
    }
}

struct Inference<'p> {
    program: &'p ir::Program,
    builtins: &'p Builtins,
    typing: Typing,
    slots: Slots,
    facts: HashSet<Fact>,
    /// Indexed by [`InstanceId`].
    specialisations: Vec<Specialisation>,
    by_signature: HashMap<FunctionId, HashMap<Signature, InstanceId>>,
    pass: Pass,
}

/// Something that, once known, stays true in later passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Fact {
    CanFail(InstanceId),
    /// The instance changes its receiver, a reference or a capture.
    Changes(InstanceId, VariableId),
    /// A captured variable changes after its declaration.
    Changed(VariableId),
    /// A closure that captures it is kept as a value.
    Kept(VariableId),
    /// A script function runs while it is locked.
    Exposed(VariableId),
    /// Nothing but a cell will do for it.
    NeedsCell(VariableId),
    /// A branch changes the variable that its condition tests.
    CannotNarrow(InstanceId, Span),
    /// The script can tell whether a struct has this optional key.
    PresenceShows(ShapeId, usize),
    /// The instance's result may tell what type a value has, or what keys.
    Inspects(InstanceId),
    /// The script may go on after an error, and see what the failed operation left behind.
    ErrorsAreCaught,
    GlobalIsRead(GlobalId),
    PointersExist,
    PointersChangeReceivers,
    PointersGetConstants,
}

/// What one pass builds.
#[derive(Default)]
struct Pass {
    has_learnt: bool,
    /// `None` while the instance is being translated.
    instances: BTreeMap<InstanceId, Option<typed::Instance>>,
    boxed_shapes: BTreeSet<ShapeId>,
    boxed_functions: BTreeSet<FunctionId>,
    adapters: BTreeMap<FunctionId, typed::Adapters>,
    lookups: dynamic_entries::Lookups,
    failures: BTreeMap<Span, String>,
    /// Operations that work in some instance or for some type, and so earn no warning.
    successes: HashSet<Span>,
}

impl Inference<'_> {
    fn settle(&mut self) -> InstanceId {
        loop {
            self.pass = Pass::default();
            let entry = self.instance(FunctionId::ENTRY, Signature::default());
            self.add_adapters(entry);
            let has_widened = self.slots.take_change();
            if !(has_widened || self.pass.has_learnt) || self.slots.shapes.need_restart {
                return entry;
            }
        }
    }

    fn knows(&self, fact: Fact) -> bool {
        self.facts.contains(&fact)
    }

    fn learn(&mut self, fact: Fact) {
        self.pass.has_learnt |= self.facts.insert(fact);
    }

    fn finish(mut self, entry: InstanceId, diagnostics: &mut Vec<Diagnostic>) -> typed::Program {
        let registry = self.registry();
        let functions = (0..self.program.functions.len()).map(FunctionId);
        let environments = functions.map(|function| (function, self.environment(function))).collect();
        let globals =
            (0..self.program.globals.len()).map(GlobalId).filter(|&id| self.knows(Fact::GlobalIsRead(id)));
        let globals = globals.map(|id| (id, self.slots.get(slots::Slot::Global(id)))).collect();
        let shapes = self.finished_shapes();
        let pass = std::mem::take(&mut self.pass);
        for (span, message) in pass.failures {
            if !pass.successes.contains(&span) && diagnostics.iter().all(|known| known.span != span) {
                diagnostics.push(Diagnostic::sure_failure(span, message));
            }
        }
        typed::Program {
            instances: pass
                .instances
                .into_iter()
                .filter_map(|(id, instance)| Some((id, instance?)))
                .collect(),
            entry,
            shapes,
            environments,
            adapters: pass.adapters,
            registry,
            globals,
        }
    }
}
