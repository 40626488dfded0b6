//! Where statements start, judged by lines, indentation and brackets alone.

use super::MOST_INVALID_TOKENS;
use super::landmark::{Landmark, Pair, Role};
use super::nesting::{self, Imbalance, Suspect};
use crate::source::Span;

const TAB_WIDTH: usize = 4;

#[derive(Debug)]
pub struct Outline {
    marks: Vec<Mark>,
    imbalance: Option<Imbalance>,
}

/// A landmark in its surroundings.
#[derive(Debug)]
pub struct Mark {
    pub role: Role,
    pub span: Span,
    /// Its indentation, if it is the first of its line.
    pub indentation: Option<u32>,
    /// Whether it starts a line that does not continue the one before.
    pub is_fresh: bool,
    /// The indentation of the fresh line that it belongs to.
    pub margin: u32,
    /// The index of the bracket that closes it.
    partner: Option<u32>,
    is_multiline_text: bool,
}

impl Outline {
    pub fn new(text: &str, landmarks: Vec<Landmark>) -> Self {
        let (mut marks, mut open) = (Vec::<Mark>::with_capacity(landmarks.len()), Vec::new());
        for Landmark { role, span } in landmarks {
            let (previous, written) = (marks.last(), &text[span.bytes()]);
            let indentation = indentation(text, previous.map(|mark| mark.span), span);
            let is_joined = matches!(role, Role::Operator | Role::Clause | Role::Close(_))
                || written == "{"
                || previous.is_some_and(|mark| mark.role == Role::Operator);
            let fresh_margin = indentation.filter(|_| !is_joined);
            let mut margin = fresh_margin.or(previous.map(|mark| mark.margin)).unwrap_or(0);
            match role {
                Role::Open(pair) => open.push((pair, marks.len())),
                Role::Close(pair) => {
                    if let Some(opening) = close(&mut open, pair) {
                        marks[opening].partner = Some(marks.len() as u32);
                        margin = marks[opening].margin;
                    }
                }
                _ => {}
            }
            let (is_fresh, is_multiline_text) =
                (fresh_margin.is_some(), role == Role::Other && written.contains('\n'));
            marks.push(Mark { role, span, indentation, is_fresh, margin, partner: None, is_multiline_text });
        }
        Self { imbalance: nesting::imbalance(&marks), marks }
    }

    /// The offset of the next statement or of the end of the block, after a statement that began at `first` and failed
    /// `at` a token. None if there is no telling.
    pub fn next_statement(&self, text: &str, first: Span, at: Span) -> Option<u32> {
        let (first, at) = (self.index(first), self.index(at));
        let head = self.marks.get(first).filter(|_| !self.may_be_in_text(at))?;
        // A `;` ends nothing in the head of C's `for`, nor on a later line, which may be a body without its brace.
        let mut ends_at_semicolon = &text[head.span.bytes()] != "for";
        let mut index = first;
        loop {
            index = match self.marks[index] {
                Mark { partner: Some(closing), .. } => closing as usize + 1,
                Mark { role: Role::Open(Pair::Block), .. } => return None,
                _ => index + 1,
            };
            let mark = self.marks.get(index)?;
            ends_at_semicolon &= mark.indentation.is_none();
            let is_boundary = (mark.is_fresh && mark.margin <= head.margin)
                || mark.role == Role::Close(Pair::Block)
                || (ends_at_semicolon
                    && self.marks[index - 1].role == Role::Semicolon
                    && mark.role != Role::Clause);
            if is_boundary && index >= at {
                let is_trusted =
                    self.imbalance.is_none_or(|imbalance| mark.span.start <= imbalance.trusted_until);
                return is_trusted.then_some(mark.span.start);
            }
        }
    }

    /// The offset of the first unindented line, from `at` on, that is surely inside no brackets.
    pub fn next_top_level_statement(&self, at: Span) -> Option<u32> {
        let at = Some(self.index(at)).filter(|&at| !self.may_be_in_text(at))?;
        let (mut found, mut unopened) = (None, 0_usize);
        for (previous, mark) in
            self.marks.iter().zip(self.marks.iter().skip(1)).skip(at.saturating_sub(1)).rev()
        {
            match mark.role {
                Role::Close(_) => unopened += 1,
                Role::Open(_) => unopened = unopened.saturating_sub(1),
                _ => {}
            }
            if unopened == 0 && mark.is_fresh && mark.margin == 0 && !matches!(previous.role, Role::Open(_)) {
                found = Some(mark.span.start);
            }
        }
        found
    }

