//! `check`: the errors and warnings of any number of scripts, for a person or for an editor.

use std::collections::HashSet;
use std::path::Path;
use std::process::ExitCode;

use annotate_snippets::Renderer;
use ironloop::internal::{self, Message, Position, Report, Severity, Unreadable};
use serde::Serialize;

use super::args::Check;
use super::compile::{self, Purpose};
use super::failure::{self, Complaint, Context, Failure, Result};
use super::script::{LanguageName, Origin, Script};
use super::{console, module};

/// Goes on after a failure, and ends with the gravest of the exit codes.
pub fn check(command: &Check) -> ExitCode {
    let mut checker = Checker { command, shown: HashSet::new(), exit_code: 0 };
    if let Some(code) = &command.code {
        checker.script(Origin::Code(code), command.settings.lang);
    }
    for path in &command.paths {
        match Origin::from_path(path) {
            Origin::File(folder) if folder.is_dir() => checker.folder(folder),
            origin => checker.script(origin, command.settings.lang),
        }
    }
    checker.exit_code.into()
}

struct Checker<'c> {
    command: &'c Check,
    /// Each script that imports a module, or has a host, would repeat what is wrong with that.
    shown: HashSet<Report>,
    exit_code: u8,
}

impl Checker<'_> {
    fn folder(&mut self, folder: &Path) {
        let scripts = internal::scripts_in(folder);
        if scripts.is_empty() {
            let failure = Failure::call(format!("`{}` has no scripts in it", folder.display()))
                .help("a script in a folder has the extension `.rhai`, `.rf` or `.mt`, and is not hidden");
            self.conclude(Origin::File(folder), Err(failure));
        }
        for script in scripts {
            match script {
                Ok(path) => self.script(Origin::File(&path), None),
                Err(Unreadable { folder, error }) => {
                    self.conclude(Origin::File(&folder), Err(error).or_cannot("read", &folder));
                }
            }
        }
    }

    fn script(&mut self, origin: Origin<'_>, language: Option<LanguageName>) {
        let result = failure::catch_panic(|| self.compile(&Script::read(origin, language)?));
        self.conclude(origin, result);
    }

    fn compile(&mut self, script: &Script) -> Result<()> {
        let Check { settings, embedding, .. } = self.command;
        let (messages, is_compiled) = if embedding.module {
            let (messages, translation) = module::transpile(script, settings, embedding, Purpose::Rust);
            (messages, translation.is_some())
        } else {
            let outcome = compile::transpile(script, &script.modules(), settings, Purpose::Rust);
            let reports =
                outcome.diagnostics.iter().map(|it| it.report(&outcome.sources, &Renderer::styled()));
            (reports.map(Message::from).collect(), outcome.compiled.is_some())
        };
        let has_messages = !messages.is_empty();
        for message in messages {
            self.show(module::located(message)?)?;
        }
        if !is_compiled {
            return Err(Failure::Script);
        }
        if settings.deny_warnings && has_messages {
            return Err(compile::refuse_warnings(script));
        }
        Ok(())
    }

    fn conclude(&mut self, origin: Origin<'_>, result: Result<()>) {
        let Err(failure) = result else { return };
        self.exit_code = self.exit_code.max(failure.exit_code());
        let shown = match failure.complaint() {
            None => Ok(()),
            Some(Complaint::Located(report)) => self.show(*report),
            Some(Complaint::General { message, help }) if self.command.json => {
                Line::general(&origin.name(), &message, help.as_deref()).print()
            }
            Some(complaint) => return complaint.draw(),
        };
        // Standard output has failed, which can only be said on standard error.
        self.exit_code = self.exit_code.max(shown.err().map_or(0, Failure::report));
    }

    fn show(&mut self, report: Report) -> Result<()> {
        if self.shown.contains(&report) {
            return Ok(());
        }
        if self.command.json {
            Line::located(&report).print()?;
        } else {
            console::show(&report);
        }
        self.shown.insert(report);
        Ok(())
    }
}

/// One line of `--json`. Editors rely on it as `docs/cli.md` describes it, so a field may be added but never changed.
#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    severity: &'static str,
    message: &'a str,
    start: Option<Point>,
    end: Option<Point>,
    label: Option<&'a str>,
    help: Option<&'a str>,
}

#[derive(Serialize)]
struct Point {
    line: u32,
    column: u32,
}

impl<'a> Line<'a> {
    fn located(report: &'a Report) -> Self {
        let point = |Position { line, column }| Some(Point { line, column });
        Self {
            file: &report.file,
            severity: match report.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
            },
            message: &report.message,
            start: point(report.start),
            end: point(report.end),
            label: report.label.as_deref(),
            help: report.help.as_deref(),
        }
    }

    fn general(file: &'a str, message: &'a str, help: Option<&'a str>) -> Self {
        Self { file, severity: "error", message, start: None, end: None, label: None, help }
    }

    fn print(&self) -> Result<()> {
        console::print(&(serde_json::to_string(self).expect("a line is plain data") + "\n"))
    }
}
