mod diagnostics;
mod shapes;
mod sketch;

use annotate_snippets::Renderer;

use crate::lang::riff::ast::Block;
use crate::source::{SourceFile, Sources};

/// The tree, or the diagnostics as a user sees them.
fn parse(text: &str) -> Result<Block, String> {
    let mut sources = Sources::default();
    let file = sources.add(SourceFile::new("test.rf", text));
    super::parse(file, text).map_err(|errors| {
        errors.iter().map(|error| error.render(&sources, &Renderer::plain())).collect::<Vec<_>>().join("\n\n")
    })
}
