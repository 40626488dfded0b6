//! A script's comments, and the code that each is about.

use std::collections::HashMap;

use super::{Class, FileId, Lexeme, ScriptLine, SourceFile};

#[derive(Debug, Default)]
pub struct Comments {
    /// For each file, those that open it and stand apart from its code.
    headings: HashMap<FileId, Vec<Comment>>,
    by_subject: HashMap<ScriptLine, Vec<Comment>>,
    /// For a line that starts a value, the earlier one that ends in its `=`.
    heads: HashMap<ScriptLine, ScriptLine>,
}

#[derive(Debug)]
pub struct Comment {
    pub start: ScriptLine,
    /// One for each line of the script, without the marks that make it a comment.
    pub lines: Vec<String>,
    pub is_doc: bool,
    pub precedes_blank_line: bool,
}

impl Comments {
    pub fn add(&mut self, id: FileId, file: &SourceFile, lexemes: &[Lexeme]) {
        let line_at = |offset: usize| ScriptLine { file: id, number: file.line_at(offset as u32) };
        let is_comment =
            |lexeme: &Lexeme| matches!(lexeme.class, Class::Comment | Class::DocComment | Class::DocString);
        let (mut previous, mut waiting) = (None::<&Lexeme>, Vec::<Comment>::new());
        for (index, lexeme) in lexemes.iter().enumerate() {
            let (start, text) = (line_at(lexeme.bytes.start), &file.text()[lexeme.bytes.clone()]);
            if !is_comment(lexeme) {
                let sign = previous.filter(|code| &file.text()[code.bytes.clone()] == "=");
                let head = sign.map(|sign| line_at(sign.bytes.start)).filter(|&head| head != start);
                self.heads.extend(head.map(|head| (start, head)));
                if previous.replace(lexeme).is_none() {
                    let apart = waiting.iter().rposition(|it| it.precedes_blank_line && !it.is_doc);
                    self.headings.insert(id, waiting.drain(..apart.map_or(0, |last| last + 1)).collect());
                }
                match text {
                    _ if waiting.is_empty() || leads_to_a_body(text) => {}
                    // One that ends a block stands above nothing.
                    "}" => waiting.clear(),
                    _ => self.by_subject.entry(start).or_default().append(&mut waiting),
                }
                continue;
            }
            if lexeme.bytes.start == 0 && text.starts_with("#!") {
                continue;
            }
            let (end, next) = (line_at(lexeme.bytes.end), lexemes.get(index + 1));
            let gap = next.map_or(0, |next| line_at(next.bytes.start).number - end.number);
            let (lines, is_doc) = (unmarked(text), lexeme.class != Class::Comment);
            let comment = Comment { start, lines, is_doc, precedes_blank_line: gap > 1 };
            let is_else = |line: &str| line.trim_start_matches([' ', '\t', '}']).starts_with("else");
            let beside = previous
                .filter(|code| {
                    !(leads_to_a_body(&file.text()[code.bytes.clone()]) && is_else(file.line(start.number)))
                })
                .map(|code| line_at(code.bytes.end))
                .filter(|&line| line == start || lexeme.class == Class::DocString);
            match beside {
                Some(line) => self
                    .by_subject
                    .entry(line)
                    .or_default()
                    .push(Comment { precedes_blank_line: false, ..comment }),
                None => waiting.push(comment),
            }
        }
    }

    pub fn heading(&self, file: FileId) -> &[Comment] {
        self.headings.get(&file).map_or(&[], Vec::as_slice)
    }

    /// The line of the `=`, if this one starts the value that follows it.
    pub fn head_of(&self, line: ScriptLine) -> Option<ScriptLine> {
        self.heads.get(&line).copied()
    }

    /// Those above the line, and then those beside it.
    pub fn about(&self, line: ScriptLine) -> &[Comment] {
        self.by_subject.get(&line).map_or(&[], Vec::as_slice)
    }
}

/// Such a token has no Rust of its own, so a comment on it goes to what follows.
fn leads_to_a_body(token: &str) -> bool {
    matches!(token, "else" | "{" | ":")
}

fn unmarked(comment: &str) -> Vec<String> {
    let text = if let Some(block) = comment.strip_prefix("/*") {
        block.strip_suffix("*/").unwrap_or(block).trim_matches('*')
    } else if let Some(string) = comment.strip_prefix('"') {
        string.strip_suffix('"').unwrap_or(string)
    } else {
        let mark = if comment.starts_with('#') { '#' } else { '/' };
        comment.strip_prefix("//!").unwrap_or_else(|| comment.trim_start_matches(mark))
    };
    let mut lines = text.split('\n').map(str::trim_end);
    let first = lines.next().unwrap_or_default();
    let later: Vec<&str> = lines.collect();
    let written = || later.iter().filter(|line| !line.is_empty());
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let has_stars = written().all(|line| line[indentation(line)..].starts_with('*'));
    let margin = written().map(|line| indentation(line)).min().unwrap_or(0);
    let later = later.iter().map(|line| match line[indentation(line)..].strip_prefix('*') {
        Some(rest) if has_stars => rest.strip_prefix(' ').unwrap_or(rest),
        _ => line.get(margin..).unwrap_or_default(),
    });
    [first.strip_prefix(' ').unwrap_or(first)].into_iter().chain(later).map(str::to_owned).collect()
}
