//! Splits a script into tokens.

mod number;
mod text;
mod token;

use winnow::Parser;
use winnow::combinator::{alt, dispatch, eof, not, opt, peek, repeat, terminated};
use winnow::stream::{Location, Stream};
use winnow::token::{any, one_of, take_till, take_while};

use token::{FOREIGN_SYMBOLS, SYMBOLS, is_word_char};
pub use token::{KEYWORDS, Kind, RESERVED_FUNCTIONS, RESERVED_METHODS, Token, is_name};

use crate::lang::failure::{Failure, Parsed, stray_character};
use crate::lang::recovery::{Landmark, MOST_INVALID_TOKENS, Role};
use crate::lang::scan::{self, Input, Source, read, span_from};
use crate::source::{Diagnostic, FileId, Span};

/// The start of a script, past any `#!` line, which a lone carriage return ends too.
pub fn start(file: FileId, text: &str) -> Input<'_> {
    let offset = if text.starts_with("#!") { text.find(['\r', '\n']).unwrap_or(text.len()) } else { 0 };
    scan::start_at(Source { file, text }, offset)
}

pub fn landmarks(input: Input<'_>) -> Vec<Landmark> {
    let landmark = |Token { kind, span }| {
        let role = match kind {
            Kind::End => return None,
            Kind::Fixed("until") => Role::Clause,
            Kind::Fixed(text) => Role::of_fixed(text),
            Kind::Invalid(_) => Role::Invalid,
            _ => Role::Other,
        };
        Some(Landmark { role, span })
    };
    tokenize(input).into_iter().filter_map(landmark).collect()
}

enum OpenBrace {
    Code,
    /// The brace of a `${`, in the template that starts at this offset.
    Interpolation(usize),
}

/// The last token is [`Kind::End`], or if there are too many of them [`Kind::Invalid`].
pub fn tokenize(mut input: Input<'_>) -> Vec<Token<'_>> {
    let (mut tokens, mut braces, mut invalid) = (Vec::<Token<'_>>::new(), Vec::new(), 0);
    // The start of the template whose `${` comes next, and of the one whose text does.
    let (mut interrupted, mut resumed) = (None, None);
    while invalid < MOST_INVALID_TOKENS {
        if resumed.is_none() && (trivia(&mut input).is_err() || input.is_empty()) {
            // What is missing at the end of a script is missing right after its last token.
            let end = tokens.last().map_or(0, |token| token.span.end as usize);
            tokens.push(Token { kind: Kind::End, span: Span::new(input.state.file, end..end) });
            break;
        }
        let (start, template) = (input.current_token_start(), resumed.take());
        let kind = match template {
            Some(opening) => text::template_text(&mut input, opening),
            None => token(&mut input, tokens.last().is_none_or(|last| last.kind.allows_signed_number())),
        };
        let kind = kind.unwrap_or_else(|failure| reject(&mut input, start, failure));
        match kind {
            Kind::TemplateText(_) => interrupted = template.or(Some(start)),
            Kind::Fixed("{" | "#{") => {
                braces.push(interrupted.take().map_or(OpenBrace::Code, OpenBrace::Interpolation))
            }
            Kind::Fixed("}") => {
                if let Some(OpenBrace::Interpolation(opening)) = braces.pop() {
                    resumed = Some(opening);
                }
            }
            Kind::Invalid(_) => invalid += 1,
            _ => {}
        }
        tokens.push(Token { kind, span: span_from(&input, start) });
    }
    tokens
}

/// Explains why the token at `start` has failed, and moves past it.
fn reject<'s>(input: &mut Input<'s>, start: usize, failure: Failure) -> Kind<'s> {
    let Source { file, text } = input.state;
    let error = failure.explain(|| stray_character(file, text, input.current_token_start()));
    match text[start..].strip_prefix('#').filter(|_| !input.is_empty()) {
        // A raw string that is never closed.
        Some(rest) if rest.trim_start_matches('#').starts_with('"') => drop(input.finish()),
        // A comment of another language.
        Some(_) => *input = scan::start_at(input.state, scan::line_end(text, start)),
        None => scan::skip_malformed(input, start),
    }
    Kind::Invalid(Box::new(error))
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
