//! ironloop as a `#!` interpreter.
//!
//! The kernel passes the rest of the `#!` line, then the script's path, then the script's own arguments,
//! with no `--` before them.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::path::Path;

use clap::Subcommand;
use ironloop::internal::{FileId, ReadError, SourceFile};

use super::args::Command;

/// More than any kernel reads of a `#!` line.
const LONGEST_LINE: u64 = 1024;

/// Adds the `run` and the `--` that a short command line leaves out.
pub fn spell_out(mut words: Vec<OsString>) -> Vec<OsString> {
    let Some(first) = words.get(1) else { return words };
    let says_run = first == "run";
    if !says_run && !implies_run(first) {
        return words;
    }
    let is_script = |&index: &usize| {
        let is_plain_call = index == 1 && !says_run && !is_option(&words[1]);
        is_plain_call
            || interpreter_arguments(Path::new(&words[index]))
                .is_some_and(|line| words[1..index].iter().eq(&line))
    };
    if let Some(script) = (1..words.len()).take_while(|&index| words[index] != "--").find(is_script)
        && words.get(script + 1).is_some_and(|next| next != "--")
    {
        words.insert(script + 1, "--".into());
    }
    if !says_run {
        words.insert(1, "run".into());
    }
    words
}

/// A bare word that names no file is left for clap, which suggests the nearest command.
fn implies_run(first: &OsStr) -> bool {
    let word = first.to_string_lossy();
    if Command::has_subcommand(&word) || matches!(&*word, "help" | "-h" | "--help" | "-V" | "--version") {
        return false;
    }
    word.starts_with('-') || word.contains(['.', '/']) || Path::new(first).is_file()
}

fn is_option(word: &OsStr) -> bool {
    word != "-" && word.as_encoded_bytes().starts_with(b"-")
}

/// The words after `ironloop` in a file's `#!` line, if it has such a line.
pub fn interpreter_arguments(path: &Path) -> Option<Vec<OsString>> {
    // Looking into a pipe would take the script's text away.
    let file = path.is_file().then(|| File::open(path))?.ok()?;
    let start = match SourceFile::read("", file.take(LONGEST_LINE)) {
        Ok(start) => start.line(1).to_owned(),
        // The limit may have cut a character in two.
        Err(ReadError::Encoding { sources, .. }) => sources.file(FileId::MAIN).line(1).to_owned(),
        Err(_) => return None,
    };
    let mut words = start.strip_prefix("#!")?.split_whitespace();
    words.find(|word| Path::new(word).ends_with("ironloop"))?;
    Some(words.map(OsString::from).collect())
}

/// The value in `--option VALUE` or `--option=VALUE`.
pub fn option_value<'w>(words: &'w [OsString], option: &str) -> Option<&'w str> {
    let mut parts = words.iter().filter_map(|word| word.to_str()).flat_map(|word| word.splitn(2, '='));
    parts.find(|part| *part == option).and_then(|_| parts.next())
}
