//! What is set up while an application's call runs a script.

use super::{Error, Kind, Result};
use crate::embed::current;
use crate::embed::meter::{self, Meter};
use crate::stack::{self, Mark};
use crate::{At, Never};

/// What must be set up around a script's code.
#[derive(Clone, Copy, Debug)]
pub struct Program {
    /// Whether its code counts operations and call depth.
    pub is_metered: bool,
    /// Whether it needs a mark on the stack.
    pub recurses: bool,
    /// It hands no closure to its host, so no error reaches it by unwinding.
    pub may_unwind: bool,
    /// It finds no function by name.
    pub names: Option<Never>,
}

/// The thread's state for one entry. Dropping it restores the state of the caller.
pub(crate) struct Visit {
    _mark: Option<Mark>,
    _meter: Option<Meter>,
}

impl Visit {
    #[inline(always)]
    pub fn start(program: &Program) -> Result<Self> {
        // A script that counts nothing must not seem to keep a limit.
        if !program.is_metered && current::is_watched() {
            return Err(Error::new(Kind::Unmetered, At::NOWHERE));
        }
        let visit = Self {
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
