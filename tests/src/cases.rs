//! Conformance cases, in the format that `cases/README.md` describes.

use std::path::{Path, PathBuf};
use std::{fs, io};

use ironloop::internal::Language;

use crate::process::Run;
use crate::{Ending, Script};

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub name: String,
    /// The file and the line that the case starts on.
    pub origin: String,
    pub script: Script,
    pub expected: Expected,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expected {
    Refusal,
    /// A refusal whose errors have these words.
    RefusalSaying(String),
    Run {
        stdout: String,
        code: i32,
        error: Option<ScriptError>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct ScriptError {
    /// `None` if any line will do.
    pub line: Option<u32>,
    pub message: String,
}

/// `path` if it is a file, and otherwise the files of cases under it, in order.
pub fn files(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !fs::metadata(path)?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut found = Vec::new();
    for entry in fs::read_dir(path)? {
        let path = entry?.path();
        if path.is_dir() || language_of(&path).is_some() {
            found.extend(files(&path)?);
        }
    }
    found.sort();
    Ok(found)
}

/// The language of a file named `TOPIC.EXT.cases`.
fn language_of(path: &Path) -> Option<Language> {
    path.extension().filter(|extension| *extension == "cases")?;
    Language::of_path(&path.with_extension(""))
}

/// `file` is how messages refer to `text`. The scripts are Rhai unless its name says otherwise.
pub fn parse(file: &str, text: &str) -> Result<Vec<Case>, String> {
    let language = language_of(Path::new(file)).unwrap_or_default();
    let mut drafts: Vec<Draft> = Vec::new();
    for (line, number) in text.split_terminator('\n').zip(1..) {
        if let Some(name) = line.strip_prefix("=== ") {
            let sections = vec![("script", String::new())];
            drafts.push(Draft { name: name.trim(), origin: format!("{file}:{number}"), sections });
        } else if let Some(draft) = drafts.last_mut() {
            draft.push(line);
        }
    }
    drafts
        .iter()
        .map(|draft| draft.finish(language).map_err(|why| format!("{}: {why}", draft.origin)))
        .collect()
}

struct Draft<'a> {
    name: &'a str,
    origin: String,
    sections: Vec<(&'a str, String)>,
}

impl<'a> Draft<'a> {
    fn push(&mut self, line: &'a str) {
        let is_heading = |heading: &&str| {
            matches!(*heading, "stdin" | "args" | "stdout" | "fails" | "exit" | "refused")
                || heading.starts_with("file ")
        };
        if let Some(heading) = line.strip_prefix("--- ").filter(is_heading) {
            self.sections.push((heading, String::new()));
        } else if let Some((_, text)) = self.sections.last_mut() {
            text.extend([line, "\n"]);
        }
    }

    fn section(&self, heading: &str) -> Option<&str> {
        self.sections.iter().find(|(found, _)| *found == heading).map(|(_, text)| text.trim_end_matches('\n'))
    }

    fn finish(&self, language: Language) -> Result<Case, &'static str> {
        let lines =
            |heading| self.section(heading).filter(|text| !text.is_empty()).map(|text| format!("{text}\n"));
        let file = |(heading, text): &(&str, String)| {
            Some((heading.strip_prefix("file ")?.to_owned(), text.clone()))
        };
        let script = Script {
            language,
            text: lines("script").unwrap_or_default(),
            files: self.sections.iter().filter_map(file).collect(),
            stdin: lines("stdin").unwrap_or_default(),
            args: shlex::split(self.section("args").unwrap_or_default())
                .ok_or("a quote in `args` is open")?,
        };
        Ok(Case {
            name: self.name.to_owned(),
            origin: self.origin.clone(),
            script,
            expected: self.expected()?,
        })
    }

    fn expected(&self) -> Result<Expected, &'static str> {
        match self.section("refused") {
            Some("") => return Ok(Expected::Refusal),
            Some(words) => return Ok(Expected::RefusalSaying(words.to_owned())),
            None => {}
        }
        let (stdout, fails) = (self.section("stdout"), self.section("fails"));
        let code = match (fails, self.section("exit"), stdout) {
            (Some(_), ..) => 1,
            (None, Some(code), _) => code.trim().parse().map_err(|_| "`exit` is not a number")?,
            (None, None, Some(_)) => 0,
            (None, None, None) => return Err("the case states no expectation"),
        };
        let error = fails.and_then(|text| text.lines().next()).map(ScriptError::parse).transpose()?;
        Ok(Expected::Run { stdout: stdout.unwrap_or_default().to_owned(), code, error })
    }
}

impl ScriptError {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let (line, message) = text
            .split_once(':')
            .and_then(|(line, message)| {
                Some((line.parse().ok()?, message.strip_prefix(' ').unwrap_or(message)))
            })
            .ok_or("`fails` is not `LINE: MESSAGE`")?;
        Ok(Self { line: (line != 0).then_some(line), message: message.to_owned() })
    }

    fn is_reported_in(&self, stderr: &str) -> bool {
        stderr.contains(&self.message)
            && self.line.is_none_or(|line| {
                Language::ALL
                    .iter()
                    .any(|language| stderr.contains(&format!(".{}:{line}:", language.extension())))
            })
    }
}

