//! Splits a script into tokens, among which are its line breaks and its changes of indentation.

mod layout;
mod number;
mod quasi;
mod text;
mod token;

use winnow::Parser;
use winnow::combinator::{dispatch, peek};
use winnow::stream::Location;
use winnow::token::{any, take_while};

use layout::Indentation;
use quasi::Stop;
use token::SYMBOLS;
pub use token::{KEYWORDS, Kind, Token};

use crate::lang::failure::{Failure, Parsed, stray_character};
use crate::lang::recovery::{Landmark, MOST_INVALID_TOKENS, Pair, Role};
use crate::lang::scan::{self, Input, Source, continues_name, span_from, starts_name};
use crate::source::{Diagnostic, Span};

/// The last token is [`Kind::End`], or if there are too many of them [`Kind::Invalid`].
pub fn tokenize(input: Input<'_>) -> Vec<Token<'_>> {
    let (tokens, indentation, brackets) = Default::default();
    let mut lexer = Lexer { input, tokens, indentation, brackets, invalid: 0 };
    lexer.run();
    lexer.tokens
}

pub fn landmarks(input: Input<'_>) -> Vec<Landmark> {
    let landmark = |token: Token<'_>| {
        let role = match token.kind {
            Kind::Fixed(text) => match Role::of_fixed(text) {
                // Any bracket that is left open hides the indentation after it.
                Role::Open(_) => Role::Open(Pair::Block),
                Role::Close(_) => Role::Close(Pair::Block),
                role => role,
            },
            Kind::Invalid(_) => Role::Invalid,
            _ => Role::Other,
        };
        Landmark { role, span: token.span }
    };
    tokenize(input).into_iter().filter(|token| !token.ends_line()).map(landmark).collect()
}

struct Lexer<'s> {
    input: Input<'s>,
    tokens: Vec<Token<'s>>,
    indentation: Indentation,
    /// Those that are open, the innermost last. It is for the parser to see that each has the right partner.
    brackets: Vec<Bracket>,
    /// How many of the tokens are invalid.
    invalid: usize,
}

enum Bracket {
    Plain,
    /// A `${` or an `@{` in the quasi-literal that starts at this offset.
    Hole(usize),
}

impl<'s> Lexer<'s> {
    fn run(&mut self) {
        while self.invalid < MOST_INVALID_TOKENS {
            // What is missing at the end of a line is missing right after its last token.
            let line_end = span_from(&self.input, self.input.current_token_start());
            match self.layout(line_end) {
                Ok(()) if self.input.is_empty() => {
                    return self.tokens.extend(self.indentation.finish(line_end));
                }
                Ok(()) => self.token(),
                Err(failure) => {
                    let error = self.explain(failure);
                    layout::skip_indented_lines(&mut self.input);
                    self.reject(error.span.start as usize, error);
                }
            }
        }
    }

    fn layout(&mut self, line_end: Span) -> Parsed<()> {
        match layout::trivia(&mut self.input)? {
            Some(margin) if !self.tokens.is_empty() && !self.input.is_empty() => {
                self.break_line(line_end, margin)
            }
            _ => Ok(()),
        }
    }

    /// Indentation means nothing inside brackets.
    fn break_line(&mut self, line_end: Span, margin: Span) -> Parsed<()> {
        if self.brackets.is_empty() {
            self.tokens.extend(self.indentation.change(line_end, margin)?);
        } else {
            self.tokens.push(Token { kind: Kind::Newline, span: line_end });
        }
        Ok(())
    }

    fn token(&mut self) {
        let start = self.input.current_token_start();
        let token = match token(&mut self.input) {
            Ok(kind) => Token { kind, span: span_from(&self.input, start) },
            Err(failure) => {
                let error = self.explain(failure);
                scan::skip_malformed(&mut self.input, start);
                return self.reject(start, error);
            }
        };
        let symbol = token.fixed();
        self.tokens.push(token);
        match symbol {
            "`" => self.quasi(start),
            "(" | "[" | "{" => self.brackets.push(Bracket::Plain),
            ")" | "]" | "}" => {
                if let Some(Bracket::Hole(opening)) = self.brackets.pop() {
                    self.quasi(opening);
                }
            }
            _ => {}
        }
    }

    fn quasi(&mut self, opening: usize) {
        match quasi::pieces(&mut self.input, opening, &mut self.tokens) {
            Ok(Stop::InHole) => self.brackets.push(Bracket::Hole(opening)),
            Ok(Stop::AfterEnd) => {}
            Err(failure) => {
                let error = self.explain(failure);
                let start = self.tokens.last().map_or(opening, |token| token.span.end as usize);
                scan::skip_quoted(&mut self.input, start, '`');
                self.reject(start, error);
            }
        }
    }

    fn explain(&self, failure: Failure) -> Diagnostic {
        let Source { file, text } = self.input.state;
        failure.explain(|| stray_character(file, text, self.input.current_token_start()))
    }

    /// Makes all that has been skipped since `start` one invalid token.
    fn reject(&mut self, start: usize, error: Diagnostic) {
        self.tokens.push(Token { kind: Kind::Invalid(Box::new(error)), span: span_from(&self.input, start) });
        self.invalid += 1;
    }
}

fn token<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    dispatch! { peek::<_, _, Failure, _>(any);
        '0'..='9' => number::number,
        '"' => text::string.map(Kind::Str),
        '\'' => text::character.map(Kind::Char),
        first if starts_name(first) => word,
        _ => scan::symbol(SYMBOLS).map(Kind::Fixed),
    }
    .parse_next(input)
}

fn word<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    let text = scan::read(input, take_while(1.., continues_name))?;
    let keyword = KEYWORDS.iter().find(|keyword| keyword.eq_ignore_ascii_case(text));
    Ok(keyword.map_or(Kind::Name(text), |keyword| Kind::Fixed(keyword)))
}
