//! Whole-program type inference, which builds the typed IR as it goes.
//!
//! Each variable, field and result has a slot whose type only ever widens. A pass translates everything that
//! the entry reaches, widening slots as it must. The first pass that changes nothing is right, and is the
//! result. Earlier passes may build nonsense, which is thrown away.

#![allow(clippy::result_large_err, reason = "a `Flow` holds an expression either way")]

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
mod engine;
mod forwarding;
mod host;
mod instances;
mod journal;
mod literals;
mod messages;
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
mod tables;
mod targets;
mod warnings;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use self::body::Want;
use self::instances::{Entry, Signature, Specialisation};
use self::shapes::Shapes;
use self::slots::Slots;
use super::Typing;
use super::causes::Observation;
use super::typed::{self, InstanceId};
use super::types::ShapeId;
use crate::ir::host::HostTypeId;
use crate::ir::{self, Builtins, FunctionId, GlobalId, Part, VariableId};
use crate::source::{Diagnostic, Span};

/// Most scripts take under ten, but a type may travel as little as one variable in a pass.
const MOST_PASSES: usize = 200;

pub fn infer(program: &ir::Program, typing: Typing, diagnostics: &mut Vec<Diagnostic>) -> typed::Program {
    let builtins = Builtins::of(program);
    let start = |shapes: Shapes| Inference {
        program,
        builtins: &builtins,
        typing,
        slots: Slots::new(program, shapes),
        facts: HashSet::new(),
        specialisations: Vec::new(),
        by_signature: HashMap::new(),
        pass: Pass::default(),
    };
    let (mut inference, mut passes) = (start(Shapes::default()), 0);
    while typing == Typing::Dynamic || passes < MOST_PASSES {
        let has_changed = inference.run_pass();
        if inference.slots.shapes.need_restart {
            inference.slots.shapes.need_restart = false;
            inference = start(inference.slots.shapes);
        } else if !has_changed {
            return inference.finish(diagnostics);
        }
        passes += 1;
    }
    let whole = program.functions[FunctionId::ENTRY].span;
    let message = format!("types have not settled after {MOST_PASSES} passes, so every variable is dynamic");
    diagnostics.push(Diagnostic::warning(Span { end: whole.start, ..whole }, message).with_help(
        "the script will run, but more slowly; look for a long chain of variables that pass a value backwards",
    ));
    infer(program, Typing::Dynamic, diagnostics)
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
    /// The instance may tell what type a value has.
    AsksType(InstanceId),
    /// Something converts the foreign value that the variable would keep.
    Imported(VariableId),
    HostTypeIsBoxed(HostTypeId),
    /// The host gives the script dynamic values, which may hold anything.
    ValuesComeIn,
    HostKeepsClosures,
    /// A loop's body uses the variable that its iterator would borrow mutably.
    LoopNeedsSource(InstanceId, Span),
}

/// What one pass builds.
#[derive(Default)]
struct Pass {
    has_learnt: bool,
    /// How many expressions are being translated, in all the instances that are under way.
    depth: usize,
    /// Instances that were called from too deep to be translated there.
    put_off: Vec<InstanceId>,
    entry: Option<InstanceId>,
    exports: Vec<InstanceId>,
    /// `None` while the instance is being translated.
    instances: BTreeMap<InstanceId, Option<typed::Instance>>,
    boxed_shapes: BTreeSet<ShapeId>,
    boxed_functions: BTreeSet<FunctionId>,
    stored_shapes: BTreeSet<ShapeId>,
    stored_classes: BTreeSet<FunctionId>,
    adapters: BTreeMap<FunctionId, typed::Adapters>,
    lookups: dynamic_entries::Lookups,
    failures: BTreeMap<Span, Diagnostic>,
    warnings: Vec<Diagnostic>,
    observations: Vec<Observation>,
    /// Operations that work in some instance or for some type, and so earn no warning.
    successes: HashSet<Span>,
}

impl Inference<'_> {
    /// Whether it has changed anything.
    fn run_pass(&mut self) -> bool {
        self.pass = Pass::default();
        self.enter();
        self.add_adapters();
        self.slots.take_change() || self.pass.has_learnt
    }

    /// Translates what the outside can call.
    fn enter(&mut self) {
        if self.program.engine.is_some() {
            // Its entrances have adapters, and any value may come in through them.
            return self.learn(Fact::PointersExist);
        }
        if self.program.embedding.as_ref().is_none_or(|embedding| embedding.part != Part::TopLevel) {
            let want = if self.program.gives_result { Want::Value } else { Want::Effect };
            let entry = self.instance(FunctionId::ENTRY, Signature { want, ..Signature::default() });
            // The final value is printed.
            self.note_shown(&self.slots.get(slots::Slot::Result(entry)));
            self.pass.entry = Some(entry);
        }
        for (index, export) in self.program.exports().iter().enumerate() {
            let wrapper = self
                .instance(export.function, Signature { entry: Entry::Export(index), ..Signature::default() });
            self.pass.exports.push(wrapper);
        }
    }

    fn knows(&self, fact: Fact) -> bool {
        self.facts.contains(&fact)
    }

    fn learn(&mut self, fact: Fact) {
        self.pass.has_learnt |= self.facts.insert(fact);
    }

    fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> typed::Program {
        let registry = self.registry();
        let functions = (0..self.program.functions.len()).map(FunctionId);
        let environments = functions.map(|function| (function, self.environment(function))).collect();
        let globals =
            (0..self.program.globals.len()).map(GlobalId).filter(|&id| self.knows(Fact::GlobalIsRead(id)));
        let globals = globals.map(|id| (id, self.slots.get(slots::Slot::Global(id)))).collect();
        let tables = self.finished_tables();
        let shapes = self.finished_shapes();
        let pass = std::mem::take(&mut self.pass);
        let boxed_host_types =
            (0..self.program.host.types.len()).map(HostTypeId).filter(|&id| self.may_be_boxed(id)).collect();
        diagnostics.extend(pass.warnings);
        let reported: HashSet<Span> = diagnostics.iter().map(|known| known.span).collect();
        for (span, failure) in pass.failures {
            if !pass.successes.contains(&span) && !reported.contains(&span) {
                diagnostics.push(failure);
            }
        }
        typed::Program {
            instances: pass
                .instances
                .into_iter()
                .filter_map(|(id, instance)| Some((id, instance?)))
                .collect(),
            entry: pass.entry,
            exports: pass.exports,
            boxed_host_types,
            host_keeps_closures: self.facts.contains(&Fact::HostKeepsClosures),
            shapes,
            tables,
            stored_classes: pass.stored_classes,
            environments,
            adapters: pass.adapters,
            registry,
            observations: pass.observations,
            globals,
        }
    }
}
