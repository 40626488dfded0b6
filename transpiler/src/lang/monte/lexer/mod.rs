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
use token::{KEYWORDS, SYMBOLS};
pub use token::{Kind, Token};

use crate::lang::failure::{Failure, Parsed, stray_character};
use crate::lang::scan::{self, Input, continues_name, span_from, starts_name};
use crate::source::{FileId, Span};

/// The last token, and no other, is [`Kind::End`] or [`Kind::Invalid`].
pub fn tokenize(file: FileId, text: &str) -> Vec<Token<'_>> {
    let mut lexer = Lexer {
        input: scan::start(file, text),
        tokens: Vec::new(),
        indentation: Indentation::default(),
        brackets: Vec::new(),
    };
    if let Err(failure) = lexer.run() {
        let error = failure.explain(|| stray_character(file, text, lexer.input.current_token_start()));
        lexer.tokens.push(Token { span: error.span, kind: Kind::Invalid(Box::new(error)) });
    }
    lexer.tokens
}

struct Lexer<'s> {
    input: Input<'s>,
    tokens: Vec<Token<'s>>,
    indentation: Indentation,
    /// Those that are open, the innermost last. It is for the parser to see that each has the right partner.
    brackets: Vec<Bracket>,
}

enum Bracket {
    Plain,
    /// A `${` or an `@{` in the quasi-literal that starts at this offset.
    Hole(usize),
}

impl<'s> Lexer<'s> {
    fn run(&mut self) -> Parsed<()> {
        loop {
            // What is missing at the end of a line is missing right after its last token.
            let line_end = span_from(&self.input, self.input.current_token_start());
            let margin = layout::trivia(&mut self.input)?;
            if self.input.is_empty() {
                self.tokens.extend(self.indentation.finish(line_end));
                return Ok(());
            }
            if let Some(margin) = margin.filter(|_| !self.tokens.is_empty()) {
                self.break_line(line_end, margin)?;
            }
            self.token()?;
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

    fn token(&mut self) -> Parsed<()> {
        let start = self.input.current_token_start();
        let kind = token(&mut self.input)?;
        let token = Token { kind, span: span_from(&self.input, start) };
        let symbol = token.fixed();
        self.tokens.push(token);
        match symbol {
            "`" => self.quasi(start)?,
            "(" | "[" | "{" => self.brackets.push(Bracket::Plain),
            ")" | "]" | "}" => {
                if let Some(Bracket::Hole(opening)) = self.brackets.pop() {
                    self.quasi(opening)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn quasi(&mut self, opening: usize) -> Parsed<()> {
        match quasi::pieces(&mut self.input, opening, &mut self.tokens)? {
            Stop::InHole => self.brackets.push(Bracket::Hole(opening)),
            Stop::AfterEnd => {}
        }
        Ok(())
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
