//! What the tests of the three parsers share.

use annotate_snippets::Renderer;

use crate::source::{Diagnostic, FileId, SourceFile, Sources};

/// The tree, or the diagnostics as a user sees them.
pub fn parse_with<T>(
    parse: impl FnOnce(FileId, &str) -> Result<T, Vec<Diagnostic>>,
    file_name: &str,
    text: &str,
) -> Result<T, String> {
    let mut sources = Sources::default();
    let file = sources.add(SourceFile::new(file_name, text));
    parse(file, text).map_err(|errors| {
        errors.iter().map(|error| error.render(&sources, &Renderer::plain())).collect::<Vec<_>>().join("\n\n")
    })
}

/// The diagnostics of each script.
pub fn report_with<T>(parse: fn(&str) -> Result<T, String>, scripts: &[&str]) -> String {
    let drawn = scripts.iter().map(|script| match parse(script) {
        Ok(_) => panic!("accepted: {script}"),
        Err(error) => error,
    });
    drawn.collect::<Vec<_>>().join("\n\n")
}
