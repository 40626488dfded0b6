//! The inside of quasi-literals.

use winnow::Parser;
use winnow::combinator::{alt, opt};
use winnow::stream::Location;

use super::text::escape;
use super::{Kind, Token, word};
use crate::lang::failure::Parsed;
use crate::lang::scan::{Input, next_char, read, span_from, starts_name, symbol, unclosed};
use crate::source::Diagnostic;

pub enum Stop {
    /// After a `${` or an `@{`.
    InHole,
    AfterEnd,
}

/// Reads on in the quasi-literal that starts at `opening`, until ordinary tokens are due.
pub fn pieces<'s>(input: &mut Input<'s>, opening: usize, tokens: &mut Vec<Token<'s>>) -> Parsed<Stop> {
    loop {
        let start = input.current_token_start();
        let text = text(input, opening)?;
        if !text.is_empty() {
            tokens.push(Token { kind: Kind::QuasiText(text), span: span_from(input, start) });
        }
        let start = input.current_token_start();
        let mark = read(input, symbol(&["${", "@{", "$", "@", "`"]))?;
        let span = span_from(input, start);
        tokens.push(Token { kind: Kind::Fixed(mark), span });
        match mark {
            "`" => return Ok(Stop::AfterEnd),
            "${" | "@{" => return Ok(Stop::InHole),
            _ if input.starts_with(starts_name) => {
                let start = input.current_token_start();
                tokens.push(Token { kind: word(input)?, span: span_from(input, start) });
            }
            _ => {
                let error = Diagnostic::error(span, format!("expected a name or `{{` after this `{mark}`"));
                return Err(error.with_help(format!("write `{mark}{mark}` for the character itself")).into());
            }
        }
    }
}

/// Up to the next hole or the closing backtick.
fn text(input: &mut Input<'_>, opening: usize) -> Parsed<String> {
    let mut text = String::new();
    loop {
        let at = input.current_token_start();
        if let Some(meant) = read(input, opt(alt(("$$".value('$'), "@@".value('@'), "``".value('`')))))? {
            text.push(meant);
        } else if read(input, opt("$\\"))?.is_some() {
            text.extend(escape(input, at)?);
        } else if input.starts_with(['$', '@', '`']) {
            return Ok(text);
        } else {
            let next = read(input, opt(next_char))?;
            text.push(next.ok_or_else(|| unclosed(input, opening, "quasi-literal"))?);
        }
    }
}
