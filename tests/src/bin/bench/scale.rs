//! What large scripts cost to compile, and what a refusal costs.

use std::fs;
use std::path::PathBuf;

use ironloop_tests::cases::{Case, Expected};
use ironloop_tests::scale::Topic;

use crate::Result;
use crate::lab::Lab;
use crate::usage::{Ending, usage, usage_with_exact_peak};

const LINES: [usize; 2] = [1_000, 10_000];
const ELEMENTS: usize = 50_000;
const TRIES: usize = 9;

/// A build takes seconds, so unless scripts are asked for by name, only these are built.
const BUILT: [&str; 9] = [
    "Rhai: small functions",
    "Rhai: a long top level",
    "Rhai: a chain of calls",
    "Rhai: record shapes",
    "Riff: a long top level",
    "Monte: a long top level",
    "Rhai: records",
    "Rhai: 2,000 else ifs",
    "Rhai: 2,000 additions",
];

struct Survey<'s> {
    lab: &'s Lab,
    /// Words of the titles to choose. With none, all are chosen.
    names: &'s [String],
}

struct Cost {
    seconds: f64,
    megabytes: f64,
}

pub fn tables(lab: &Lab, names: &[String]) -> Result<String> {
    let survey = Survey { lab, names };
    Ok([survey.growth()?, survey.large_scripts()?, survey.refusals()?].join("\n"))
}

fn title(case: &Case) -> String {
    format!("{:?}: {}", case.script.language, case.name)
}

impl Survey<'_> {
    fn chosen(&self, topic: Topic, lines: usize) -> Result<Vec<Case>> {
        let is_named = |case: &Case| self.names.iter().any(|name| title(case).contains(name));
        Ok(topic.cases(lines)?.into_iter().filter(|case| self.names.is_empty() || is_named(case)).collect())
    }

    fn growth(&self) -> Result<String> {
        let mut table = String::from(
            "| From 1,000 lines to 10,000 | `emit`, s | times | `emit`, MB | times | `build`, s | times |\n\
             | --- | --: | --: | --: | --: | --: | --: |\n",
        );
        let growth = |[from, to]: [f64; 2], digits: usize| {
            format!("{from:.digits$} to {to:.digits$} | {:.1}", to / from)
        };
        for (short, long) in
            self.chosen(Topic::Growth, LINES[0])?.iter().zip(&self.chosen(Topic::Growth, LINES[1])?)
        {
            eprintln!("timing {}", title(long));
            let emits = self.emit_in_turns([short, long])?;
            let builds = self.build(short)?.zip(self.build(long)?);
            table += &format!(
                "| {} | {} | {} | {} |\n",
                title(long),
                growth(emits.each_ref().map(|cost| cost.seconds), 3),
                growth(emits.each_ref().map(|cost| cost.megabytes), 0),
                builds.map_or_else(|| "|".to_owned(), |builds| growth(builds.into(), 1)),
            );
        }
        Ok(table)
    }

    fn large_scripts(&self) -> Result<String> {
        let mut table = String::from(
            "| A literal of 50,000, or a chain | `emit`, s | `emit`, MB | `build`, s |\n| --- | --: | --: | --: |\n",
        );
        for case in [self.chosen(Topic::Tables, ELEMENTS)?, self.chosen(Topic::Chains, 0)?].concat() {
            eprintln!("timing {}", title(&case));
            let Cost { seconds, megabytes } = self.emit(&case)?;
            let build = self.build(&case)?.map(|seconds| format!("{seconds:.1}")).unwrap_or_default();
            table += &format!("| {} | {seconds:.2} | {megabytes:.0} | {build} |\n", title(&case));
        }
        Ok(table)
    }

    fn refusals(&self) -> Result<String> {
        let mut table = String::from("| Refused | s | MB |\n| --- | --: | --: |\n");
        let mut cases = self.chosen(Topic::Refused, 0)?;
        // A file that is too large is not read, which the cases have no way to say.
        if let Some(mut too_large) = cases.first().cloned() {
            (too_large.name, too_large.script.text) = ("a file of 64 MiB".to_owned(), " ".repeat(64 << 20));
            cases.push(too_large);
        }
        for case in cases {
            eprintln!("timing {}", title(&case));
            let Cost { seconds, megabytes } = self.emit(&case)?;
            table += &format!("| {} | {seconds:.2} | {megabytes:.0} |\n", title(&case));
        }
        Ok(table)
    }

    /// The best of each. They take turns, so that a busy moment of the machine's falls on both.
    fn emit_in_turns(&self, cases: [&Case; 2]) -> Result<[Cost; 2]> {
        let mut best = [self.emit(cases[0])?, self.emit(cases[1])?];
        for _ in 1..TRIES {
            for (case, best) in cases.iter().zip(&mut best) {
                best.seconds = best.seconds.min(self.emit(case)?.seconds);
            }
        }
        Ok(best)
    }

    fn emit(&self, case: &Case) -> Result<Cost> {
        let mut command = self.lab.ironloop();
        command.arg("emit").arg(self.save(case)?);
        let ending = if let Expected::Run { .. } = case.expected { Ending::Success } else { Ending::Failure };
        let used = usage_with_exact_peak(&mut command, ending)?;
        Ok(Cost { seconds: used.cpu_seconds, megabytes: used.peak_bytes as f64 / 1e6 })
    }

    /// The seconds that it takes, unless it is left out. The program has to give the right answer.
    fn build(&self, case: &Case) -> Result<Option<f64>> {
        if self.names.is_empty() && !BUILT.contains(&title(case).as_str()) {
            return Ok(None);
        }
        let program = self.lab.folder().join("program");
        let build =
            |script: PathBuf| usage(self.lab.ironloop().arg("build").arg(script).arg("-o").arg(&program));
        // This leaves the language's runtime in the cache.
        let empty = self.lab.folder().join("empty").with_extension(case.script.language.extension());
        fs::write(&empty, "")?;
        build(empty)?;
        let seconds = build(self.save(case)?)?.cpu_seconds;
        let printed = usage(&mut std::process::Command::new(&program))?.stdout;
        match &case.expected {
            Expected::Run { stdout, .. } if stdout == printed.trim_end() => Ok(Some(seconds)),
            _ => Err(format!("{} printed {printed:?}", title(case)).into()),
        }
    }

    fn save(&self, case: &Case) -> Result<PathBuf> {
        let main = self.lab.folder().join(case.script.file_name());
        fs::write(&main, &case.script.text)?;
        case.script
            .files
            .iter()
            .try_for_each(|(path, text)| fs::write(self.lab.folder().join(path), text))?;
        Ok(main)
    }
}
