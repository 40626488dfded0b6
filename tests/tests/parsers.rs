//! Properties of the three front ends, on seeded random scripts. `PROPTEST_RNG_SEED` tries others.

use std::fs;

use ironloop::internal::{Class, Language, Lexeme, SourceFile, Sources};
use ironloop_tests::any_input::{self, Use};
use ironloop_tests::{cases, transpile, workspace};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

const SEED: u64 = 1;
const CASES: u32 = 128;
/// Longer cases only make the tests slower.
const LONGEST_SAMPLE: usize = 600;

/// A conformance case, cut after each of its lexemes.
type Sample = Vec<String>;

fn lexemes(language: Language, text: &str) -> Vec<Lexeme> {
    let mut sources = Sources::default();
    let file = sources.add(SourceFile::new("main", text));
    language.lexemes(&sources, file)
}

fn samples(language: Language) -> Vec<Sample> {
    let files = cases::files(&workspace().join("tests/cases").join(language.feature())).unwrap();
    let read = |file: &std::path::PathBuf| {
        cases::parse(&file.to_string_lossy(), &fs::read_to_string(file).unwrap()).unwrap()
    };
    let cut = |text: String| {
        let mut start = 0;
        let ends = lexemes(language, &text).into_iter().map(|lexeme| lexeme.bytes.end).chain([text.len()]);
        ends.map(|end| text[std::mem::replace(&mut start, end)..end].to_owned()).collect()
    };
    let texts = files.iter().flat_map(read).map(|case| case.script.text);
    texts.filter(|text| text.len() <= LONGEST_SAMPLE).map(cut).collect()
}

/// Tests the property in each language, on what `strategy` makes of that language's samples.
fn holds<S: Strategy>(strategy: impl Fn(Vec<Sample>) -> S, property: impl Fn(Language, S::Value)) {
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if config.rng_seed == RngSeed::Random {
        (config.rng_seed, config.cases) = (RngSeed::Fixed(SEED), CASES);
    }
    for language in Language::ALL {
        let test = |value| {
            property(language, value);
            Ok(())
        };
        if let Err(failure) = TestRunner::new(config.clone()).run(&strategy(samples(language)), test) {
            panic!("{language:?}: {failure}");
        }
    }
}

fn gives_rust_or_an_error<S: Strategy<Value: AsRef<[u8]>>>(scripts: impl Fn(Vec<Sample>) -> S) {
    holds(
        |samples| (scripts(samples), select(&Use::ALL[..])),
        |language, (script, how)| any_input::check(language, script.as_ref(), how),
    );
}

#[test]
fn any_bytes_give_rust_or_an_error() {
    gives_rust_or_an_error(|_| {
        let text = "([ -~\n\r\t]|\\PC){0,60}".prop_map(String::into_bytes);
        prop_oneof![vec(any::<u8>(), 0..60), text]
    });
}

#[test]
fn any_tokens_give_rust_or_an_error() {
    gives_rust_or_an_error(|samples| vec(select(samples.concat()), 0..30).prop_map(|tokens| tokens.concat()));
}

#[test]
fn a_script_cut_short_gives_rust_or_an_error() {
    gives_rust_or_an_error(|samples| {
        (select(samples), any::<Index>()).prop_map(|(sample, end)| {
            let bytes = sample.concat().into_bytes();
            bytes[..end.index(bytes.len() + 1)].to_vec()
        })
    });
}

#[test]
fn a_script_with_tokens_changed_gives_rust_or_an_error() {
    gives_rust_or_an_error(|samples| {
        // Each edit takes some tokens out, and puts some in from elsewhere in the script.
        let edit = (any::<Index>(), 0..3_usize, any::<Index>(), 0..3_usize);
        (select(samples), vec(edit, 1..3)).prop_map(|(sample, edits)| {
            let mut tokens = sample.clone();
            for (at, removed, from, added) in edits {
                let (at, from) = (at.index(tokens.len() + 1), from.index(sample.len()));
                let copied = sample[from..].iter().take(added).cloned();
                tokens.splice(at..tokens.len().min(at + removed), copied);
            }
            tokens.concat()
        })
    });
}

#[test]
fn spaces_and_comments_at_the_ends_of_lines_change_no_code() {
    let padded = |samples| (select(samples), vec((0..3_usize, proptest::option::of("[ -~]{0,20}")), 1..8));
    holds(padded, |language, (sample, paddings): (Sample, _)| {
        let name = format!("main.{}", language.extension());
        let Some(plain) = transpile(&name, &sample.concat()).compiled else { return };
        let mut paddings = paddings.iter().cycle();
        let sign = if language == Language::Monte { "#" } else { "//" };
        let mut padded = String::new();
        for (piece, before) in sample.iter().zip([&String::new()].into_iter().chain(&sample)) {
            // A line that a string goes on over, or that has a comment already, is left alone.
            let is_code = !before.contains(['"', '`', '\'', '/', '#', '}']) && !before.is_empty();
            if let Some((spaces, comment)) = paddings.next().filter(|_| is_code && piece.starts_with('\n')) {
                padded += &" ".repeat(*spaces);
                padded.extend(comment.iter().map(|comment| format!(" {sign} {comment}")));
            }
            padded += piece;
        }
        let compiled = transpile(&name, &padded).compiled.unwrap_or_else(|| panic!("refused:\n{padded}"));
        assert_eq!(code_of(&compiled.rust), code_of(&plain.rust), "{padded}");
    });
}

fn code_of(rust: &str) -> Vec<&str> {
    let code = ironloop::internal::rust_lexemes(rust)
        .filter(|lexeme| !matches!(lexeme.class, Class::Comment | Class::DocComment));
    code.map(|lexeme| &rust[lexeme.bytes]).collect()
}