    /// The bracket or the quote that may be to blame for a failure `at` this token.
    pub fn suspect(&self, text: &str, at: Span) -> Option<Suspect> {
        let at = self.index(at);
        if self.may_be_in_text(at) {
            // A string that runs into a word has been closed by what was meant to open the next.
            let runs_into_word = |mark: &&Mark| {
                let (inside, after) = text.split_at(mark.span.end as usize);
                mark.is_multiline_text
                    && inside.ends_with(['"', '\'', '`'])
                    && after.starts_with(char::is_alphanumeric)
            };
            return self.marks.iter().take(at + 1).find(runs_into_word).map(|mark| Suspect::Quote(mark.span));
        }
        // An invalid token may have swallowed a brace, or have been the last that the lexer read.
        let mut invalid = self.marks.iter().filter(|mark| mark.role == Role::Invalid).enumerate();
        let is_legible = invalid.all(|(earlier, mark)| {
            earlier + 1 < MOST_INVALID_TOKENS && !text[mark.span.bytes()].contains(['{', '}'])
        });
        self.imbalance?.suspect.filter(|_| is_legible)
    }

    /// The word that leads the statement at `first`, if it is spaced as a keyword would be. Where statements need
    /// no separator, the parser may have taken that word for a statement of its own.
    pub fn first_word<'t>(&self, text: &'t str, first: Span) -> Option<&'t str> {
        let follows_separator =
            |index: usize| matches!(&text[self.marks[index - 1].span.bytes()], ";" | "{" | "}");
        let first = Some(self.index(first)).filter(|&first| first < self.marks.len())?;
        let index = (0..=first)
            .rfind(|&index| self.marks[index].indentation.is_some() || follows_separator(index))?;
        let (word, next) = (&self.marks[index], self.marks.get(index + 1)?);
        let is_keyword_like = text[word.span.end as usize..].starts_with([' ', ':'])
            && (next.role != Role::Operator || next.indentation.is_some());
        is_keyword_like.then(|| &text[word.span.bytes()])
    }

    pub fn opens_at(&self, span: Span) -> bool {
        self.marks.get(self.index(span)).is_some_and(|mark| matches!(mark.role, Role::Open(_)))
    }

    /// After a missing quote, code is read as text and text as code. The parser then fails where a long string ends.
    fn may_be_in_text(&self, at: usize) -> bool {
        let line_start = self.marks[..at].iter().rposition(|mark| mark.indentation.is_some()).unwrap_or(0);
        self.marks.iter().take(at + 1).skip(line_start).any(|mark| mark.is_multiline_text)
    }

    /// Of the mark in which the span starts, or else of the next.
    fn index(&self, span: Span) -> usize {
        self.marks.partition_point(|mark| mark.span.end <= span.start)
    }
}

/// That of the line on which `token` stands, if `previous` does not.
fn indentation(text: &str, previous: Option<Span>, token: Span) -> Option<u32> {
    let gap = &text[previous.map_or(0, |span| span.end as usize)..token.start as usize];
    let (_, before) = gap.rsplit_once('\n').or(previous.is_none().then_some(("", gap)))?;
    let line = &text[token.start as usize - before.len()..];
    let widths = line.bytes().map_while(|byte| match byte {
        b' ' => Some(1),
        b'\t' => Some(TAB_WIDTH),
        _ => None,
    });
    Some(widths.sum::<usize>() as u32)
}

/// Takes the index of the bracket that a closing one matches. A block ends the groups in it, but not the reverse.
fn close(open: &mut Vec<(Pair, usize)>, pair: Pair) -> Option<usize> {
    while pair == Pair::Block && open.pop_if(|(innermost, _)| *innermost == Pair::Group).is_some() {}
    open.pop_if(|(innermost, _)| *innermost == pair).map(|(_, index)| index)
}
