//! Makes a failing script smaller by cutting out statements and simplifying what stands in brackets.

use std::io;
use std::ops::Range;

/// How many edits are tried in one call of the judge, which compiles them together.
const EDITS_AT_ONCE: usize = 32;

/// `judge` says of each script whether it still fails. It is called `rounds` times at most, and as often
/// again to combine edits.
pub fn shrink(
    script: &str,
    rounds: usize,
    mut judge: impl FnMut(&[String]) -> io::Result<Vec<bool>>,
) -> io::Result<String> {
    let mut script = script.to_owned();
    // The largest edits come first, and those that have failed would mostly fail again.
    let mut passed_over = 0;
    let mut has_shrunk = false;
    for _ in 0..rounds {
        let edits = edits(&script);
        if passed_over >= edits.len() {
            if !has_shrunk {
                break;
            }
            (passed_over, has_shrunk) = (0, false);
        }
        let tried: Vec<&Edit> = edits.iter().skip(passed_over).take(EDITS_AT_ONCE).collect();
        let verdicts = judge(&tried.iter().map(|edit| apply(&script, &[edit])).collect::<Vec<_>>())?;

        let mut good: Vec<&Edit> = Vec::new();
        for (edit, still_fails) in tried.into_iter().zip(verdicts) {
            if good.iter().any(|other| other.overlaps(edit)) {
                continue;
            }
            if still_fails { good.push(edit) } else { passed_over += 1 }
        }
        if let Some(first) = good.first() {
            let combined: Vec<String> =
                (2..=good.len()).map(|count| apply(&script, &good[..count])).collect();
            let best = judge(&combined)?.iter().rposition(|still_fails| *still_fails);
            script = best.map_or_else(|| apply(&script, &[first]), |index| combined[index].clone());
            has_shrunk = true;
        }
    }
    Ok(script)
}

struct Edit {
    bytes: Range<usize>,
    replacement: String,
}

impl Edit {
    fn overlaps(&self, other: &Self) -> bool {
        self.bytes.start < other.bytes.end && other.bytes.start < self.bytes.end
    }
}

fn apply(script: &str, edits: &[&Edit]) -> String {
    let mut last_first = edits.to_vec();
    last_first.sort_by_key(|edit| std::cmp::Reverse(edit.bytes.start));
    let mut script = script.to_owned();
    for edit in last_first {
        script.replace_range(edit.bytes.clone(), &edit.replacement);
    }
    script
}

/// Edits that shorten the script: whole statements first, and of each kind the largest first.
/// Many make no valid script, which the judge sees without compiling.
fn edits(script: &str) -> Vec<Edit> {
    let groups = bracket_groups(script);
    let edit = |bytes: &Range<usize>, text: &str| Edit { bytes: bytes.clone(), replacement: text.to_owned() };
    let statements = statements(script, &groups);
    let mut of_statements: Vec<Edit> = statements.iter().map(|statement| edit(statement, "")).collect();
    for statement in &statements {
        let bodies = groups.iter().filter(|group| group.parent.is_none_or(|start| start < statement.start));
        for body in bodies.filter(|body| {
            statement.contains(&body.bytes.start) && script[body.bytes.start..].starts_with("{\n")
        }) {
            of_statements.push(edit(statement, &script[body.bytes.start + 2..body.bytes.end - 1]));
        }
    }

    let mut of_groups = Vec::new();
    for group in &groups {
        let is_operand = !script[..group.bytes.start].ends_with(|c: char| c.is_alphanumeric() || c == ']');
        let simplest: &[&str] = match &script[group.bytes.start..][..1] {
            "(" if is_operand => &["1", "true", "\"a\"", "0.5", "[]"],
            "(" => &["(1)"],
            "[" if is_operand => &["[]", "[1]"],
            "[" => &["[0]"],
            _ => &["{}"],
        };
        of_groups.extend(simplest.iter().map(|text| edit(&group.bytes, text)));
        let inner = groups.iter().filter(|inner| is_operand && inner.parent == Some(group.bytes.start));
        of_groups.extend(inner.map(|inner| edit(&group.bytes, &script[inner.bytes.clone()])));
    }

    let mut all = Vec::new();
    for mut kind in [of_statements, of_groups] {
        kind.retain(|edit| edit.replacement.len() < edit.bytes.len());
        kind.sort_by_key(|edit| std::cmp::Reverse(edit.bytes.len() - edit.replacement.len()));
        all.extend(kind);
    }
    all
}

/// A pair of brackets and what they hold.
struct Group {
    bytes: Range<usize>,
    /// The start of the group around it.
    parent: Option<usize>,
}

/// The generator puts no bracket in a string, so strings need no care.
fn bracket_groups(script: &str) -> Vec<Group> {
    let mut open = Vec::new();
    let mut groups = Vec::new();
    for (at, byte) in script.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => open.push(at),
            b')' | b']' | b'}' => {
                groups.extend(
                    open.pop().map(|start| Group { bytes: start..at + 1, parent: open.last().copied() }),
                );
            }
            _ => {}
        }
    }
    groups
}

/// From the start of each line to the end of the first line on which its brackets are all closed.
fn statements(script: &str, groups: &[Group]) -> Vec<Range<usize>> {
    let line_end = |from: usize| script[from..].find('\n').map_or(script.len(), |length| from + length + 1);
    let starts = std::iter::once(0).chain(script.match_indices('\n').map(|(at, _)| at + 1));
    let statement = |start: usize| {
        let mut end = line_end(start);
        while let Some(open) =
            groups.iter().find(|group| (start..end).contains(&group.bytes.start) && group.bytes.end > end)
        {
            end = line_end(open.bytes.end);
        }
        start..end
    };
    starts.filter(|&start| !script[start..].trim_start().starts_with('}')).map(statement).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cases::Expected;
    use crate::oracle;

    #[test]
    fn only_what_the_failure_needs_is_left() {
        let script = "fn f(x) {\nx + 1\n}\nlet a = [f(1), (2 * 3)];\nlet b = 7;\nfor i in 0..2 {\nprint(a);\n\
                      if (a.len > 1) {\nprint(b);\n}\n}\nprint(f(2));\n";
        let prints_seven = |script: &String| matches!(oracle::answer(script), Ok(Expected::Run { stdout, .. }) if stdout.contains('7'));
        let shrunk = shrink(script, 50, |scripts| Ok(scripts.iter().map(prints_seven).collect()));
        assert_eq!(shrunk.unwrap(), "let b = 7;\nprint(b);\n");
    }
}
