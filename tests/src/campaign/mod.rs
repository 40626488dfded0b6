//! Compares ironloop, with and without inference, with the interpreter on generated programs.

mod shrink;
mod tally;

use std::io;
use std::ops::Range;
use std::time::Duration;

use ironloop::internal::{self, MemoryLoader, Options, SourceFile};

pub use self::tally::{Fault, Tally};
use crate::cases::Expected;
use crate::{Ending, Program, Script, Workshop, generator, oracle};

/// A generated program runs for milliseconds, but the machine may be busy.
pub const TIME_LIMIT: Duration = Duration::from_secs(10);

/// One program that went wrong in one mode.
#[derive(Clone, Debug)]
pub struct Failure {
    pub seed: u64,
    pub infer: bool,
    pub script: String,
    pub fault: Fault,
    pub account: String,
}

impl Failure {
    pub fn name(&self) -> String {
        program_name(self.seed, self.infer)
    }

    /// Equal for failures that look like the same defect.
    pub fn cause(&self) -> (Fault, String) {
        cause(self.fault, &self.account)
    }
}

pub struct Campaign {
    workshop: Workshop,
    pub tally: Tally,
}

impl Campaign {
    pub fn open() -> io::Result<Self> {
        Ok(Self {
            workshop: Workshop::open("campaign")?.with_time_limit(TIME_LIMIT),
            tally: Tally::default(),
        })
    }

    /// Tests the programs of these seeds as one batch.
    pub fn test(&mut self, seeds: Range<u64>) -> io::Result<Vec<Failure>> {
        let mut programs = Vec::new();
        let mut answers = Vec::new();
        for seed in seeds {
            let script = generator::program(seed);
            let answer = oracle::answer(&script);
            self.tally.count_program(&answer);
            let Ok(expected) = answer else { continue };
            for infer in [true, false] {
                programs.push(Program {
                    name: program_name(seed, infer),
                    script: Script::new(&script),
                    infer,
                });
                answers.push((seed, expected.clone()));
            }
        }

        self.workshop.clear()?;
        let reports = self.workshop.run(&programs)?;
        let mut failures = Vec::new();
        for ((Program { script, infer, .. }, (seed, expected)), report) in
            programs.into_iter().zip(answers).zip(reports)
        {
            if infer && matches!(report.ending, Ending::Ran(_)) {
                self.count_variables(&script.text);
            }
            if let Err((fault, account)) = judge(&expected, &report.ending) {
                self.tally.count_fault(fault);
                failures.push(Failure { seed, infer, script: script.text, fault, account });
            }
        }
        Ok(failures)
    }

    /// For a script that is known to compile.
    fn count_variables(&mut self, script: &str) {
        let options = Options { print_result: true, ..Options::default() };
        let outcome =
            internal::transpile(SourceFile::new("main.rhai", script), &MemoryLoader::default(), &options);
        if let Some(compiled) = outcome.compiled {
            self.tally.count_variables(
                compiled.variables.typed,
                compiled.variables.typed + compiled.variables.dynamic,
            );
        }
    }

    /// A smaller script that fails for the same cause. Each round compiles a batch or two.
    pub fn shrink(&self, failure: &Failure, rounds: usize) -> io::Result<Failure> {
        let has_same_cause =
            |other: &Option<Failure>| other.as_ref().is_some_and(|other| other.cause() == failure.cause());
        let script = shrink::shrink(&failure.script, rounds, |scripts| {
            Ok(self.try_variants(failure, scripts)?.iter().map(has_same_cause).collect())
        })?;
        let shrunk = self.try_variants(failure, &[script])?.pop().flatten();
        Ok(shrunk.unwrap_or_else(|| failure.clone()))
    }

    /// How each script fails in the mode of `original`, if it is valid, has an answer and fails at all.
    fn try_variants(&self, original: &Failure, scripts: &[String]) -> io::Result<Vec<Option<Failure>>> {
        let mut programs = Vec::new();
        let mut answers = Vec::new();
        for (index, script) in scripts.iter().enumerate() {
            if let Ok(expected @ Expected::Run { .. }) = oracle::answer(script) {
                programs.push(Program {
                    name: format!("variant_{index}"),
                    script: Script::new(script),
                    infer: original.infer,
                });
                answers.push((index, expected));
            }
        }
        let mut failures = vec![None; scripts.len()];
        for ((index, expected), report) in answers.into_iter().zip(self.workshop.run(&programs)?) {
            failures[index] = judge(&expected, &report.ending).err().map(|(fault, account)| Failure {
                script: scripts[index].clone(),
                fault,
                account,
                ..*original
            });
        }
        Ok(failures)
    }
}

fn program_name(seed: u64, infer: bool) -> String {
    format!("seed_{seed}_{}", if infer { "infer" } else { "no_infer" })
}

fn judge(expected: &Expected, ending: &Ending) -> Result<(), (Fault, String)> {
    expected.check(ending).map_err(|account| (Fault::of(ending), account))
}

/// The first line of an account, without the names and numbers that change as a script shrinks.
fn cause(fault: Fault, account: &str) -> (Fault, String) {
    let headline = account.lines().next().unwrap_or_default();
    if fault == Fault::TranspilerPanic {
        // This one is a place in the transpiler.
        return (fault, headline.to_owned());
    }
    let unquoted = headline.split(['`', '\'']).step_by(2).flat_map(str::chars);
    (fault, unquoted.filter(|c| !c.is_ascii_digit()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cause_outlives_names_and_numbers() {
        let of = |account| cause(Fault::RustcWarning, account);
        assert_eq!(of("unused variable: `v1`\n --> a.rs:3"), of("unused variable: `total`\n --> b.rs:9"));
        assert_ne!(of("unused variable: `v1`"), of("unreachable statement"));
    }
}
