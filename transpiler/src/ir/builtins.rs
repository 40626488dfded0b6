//! The functions that a script need not define: its language's and its host's, indexed by name.

use std::collections::HashMap;

use ironloop_runtime::table::{Builtin, Library, Mode, Row, Ty};

use super::Program;
use super::host::{HostNames, RustType};

pub struct Builtins {
    pub host: HostNames,
    has_engine: bool,
    library: &'static Library,
    by_name: HashMap<&'static str, Vec<&'static Builtin>>,
}

impl Builtins {
    pub fn of(program: &Program) -> Self {
        let library = program.library;
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        for builtin in library.sections.iter().copied().flatten() {
            by_name.entry(builtin.name).or_default().push(builtin);
        }
        Self { host: HostNames::of(&program.host), has_engine: program.engine.is_some(), library, by_name }
    }

    pub fn find(&self, name: &str, arity: usize) -> Option<&'static Builtin> {
        let takes_arity = |builtin: &&Builtin| match builtin.rows.first() {
            Some(row) => row.params.len() == arity,
            // A compound assignment that never works in place.
            None => arity == 2,
        };
        self.by_name.get(name)?.iter().copied().find(takes_arity)
    }

    /// Of all the sections that have this name and arity.
    pub fn rows_of(&self, name: &str, arity: usize) -> impl Iterator<Item = &'static Row> {
        self.rows(name).filter(move |row| row.params.len() == arity)
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.is_in_library(name) || self.host.has_function(name)
    }

    pub fn is_in_library(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub fn all_names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().copied()
    }

    /// Those that a script can write as a call.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let names = self.by_name.keys().copied().chain(self.host.function_names());
        names.filter(|name| name.starts_with(char::is_alphabetic))
    }

    pub fn may_change_first_argument(&self, name: &str) -> bool {
        self.rows(name).any(changes_first_argument)
            || self.host.takes(name, |position, param| position == 0 && matches!(param, RustType::Mut(_)))
    }

    pub fn may_call_back(&self, name: &str) -> bool {
        // The host may have kept a closure from an earlier call.
        self.rows(name).any(|row| self.calls_back(row))
            || self.host.has_function(name)
            || (self.has_engine && !self.is_in_library(name))
    }

    pub fn may_name_callback(&self, name: &str) -> bool {
        self.rows(name).any(|row| row.names_function.is_some_and(|at| at > 0))
    }

    /// Whether the row may run a script function.
    pub fn calls_back(&self, row: &Row) -> bool {
        let is_function = |ty: Ty| match ty {
            Ty::Callback(_) => true,
            Ty::Opaque(opaque) => opaque.rust == self.library.pointer.rust,
            _ => false,
        };
        row.params.iter().skip(1).any(|param| is_function(param.ty))
            || row.names_function.is_some_and(|at| at > 0)
    }

    fn rows(&self, name: &str) -> impl Iterator<Item = &'static Row> {
        self.by_name.get(name).into_iter().flatten().flat_map(|builtin| builtin.rows)
    }
}

pub fn changes_first_argument(row: &Row) -> bool {
    row.params.first().is_some_and(|param| param.mode == Mode::Mutable)
}
