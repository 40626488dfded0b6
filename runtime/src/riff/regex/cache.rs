//! Keeps the patterns that a thread has used lately, so that a string in a loop is compiled once.

use std::cell::RefCell;

use super::{Pattern, Regex};
use crate::riff::{At, Result};
use crate::text::Probe;

/// A pattern's hash chooses a set, which keeps its latest patterns, the newest first.
const SETS: usize = 64;
const PATTERNS_IN_A_SET: usize = 8;

thread_local! {
    static RECENT: RefCell<[Vec<Regex>; SETS]> = const { RefCell::new([const { Vec::new() }; SETS]) };
}

pub fn compile(source: &[u8], options: u32, at: At) -> Result<Regex> {
    RECENT.with_borrow_mut(|sets| {
        let set = &mut sets[Probe::of_bytes(source).hash() as usize % SETS];
        match set.iter().position(|regex| regex.pattern().is(source, options)) {
            Some(0) => {}
            Some(position) => set[..=position].rotate_right(1),
            None => {
                let pattern = Pattern::new(source, options).map_err(|mistake| mistake.into_error(at))?;
                set.truncate(PATTERNS_IN_A_SET - 1);
                set.insert(0, Regex::new(pattern));
            }
        }
        Ok(set[0].clone())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::riff::regex::flags::DEFAULT;

    #[test]
    fn a_pattern_in_use_outlasts_a_flood_of_others() {
        let compile = |source: &str| compile(source.as_bytes(), DEFAULT, At::NOWHERE).unwrap();
        let first = compile("kept");
        for number in 0..5000 {
            compile(&number.to_string());
            assert_eq!(compile("kept").address(), first.address());
        }
        assert_eq!(RECENT.with_borrow(|sets| sets.iter().flatten().count()), SETS * PATTERNS_IN_A_SET);
    }
}
