//! Chooses which parameters are borrowed.
//!
//! A parameter that its function changes is owned. Any other is owned only if the function has a use for
//! that and no caller would have to clone: a borrow costs at most the clone that it puts off.

use std::collections::BTreeSet;

use super::Extents;
use crate::analysis::typed::{
    Access, Condition, Expr, Holding, Instance, InstanceId, Kind, LocalId, Program,
};

/// An instance, and the position of one of its parameters.
type Parameter = (InstanceId, usize);

pub fn choose_passing(program: &mut Program) {
    let undecided = unchanged_parameters(program);
    if !undecided.is_empty() {
        borrow_unwanted(program, undecided);
    }
    let borrowed = borrowed_parameters(program);
    if !borrowed.is_empty() {
        for instance in program.instances.values_mut() {
            lend_arguments(&mut instance.body, &borrowed);
        }
    }
}

/// Those that could be either moved or borrowed.
fn unchanged_parameters(program: &Program) -> BTreeSet<Parameter> {
    let mut undecided = BTreeSet::new();
    let has_choice = |instance: &Instance| instance.kind.is_internal() && !instance.params.is_empty();
    for (&id, instance) in program.instances.iter().filter(|(_, instance)| has_choice(instance)) {
        let extents = Extents::of(instance);
        for (position, &param) in instance.params.iter().enumerate() {
            let local = &instance.locals[param];
            if local.holding == Holding::Owned && !local.ty.is_copy() && !extents[param].is_changed() {
                undecided.insert((id, position));
            }
        }
    }
    undecided
}

/// A parameter that turns out to be borrowed changes what its function and its callers want. Callees go first.
fn borrow_unwanted(program: &mut Program, mut undecided: BTreeSet<Parameter>) {
    let (callers, mut pending) = (program.callers(), BTreeSet::from_iter(program.instances.keys().copied()));
    while !undecided.is_empty()
        && let Some(id) = pending.pop_last()
    {
        let (mut wanted, mut costly, instance) = (BTreeSet::new(), BTreeSet::new(), &program.instances[&id]);
        Survey { program, id, instance, wanted: &mut wanted, costly: &mut costly }.expr(&instance.body);
        let unwanted =
            (0..instance.params.len()).map(|position| (id, position)).filter(|it| !wanted.contains(it));
        for (id, position) in unwanted.chain(costly).filter(|param| undecided.remove(param)) {
            program.instances.entry(id).and_modify(|instance| {
                instance.locals[instance.params[position]].holding = Holding::Borrowed;
            });
            pending.extend(callers.get(&id).into_iter().flatten().chain([&id]));
        }
    }
}

fn borrowed_parameters(program: &Program) -> BTreeSet<Parameter> {
    let is_borrowed =
        |instance: &Instance, param: &LocalId| instance.locals[*param].holding == Holding::Borrowed;
    (program.instances.iter())
        .flat_map(|(&id, instance)| {
            let positions = instance.params.iter().enumerate();
            positions
                .filter(move |(_, param)| is_borrowed(instance, param))
                .map(move |(position, _)| (id, position))
        })
        .collect()
}

struct Survey<'p> {
    program: &'p Program,
    id: InstanceId,
    instance: &'p Instance,
    /// Parameters that their function would move.
    wanted: &'p mut BTreeSet<Parameter>,
    /// Parameters that some caller would clone for.
    costly: &'p mut BTreeSet<Parameter>,
}

impl Survey<'_> {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            Kind::Call(call) => {
                for (position, arg) in call.args.iter().enumerate() {
                    let param = (call.instance, position);
                    if self.needs_clone(arg) {
                        self.costly.insert(param);
                    }
                    // Handing a parameter round a cycle of calls is no use for it.
                    let goes_round = call.instance == self.id && self.position_of(arg) == Some(position);
                    match &arg.kind {
                        Kind::Use(_, place) if goes_round || !self.is_owned(param) => {
                            place.children().into_iter().for_each(|child| self.expr(child));
                        }
                        _ => self.expr(arg),
                    }
                }
                return;
            }
            // Moving a part out is worth it only where that part is costly to clone.
            Kind::Use(Access::Move, place) if place.steps.is_empty() || !expr.ty.is_cheap() => {
                self.want(expr)
            }
            Kind::If { condition: Condition::Finds(binding, ..), .. } => {
                let binding = &self.instance.locals[*binding];
                if binding.holding == Holding::Owned && !binding.ty.is_copy() {
                    self.want(expr);
                }
            }
            _ => {}
        }
        expr.children().into_iter().for_each(|child| self.expr(child));
    }

    fn want(&mut self, expr: &Expr) {
        self.wanted.extend(self.position_of(expr).map(|position| (self.id, position)));
    }

    fn position_of(&self, expr: &Expr) -> Option<usize> {
        let local = expr.touched()?;
        self.instance.params.iter().position(|&param| param == local)
    }

    fn is_owned(&self, (id, position): Parameter) -> bool {
        let callee = &self.program.instances[&id];
        callee.locals[callee.params[position]].holding == Holding::Owned
    }

    fn needs_clone(&self, arg: &Expr) -> bool {
        match &arg.kind {
            Kind::Use(Access::Move, place) => {
                place.root_local().is_some_and(|root| self.instance.locals[root].holding != Holding::Owned)
            }
            kind => matches!(kind, Kind::Use(..)),
        }
    }
}

fn lend_arguments(expr: &mut Expr, borrowed: &BTreeSet<Parameter>) {
    if let Kind::Call(call) = &mut expr.kind {
        for (position, arg) in call.args.iter_mut().enumerate() {
            if borrowed.contains(&(call.instance, position)) {
                *arg = std::mem::replace(arg, Expr::unit()).borrow();
            }
        }
    }
    expr.children_mut().into_iter().for_each(|child| lend_arguments(child, borrowed));
}
