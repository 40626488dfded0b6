//! Script files, places in them, and what we have to say about those places.

mod comments;
mod decode;
mod diagnostic;
mod habits;
mod harmless;
mod lexeme;
mod loader;
mod spelling;

use std::ops::Range;

pub use comments::{Comment, Comments};
pub use decode::ReadError;
pub use diagnostic::{Diagnostic, Report, Severity};
pub use habits::Habits;
pub use harmless::harmless;
pub use lexeme::{Class, Lexeme};
pub use loader::{FolderLoader, MemoryLoader, ModuleLoader};
pub use spelling::closest;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

impl FileId {
    /// The script itself, which is read before any file that it leads to.
    pub const MAIN: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, bytes: Range<usize>) -> Self {
        Self { file, start: bytes.start as u32, end: bytes.end as u32 }
    }

    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ScriptLine {
    pub file: FileId,
    /// From 1.
    pub number: u32,
}

/// A script's text, with `\n` line ends.
#[derive(Debug)]
pub struct SourceFile {
    name: String,
    text: String,
    line_starts: Vec<u32>,
    /// The offsets of the bytes that start no character, by which a column is found however long its line.
    trailing_bytes: Vec<u32>,
}

impl SourceFile {
    /// `name` is how messages refer to the file.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into();
        let after_breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        let trailing_bytes =
            (0..text.len()).filter(|&at| !text.is_char_boundary(at)).map(|at| at as u32).collect();
        Self { name: name.into(), text, line_starts, trailing_bytes }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of the line with this number, without its end.
    pub fn line(&self, number: u32) -> &str {
        let start = self.line_starts[number as usize - 1] as usize;
        let end = self.line_starts.get(number as usize).map_or(self.text.len(), |&next| next as usize - 1);
        &self.text[start..end]
    }

    fn line_at(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    fn position(&self, offset: u32) -> Position {
        let line = self.line_at(offset);
        let characters_before =
            |offset: u32| offset - self.trailing_bytes.partition_point(|&at| at < offset) as u32;
        Position {
            line,
            column: characters_before(offset) - characters_before(self.line_starts[line as usize - 1]) + 1,
        }
    }
}

/// Every file of one program.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    pub fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(file);
        FileId(self.files.len() as u32 - 1)
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.index()]
    }

    pub fn files(&self) -> impl Iterator<Item = (FileId, &SourceFile)> {
        (0..).map(FileId).zip(&self.files)
    }

    /// The line that the span starts on.
    pub fn line(&self, span: Span) -> ScriptLine {
        ScriptLine { file: span.file, number: self.file(span.file).line_at(span.start) }
    }

    pub fn position(&self, span: Span) -> Position {
        self.file(span.file).position(span.start)
    }
}
