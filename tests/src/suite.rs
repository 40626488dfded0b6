//! Runs cases as tests, each with and without inference.

use std::collections::{BTreeMap, HashSet};
use std::io;
use std::process::ExitCode;
use std::time::Duration;

use ironloop::internal::Language;
use libtest_mimic::{Arguments, Trial};

use crate::cases::Case;
use crate::{Program, Report, Target, Workshop};

/// A failure shows this many lines at most of the script, and of what went wrong.
const MOST_LINES: usize = 40;

pub struct Suite {
    name: &'static str,
    time_limit: Duration,
    tests: Vec<(Program, Case)>,
    taken_names: HashSet<String>,
}

impl Suite {
    /// `time_limit` is for one run of one program.
    pub fn new(name: &'static str, time_limit: Duration) -> Self {
        Self { name, time_limit, tests: Vec::new(), taken_names: HashSet::new() }
    }

    /// Adds the tests `TOPIC::CASE::infer` and `TOPIC::CASE::no_infer`, after `riff::` or `monte::` in those languages.
    pub fn add(&mut self, topic: &str, case: &Case) {
        self.add_in_modes(topic, case, &[(Target::Program, true), (Target::Program, false)]);
    }

    /// Adds a test for each target, with or without inference.
    pub fn add_in_modes(&mut self, topic: &str, case: &Case, modes: &[(Target, bool)]) {
        let prefix = match case.script.language {
            Language::Rhai => "",
            Language::Riff => "riff/",
            Language::Monte => "monte/",
        };
        let plain = format!("{prefix}{}/{}", snake_case(topic), snake_case(&case.name));
        let mut name = plain.clone();
        for number in 2.. {
            if self.taken_names.insert(name.clone()) {
                break;
            }
            name = format!("{plain}_{number}");
        }
        for &(target, infer) in modes {
            let name = format!("{name}/{}", target.mode_name(infer));
            let program = Program { name, script: case.script.clone(), infer, target };
            self.tests.push((program, case.clone()));
        }
    }

    /// Compiles and runs the tests that the command line selects, and reports as libtest does.
    pub fn run(self) -> io::Result<ExitCode> {
        let arguments = Arguments::from_args();
        let trial = |program: &Program, verdict: Result<(), String>| {
            Trial::test(program.name.replace('/', "::"), move || Ok(verdict?))
        };
        let unrun = |program: &Program| trial(program, Err("the test was not selected".to_owned()));
        let (selected, others): (Vec<_>, Vec<_>) = (self.tests.into_iter())
            .partition(|(program, _)| !arguments.list && !arguments.is_filtered_out(&unrun(program)));
        let (programs, cases): (Vec<Program>, Vec<Case>) = selected.into_iter().unzip();
        let reports = if programs.is_empty() {
            Vec::new()
        } else {
            Workshop::open(self.name)?.with_time_limit(self.time_limit).run(&programs)?
        };

        let mut trials: Vec<Trial> = others.iter().map(|(program, _)| unrun(program)).collect();
        let mut causes: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for ((program, case), report) in programs.iter().zip(&cases).zip(&reports) {
            let verdict = case.expected.check(&report.ending);
            let test = trial(program, verdict.clone().map_err(|why| explain(case, report, &why)));
            if let Err(why) = verdict {
                causes.entry(why.lines().take(1).collect()).or_default().push(test.name().to_owned());
            }
            trials.push(test);
        }
        let conclusion = libtest_mimic::run(&arguments, trials);
        print_causes(causes);
        Ok(conclusion.exit_code())
    }
}

fn explain(case: &Case, report: &Report, why: &str) -> String {
    let why: String = why.lines().take(MOST_LINES).map(|line| format!("{line:.300}\n")).collect();
    let lines = case.script.text.lines().zip(1..).take(MOST_LINES);
    let script: String = lines.map(|(line, number)| format!("{number:4} | {line:.300}\n")).collect();
    let rust = report.folder.join("main.rs");
    let saved = if rust.exists() { rust } else { report.folder.join(case.script.file_name()) };
    format!("{why}\n{script}case:  {}\nsaved: {}", case.origin, saved.display())
}

/// One fault often fails many tests, so the report ends with the commonest first lines.
fn print_causes(causes: BTreeMap<String, Vec<String>>) {
    let mut causes = Vec::from_iter(causes);
    causes.sort_by_key(|(_, tests)| std::cmp::Reverse(tests.len()));
    if !causes.is_empty() {
        eprintln!("failures by cause, each with its first test:");
    }
    for (cause, tests) in causes.iter().take(MOST_LINES) {
        eprintln!("{:5}  {cause:.160}\n         {}", tests.len(), tests[0]);
    }
}

/// Safe in a shell and as the name of a folder.
fn snake_case(name: &str) -> String {
    let words: Vec<&str> =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "unnamed".to_owned() } else { format!("{:.100}", words.join("_").to_lowercase()) }
}
