mod diagnostics;
mod shapes;
mod sketch;

use annotate_snippets::Renderer;

use crate::lang::rhai::ast::Script;
use crate::source::{SourceFile, Sources};

/// The tree, or the diagnostic as a user sees it.
fn parse(text: &str) -> Result<Script, String> {
    let mut sources = Sources::default();
    let file = sources.add(SourceFile::new("test.rhai", text));
    super::parse(file, text).map_err(|error| error.render(&sources, &Renderer::plain()))
}
