//! `ironloop explain`.

mod json;
mod text;

use super::args::Explain;
use super::compile::Purpose;
use super::failure::Result;
use super::script::Script;
use super::{console, translate};

pub fn explain(command: &Explain) -> Result<()> {
    let script = Script::read(command.input.origin(), command.settings.lang)?;
    let translation = translate(&script, &command.settings, &command.embedding, Purpose::Explanation)?;
    let (explanation, sources) = (&translation.compiled.explanation, &translation.sources);
    console::print(&if command.json {
        json::write(explanation, sources)
    } else {
        text::write(explanation, sources)
    })
}
