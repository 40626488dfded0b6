//! What the parser must remember in order to refuse what the interpreter refuses.

use std::collections::{HashMap, HashSet};
use std::mem;

use winnow::Parser;

use super::input::{Input, advance, next};
use super::unexpected::expected;
use crate::lang::depth::{Depth, Measured};
pub use crate::lang::depth::{deepen, nested};
use crate::lang::failure::{Failure, Parsed};
use crate::lang::recovery::Recovery;
use crate::lang::rhai::ast::{Function, Name};
use crate::source::{Diagnostic, Span};

#[derive(Debug)]
pub struct State<'t> {
    pub recovery: &'t Recovery<'t>,
    pub place: Place,
    functions: Vec<Function>,
    /// Name, receiver type and arity.
    signatures: HashSet<(String, Option<String>, usize)>,
    function_names: HashSet<String>,
    /// For each name, its declarations in scope, the innermost last.
    bindings: HashMap<String, Vec<Binding>>,
    /// The names in scope, in order of declaration.
    declared: Vec<String>,
    /// The outermost frame with a variable that the current frame has named.
    outermost_use: u32,
    /// The closures that capture nothing, which the interpreter treats as literals.
    literal_closures: HashSet<Span>,
    depth: Depth,
}

/// What surrounds the code being parsed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub is_in_block: bool,
    pub is_in_loop: bool,
    /// How many functions and closures.
    pub frame: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Variable,
    Constant,
}

#[derive(Debug)]
struct Binding {
    access: Access,
    frame: u32,
}

impl<'t> State<'t> {
    pub fn new(recovery: &'t Recovery<'t>) -> Self {
        let (place, functions, signatures, function_names, bindings, declared, literal_closures, depth) =
            Default::default();
        Self {
            recovery,
            place,
            functions,
            signatures,
            function_names,
            bindings,
            declared,
            outermost_use: 0,
            literal_closures,
            depth,
        }
    }

    pub fn declare(&mut self, name: &Name, access: Access) {
        let binding = Binding { access, frame: self.place.frame };
        self.bindings.entry(name.text.clone()).or_default().push(binding);
        self.declared.push(name.text.clone());
    }

    /// A closure's assignment to a captured constant fails only when it runs.
    pub fn is_constant(&self, name: &Name) -> bool {
        self.binding(name)
            .is_some_and(|found| found.access == Access::Constant && found.frame == self.place.frame)
    }

    pub fn note_use(&mut self, name: &Name) {
        if !self.function_names.contains(&name.text) {
            let frame = self.binding(name).map_or(0, |found| found.frame);
            self.outermost_use = self.outermost_use.min(frame);
        }
    }

    fn binding(&self, name: &Name) -> Option<&Binding> {
        self.bindings.get(&name.text)?.last()
    }

    pub fn note_literal_closure(&mut self, span: Span) {
        self.literal_closures.insert(span);
    }

    pub fn is_literal_closure(&self, span: Span) -> bool {
        self.literal_closures.contains(&span)
    }

    pub fn define(&mut self, function: Function) -> Parsed<()> {
        let Function { name, receiver_type, params, .. } = &function;
        if !self.signatures.insert((name.text.clone(), receiver_type.clone(), params.len())) {
            let error =
                Diagnostic::error(name.span, format!("the function `{}` is defined twice", name.text));
            return Err(error
                .with_help("functions of one name must differ in their number of parameters")
                .into());
        }
        self.function_names.insert(name.text.clone());
        self.functions.push(function);
        Ok(())
    }

    pub fn into_functions(self) -> Vec<Function> {
        self.functions
    }
}

/// Runs a rule in a scope of its own, which starts with `variables`.
pub fn scoped<'t, 'n, T>(
    input: &mut Input<'t>,
    place: Place,
    variables: impl IntoIterator<Item = &'n Name>,
    mut rule: impl Parser<Input<'t>, T, Failure>,
) -> Parsed<T> {
    let outer_place = mem::replace(&mut input.state.place, place);
    let outer_names = input.state.declared.len();
    for name in variables {
        input.state.declare(name, Access::Variable);
    }
    let parsed = rule.parse_next(input);
    let state = &mut input.state;
    for name in state.declared.drain(outer_names..) {
        state.bindings.get_mut(&name).and_then(Vec::pop);
    }
    state.place = outer_place;
    parsed
}

pub struct Body<T> {
    pub code: T,
    pub names_outer_variables: bool,
}

/// Runs the rule for the body of a function or a closure.
pub fn in_frame<'t, T>(
    input: &mut Input<'t>,
    params: &[Name],
    rule: impl Parser<Input<'t>, T, Failure>,
) -> Parsed<Body<T>> {
    let frame = input.state.place.frame + 1;
    let outer_use = mem::replace(&mut input.state.outermost_use, frame);
    let code = scoped(input, Place { is_in_block: true, is_in_loop: false, frame }, params, rule)?;
    let inner_use = input.state.outermost_use;
    input.state.outermost_use = outer_use.min(inner_use);
    Ok(Body { code, names_outer_variables: inner_use < frame })
}

/// Runs the rule for one statement of a block. If that fails, it notes the mistake and skips the statement.
pub fn recovering<'t>(input: &mut Input<'t>, mut rule: impl Parser<Input<'t>, (), Failure>) -> Parsed<()> {
    let first = next(input).span;
    let Err(failure) = rule.parse_next(input) else { return Ok(()) };
    let error = failure.recoverable(|| expected(input, "a statement"))?;
    let resume = input.state.recovery.resume_after(error, first, next(input).span)?;
    while next(input).span.start < resume {
        advance(input);
    }
    Ok(())
}

impl Measured for Input<'_> {
    fn depth(&mut self) -> &mut Depth {
        &mut self.state.depth
    }

    fn next_span(&self) -> Span {
        next(self).span
    }
}
