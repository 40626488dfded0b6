//! Splits a script into tokens.

mod number;
mod text;
mod token;

use winnow::combinator::{alt, dispatch, eof, not, opt, peek, repeat, terminated};
use winnow::stream::{Location, Stream};
use winnow::token::{any, one_of, take_till, take_while};
use winnow::{LocatingSlice, Parser};

use token::{FOREIGN_SYMBOLS, SYMBOLS, is_word_char};
pub use token::{Kind, RESERVED_FUNCTIONS, RESERVED_METHODS, Token, is_name};

use crate::lang::failure::{Failure, Parsed, stray_character};
use crate::lang::scan::{Input, Source, read, span_from};
use crate::source::{Diagnostic, FileId, Span};

/// The last token, and no other, is [`Kind::End`] or [`Kind::Invalid`].
pub fn tokenize(file: FileId, text: &str) -> Vec<Token<'_>> {
    let mut input = Input { input: LocatingSlice::new(text), state: Source { file, text } };
    let mut tokens = Vec::new();
    let last = match push_tokens(&mut input, &mut tokens) {
        Ok(()) => {
            // What is missing at the end of a script is missing right after its last token.
            let end = tokens.last().map_or(0, |token| token.span.end as usize);
            Token { kind: Kind::End, span: Span::new(file, end..end) }
        }
        Err(failure) => {
            let error = failure.explain(|| stray_character(file, text, input.current_token_start()));
            Token { span: error.span, kind: Kind::Invalid(Box::new(error)) }
        }
    };
    tokens.push(last);
    tokens
}

enum OpenBrace {
    Code,
    /// The brace of a `${`, in the template that starts at this offset.
    Interpolation(usize),
}

fn push_tokens<'s>(input: &mut Input<'s>, tokens: &mut Vec<Token<'s>>) -> Parsed<()> {
    let mut braces = Vec::new();
    // The start of the template whose `${` comes next.
    let mut template = None;
    opt(("#!", rest_of_line)).parse_next(input)?;
    loop {
        trivia(input)?;
        if input.is_empty() {
            return Ok(());
        }
        let start = input.current_token_start();
        let may_be_signed = tokens.last().is_none_or(|last| last.kind.allows_signed_number());
        let kind = token(input, may_be_signed)?;
        let mut closed = None;
        match kind {
            Kind::TemplateText(_) => template = Some(start),
            Kind::Fixed("{" | "#{") => {
                braces.push(template.take().map_or(OpenBrace::Code, OpenBrace::Interpolation))
            }
            Kind::Fixed("}") => closed = braces.pop(),
            _ => {}
        }
        tokens.push(Token { kind, span: span_from(input, start) });

        if let Some(OpenBrace::Interpolation(opening)) = closed {
            let start = input.current_token_start();
            let kind = text::template_text(input, opening)?;
            template = matches!(kind, Kind::TemplateText(_)).then_some(opening);
            tokens.push(Token { kind, span: span_from(input, start) });
        }
    }
}

fn token<'s>(input: &mut Input<'s>, may_be_signed: bool) -> Parsed<Kind<'s>> {
    dispatch! { peek::<_, _, Failure, _>((any, opt(any)));
        ('0'..='9', _) => number::number.map(Kind::Literal),
        ('-', Some('0'..='9')) if may_be_signed => number::number.map(Kind::Literal),
        ('"', _) => text::string.map(Kind::Literal),
        ('\'', _) => text::character.map(Kind::Literal),
        ('#', Some('"' | '#')) => text::raw_string.map(Kind::Literal),
        ('`', _) => text::template,
        (first, _) if is_word_char(first) => word,
        _ => alt((terminated("!in", not(one_of(is_word_char))).value(Kind::Fixed("!in")), symbol)),
    }
    .parse_next(input)
}

fn word<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    let start = input.current_token_start();
    let word = read(input, take_while(1.., is_word_char))?;
    Kind::of_word(word).ok_or_else(|| {
        Diagnostic::error(span_from(input, start), format!("`{word}` is not a valid name"))
            .with_help("a name needs a letter, and no digit before its first letter")
            .into()
    })
}

/// The longest symbol that matches, even a foreign one: `a<-1` is no comparison.
fn symbol<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    let start = input.current_token_start();
    for length in (1..=3).rev() {
        let Some(text) = input.get(..length) else { continue };
        if let Some(symbol) = SYMBOLS.iter().find(|symbol| **symbol == text) {
            input.next_slice(length);
            return Ok(Kind::Fixed(symbol));
        }
        if let Some((symbol, help)) = FOREIGN_SYMBOLS.iter().find(|(symbol, _)| *symbol == text) {
            input.next_slice(length);
            let error = Diagnostic::error(span_from(input, start), format!("Rhai has no `{symbol}`"));
            return Err(Diagnostic { help: help.map(str::to_owned), ..error }.into());
        }
    }
    Err(Failure::Mismatch)
}

fn trivia(input: &mut Input<'_>) -> Parsed<()> {
    let space = take_while(1.., |c: char| c.is_ascii_whitespace()).void();
    repeat(0.., alt((space, ("//", rest_of_line).void(), block_comment))).parse_next(input)
}

fn rest_of_line(input: &mut Input<'_>) -> Parsed<()> {
    take_till(0.., ['\r', '\n']).void().parse_next(input)
}

/// Block comments nest, and the end of the script closes them all.
fn block_comment(input: &mut Input<'_>) -> Parsed<()> {
    read(input, "/*")?;
    let mut depth = 1;
    while depth > 0 {
        depth += read(input, alt(("/*".value(1), "*/".value(-1), any.value(0), eof.value(-depth))))?;
    }
    Ok(())
}
