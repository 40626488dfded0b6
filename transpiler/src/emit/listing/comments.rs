//! Puts the script's comments between the printed lines. Whatever they hold, it stays a comment.

use std::collections::HashSet;

use super::placement::Placement;
use super::{Listing, SourceMap, indentation};
use crate::source::{Comment, Comments, FileId, ScriptLine, harmless};

/// A line of a comment's text.
type Text = (ScriptLine, String);

pub fn insert(lines: &[&str], placement: Placement, comments: &Comments) -> Listing {
    let Placement { map: SourceMap { lines: origins, mut functions }, subjects, items } = placement;
    let mut listing = Listing { rust: String::new(), map: SourceMap::default() };
    // A declaration's Rust is at the line of its value, which may not be that of its name.
    let with_rust: HashSet<ScriptLine> = subjects.values().flatten().copied().collect();
    let with_head = |&line: &ScriptLine| {
        comments.head_of(line).filter(|head| !with_rust.contains(head)).into_iter().chain([line])
    };
    // Where each line has gone, or else the first comment above it.
    let mut moved = Vec::with_capacity(lines.len() + 1);
    for (index, (line, origins)) in lines.iter().zip(origins).enumerate() {
        moved.push(listing.map.lines.len());
        if let Some(subjects) = subjects.get(&index) {
            let about = subjects.iter().flat_map(with_head).flat_map(|subject| comments.about(subject));
            let (docs, plain): (Vec<_>, _) = about.partition(|it| it.is_doc && items.contains(&index));
            listing.push_comments(indentation(line), plain);
            listing.push_docs(indentation(line), docs, line.trim_start().starts_with("///"));
        }
        listing.push(&[line], origins);
        if index == 0 {
            listing.push_heading(comments.heading(FileId::MAIN));
        }
    }
    moved.push(listing.map.lines.len());
    for function in &mut functions {
        function.lines = moved[function.lines.start]..moved[function.lines.end.min(lines.len())];
    }
    listing.map.functions = functions;
    listing
}

impl Listing {
    fn push(&mut self, parts: &[&str], origins: Vec<ScriptLine>) {
        self.rust.extend(parts.iter().copied());
        self.rust.push('\n');
        self.map.lines.push(origins);
    }

    fn push_text(&mut self, margin: &str, mark: &str, (origin, text): &Text) {
        self.push(&[margin, mark, if text.is_empty() { "" } else { " " }, text], vec![*origin]);
    }

    fn push_heading(&mut self, comments: &[Comment]) {
        let mut is_apart = true;
        for comment in comments {
            if std::mem::replace(&mut is_apart, comment.precedes_blank_line) {
                self.push(&["//"], Vec::new());
            }
            text_of(comment).iter().for_each(|text| self.push_text("", "//", text));
        }
    }

    fn push_comments(&mut self, margin: &str, comments: Vec<&Comment>) {
        let is_apart = comments.iter().any(|comment| comment.precedes_blank_line);
        if is_apart && !self.rust.ends_with("{\n") && !self.rust.ends_with("\n\n") {
            self.push(&[], Vec::new());
        }
        for comment in comments {
            text_of(comment).iter().for_each(|text| self.push_text(margin, "//", text));
            if comment.precedes_blank_line {
                self.push(&[], Vec::new());
            }
        }
    }

    /// Markdown could make a doctest of the text, or a warning of clippy's or rustdoc's. So all from the first paragraph
    /// that is more than prose goes in a fence that nothing in it can close.
    fn push_docs(&mut self, margin: &str, comments: Vec<&Comment>, has_summary: bool) {
        let lines: Vec<Text> = comments.into_iter().flat_map(text_of).collect();
        let lines = trimmed(&lines);
        let Some(&(last, _)) = lines.last() else { return };
        let prose = lines.iter().position(|(_, text)| !is_prose(text)).map_or(lines.len(), |odd| {
            lines[..odd].iter().rposition(|(_, text)| text.is_empty()).map_or(0, |blank| blank + 1)
        });
        let (prose, rest) = lines.split_at(prose);
        prose.iter().for_each(|text| self.push_text(margin, "///", text));
        if let Some(&(first, _)) = rest.first() {
            let runs = rest.iter().flat_map(|(_, text)| text.split(|c| c != '`'));
            let fence = "`".repeat(runs.map(str::len).max().unwrap_or(0).max(2) + 1);
            self.push_text(margin, "///", &(first, format!("{fence}text")));
            rest.iter().for_each(|text| self.push_text(margin, "///", text));
            self.push_text(margin, "///", &(last, fence));
        }
        if has_summary {
            self.push_text(margin, "///", &(last, String::new()));
        }
    }
}

fn text_of(comment: &Comment) -> Vec<Text> {
    let lines = (comment.start.number..).zip(&comment.lines);
    let lines: Vec<Text> =
        lines.map(|(number, text)| (ScriptLine { number, ..comment.start }, harmless(text))).collect();
    // The marks of a block comment often have lines to themselves.
    if lines.len() > 1 { trimmed(&lines).to_vec() } else { lines }
}

fn trimmed(lines: &[Text]) -> &[Text] {
    let is_written = |(_, text): &Text| !text.is_empty();
    let lines = &lines[lines.iter().position(is_written).unwrap_or(lines.len())..];
    &lines[..lines.iter().rposition(is_written).map_or(0, |last| last + 1)]
}

/// Whether Markdown sees nothing in the line but words, emphasis and inline code.
fn is_prose(line: &str) -> bool {
    let starts_with_a_word = line.strip_prefix('`').unwrap_or(line).starts_with(char::is_alphabetic);
    let outside_code = || line.split('`').step_by(2);
    line.is_empty()
        || starts_with_a_word
            && line.matches('`').count().is_multiple_of(2)
            && !line.contains("``")
            && !outside_code().any(|text| text.contains(['[', '<', '\\', '|']) || text.contains("://"))
}
