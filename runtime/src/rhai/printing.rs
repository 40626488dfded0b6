//! `print`, `debug`, templates and the other ways from a value to text.

use std::fmt::Write;

use super::{At, Item, Result, Str, Style};
use crate::embed::current;
use crate::{Position, output};

pub fn print(item: &impl Item) {
    print_text(to_string(item));
}

pub fn print_nothing() {
    print_text(Str::new());
}

#[inline(never)]
fn print_text(text: Str) {
    match current::innermost(|settings| &settings.print) {
        Some(sink) => sink(text.as_str()),
        None => output::write_line(text.as_bytes()),
    }
}

/// It never fails. The `Result` is how a built-in asks for its position.
pub fn debug(item: &impl Item, at: At) -> Result<()> {
    debug_text(to_debug(item), at)
}

pub fn debug_nothing(at: At) -> Result<()> {
    debug_text(Str::new(), at)
}

fn debug_text(text: Str, at: At) -> Result<()> {
    if let Some(sink) = current::innermost(|settings| &settings.debug) {
        sink(text.as_str(), &Position::new(at));
        return Ok(());
    }
    let mut line = Str::from(at.source().module_name);
    if !line.is_empty() {
        line.push_str(" @ ");
    }
    _ = write!(line, "{}:{} | {text}", at.line(), at.column());
    output::write_line(line.as_bytes());
    Ok(())
}

#[inline]
pub fn to_string(item: &impl Item) -> Str {
    template().push(item).finish()
}

pub fn to_debug(item: &impl Item) -> Str {
    let mut text = Str::new();
    item.write(&mut text, Style::Debug);
    text
}

#[inline]
pub fn type_of(item: &impl Item) -> Str {
    item.type_name().into()
}

/// Starts a template string.
#[inline]
pub fn template() -> Template {
    Template(Str::new())
}

#[must_use]
pub struct Template(Str);

/// The text stays in one place while it grows, for a move right after a write stalls the processor.
impl Template {
    #[inline(always)]
    pub fn push(mut self, item: &impl Item) -> Self {
        fn write(out: &mut Str, item: &impl Item) {
            item.write(out, Style::Display);
        }
        write(&mut self.0, item);
        self
    }

    #[inline(always)]
    pub fn text(mut self, text: &str) -> Self {
        self.0.push_str(text);
        self
    }

    #[inline]
    pub fn finish(self) -> Str {
        self.0
    }
}
