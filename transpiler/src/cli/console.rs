//! What ironloop itself says. All but what a command is asked to print goes to standard error.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use annotate_snippets::{Group, Level, Renderer};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use ironloop::internal::{Diagnostic, Report, Sources};

use super::failure::{Context, Result};

/// To standard output, whose reader may well stop early.
pub fn print(styled: &str) -> Result<()> {
    let mut stdout = anstream::stdout();
    match stdout.write_all(styled.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.or_cannot("write to", Path::new("standard output")),
    }
}

pub fn prints_in_colour() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}

/// Drops the colours where they are not wanted.
pub fn write(styled: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = anstream::stderr().write_all(styled.as_bytes());
}

pub fn draw(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    diagnostics.iter().map(|diagnostic| diagnostic.render(sources, &Renderer::styled()) + "\n\n").collect()
}

pub fn show(report: &Report) {
    write(&format!("{}\n\n", report.drawn));
}

/// An error that has no place in a script.
pub fn error(message: &str, help: Option<&str>) {
    let help = help.map(|help| Level::HELP.message(help));
    let report = Group::with_title(Level::ERROR.primary_title(message)).elements(help);
    write(&(Renderer::styled().render(&[report]) + "\n"));
}

/// Shows on a terminal only, and is wiped when dropped.
pub fn spinner(message: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})").expect("the template is valid");
    let spinner = ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);
    spinner.set_message(message);
    spinner.enable_steady_tick(Duration::from_millis(100));
    spinner
}
