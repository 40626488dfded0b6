//! Errors and warnings as data, and the one place that draws them.

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};

use super::{Position, Sources, Span, closest, harmless};

/// In bytes. Drawing takes time in proportion, even though little of a long line is shown.
const LONGEST_DRAWN_LINE: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    /// What stands beside the underline.
    pub label: Option<String>,
    pub help: Option<String>,
    /// Whether it tells of an error that the script is sure to meet, if it gets there.
    pub is_sure_failure: bool,
}

/// A diagnostic that has no more need of its sources.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Report {
    pub severity: Severity,
    pub file: String,
    pub start: Position,
    /// Just past the last character.
    pub end: Position,
    pub message: String,
    pub label: Option<String>,
    pub help: Option<String>,
    /// All of it with its lines of source, as a person reads it.
    pub drawn: String,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            span,
            message: message.into(),
            label: None,
            help: None,
            is_sure_failure: false,
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub fn sure_failure(span: Span, message: String) -> Self {
        Self { is_sure_failure: true, ..Self::warning(span, message) }
            .with_label("this fails when it is reached")
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn with_label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Replaces the help, if there is any to replace it with.
    pub fn advising(self, help: Option<&str>) -> Self {
        Self { help: help.map(str::to_owned).or(self.help), ..self }
    }

    /// Asks whether one of the candidates was meant, if one is near to `name`.
    pub fn suggesting<'c>(self, name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Self {
        match closest(name, candidates) {
            Some(near) => self.with_help(format!("did you mean `{near}`?")),
            None => self,
        }
    }

    pub fn report(&self, sources: &Sources, renderer: &Renderer) -> Report {
        let Self { severity, span, message, label, help, .. } = self.clone();
        let (file, drawn) = (sources.file(span.file), self.render(sources, renderer));
        let (start, end) = (file.position(span.start), file.position(span.end));
        Report { severity, file: file.name().to_owned(), start, end, message, label, help, drawn }
    }

    pub fn render(&self, sources: &Sources, renderer: &Renderer) -> String {
        let file = sources.file(self.span.file);
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let help = self.help.iter().map(|help| Level::HELP.message(help));
        let (title, name) = (level.primary_title(&self.message), harmless(file.name()));
        // The renderer reads all that it is given, so it gets just the lines around the span.
        let first = file.line_at(self.span.start).saturating_sub(1).max(1);
        let start = file.line_starts[first as usize - 1] as usize;
        let end = file
            .line_starts
            .get(file.line_at(self.span.end) as usize + 1)
            .map_or(file.text().len(), |&end| end as usize);
        let lines = &file.text()[start..end];
        if lines.split('\n').any(|line| line.len() > LONGEST_DRAWN_LINE) {
            let Position { line, column } = file.position(self.span.start);
            let origin = Origin::path(name).line(line as usize).char_column(column as usize);
            return renderer.render(&[title.element(origin).elements(help)]);
        }
        let bytes = self.span.start as usize - start..self.span.end as usize - start;
        let underline = AnnotationKind::Primary.span(bytes).label(self.label.as_deref());
        let snippet = Snippet::source(lines).line_start(first as usize).path(name).annotation(underline);
        renderer.render(&[title.element(snippet).elements(help)])
    }
}
