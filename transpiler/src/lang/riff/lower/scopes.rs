//! What a name means.

use std::collections::HashMap;
use std::rc::Rc;

use super::Lowering;
use super::hindsight::Global;
use super::tail_calls::TailLoop;
use crate::ir::{self, Label, Role, VariableId};
use crate::lang::riff::ast::{Function, Name};
use crate::source::Span;

/// The state of one function being lowered.
pub struct Frame {
    /// None at the top level.
    pub function: Option<Span>,
    /// Innermost last.
    pub scopes: Vec<Scope>,
    pub loops: Vec<OpenLoop>,
    pub tail_loop: Option<TailLoop>,
}

#[derive(Default)]
pub struct Scope {
    pub locals: HashMap<String, Local>,
    /// At the top level, the globals that this block has declared by assigning to them.
    pub globals: HashMap<Global, VariableId>,
}

#[derive(Clone)]
pub struct Local {
    pub meaning: Meaning,
    pub declared_at: Span,
}

#[derive(Clone)]
pub enum Meaning {
    Variable(VariableId),
    /// A name that nothing assigns to, and so always this function.
    Function(Rc<Function>),
    Builtin(String),
}

#[derive(Clone, Copy)]
pub struct OpenLoop {
    pub label: Label,
    /// The loop of one pass that `continue` leaves, where a test follows the body.
    pub pass: Option<Label>,
}

impl Frame {
    pub fn new(function: Option<Span>) -> Self {
        Self { function, scopes: vec![Scope::default()], loops: Vec::new(), tail_loop: None }
    }

    pub fn scope(&mut self) -> &mut Scope {
        let last = self.scopes.len() - 1;
        &mut self.scopes[last]
    }

    pub fn local(&self, name: &str) -> Option<&Local> {
        self.scopes.iter().rev().find_map(|scope| scope.locals.get(name))
    }

    /// Whether the innermost block has this local. A function's parameters belong to its body.
    pub fn block_declares(&self, name: &str) -> bool {
        let is_looping_body = self.tail_loop.is_some() && self.scopes.len() == 2;
        self.scopes
            .iter()
            .rev()
            .take(1 + usize::from(is_looping_body))
            .any(|scope| scope.locals.contains_key(name))
    }

    pub fn bind(&mut self, name: &Name, meaning: Meaning) {
        self.scope().locals.insert(name.text.clone(), Local { meaning, declared_at: name.span });
    }
}

impl Lowering<'_> {
    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.frame.scopes.push(Scope::default());
        let lowered = lower(self);
        self.frame.scopes.pop();
        lowered
    }

    pub(super) fn declare_local(&mut self, name: &Name) -> VariableId {
        let variable = self.program.add_variable(&name.text, Role::Plain);
        self.frame.bind(name, Meaning::Variable(variable));
        variable
    }

    pub(super) fn is_assigned(&self, local: &Name) -> bool {
        self.hindsight.meanings.assigned_locals.contains(&local.span)
    }

    /// Binds the name to the function itself, or to a variable that holds it if the name is ever assigned to.
    pub(super) fn bind_function(&mut self, name: &Name, function: &Rc<Function>, out: &mut Vec<ir::Expr>) {
        if self.is_assigned(name) {
            let value = self.function_value(function, name.span);
            out.push(ir::Expr::declare(self.declare_local(name), value));
        } else {
            self.function_id(function);
            self.frame.bind(name, Meaning::Function(function.clone()));
        }
    }

    pub(super) fn resolve(&mut self, name: &str) -> Meaning {
        if let Some(local) = self.frame.local(name) {
            return local.meaning.clone();
        }
        match self.predefined(name) {
            Some(fixed) if !self.hindsight.meanings.assigned_globals.contains(name) => fixed,
            _ => Meaning::Variable(self.global(&Global::Named(name.to_owned()))),
        }
    }

    /// The function that a global holds before the script runs. The first of a name wins, and built-ins come first.
    pub(super) fn predefined(&self, name: &str) -> Option<Meaning> {
        if name == "eval" || self.builtins.is_in_library(&format!("&{name}")) {
            return Some(Meaning::Builtin(name.to_owned()));
        }
        let definition =
            self.hindsight.meanings.definitions.get(name).filter(|_| !Self::is_predefined_value(name));
        definition.cloned().map(Meaning::Function)
    }

    pub(super) fn note_assignment(&mut self, name: &str) {
        let meanings = &mut self.hindsight.meanings;
        match self.frame.local(name) {
            Some(local) => meanings.assigned_locals.insert(local.declared_at),
            None => meanings.assigned_globals.insert(name.to_owned()),
        };
    }

    pub(super) fn assigned_variable(&mut self, name: &str) -> VariableId {
        self.note_assignment(name);
        match self.resolve(name) {
            Meaning::Variable(variable) => variable,
            // The next attempt knows better.
            _ => self.program.add_variable(name, Role::Plain),
        }
    }

    /// An assignment that is a statement. In the block that declares its target, it makes a new variable, which may
    /// have another type.
    pub(super) fn assign_statement(&mut self, name: &str, value: ir::Expr) -> ir::Expr {
        self.note_assignment(name);
        if self.frame.local(name).is_none() {
            return self.assign_global(name, value);
        }
        if let Some(Local { meaning: Meaning::Variable(variable), .. }) =
            self.frame.scope().locals.get_mut(name)
        {
            *variable = self.program.add_variable(name, Role::Successor(*variable));
            return ir::Expr::declare(*variable, value);
        }
        ir::Expr::assign(self.assigned_variable(name), value)
    }
}
