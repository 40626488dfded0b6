//! Each way to save lines.

use std::iter::successors;

use super::Lines;

const INDENT: usize = 4;
const OPENERS: [char; 3] = ['(', '{', '['];
const CLOSERS: [char; 3] = [')', '}', ']'];

/// Keeps a method with its receiver, if it is the only one or the receiver is tiny.
pub fn start_chain(lines: &mut Lines<'_>, index: usize, room: usize) -> Option<()> {
    let (receiver, link) = (lines.get(index)?, lines.get(index + 1)?);
    let starts = link.indent == receiver.indent + INDENT
        && link.text.starts_with('.')
        && !receiver.text.starts_with('.')
        && receiver.text.ends_with(|end: char| end.is_alphanumeric() || end == '_');
    if !starts || link.text.len() > room {
        return None;
    }
    let chain = chain_from(lines, index + 1);
    let links = chain.iter().filter(|&&line| lines.all[line].text.starts_with('.')).count();
    let last = *chain.last()?;
    if (links > 1 && receiver.text.len() > INDENT) || lines.all[last].text.ends_with(OPENERS) {
        return None;
    }
    lines.all[index + 1].joint = Some("");
    if links == 1 {
        lines.move_left(index + 1, last, INDENT);
    }
    Some(())
}

/// The lines that start or close the links of a chain.
fn chain_from(lines: &Lines<'_>, first: usize) -> Vec<usize> {
    let continues = |&line: &usize| lines.all[line].text.starts_with(['.', ')', '}', ']']);
    successors(Some(first), |&line| lines.sibling(line).filter(continues)).collect()
}

/// Lets the one expression that a call or an arm has open its brackets on that one's line, and close them with it.
pub fn hug_sole_content(lines: &mut Lines<'_>, index: usize, room: usize) -> Option<()> {
    let (head, first) = (lines.get(index)?, lines.get(index + 1)?);
    if first.indent <= head.indent || !first.text.ends_with(OPENERS) || first.text.len() > room {
        return None;
    }
    let is_else =
        |line: &usize| lines.all[*line].text.starts_with('}') && lines.all[*line].text.ends_with('{');
    let last =
        successors(lines.sibling(index + 1), |&line| lines.sibling(line)).find(|line| !is_else(line))?;
    let closing = lines.get(last + 1).filter(|line| line.indent < first.indent)?;
    let only_closes = |text: &str| text.chars().all(|mark| mark == '?' || CLOSERS.contains(&mark));
    let end = lines.all[last].text;
    if let Some(end) = end.strip_suffix(',') {
        (is_call(head.text) && only_closes(end) && closing.text.starts_with(')')).then_some(())?;
        lines.all[last].text = end;
    } else {
        (head.text.ends_with("=> {") && only_closes(end) && end.contains(')') && closing.text == "}")
            .then_some(())?;
        (lines.all[index].text, lines.all[last + 1].text) = (head.text.strip_suffix('{')?, ",");
    }
    (lines.all[index + 1].joint, lines.all[last + 1].joint) = (Some(""), Some(""));
    lines.move_left(index + 1, last, first.indent - closing.indent);
    Some(())
}

/// Puts a call on one line if it fits. If not, and a chain follows, it takes back the extra level that they all have.
pub fn join_arguments(lines: &mut Lines<'_>, index: usize, room: usize) -> Option<()> {
    let (head, first) = (lines.get(index)?, lines.get(index + 1)?);
    if !is_call(head.text) || first.indent <= head.indent {
        return None;
    }
    let last = successors(Some(index + 1), |&line| lines.sibling(line)).last()?;
    let closing = lines.get(lines.all[last].next_outer).filter(|line| line.text.starts_with(')'))?;
    let arguments = &lines.all[index + 1..lines.all[last].next_outer];
    let is_whole = |line: &super::Line<'_>| line.indent == first.indent && line.text.ends_with(',');
    let width = || arguments.iter().map(|line| line.text.len() + 1).sum::<usize>() + closing.text.len() - 2;
    if arguments.iter().all(is_whole) && width() <= room && !closing.text.ends_with(OPENERS) {
        lines.all[index + 2..=last].iter_mut().for_each(|line| line.joint = Some(" "));
        (lines.all[index + 1].joint, lines.all[last + 1].joint) = (Some(""), Some(""));
        lines.all[last].text = lines.all[last].text.strip_suffix(',')?;
        let is_header =
            head.joint.is_none() && ["for ", "if ", "while "].iter().any(|word| head.text.starts_with(word));
        lines.all.get_mut(last + 2).filter(|brace| is_header && brace.text == "{")?.joint = Some(" ");
    } else if closing.indent == head.indent + INDENT {
        let end = *chain_from(lines, lines.all[last].next_outer).last()?;
        (!lines.all[end].text.ends_with(OPENERS)).then(|| lines.move_left(index + 1, end, INDENT))?;
    }
    Some(())
}

/// Whether the line ends by opening a call's arguments, and not a tuple, whose comma may matter.
fn is_call(text: &str) -> bool {
    text.strip_suffix('(').is_some_and(|callee| callee.ends_with(char::is_alphanumeric))
}
