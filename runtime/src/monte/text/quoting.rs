//! The quoted forms of strings and characters.

use std::fmt::Write;

use super::{Str, elements};

pub fn quote_str(text: &Str) -> Str {
    quoted(elements(text), '"')
}

pub fn quote_char(character: char) -> Str {
    quoted([character], '\'')
}

fn quoted(characters: impl IntoIterator<Item = char>, mark: char) -> Str {
    let mut out = Str::from(mark);
    for character in characters {
        let code = u32::from(character);
        match character {
            '\x08' => out.push_str("\\b"),
            '\t' => out.push_str("\\t"),
            '\n' => out.push_str("\\n"),
            '\x0c' => out.push_str("\\f"),
            '\r' => out.push_str("\\r"),
            _ if character == mark || character == '\\' => _ = write!(out, "\\{character}"),
            _ if is_visible(character) => out.push(character),
            ..='\u{ff}' => _ = write!(out, "\\x{code:02x}"),
            ..='\u{ffff}' => _ = write!(out, "\\u{code:04x}"),
            _ => _ = write!(out, "\\U{code:08x}"),
        }
    }
    out.push(mark);
    out
}

/// Whether it is a space, or outside the Unicode categories of controls and separators.
fn is_visible(character: char) -> bool {
    if character.is_ascii() {
        return !character.is_ascii_control();
    }
    // The standard library escapes just those categories, except at the start of a string.
    String::from_iter([' ', character]).escape_debug().count() == 2
}
