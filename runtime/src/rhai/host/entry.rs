//! How the application's calls get into a script and out again.

use std::cell::Cell;

use super::unwinding::catch;
use crate::embed::current::{self, Watch};
use crate::embed::meter::{self, Meter};
use crate::rhai::{At, Entry, Error, Kind, LibraryCall, NameTable, Result};
use crate::stack::{self, Mark};

/// What must be set up around a script's code.
#[derive(Clone, Copy, Debug)]
pub struct Program {
    /// Whether its code counts operations and call depth.
    pub is_metered: bool,
    /// Whether it needs a mark on the stack.
    pub recurses: bool,
    /// What its pointers find by name.
    pub names: Option<(&'static [Entry], Option<LibraryCall>)>,
}

/// Stands for each program that needs nothing, and so runs without saying so.
static PLAIN: Program = Program { is_metered: false, recurses: false, names: None };

thread_local! {
    static CURRENT: Cell<&'static Program> = const { Cell::new(&PLAIN) };
}

/// The program whose code is running.
#[inline]
pub fn current_program() -> &'static Program {
    CURRENT.get()
}

/// Runs a call from the application.
#[inline(always)]
pub fn enter<T>(
    program: &'static Program,
    body: impl FnOnce() -> Result<T>,
) -> std::result::Result<T, crate::Error> {
    reenter(program, body).map_err(Error::into_public)
}

/// Runs script code that the host calls back, perhaps long after the call that handed it over.
#[inline(always)]
pub fn reenter<T>(program: &'static Program, body: impl FnOnce() -> Result<T>) -> Result<T> {
    let needs_visit =
        program.is_metered || program.recurses || program.names.is_some() || current::is_watched();
    let _visit = if needs_visit { Some(Visit::start(program)?) } else { None };
    let outcome = catch(body).and_then(|outcome| outcome);
    if program.is_metered
        && let Some(stop) = meter::stop()
    {
        // The script may have swallowed the limit's error, and gone on to a result or to another error.
        return Err(outcome.err().filter(Error::is_limit).unwrap_or_else(|| Error::stopped(stop)));
    }
    outcome
}

/// The thread's state for one entry. Dropping it restores the state of the caller.
struct Visit {
    outer: &'static Program,
    _names: Option<NameTable>,
    _mark: Option<Mark>,
    _meter: Option<Meter>,
    /// An entry inside this one must note its program too, however little it needs.
    _watch: Watch,
}

impl Visit {
    fn start(program: &'static Program) -> Result<Self> {
        if !program.is_metered && current::needs_metering() {
            return Err(Error::new(Kind::Unmetered, At::NOWHERE));
        }
        let visit = Self {
            outer: CURRENT.replace(program),
            _names: program.names.map(|(entries, library)| NameTable::install(entries, library)),
            _mark: program.recurses.then(Mark::unless_marked).flatten(),
            _meter: program.is_metered.then(Meter::start).flatten(),
            _watch: Watch::start(),
        };
        if program.recurses && !stack::has_room() {
            return Err(Error::stack_overflow());
        }
        if program.is_metered {
            meter::check(At::NOWHERE).map_err(Error::stopped)?;
        }
        Ok(visit)
    }
}

impl Drop for Visit {
    fn drop(&mut self) {
        CURRENT.set(self.outer);
    }
}
