//! How the application's calls get into a script and out again.

use std::cell::Cell;

use super::unwinding::catch;
use crate::embed::current;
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
    /// Whether an error may reach it by unwinding, from a closure or an iterator that the host runs.
    pub may_unwind: bool,
    /// What its pointers find by name.
    pub names: Option<(&'static [Entry], Option<LibraryCall>)>,
}

/// Stands for each program that needs nothing, and so runs without saying so.
static PLAIN: Program = Program { is_metered: false, recurses: false, may_unwind: false, names: None };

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
    if !(program.is_metered || program.recurses || program.may_unwind || program.names.is_some()) {
        if current::is_watched() {
            refuse_limits()?;
        }
        return body();
    }
    let _visit = Visit::start(program)?;
    let outcome = catch(body).and_then(|outcome| outcome);
    if program.is_metered
        && let Some(stop) = meter::stop()
    {
        // The script may have swallowed the limit's error, and gone on to a result or to another error.
        return Err(outcome.err().filter(Error::is_limit).unwrap_or_else(|| Error::stopped(stop)));
    }
    outcome
}

/// A script that counts nothing must not seem to keep a limit.
#[cold]
#[inline(never)]
fn refuse_limits() -> Result<()> {
    if current::needs_metering() { Err(Error::new(Kind::Unmetered, At::NOWHERE)) } else { Ok(()) }
}

/// The thread's state for one entry. Dropping it restores the state of the caller.
struct Visit {
    outer: &'static Program,
    _names: Option<NameTable>,
    _mark: Option<Mark>,
    _meter: Option<Meter>,
}

impl Visit {
    #[inline]
    fn start(program: &'static Program) -> Result<Self> {
        if !program.is_metered && current::is_watched() {
            refuse_limits()?;
        }
        let visit = Self {
            outer: CURRENT.replace(program),
            _names: program.names.map(|(entries, library)| NameTable::install(entries, library)),
            _mark: program.recurses.then(Mark::unless_marked).flatten(),
            _meter: program.is_metered.then(Meter::start).flatten(),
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
