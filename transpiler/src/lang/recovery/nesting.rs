//! Finds, by the indentation, where a script whose blocks do not balance goes wrong.

use super::landmark::{Pair, Role};
use super::outline::Mark;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Imbalance {
    /// Up to this offset, each statement is in the block that its writer meant.
    pub trusted_until: u32,
    pub suspect: Option<Suspect>,
}

#[derive(Clone, Copy, Debug)]
pub enum Suspect {
    Unclosed(Span),
    Unopened(Span),
    /// A string that seems to have lost its closing quote.
    Quote(Span),
}

/// None if each block is closed, however the script is indented.
pub fn imbalance(marks: &[Mark]) -> Option<Imbalance> {
    let (unclosed, unopened) = count_unmatched(marks);
    if unclosed + unopened == 0 {
        return None;
    }
    let (index, suspect) = first_contradiction(marks);
    let trusted_until = marks[..index].iter().rfind(|mark| mark.is_fresh).map_or(0, |mark| mark.span.start);
    let suspect = suspect.filter(|suspect| match suspect {
        Suspect::Unclosed(_) => unclosed > 0,
        _ => unopened > 0,
    });
    Some(Imbalance { trusted_until, suspect })
}

fn count_unmatched(marks: &[Mark]) -> (usize, usize) {
    marks.iter().fold((0, 0), |(unclosed, unopened), mark| match mark.role {
        Role::Open(Pair::Block) => (unclosed + 1, unopened),
        Role::Close(Pair::Block) if unclosed == 0 => (0, unopened + 1),
        Role::Close(Pair::Block) => (unclosed - 1, unopened),
        _ => (unclosed, unopened),
    })
}

/// The index of the first mark whose indentation does not fit the innermost open block.
fn first_contradiction(marks: &[Mark]) -> (usize, Option<Suspect>) {
    let mut open: Vec<&Mark> = Vec::new();
    for (index, mark) in marks.iter().enumerate() {
        let previous = &marks[index.saturating_sub(1)];
        let margin = mark.indentation.unwrap_or(previous.margin);
        if mark.role == Role::Close(Pair::Block) {
            match open.pop() {
                Some(opening) if margin == opening.margin => continue,
                Some(opening) if margin < opening.margin => {
                    return (index, Some(Suspect::Unclosed(opening.span)));
                }
                _ => return (index, Some(Suspect::Unopened(mark.span))),
            }
        }
        let leads_line = mark.is_fresh || (mark.role == Role::Clause && mark.indentation.is_some());
        if let Some(opening) = open.last().filter(|opening| leads_line && margin <= opening.margin) {
            // A block that is not indented at all says nothing of where it ends.
            return (index, (previous.span != opening.span).then_some(Suspect::Unclosed(opening.span)));
        }
        if mark.role == Role::Open(Pair::Block) {
            open.push(mark);
        }
    }
    (marks.len(), open.last().map(|opening| Suspect::Unclosed(opening.span)))
}
