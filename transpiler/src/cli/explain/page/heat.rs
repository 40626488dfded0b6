//! How dynamic each line of a script is.

use std::collections::HashMap;

use ironloop::internal::{ScriptLine, Translation};

/// A line with so many costs in a loop has the deepest shade.
const MANY: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Heat {
    Typed,
    /// It has a dynamic value or a copy, or causes one, but not in a loop.
    Warm,
    Hot,
    Hottest,
}

impl Heat {
    pub fn class(self) -> &'static str {
        match self {
            Self::Typed => "typed",
            Self::Warm => "warm",
            Self::Hot => "hot",
            Self::Hottest => "hot hottest",
        }
    }
}

/// A line with no code has none.
pub fn of_lines(Translation { sources, compiled }: &Translation) -> HashMap<ScriptLine, Heat> {
    let code = compiled.rust.lines().zip(&compiled.map.lines).filter(|(rust, _)| has_code(rust));
    let mut heat: HashMap<_, _> =
        code.flat_map(|(_, origins)| origins).map(|&it| (it, Heat::Typed)).collect();
    let causes = compiled.explanation.findings.iter().map(|finding| &finding.span);
    heat.extend(
        compiled.explanation.costs.iter().chain(causes).map(|&span| (sources.line(span), Heat::Warm)),
    );
    let mut counts: HashMap<ScriptLine, usize> = HashMap::new();
    for &span in compiled.explanation.findings.iter().flat_map(|finding| &finding.uses) {
        *counts.entry(sources.line(span)).or_default() += 1;
    }
    heat.extend(
        counts.into_iter().map(|(line, count)| (line, if count < MANY { Heat::Hot } else { Heat::Hottest })),
    );
    heat
}

/// Whether a line of Rust is more than a comment or brackets.
pub fn has_code(rust: &str) -> bool {
    !rust.trim_start().starts_with("//") && rust.contains(char::is_alphanumeric)
}
