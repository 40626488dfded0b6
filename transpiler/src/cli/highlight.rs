//! Which colour each piece of code has, on a terminal and on the page.

use std::fmt::Write;

use clap::builder::styling::{AnsiColor, Style};
use ironloop::internal::{Class, Lexeme, rust_lexemes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Keyword,
    Function,
    Type,
    Number,
    Text,
    Comment,
}

impl Ink {
    /// `text` is what the lexeme was found in.
    pub fn of(lexeme: &Lexeme, text: &str) -> Option<Self> {
        let (word, rest) = (&text[lexeme.bytes.clone()], &text[lexeme.bytes.end..]);
        let is_type = || word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
        match lexeme.class {
            Class::Keyword => Some(Self::Keyword),
            Class::Number => Some(Self::Number),
            Class::Text => Some(Self::Text),
            Class::Comment | Class::DocComment | Class::DocString => Some(Self::Comment),
            Class::Name if is_type() || matches!(word, "i64" | "f64" | "u8" | "u32" | "bool") => {
                Some(Self::Type)
            }
            Class::Name if rest.starts_with('(') => Some(Self::Function),
            Class::Name | Class::Symbol => None,
        }
    }

    fn style(self) -> Style {
        match self {
            Self::Keyword => AnsiColor::Magenta.on_default(),
            Self::Function => AnsiColor::Blue.on_default(),
            Self::Type => AnsiColor::Yellow.on_default(),
            Self::Number => AnsiColor::Cyan.on_default(),
            Self::Text => AnsiColor::Green.on_default(),
            Self::Comment => Style::new().dimmed(),
        }
    }
}

pub fn for_terminal(rust: &str) -> String {
    let mut coloured = String::new();
    for line in rust.lines() {
        let mut end = 0;
        for lexeme in rust_lexemes(line) {
            let Some(style) = Ink::of(&lexeme, line).map(Ink::style) else { continue };
            let (gap, word) = (&line[end..lexeme.bytes.start], &line[lexeme.bytes.clone()]);
            _ = write!(coloured, "{gap}{style}{word}{style:#}");
            end = lexeme.bytes.end;
        }
        _ = writeln!(coloured, "{}", &line[end..]);
    }
    coloured
}
