//! Compares ironloop, with and without inference, with the interpreter on generated programs.

mod shrink;
mod tally;

use std::io;
use std::time::Duration;

use ironloop::internal::{self, MemoryLoader, Options, SourceFile};

pub use self::tally::{Fault, Tally};
use crate::cases::Expected;
use crate::oracle::Discard;
use crate::{Ending, Program, Script, Target, Workshop, generator, oracle};

/// A generated program runs for milliseconds, but the machine may be busy.
pub const TIME_LIMIT: Duration = Duration::from_secs(10);

/// One program that went wrong in one mode.
#[derive(Clone, Debug)]
pub struct Failure {
    pub seed: u64,
    pub target: Target,
    pub infer: bool,
    pub script: String,
    pub fault: Fault,
    pub account: String,
}

impl Failure {
    pub fn name(&self) -> String {
        program_name(self.seed, self.target, self.infer)
    }

    /// Equal for failures that look like the same defect.
    pub fn cause(&self) -> (Fault, String) {
        cause(self.fault, &self.account)
    }
}

pub struct Campaign {
    workshop: Workshop,
    target: Target,
    /// With inference, without it, or both.
    inference: Vec<bool>,
    pub tally: Tally,
}

impl Campaign {
    pub fn open(target: Target, inference: Vec<bool>) -> io::Result<Self> {
        Ok(Self {
            workshop: Workshop::open("campaign")?.with_time_limit(TIME_LIMIT),
            target,
            inference,
            tally: Tally::default(),
        })
    }

    /// Tests these scripts as one batch. Each comes with its seed.
    pub fn test(&mut self, scripts: impl IntoIterator<Item = (u64, String)>) -> io::Result<Vec<Failure>> {
        let mut programs = Vec::new();
        let mut answers = Vec::new();
        for (seed, script) in scripts {
            let answer = answer(&script, self.target);
            self.tally.count_program(&answer);
            let Ok(expected) = answer else { continue };
            for &infer in &self.inference {
                programs.push(Program {
                    name: program_name(seed, self.target, infer),
                    target: self.target,
                    script: Script::new(&script),
                    infer,
                });
                answers.push((seed, expected.clone()));
            }
        }

        self.workshop.clear()?;
        let reports = self.workshop.run(&programs)?;
        let mut failures = Vec::new();
        for ((Program { script, infer, target, .. }, (seed, expected)), report) in
            programs.into_iter().zip(answers).zip(reports)
        {
            if is_excused(target, &report.ending) {
                self.tally.count_excuse();
            }
            if infer && !target.has_host() && matches!(report.ending, Ending::Ran(_)) {
                self.count_variables(&script.text);
            }
            if let Err((fault, account)) = judge(target, &expected, &report.ending) {
                self.tally.count_fault(fault);
                failures.push(Failure { seed, target, infer, script: script.text, fault, account });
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
            if let Ok(expected @ Expected::Run { .. }) = answer(script, self.target) {
                programs.push(Program {
                    name: format!("variant_{index}"),
                    script: Script::new(script),
                    infer: original.infer,
                    target: self.target,
                });
                answers.push((index, expected));
            }
        }
        let mut failures = vec![None; scripts.len()];
        for ((index, expected), report) in answers.into_iter().zip(self.workshop.run(&programs)?) {
            failures[index] = judge(self.target, &expected, &report.ending).err().map(|(fault, account)| {
                Failure { script: scripts[index].clone(), fault, account, ..*original }
            });
        }
        Ok(failures)
    }
}

/// The program of a seed, which uses the host if the target has one.
pub fn program(seed: u64, target: Target) -> String {
    if target.has_host() { generator::program_with_host(seed) } else { generator::program(seed) }
}

pub fn answer(script: &str, target: Target) -> Result<Expected, Discard> {
    let mut answer =
        if target.has_host() { oracle::answer_with_host(script) } else { oracle::answer(script) };
    // An `exit` in a callback is an error, for which a module has words of its own.
    if let Ok(Expected::Run { error: Some(error), .. }) = &mut answer
        && target != Target::Program
        && error.message.starts_with("NOT AN ERROR")
    {
        error.message = "The script exited".to_owned();
    }
    answer
}

fn program_name(seed: u64, target: Target, infer: bool) -> String {
    format!("seed_{seed}_{}", target.mode_name(infer))
}

/// Whether the program was refused for a copy that its host cannot make.
fn is_excused(target: Target, ending: &Ending) -> bool {
    matches!((target, ending), (Target::HostWithoutClone, Ending::Refused(why)) if why.contains("not `Clone`"))
}

fn judge(target: Target, expected: &Expected, ending: &Ending) -> Result<(), (Fault, String)> {
    if is_excused(target, ending) {
        return Ok(());
    }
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
