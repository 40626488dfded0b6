//! `ironloop explain`.

mod json;
mod page;
mod text;

use std::path::Path;

use super::args::Explain;
use super::compile::Purpose;
use super::failure::Result;
use super::output::{Content, Destination};
use super::script::Script;
use super::{console, translate};

pub fn explain(command: &Explain) -> Result<()> {
    let script = Script::read(command.input.origin(), command.settings.lang)?;
    let path = command.html.as_deref().filter(|&path| path != Path::new("-"));
    let destination = path.map(|path| Destination::claim(path, Content::Page, &script)).transpose()?;
    let translation = translate(&script, &command.settings, &command.embedding, Purpose::Explanation)?;
    if command.html.is_some() {
        let page = page::write(&translation, script.language);
        return destination.map_or_else(|| console::print(&page), |file| file.write(page.as_bytes()));
    }
    let (explanation, sources) = (&translation.compiled.explanation, &translation.sources);
    console::print(&if command.json {
        json::write(explanation, sources)
    } else {
        text::write(explanation, sources)
    })
}
