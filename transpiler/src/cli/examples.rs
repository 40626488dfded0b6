//! The examples at the end of each `--help`.

use clap::builder::{StyledStr, Styles};

/// Each is what it does, and a line for a shell.
pub type Examples = &'static [(&'static str, &'static str)];

pub const PROGRAM: Examples = &[
    ("Run a script; `run` may be left out", "ironloop primes.rhai"),
    ("Make it a native executable", "ironloop build primes.rhai"),
    ("Read the Rust that it compiles to", "ironloop emit primes.rhai"),
    ("Find out what slows it", "ironloop explain primes.rhai"),
    ("Look for mistakes in a folder of scripts", "ironloop check scripts"),
    ("Read more about a command", "ironloop help emit"),
];

pub const RUN: Examples = &[
    ("Run a script", "ironloop run primes.rhai"),
    ("Give a script arguments", "ironloop run words.rf -- book.txt 10"),
    ("Start sooner while you edit", "ironloop run --dev sequences.mt"),
    ("Work out an expression", "ironloop run --print-result -e '6 * 7'"),
    (
        "Put a line of Riff in a pipe",
        "seq 4 | ironloop run --lang riff -e 'while read(0) sum += read(); print(sum)'",
    ),
];

pub const BUILD: Examples = &[
    ("Write the executable `primes`", "ironloop build primes.rhai"),
    ("Choose its name", "ironloop build words.rf -o count-words"),
    ("Write a Cargo project", "ironloop build primes.rhai --crate primes-crate"),
];

pub const EMIT: Examples = &[
    ("Print the Rust", "ironloop emit primes.rhai"),
    (
        "Print one function, with its lines of the script",
        "ironloop emit --source --function first_gap primes.rhai",
    ),
    (
        "Write a module for an application",
        "ironloop emit --module pricing.rhai -o pricing.rs --export 'fn total(price: f64) -> f64'",
    ),
];

pub const EXPLAIN: Examples = &[
    ("See the types, and what is dynamic or copied in a loop", "ironloop explain primes.rhai"),
    ("Read it beside the Rust, in a browser", "ironloop explain primes.rhai --html primes.html"),
    ("Get the same as data", "ironloop explain --json primes.rhai"),
];

pub const CHECK: Examples = &[
    ("Check some scripts", "ironloop check primes.rhai words.rf"),
    ("Check all below this folder, and fail on a warning", "ironloop check --deny-warnings ."),
    ("Check an editor's unsaved text", "ironloop check --json --lang monte - < draft.mt"),
    (
        "Check a script against its host",
        "ironloop check --module pricing.rhai --host src/shop.rs=crate::shop",
    ),
];

pub const CLEAN: Examples = &[("Make every script compile afresh", "ironloop clean")];

pub const COMPLETIONS: Examples = &[
    ("Bash", "ironloop completions bash > ~/.local/share/bash-completion/completions/ironloop"),
    ("Zsh, with `~/.zfunc` in `fpath`", "ironloop completions zsh > ~/.zfunc/_ironloop"),
    ("Fish", "ironloop completions fish > ~/.config/fish/completions/ironloop.fish"),
];

pub fn section(examples: Examples) -> StyledStr {
    let styles = Styles::default();
    let (header, literal) = (styles.get_header(), styles.get_literal());
    let entries: Vec<String> = examples
        .iter()
        .map(|(purpose, line)| format!("  {purpose}:\n    $ {literal}{line}{literal:#}"))
        .collect();
    format!("{header}Examples:{header:#}\n{}", entries.join("\n")).into()
}

#[cfg(test)]
mod tests {
    use std::ffi::OsString;

    use clap::error::ErrorKind;
    use clap::{CommandFactory, Parser};

    use crate::cli::args::Cli;
    use crate::cli::shebang::spell_out;

    /// The words that the shell would pass, for each example in the command's help.
    fn calls(command: &mut clap::Command) -> Vec<Vec<OsString>> {
        let help = command.render_help().to_string();
        let call = |line| {
            let words = shlex::split(line).unwrap().into_iter().skip_while(|word| word != "ironloop");
            words.take_while(|word| !matches!(word.as_str(), "<" | ">" | "|")).map(OsString::from).collect()
        };
        help.lines().filter_map(|line| line.trim_start().strip_prefix("$ ")).map(call).collect()
    }

    #[test]
    fn every_command_has_examples_that_parse() {
        let mut program = Cli::command();
        let mut all = Vec::new();
        for command in program.get_subcommands_mut() {
            let (own, name) = (calls(command), command.get_name());
            assert!(!own.is_empty() && own.iter().all(|call| call[1] == name), "{name}: {own:?}");
            all.extend(own);
        }
        let own = calls(&mut program);
        assert!(!own.is_empty());
        for call in all.into_iter().chain(own) {
            if let Err(error) = Cli::try_parse_from(spell_out(call.clone())) {
                assert_eq!(error.kind(), ErrorKind::DisplayHelp, "{call:?}: {error}");
            }
        }
    }
}
