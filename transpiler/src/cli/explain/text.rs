//! The explanation for a person at a terminal.

use std::collections::HashSet;
use std::fmt::Write;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use anstream::adapter::strip_str;
use clap::builder::styling::{AnsiColor, Style};
use ironloop::internal::{
    Explanation, Finding, FindingKind, Function, Sources, Span, Specialisation, Variable,
};

/// Of the places that pay for one cause, so many are drawn.
const MOST_USES: usize = 3;
const HEADING: Style = Style::new().bold();
const DYNAMIC: Style = AnsiColor::Yellow.on_default();

pub fn write(explanation: &Explanation, sources: &Sources) -> String {
    let mut text = String::new();
    for function in &explanation.functions {
        function.copies.iter().for_each(|copy| text += &specialisation(function, copy, sources));
    }
    for finding in &explanation.findings {
        text += &(draw(finding, sources) + "\n\n");
    }
    let summary = match explanation.findings.len() {
        0 => "No loop has a dynamic value or copies a container.\n".to_owned(),
        1 => "1 thing slows a loop.\n".to_owned(),
        count => format!("{count} things slow loops.\n"),
    };
    text + summary.as_str()
}

fn specialisation(function: &Function, copy: &Specialisation, sources: &Sources) -> String {
    let (file, line) = (sources.file(function.span.file).name(), sources.position(function.span).line);
    let parameters = copy.parameters.iter().map(variable).collect::<Vec<_>>().join(", ");
    let mut text = match &function.name {
        Some(name) => format!(
            "{HEADING}{}{HEADING:#}({parameters}) -> {}, at {}:{line}\n",
            plain(name),
            plain(&copy.result),
            plain(file)
        ),
        None => format!("{HEADING}the top level{HEADING:#} of {}\n", plain(file)),
    };
    let given = copy.parameters.iter().filter(|_| function.name.is_none());
    given.chain(&copy.variables).for_each(|named| _ = writeln!(text, "    {}", variable(named)));
    text + "\n"
}

fn variable(Variable { name, ty, is_dynamic }: &Variable) -> String {
    let style = if *is_dynamic { DYNAMIC } else { Style::new() };
    format!("{}: {style}{}{style:#}", plain(name), plain(ty))
}

/// A script's names may hold anything, and a terminal obeys some of it.
fn plain(text: &str) -> String {
    strip_str(text).to_string().replace(char::is_control, " ")
}

fn draw(Finding { kind, span, message, remedy, uses }: &Finding, sources: &Sources) -> String {
    let file = sources.file(span.file);
    let elsewhere = || {
        uses.iter().filter(|used| used.file != span.file || used.end <= span.start || used.start >= span.end)
    };
    let mut lines = HashSet::from([sources.position(*span).line]);
    let is_first_of_line =
        |used: &&Span| used.file == span.file && lines.insert(sources.position(**used).line);
    let drawn: Vec<_> = elsewhere().filter(is_first_of_line).take(MOST_USES).collect();
    let (name, label) = match kind {
        FindingKind::Dynamic => ("dynamic", "the cause"),
        FindingKind::Copy => ("copy", "copied on each pass"),
    };
    let snippet = Snippet::source(file.text())
        .path(file.name())
        .annotation(AnnotationKind::Primary.span(span.bytes()).label(label))
        .annotations(
            drawn.iter().map(|used| AnnotationKind::Context.span(used.bytes()).label("dynamic in a loop")),
        );
    let more = elsewhere().count() - drawn.len();
    let more = (more > 0).then(|| Level::NOTE.message(format!("and {more} more in loops")));
    let title = Level::WARNING.with_name(name).primary_title(message);
    Renderer::styled().render(&[title.element(snippet).elements(more).element(Level::HELP.message(remedy))])
}
