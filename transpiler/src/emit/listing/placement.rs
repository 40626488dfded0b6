//! From the words that each mark was around to the lines that it has.

use std::collections::{HashMap, HashSet};

use super::lexemes::rust_lexemes;
use super::marks::{Role, Stretch};
use super::{PrintedFunction, SourceMap, indentation};
use crate::source::{Class, ScriptLine};

pub struct Placement {
    pub map: SourceMap,
    /// For a line of Rust, the script lines whose comments belong above it.
    pub subjects: HashMap<usize, Vec<ScriptLine>>,
    /// The lines that start a function or a constant, and so may have doc comments.
    pub items: HashSet<usize>,
}

pub fn line_of_each_word(lines: &[&str]) -> Vec<usize> {
    let words_in = |line: &str| -> usize {
        let words = rust_lexemes(line).map(|lexeme| match lexeme.class {
            Class::Symbol | Class::Comment => 0,
            // It was `#[doc = "…"]`.
            Class::DocComment => 2,
            _ => 1,
        });
        words.sum()
    };
    lines.iter().enumerate().flat_map(|(index, line)| std::iter::repeat_n(index, words_in(line))).collect()
}

pub fn place(lines: &[&str], word_lines: &[usize], stretches: &[Stretch]) -> Placement {
    let map = SourceMap { lines: vec![Vec::new(); lines.len()], functions: Vec::new() };
    let mut placement = Placement { map, subjects: HashMap::new(), items: HashSet::new() };
    let line_of = |word: usize| word_lines.get(word).copied().unwrap_or(lines.len());
    let defines = |stretch: &&Stretch| matches!(stretch.mark.role, Role::Function(_));
    let definitions: HashSet<_> = stretches.iter().filter(defines).filter_map(|it| it.mark.line).collect();
    let (mut latest_start, mut commented) = (None, HashSet::new());

    for stretch in stretches.iter().filter(|stretch| !stretch.words.is_empty()) {
        let Stretch { mark, words, parent, .. } = stretch;
        let (first, last) = (line_of(words.start), line_of(words.end - 1));
        let Some(margin) = lines.get(first).map(|line| indentation(line).len()) else { break };
        // The lines that only close its brackets are its own too.
        let closes = |&index: &usize| !lines[index].is_empty() && indentation(lines[index]).len() >= margin;
        let end = last + 1 + (last + 1..line_of(words.end)).take_while(closes).count();
        if let Role::Function(name) | Role::Adapter(name) = &mark.role {
            placement.map.functions.push(PrintedFunction { name: name.clone(), lines: first..end });
        }
        if parent.is_none() {
            commented.clear();
        }
        let Some(line) = mark.line else { continue };

        // A line that several marks start on comes from the first of them.
        let is_shared = latest_start.replace(first) == Some(first);
        for origins in placement.map.lines.iter_mut().take(end).skip(first + usize::from(is_shared)) {
            origins.clear();
            origins.push(line);
        }
        if !placement.map.lines[first].contains(&line) {
            placement.map.lines[first].push(line);
        }

        let above = match mark.role {
            Role::Adapter(_) | Role::Body => {
                commented.insert(line);
                continue;
            }
            Role::Function(_) | Role::Constant => {
                placement.items.insert(first);
                first
            }
            _ if definitions.contains(&line) => continue,
            Role::Statement | Role::Operand => line_of(first_word(stretch, stretches)),
        };
        if commented.insert(line) {
            placement.subjects.entry(above).or_default().push(line);
        }
    }
    placement.subjects.values_mut().for_each(|subjects| subjects.sort());
    placement
}

/// Where the Rust starts for code that starts on the stretch's line. A chain over several lines is at its last link, so
/// its start is inside code of later lines, or right after temporaries of theirs.
fn first_word<'s>(mut stretch: &'s Stretch, stretches: &'s [Stretch]) -> usize {
    let line = stretch.mark.line;
    let if_later = |index: Option<usize>| Some(&stretches[index?]).filter(|other| other.mark.line > line);
    while let Some(around) = if_later(stretch.parent).filter(|_| stretch.mark.role == Role::Operand) {
        stretch = around;
    }
    while let Some(before) = if_later(stretch.previous).filter(|it| it.words.end == stretch.words.start) {
        stretch = before;
    }
    stretch.words.start
}
