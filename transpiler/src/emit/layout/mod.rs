//! Brings prettyplease's layout nearer to rustfmt's, where it would give a bracket or a short name a line of its own.
//!
//! No literal spans lines, so indentation shows the structure. Only white space, commas and an arm's braces change.

mod rules;

use super::listing::indentation;

/// rustfmt's limit.
const WIDTH: usize = 100;

pub fn compact(text: String) -> String {
    [rules::start_chain, rules::hug_sole_content, rules::join_arguments].into_iter().fold(text, apply)
}

/// Looks at the lines from one on, which is given with the columns that it has left.
type Rule = fn(&mut Lines<'_>, usize, usize) -> Option<()>;

struct Lines<'t> {
    all: Vec<Line<'t>>,
}

#[derive(Clone, Copy)]
struct Line<'t> {
    indent: usize,
    text: &'t str,
    /// The next line that is indented no further.
    next_outer: usize,
    /// What goes between it and the line before, if they become one.
    joint: Option<&'static str>,
    /// By how much more than the line before it moves to the left.
    shift: isize,
}

fn apply(text: String, rule: Rule) -> String {
    let mut lines = Lines::of(&text);
    let (mut out, mut shift, mut column) = (String::new(), 0, 0);
    for index in 0..lines.all.len() {
        let line = lines.all[index];
        shift += line.shift;
        if let Some(joint) = line.joint {
            column += joint.len();
            out += joint;
        } else {
            column = line.indent.saturating_add_signed(-shift);
            out.extend((index > 0).then_some('\n').into_iter().chain(std::iter::repeat_n(' ', column)));
        }
        rule(&mut lines, index, WIDTH.saturating_sub(column + line.text.len()));
        column += lines.all[index].text.len();
        out += lines.all[index].text;
    }
    out + "\n"
}

impl<'t> Lines<'t> {
    fn of(text: &'t str) -> Self {
        let (mut all, mut open) = (Vec::<Line<'t>>::new(), Vec::<usize>::new());
        for (index, line) in text.lines().enumerate() {
            let indent = indentation(line).len();
            while let Some(earlier) = open.pop_if(|earlier| all[*earlier].indent >= indent) {
                all[earlier].next_outer = index;
            }
            open.push(index);
            all.push(Line { indent, text: &line[indent..], next_outer: usize::MAX, joint: None, shift: 0 });
        }
        Self { all }
    }

    fn get(&self, index: usize) -> Option<Line<'t>> {
        self.all.get(index).copied()
    }

    /// The next line with the same indentation, unless one with less comes first.
    fn sibling(&self, index: usize) -> Option<usize> {
        let line = self.get(index)?;
        (self.get(line.next_outer)?.indent == line.indent).then_some(line.next_outer)
    }

    fn move_left(&mut self, first: usize, last: usize, columns: usize) {
        self.all[first].shift += columns as isize;
        if let Some(after) = self.all.get_mut(last + 1) {
            after.shift -= columns as isize;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compacted(lines: &[&str]) -> Vec<String> {
        compact(lines.join("\n")).lines().map(str::to_owned).collect()
    }

    #[test]
    fn nested_sole_arguments_share_their_lines() {
        let loose = [
            "0 => {",
            "    Ok(",
            "        Box::new(Node {",
            "            a: 1,",
            "        }),",
            "    )",
            "}",
        ];
        assert_eq!(compacted(&loose), ["0 => Ok(Box::new(Node {", "    a: 1,", "})),"]);
    }

    #[test]
    fn a_lone_method_stays_with_its_receiver() {
        let loose = ["orders", "    .push(Order {", "        id,", "    });", "done();"];
        assert_eq!(compacted(&loose), ["orders.push(Order {", "    id,", "});", "done();"]);
    }

    #[test]
    fn arguments_share_a_line_if_they_fit() {
        assert_eq!(
            compacted(&["f(", "        a,", "        b,", "    )", "    .g();"]),
            ["f(a, b)", "    .g();"]
        );
        let long = format!("    {},", "a".repeat(WIDTH));
        assert_eq!(compacted(&["f(", &long, ");"]), ["f(", &long, ");"]);
    }

    #[test]
    fn a_tuple_a_second_argument_and_a_statement_stay() {
        let cases: [&[&str]; 3] = [
            &["let a = (", "    1,", ");"],
            &["f(", "    Node {", "        a: 1,", "    },", "    2,", ");"],
            &["0 => {", "    f(Node {", "        a: 1,", "    });", "}"],
        ];
        for lines in cases {
            assert_eq!(compacted(lines), lines);
        }
    }
}
