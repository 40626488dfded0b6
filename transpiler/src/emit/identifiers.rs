//! Turns any text into a Rust identifier of the right case.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Span};

/// Those of every edition, and the reserved ones.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop",
    "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "Self",
    "static", "struct", "super", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.contains(&name)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Snake,
    Screaming,
    Camel,
}

impl Case {
    /// `fallback` goes in front of text that starts with no letter.
    pub fn spell(self, text: &str, fallback: &str) -> String {
        let mut words = words(text);
        if !words.first().is_some_and(|word| word.starts_with(|c: char| c.is_ascii_alphabetic())) {
            words.insert(0, fallback.to_owned());
        }
        let name = match self {
            Self::Snake => words.join("_"),
            Self::Screaming => words.join("_").to_ascii_uppercase(),
            Self::Camel => words.iter().map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect(),
        };
        if is_keyword(&name) { name + "_" } else { name }
    }

    /// The name itself for 1, and then the name with 2, 3 and so on.
    pub fn variation(self, name: &str, number: usize) -> String {
        let separator = if self == Self::Camel { "" } else { "_" };
        if number == 1 {
            name.to_owned()
        } else {
            format!("{}{separator}{number}", name.trim_end_matches('_'))
        }
    }
}

fn words(text: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut follows_lower_case = false;
    for c in text.chars() {
        if !c.is_ascii_alphanumeric() || (c.is_ascii_uppercase() && follows_lower_case) {
            words.push(String::new());
        }
        if let (true, Some(word)) = (c.is_ascii_alphanumeric(), words.last_mut()) {
            word.push(c.to_ascii_lowercase());
        }
        follows_lower_case = c.is_ascii_lowercase();
    }
    words.retain(|word| !word.is_empty());
    words
}

/// `name` comes from [`Case`], and so is valid.
pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// Hands out each name once.
pub struct Namespace {
    case: Case,
    taken: HashSet<String>,
    /// How many variations of each name are known to be taken.
    tried: HashMap<String, usize>,
}

impl Namespace {
    pub fn new(case: Case, reserved: &[&str]) -> Self {
        Self { case, taken: reserved.iter().map(|&name| name.to_owned()).collect(), tried: HashMap::new() }
    }

    pub fn claim(&mut self, text: &str, fallback: &str) -> Ident {
        let wanted = self.case.spell(text, fallback);
        let tried = self.tried.entry(wanted.clone()).or_default();
        loop {
            *tried += 1;
            let name = self.case.variation(&wanted, *tried);
            if self.taken.insert(name.clone()) {
                return ident(&name);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_becomes_a_name_of_the_right_case() {
        let spell = |case: Case| {
            ["itemCount", "__tmp0", "2 fast", "é", "self", "MAX_n"].map(|text| case.spell(text, "x"))
        };
        assert_eq!(spell(Case::Snake), ["item_count", "tmp0", "x_2_fast", "x", "self_", "max_n"]);
        assert_eq!(spell(Case::Camel), ["ItemCount", "Tmp0", "X2Fast", "X", "Self_", "MaxN"]);
    }

    #[test]
    fn a_namespace_never_repeats_itself() {
        let mut names = Namespace::new(Case::Snake, &["main"]);
        let claimed =
            ["main", "f", "F", "f_2", "type", "type"].map(|text| names.claim(text, "x").to_string());
        assert_eq!(claimed, ["main_2", "f", "f_2", "f_2_2", "type_", "type_2"]);
    }
}