impl Expected {
    /// Says how `ending` departs from this. The first line is shared by failures of one kind.
    pub fn check(&self, ending: &Ending) -> Result<(), String> {
        match (self, ending) {
            (_, Ending::TranspilerFault(what)) => Err(format!("the transpiler {what}")),
            (Self::Refusal, Ending::Refused(_)) => Ok(()),
            (Self::RefusalSaying(words), Ending::Refused(errors)) if errors.contains(words) => Ok(()),
            (Self::RefusalSaying(_), Ending::Refused(errors)) => Err(format!("wrong refusal\n{errors}")),
            (Self::Refusal | Self::RefusalSaying(_), _) => Err("compiled, but must be refused".to_owned()),
            (_, Ending::Refused(diagnostics)) => Err(format!("refused: {diagnostics}")),
            (_, Ending::RustRejected(errors)) => Err(format!("rustc: {errors}")),
            (Self::Run { stdout, code, error }, Ending::Ran(run)) => {
                check_run(run, stdout, *code, error.as_ref())
            }
        }
    }
}

fn check_run(run: &Run, stdout: &str, code: i32, error: Option<&ScriptError>) -> Result<(), String> {
    let Some(status) = run.status else { return Err("ran past its time limit".to_owned()) };
    if status.code() != Some(code) {
        return Err(format!("{status}, expected {code}: {}", run.stderr.trim()));
    }
    let (expected, printed) = (stdout.trim_end_matches('\n'), run.stdout.trim_end_matches('\n'));
    if printed != expected {
        return Err(format!("wrong output\n{}{}", differences(expected, printed), run.stderr));
    }
    match error {
        Some(error) if !error.is_reported_in(&run.stderr) => Err(format!(
            "wrong error\nexpected, on line {}: {}\n{}",
            error.line.unwrap_or(0),
            error.message,
            run.stderr
        )),
        _ => Ok(()),
    }
}

/// The first few lines that differ, each from a little before its first difference.
fn differences(expected: &str, printed: &str) -> String {
    let [expected, printed] = [expected, printed].map(|text| text.split('\n').collect::<Vec<_>>());
    let show = |lines: &[&str], index| lines.get(index).copied().unwrap_or("(no such line)").to_owned();
    (0..expected.len().max(printed.len()))
        .filter(|&index| expected.get(index) != printed.get(index))
        .take(4)
        .map(|index| {
            let (expected, printed) = (show(&expected, index), show(&printed, index));
            let alike = expected.chars().zip(printed.chars()).take_while(|(a, b)| a == b).count();
            let [expected, printed] = [expected, printed].map(|line| match alike.saturating_sub(100) {
                0 => line,
                skipped => "…".chars().chain(line.chars().skip(skipped)).collect(),
            });
            format!("line {}:\n  expected: {expected}\n  printed:  {printed}\n", index + 1)
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use std::process::ExitStatus;

    use super::*;

    #[test]
    fn every_section_is_read() {
        let text = "A comment.\n=== one\nf()\n--- other\n\n--- stdin\nin\n--- args\na 'b c'\n--- file lib/x.rhai\n1\n\
                    --- stdout\nout\n\n--- fails\n2: no: never\n\n=== two\n(\n--- refused\n";
        let cases = parse("x.rf.cases", text).unwrap();
        let script = Script {
            language: Language::Riff,
            text: "f()\n--- other\n".into(),
            files: vec![("lib/x.rhai".into(), "1\n".into())],
            stdin: "in\n".into(),
            args: vec!["a".into(), "b c".into()],
        };
        let error = Some(ScriptError { line: Some(2), message: "no: never".into() });
        let expected = Expected::Run { stdout: "out".into(), code: 1, error };
        assert_eq!(cases[0], Case { name: "one".into(), origin: "x.rf.cases:2".into(), script, expected });
        assert_eq!(cases[1].expected, Expected::Refusal);
    }

    #[test]
    fn a_case_must_expect_something() {
        assert_eq!(parse("x", "=== idle\n1\n").unwrap_err(), "x:1: the case states no expectation");
    }

    #[test]
    fn a_run_must_match_in_output_code_and_error() {
        let run = Run {
            status: Some(ExitStatus::default()),
            stdout: "a\n".into(),
            stderr: "no\nx.rhai:2:1".into(),
        };
        let error = |line, message: &str| ScriptError { line, message: message.into() };
        assert_eq!(check_run(&run, "a", 0, Some(&error(Some(2), "no"))), Ok(()));
        assert!(check_run(&run, "a\nb", 0, None).is_err());
        assert!(check_run(&run, "a", 1, None).is_err());
        assert!(check_run(&run, "a", 0, Some(&error(Some(3), "no"))).is_err());
        assert!(check_run(&run, "a", 0, Some(&error(None, "yes"))).is_err());
        assert!(check_run(&Run { status: None, ..run }, "a", 0, None).is_err());
    }
}
