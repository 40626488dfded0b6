//! What `emit` prints: all the Rust or one function, perhaps with the script's lines in it.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::Write;
use std::ops::Range;

use ironloop::internal::{FileId, PrintedFunction, ScriptLine, Sources, Translation, closest, harmless};

use super::args::Emit;
use super::failure::{Failure, Result};

pub fn select<'t>(translation: &'t Translation, command: &Emit) -> Result<Cow<'t, str>> {
    let (rust, map) = (&translation.compiled.rust, &translation.compiled.map);
    if command.function.is_none() && !command.source {
        return Ok(rust.into());
    }
    let lines: Vec<Line<'_>> =
        rust.lines().zip(&map.lines).map(|(text, origins)| Line { text, origins }).collect();
    let sources = command.source.then_some(&translation.sources);
    let Some(name) = &command.function else { return Ok(print(&lines, sources).into()) };
    let copies = copies_of(name, &map.functions)?.into_iter().map(|copy| print(&lines[copy], sources));
    Ok(copies.collect::<Vec<_>>().join("\n").into())
}

struct Line<'t> {
    text: &'t str,
    origins: &'t [ScriptLine],
}

impl Line<'_> {
    fn margin(&self) -> usize {
        self.text.len() - self.text.trim_start_matches(' ').len()
    }

    fn starts_with(&self, text: &str) -> bool {
        self.text.trim_start().starts_with(text)
    }
}

fn copies_of(name: &str, functions: &[PrintedFunction]) -> Result<Vec<Range<usize>>> {
    let copies = functions.iter().filter(|function| names_of(function).any(|known| known == name));
    let copies: Vec<_> = copies.map(|function| function.lines.clone()).collect();
    if !copies.is_empty() {
        return Ok(copies);
    }
    let help = match closest(name, functions.iter().flat_map(names_of)) {
        Some(known) => format!("did you mean `{}`?", harmless(known)),
        None => "a function has Rust only if something calls it".to_owned(),
    };
    Err(Failure::call(format!("the Rust has no function for `{}`", harmless(name))).help(help))
}

/// A method `object.verb` answers to either half too.
fn names_of(function: &PrintedFunction) -> impl Iterator<Item = &str> {
    [function.name.as_str()].into_iter().chain(function.name.splitn(2, '.'))
}

/// Moves the lines to the left margin. Given the sources, quotes each script line above its first Rust in each item.
fn print(lines: &[Line<'_>], sources: Option<&Sources>) -> String {
    let outdent = lines.first().map_or(0, Line::margin);
    let code = lines.iter().filter(|line| sources.is_some() && !line.starts_with("//"));
    let quotable: HashSet<&ScriptLine> = code.flat_map(|line| line.origins).collect();
    let (mut text, mut quoted) = (String::new(), HashSet::new());
    for line in lines {
        let margin = " ".repeat(line.margin().saturating_sub(outdent));
        if line.starts_with("///") {
            quoted.clear();
        } else if line.starts_with("//") {
            // The quotation will show a comment that stands beside code.
            if line.origins.iter().any(|origin| quotable.contains(origin)) {
                continue;
            }
        } else if let Some(sources) = sources {
            let mut origins = line.origins.to_vec();
            origins.retain(|origin| quoted.insert(*origin));
            origins.sort();
            origins.iter().for_each(|&it| _ = writeln!(text, "{margin}// {}", quotation(it, sources)));
        }
        _ = writeln!(text, "{margin}{}", line.text.trim_start_matches(' '));
    }
    text
}

fn quotation(line: ScriptLine, sources: &Sources) -> String {
    let file = sources.file(line.file);
    let name = if line.file == FileId::MAIN { String::new() } else { format!("{}:", file.name()) };
    harmless(&format!("{name}{} | {}", line.number, file.line(line.number).trim()))
}
