//! Strings, characters, raw strings and the text of templates.

use winnow::Parser;
use winnow::combinator::{alt, opt, peek, terminated};
use winnow::stream::Location;
use winnow::token::{any, take_until, take_while};

use super::Kind;
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::Literal;
use crate::lang::scan::{Input, code_point, next_char, read, span_from, unclosed};
use crate::source::Diagnostic;

pub fn string(input: &mut Input<'_>) -> Parsed<Literal> {
    quoted(input, '"').map(Literal::Str)
}

pub fn character(input: &mut Input<'_>) -> Parsed<Literal> {
    let start = input.current_token_start();
    let text =
        alt(("''".value(String::new()), |input: &mut Input<'_>| quoted(input, '\''))).parse_next(input)?;
    text.parse().map(Literal::Char).map_err(|_| {
        Diagnostic::error(span_from(input, start), "single quotes hold exactly one character")
            .with_help("write a string between double quotes")
            .into()
    })
}

/// `#"text"#`, with as many `#` after it as before it.
pub fn raw_string(input: &mut Input<'_>) -> Parsed<Literal> {
    let start = input.current_token_start();
    let hashes = read(input, take_while(1.., '#'))?;
    if read(input, opt('"'))?.is_none() {
        let error = Diagnostic::error(span_from(input, start), "expected `\"` to open a raw string");
        return Err(error.with_help("a comment starts with `//`").into());
    }
    let closing = format!("\"{hashes}");
    match read(input, opt(terminated(take_until(0.., closing.as_str()), closing.as_str())))? {
        Some(text) => Ok(Literal::Str(text.to_owned())),
        None => {
            Err(unclosed(input, start, "raw string").with_help(format!("end it with `{closing}`")).into())
        }
    }
}

/// A line break right after the opening back-tick is not part of the text.
pub fn template<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    let start = input.current_token_start();
    read(input, ('`', opt('\r'), opt('\n')))?;
    template_text(input, start)
}

/// Reads past the closing back-tick, or up to the brace of a `${`. The template starts at `opening`.
pub fn template_text<'s>(input: &mut Input<'s>, opening: usize) -> Parsed<Kind<'s>> {
    let mut text = String::new();
    loop {
        if let Some(meant) = read(input, opt(alt(("``".value("`"), "\\${".value("${")))))? {
            text.push_str(meant);
        } else if read(input, opt(('$', peek('{'))))?.is_some() {
            return Ok(Kind::TemplateText(text));
        } else {
            match opt(next_char).parse_next(input)? {
                Some('`') => return Ok(Kind::Literal(Literal::Str(text))),
                Some(other) => text.push(other),
                None => return Err(unclosed(input, opening, "template").into()),
            }
        }
    }
}

fn quoted(input: &mut Input<'_>, quote: char) -> Parsed<String> {
    let start = input.current_token_start();
    read(input, quote)?;
    let mut text = String::new();
    let mut quote_column = None;
    // How many more columns of a continued line may be indentation.
    let mut margin: usize = 0;
    loop {
        let at = input.current_token_start();
        match opt(next_char).parse_next(input)? {
            Some(c) if c == quote && read(input, opt(quote))?.is_none() => return Ok(text),
            Some('\\') if quote == '"' && read(input, opt((opt('\r'), '\n')))?.is_some() => {
                margin = *quote_column.get_or_insert_with(|| column(input.state.text, start));
            }
            Some('\\') => {
                text.push(escape(input, at, quote)?);
                margin = margin.saturating_sub(input.current_token_start() - at);
            }
            None | Some('\n') if quote == '"' => {
                let help = "for several lines, use back-ticks or end each line with `\\`";
                return Err(unclosed(input, start, "string").with_help(help).into());
            }
            None | Some('\n') => return Err(unclosed(input, start, "character").into()),
            Some(c) if c.is_whitespace() && margin > 0 => margin -= 1,
            Some(c) => {
                text.push(c);
                margin = 0;
            }
        }
    }
}

/// What follows the backslash at `start`.
fn escape(input: &mut Input<'_>, start: usize, quote: char) -> Parsed<char> {
    let meant = match read(input, opt(any))? {
        Some('n') => Some('\n'),
        Some('r') => Some('\r'),
        Some('t') => Some('\t'),
        Some('x') => opt(code_point(2)).parse_next(input)?,
        Some('u') => opt(code_point(4)).parse_next(input)?,
        Some('U') => opt(code_point(8)).parse_next(input)?,
        other => other.filter(|&c| c == '\\' || c == quote),
    };
    meant.ok_or_else(|| {
        let help =
            format!(r"the escapes are `\n`, `\r`, `\t`, `\\`, `\{quote}`, `\x7F`, `\u00E9` and `\U0001F600`");
        Diagnostic::error(span_from(input, start), "invalid escape").with_help(help).into()
    })
}

/// The column of the character at `offset`, from 1.
fn column(text: &str, offset: usize) -> usize {
    text[..offset].chars().rev().take_while(|&c| c != '\n').count() + 1
}
