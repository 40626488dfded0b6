//! Strings, characters and their escapes.

use winnow::combinator::opt;
use winnow::stream::Location;

use crate::lang::failure::Parsed;
use crate::lang::scan::{Input, code_point, next_char, read, span_from, unclosed};
use crate::source::Diagnostic;

/// It may span lines.
pub fn string(input: &mut Input<'_>) -> Parsed<String> {
    quoted(input, '"')
}

pub fn character(input: &mut Input<'_>) -> Parsed<char> {
    let start = input.current_token_start();
    // No character is empty, so the quote in the middle needs no backslash.
    if read(input, opt("'''"))?.is_some() {
        return Ok('\'');
    }
    quoted(input, '\'')?.parse().map_err(|_| {
        Diagnostic::error(span_from(input, start), "single quotes hold exactly one character")
            .with_help("write a string between double quotes")
            .into()
    })
}

fn quoted(input: &mut Input<'_>, quote: char) -> Parsed<String> {
    let start = input.current_token_start();
    read(input, quote)?;
    let mut text = String::new();
    loop {
        let at = input.current_token_start();
        match read(input, opt(next_char))? {
            Some(c) if c == quote => return Ok(text),
            Some('\\') => text.extend(escape(input, at)?),
            Some('\t') => {
                let error = Diagnostic::error(span_from(input, at), "Monte does not allow tabs");
                return Err(error.with_help(r"write `\t`").into());
            }
            None | Some('\n') if quote == '\'' => return Err(unclosed(input, start, "character").into()),
            None => return Err(unclosed(input, start, "string").into()),
            Some(c) => text.push(c),
        }
    }
}

/// What follows the backslash of the escape at `start`. An escaped line break stands for nothing.
pub fn escape(input: &mut Input<'_>, start: usize) -> Parsed<Option<char>> {
    let meant = match read(input, opt(next_char))? {
        Some('\n') => return Ok(None),
        Some('b') => Some('\u{8}'),
        Some('t') => Some('\t'),
        Some('n') => Some('\n'),
        Some('f') => Some('\u{c}'),
        Some('r') => Some('\r'),
        Some('x') => read(input, opt(code_point(2)))?,
        Some('u') => read(input, opt(code_point(4)))?,
        Some('U') => read(input, opt(code_point(8)))?,
        other => other.filter(|c| matches!(c, '\\' | '"' | '\'')),
    };
    meant.map(Some).ok_or_else(|| {
        let help = r#"the escapes are `\b`, `\t`, `\n`, `\f`, `\r`, `\"`, `\'`, `\\`, `\x7F`, `\u00E9` and `\U0001F600`"#;
        Diagnostic::error(span_from(input, start), "invalid escape").with_help(help).into()
    })
}
