//! Each example stands beside its Rust, and prints what the `rhai` crate does, or else the `.txt` file beside it.

use std::path::PathBuf;
use std::{env, fs};

use ironloop::internal::Language;
use ironloop_tests::cases::Expected;
use ironloop_tests::{Program, Script, Target, Workshop, oracle, rust_of, workspace};

struct Example {
    name: String,
    path: PathBuf,
    script: Script,
}

fn read(path: PathBuf) -> String {
    fs::read_to_string(path).unwrap_or_default().replace("\r\n", "\n")
}

fn examples() -> Vec<Example> {
    let paths = fs::read_dir(workspace().join("examples")).unwrap().map(|entry| entry.unwrap().path());
    let example = |path: PathBuf| {
        let script = Script { language: Language::of_path(&path)?, ..Script::new(read(path.clone())) };
        Some(Example { name: path.file_name()?.to_string_lossy().into_owned(), path, script })
    };
    let examples: Vec<_> = paths.filter_map(example).collect();
    assert!(!examples.is_empty());
    examples
}

#[test]
fn the_rust_beside_each_example_is_fresh() {
    for Example { name, path, script } in examples() {
        let (rust, beside) = (rust_of(&format!("examples/{name}"), &script.text), path.with_extension("rs"));
        if env::var_os("UPDATE_EXAMPLES").is_some() {
            fs::write(&beside, &rust).unwrap();
        }
        assert!(
            read(beside) == rust,
            "the Rust of examples/{name} is stale: run this test with UPDATE_EXAMPLES=1"
        );
    }
}

#[test]
fn each_example_prints_its_answer() {
    let examples = examples();
    let programs = examples.iter().map(|Example { name, script, .. }| Program {
        name: name.clone(),
        script: script.clone(),
        target: Target::Program,
        infer: true,
    });
    let reports = Workshop::open("examples").unwrap().run(&programs.collect::<Vec<_>>()).unwrap();
    for (Example { name, path, script }, report) in examples.into_iter().zip(reports) {
        let expected = match script.language {
            Language::Rhai => oracle::answer(&script.text).unwrap(),
            _ => Expected::Run { stdout: read(path.with_extension("txt")), code: 0, error: None },
        };
        assert_eq!(expected.check(&report.ending), Ok(()), "{name}");
    }
}

#[test]
fn the_readme_shows_the_rust_of_its_script() {
    let readme = fs::read_to_string(workspace().join("README.md")).unwrap().replace("\r\n", "\n");
    let block = |language: &str| {
        readme.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0
    };
    let rust = rust_of("search.rhai", block("rhai"));
    assert!(rust.contains(block("rust")), "the README's script now gives\n{rust}");
}
