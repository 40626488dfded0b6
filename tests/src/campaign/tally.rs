//! The figures of a campaign.

use std::collections::BTreeMap;
use std::fmt;

use crate::Ending;
use crate::cases::Expected;
use crate::oracle::Discard;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    WrongAnswer,
    Refusal,
    TranspilerPanic,
    ProgramPanic,
    RustcError,
    RustcWarning,
}

impl Fault {
    const NAMES: [(Self, &str); 6] = [
        (Self::WrongAnswer, "wrong answers"),
        (Self::Refusal, "refusals"),
        (Self::TranspilerPanic, "panics or hangs of ironloop"),
        (Self::ProgramPanic, "panics or hangs of a program"),
        (Self::RustcError, "rustc errors"),
        (Self::RustcWarning, "rustc warnings"),
    ];

    /// For an ending that is known to be wrong.
    pub(super) fn of(ending: &Ending) -> Self {
        match ending {
            Ending::TranspilerFault(_) => Self::TranspilerPanic,
            Ending::Refused(_) => Self::Refusal,
            // Warnings are denied, so they too are called errors. Nearly every true error has a code.
            Ending::RustRejected(errors) if errors.contains("error[E") => Self::RustcError,
            Ending::RustRejected(_) => Self::RustcWarning,
            Ending::Ran(run) if matches!(run.code(), Some(0 | 1)) => Self::WrongAnswer,
            Ending::Ran(_) => Self::ProgramPanic,
        }
    }
}

#[derive(Debug, Default)]
pub struct Tally {
    programs: usize,
    discarded: usize,
    finished: usize,
    excused: usize,
    typed_variables: usize,
    variables: usize,
    /// A program counts once for each mode that it fails in.
    faults: BTreeMap<Fault, usize>,
}

impl Tally {
    pub(super) fn count_program(&mut self, answer: &Result<Expected, Discard>) {
        self.programs += 1;
        self.discarded += usize::from(answer.is_err());
        self.finished += usize::from(matches!(answer, Ok(Expected::Run { error: None, .. })));
    }

    pub(super) fn count_excuse(&mut self) {
        self.excused += 1;
    }

    pub(super) fn count_variables(&mut self, typed: usize, total: usize) {
        self.typed_variables += typed;
        self.variables += total;
    }

    pub(super) fn count_fault(&mut self, fault: Fault) {
        *self.faults.entry(fault).or_default() += 1;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let share = |part: usize, whole: usize| {
            format!("{part} of {whole} ({:.1}%)", 100.0 * part as f64 / whole.max(1) as f64)
        };
        let compared = self.programs - self.discarded;
        writeln!(f, "{:30}{}", "programs compared", share(compared, self.programs))?;
        writeln!(f, "{:30}{}", "ran to their end", share(self.finished, compared))?;
        if self.variables > 0 {
            writeln!(f, "{:30}{}", "variables typed", share(self.typed_variables, self.variables))?;
        }
        if self.excused > 0 {
            writeln!(f, "{:30}{}", "refused for lack of Clone", self.excused)?;
        }
        Fault::NAMES
            .iter()
            .try_for_each(|(fault, name)| writeln!(f, "{name:30}{}", self.faults.get(fault).unwrap_or(&0)))
    }
}
