//! What lies between tokens: spaces, comments, line breaks and indentation.

use std::iter;

use winnow::Parser;
use winnow::ascii::line_ending;
use winnow::combinator::{alt, opt, preceded, repeat};
use winnow::stream::Stream;
use winnow::token::{take_till, take_while};

use super::{Kind, Token};
use crate::lang::failure::Parsed;
use crate::lang::scan::{Input, read};
use crate::source::{Diagnostic, Span};

/// Skips to the next token. If that is the first of a new line, gives the spaces before it.
pub fn trivia(input: &mut Input<'_>) -> Parsed<Option<Span>> {
    let file = input.state.file;
    let mut margin = None;
    rest_of_line(input)?;
    while let Some(spaces) = read(input, opt(preceded(line_ending, take_while(0.., ' ').span())))? {
        margin = Some(Span::new(file, spaces));
        rest_of_line(input)?;
    }
    if let Some(tabs) = read(input, opt(take_while(1.., '\t').span()))? {
        let error = Diagnostic::error(Span::new(file, tabs), "Monte does not allow tabs");
        return Err(error.with_help("use spaces").into());
    }
    if let Some(backslash) = read(input, opt('\\'.span()))? {
        let error = Diagnostic::error(Span::new(file, backslash), "unexpected `\\`");
        return Err(error.with_help("a `\\` joins two lines if nothing follows it, not even a space").into());
    }
    Ok(margin)
}

/// Moves to the line break before the next unindented code. A mistake of layout puts all before that in doubt.
pub fn skip_indented_lines(input: &mut Input<'_>) {
    let leads_code = |at: &usize| input[at + 1..].starts_with(|c: char| !c.is_whitespace() && c != '#');
    let length = input.match_indices('\n').map(|(at, _)| at).find(leads_code).unwrap_or(input.len());
    input.next_slice(length);
}

fn rest_of_line(input: &mut Input<'_>) -> Parsed<()> {
    let joint = ('\\', line_ending).void();
    let comment = ('#', take_till(0.., '\n')).void();
    repeat(0.., alt((take_while(1.., ' ').void(), joint, comment))).parse_next(input)
}

/// The margins of the indented blocks that are open, the innermost last.
#[derive(Default)]
pub struct Indentation {
    widths: Vec<usize>,
}

impl Indentation {
    /// The tokens between a line that ends at `line_end` and one that starts after `margin`.
    pub fn change<'s>(&mut self, line_end: Span, margin: Span) -> Parsed<Vec<Token<'s>>> {
        let width = margin.bytes().len();
        if width > self.innermost() {
            self.widths.push(width);
            return Ok(vec![Token { kind: Kind::Indent, span: margin }]);
        }
        if width > 0 && !self.widths.contains(&width) {
            return Err(self.misaligned(margin).into());
        }
        Ok(self.close_beyond(width, Token { kind: Kind::Newline, span: line_end }))
    }

    /// The tokens that end a script.
    pub fn finish<'s>(&mut self, line_end: Span) -> Vec<Token<'s>> {
        self.close_beyond(0, Token { kind: Kind::End, span: line_end })
    }

    fn innermost(&self) -> usize {
        self.widths.last().copied().unwrap_or(0)
    }

    fn close_beyond<'s>(&mut self, width: usize, last: Token<'s>) -> Vec<Token<'s>> {
        let kept = self.widths.partition_point(|&open| open <= width);
        let dedent = Token { kind: Kind::Dedent, span: last.span };
        let closed = self.widths.drain(kept..).count();
        iter::repeat_n(dedent, closed).chain([last]).collect()
    }

    fn misaligned(&self, margin: Span) -> Diagnostic {
        let width = margin.bytes().len();
        let outer = self.widths.iter().rfind(|&&open| open < width).unwrap_or(&0);
        let inner = self.widths.iter().find(|&&open| open > width).unwrap_or(&0);
        Diagnostic::error(margin, "this line's indentation matches that of no block around it")
            .with_help(format!("indent it by {outer} or {inner} spaces, not by {width}"))
    }
}
