//! Finds the variables that each function captures, once all are lowered.
//!
//! A function captures what it uses of the functions around it, and so all that is captured by the functions that it calls
//! in place and by the objects that it makes.

use std::cell::RefCell;
use std::collections::BTreeSet;

use crate::graph;
use crate::ir::{self, ExprKind, FunctionId, Header, Place, Root, VariableId};

#[derive(Default)]
struct Survey {
    declared: BTreeSet<VariableId>,
    used: BTreeSet<VariableId>,
    functions: BTreeSet<FunctionId>,
}

pub fn find(program: &mut ir::Program) {
    let mut surveys: Vec<Survey> = program.functions.iter().map(survey).collect();
    for (id, class) in &program.classes {
        surveys[id.0].declared.insert(class.this);
        surveys[id.0].functions.extend(class.functions());
    }
    let mut captures: Vec<BTreeSet<VariableId>> =
        surveys.iter().map(|survey| &survey.used - &survey.declared).collect();
    let reached = |survey: &Survey| survey.functions.iter().map(|function| function.0).collect();
    let callees_first = graph::components(&surveys.iter().map(reached).enumerate().collect()).concat();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for &index in &callees_first {
            let Survey { declared, functions, .. } = &surveys[index];
            let reached = functions.iter().flat_map(|function| &captures[function.0]);
            for variable in
                reached.copied().filter(|variable| !declared.contains(variable)).collect::<Vec<_>>()
            {
                has_grown |= captures[index].insert(variable);
            }
        }
    }
    for (function, captures) in program.functions.iter_mut().zip(captures) {
        captures.iter().for_each(|&variable| program.variables[variable].is_captured = true);
        function.captures = captures.into_iter().collect();
    }
}

fn survey(function: &ir::Function) -> Survey {
    let survey =
        RefCell::new(Survey { declared: function.params.iter().copied().collect(), ..Survey::default() });
    function.body.any(&|expr| {
        let survey = &mut *survey.borrow_mut();
        match expr.kind {
            ExprKind::Read(Place { root: Root::Variable(variable), .. })
            | ExprKind::Assign { place: Place { root: Root::Variable(variable), .. }, .. }
            | ExprKind::Release(variable)
            | ExprKind::HasKnownClass(variable, _) => _ = survey.used.insert(variable),
            ExprKind::Let(variable, _) | ExprKind::Try { error: variable, .. } => {
                _ = survey.declared.insert(variable)
            }
            ExprKind::Loop { header: Header::For { item, counter, .. }, .. } => {
                survey.declared.extend([item].into_iter().chain(counter))
            }
            ExprKind::Function(function) => _ = survey.functions.insert(function),
            _ => {}
        }
        false
    });
    survey.into_inner()
}
