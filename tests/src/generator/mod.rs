//! Generates valid Rhai programs that end, and that are hard on type inference and ownership.
//!
//! Every expression is generated for a type, so most programs run to their end and most variables keep one
//! type. Most of the grammar is the tables of [`rules`]; what declares a name or jumps is code.

mod control;
mod expression;
mod extras;
mod functions;
mod helpers;
mod host;
mod rules;
mod scope;
mod statement;
mod template;
mod types;

use fastrand::Rng;

use self::extras::Extra;
use self::functions::Function;
use self::scope::{Context, Variable};
use self::types::Type;

/// The same seed always gives the same program.
pub fn program(seed: u64) -> String {
    generate(seed, false)
}

/// A program that uses the test host, and the variables that it gives to the top level.
pub fn program_with_host(seed: u64) -> String {
    generate(seed, true)
}

fn generate(seed: u64, has_host: bool) -> String {
    let mut generator = Generator {
        rng: Rng::with_seed(seed),
        has_host,
        is_frugal: false,
        records: Vec::new(),
        favourites: Vec::new(),
        functions: Vec::new(),
        extras: Vec::new(),
        globals: Vec::new(),
        context: Context::default(),
        depth: 0,
        budget: 0,
        names: 0,
    };
    generator.is_frugal = generator.host_chance(35);
    generator.choose_types();
    let constants = generator.global_constants();
    generator.choose_extras();
    let most_functions = if generator.is_frugal { 2 } else { 4 };
    let functions: String =
        (0..generator.rng.usize(0..most_functions)).map(|_| generator.function()).collect();
    let code = format!("{constants}{functions}{}", generator.top_level());
    indent(&format!("{}{code}", helpers::used_by(&code)))
}

struct Generator {
    rng: Rng,
    has_host: bool,
    /// Such a program is short and seldom holds a host's value, so it has a chance of needing no `Clone`.
    is_frugal: bool,
    /// The fields of each [`Type::Record`].
    records: Vec<Vec<(&'static str, Type)>>,
    /// A program keeps to a few container types, so that its values meet each other.
    favourites: Vec<Type>,
    /// A function calls only those before it.
    functions: Vec<Function>,
    extras: Vec<Extra>,
    /// The constants of the top level, as functions name them.
    globals: Vec<Variable>,
    context: Context,
    /// How many expressions and statements surround the one being generated.
    depth: u32,
    /// How many more compound nodes the current outermost statement may have.
    budget: u32,
    names: u32,
}

const MOST_DEPTH: u32 = 6;

impl Generator {
    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// Never, if the program has no host.
    fn host_chance(&mut self, percent: u32) -> bool {
        self.has_host && self.chance(percent)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        self.rng.choice(items).cloned()
    }

    fn one_of<T, const N: usize>(&mut self, items: [T; N]) -> T {
        self.rng.choice(items).expect("there is something to choose")
    }

    fn weighted<T>(&mut self, choices: impl IntoIterator<Item = (u32, T)>) -> Option<T> {
        let mut total = 0;
        let keep = |(weight, _): &(u32, T)| {
            total += weight;
            self.rng.u32(..total) < *weight
        };
        choices.into_iter().filter(keep).last().map(|(_, choice)| choice)
    }

    fn fresh_name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Builds a compound node, if there is room for one. `build` may find that its node is impossible here.
    fn compound(&mut self, build: impl Fn(&mut Self) -> Option<String>) -> Option<String> {
        if self.depth >= MOST_DEPTH || self.budget == 0 {
            return None;
        }
        self.budget -= 1;
        self.depth += 1;
        let built = (0..4).find_map(|_| build(self));
        self.depth -= 1;
        built
    }
}

/// Indents by the braces that end and start lines.
fn indent(code: &str) -> String {
    let mut level = 0_usize;
    let mut indented = String::new();
    for line in code.lines().map(str::trim).filter(|line| !line.is_empty()) {
        level = level.saturating_sub(line.starts_with('}').into());
        indented.extend(["    ".repeat(level).as_str(), line, "\n"]);
        level += usize::from(line.ends_with('{'));
    }
    indented
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cases::Expected;
    use crate::oracle;

    #[test]
    fn a_seed_decides_its_program() {
        assert_eq!(program(1), program(1));
        assert_ne!(program(1), program(2));
    }

    #[test]
    fn programs_are_valid_and_most_run_to_their_end() {
        let mut finished = 0;
        for script in (0..200).map(program) {
            let answer = oracle::answer(&script);
            assert_ne!(answer, Ok(Expected::Refusal), "{script}");
            finished += usize::from(matches!(answer, Ok(Expected::Run { code: 0, .. })));
        }
        assert!(finished >= 160, "{finished} of 200");
    }

    #[test]
    fn programs_with_a_host_are_valid_and_most_run_to_their_end() {
        let mut finished = 0;
        for script in (0..100).map(program_with_host) {
            let answer = oracle::answer_with_host(&script);
            assert_ne!(answer, Ok(Expected::Refusal), "{script}");
            finished += usize::from(matches!(answer, Ok(Expected::Run { code: 0, .. })));
        }
        assert!(finished >= 65, "{finished} of 100");
    }
}
