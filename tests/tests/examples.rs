//! Each example stands beside its Rust, and prints what the interpreter prints.

use std::path::PathBuf;
use std::{env, fs};

use ironloop_tests::{Program, Script, Target, Workshop, oracle, rust_of, workspace};

/// Each example's name, path and text.
fn examples() -> Vec<(String, PathBuf, String)> {
    let paths = fs::read_dir(workspace().join("examples")).unwrap().map(|entry| entry.unwrap().path());
    let scripts = paths.filter(|path| path.extension().is_some_and(|extension| extension == "rhai"));
    let read = |path: PathBuf| {
        let (name, text) =
            (path.file_stem().unwrap().to_string_lossy().into_owned(), fs::read_to_string(&path).unwrap());
        (name, path, text.replace("\r\n", "\n"))
    };
    let examples: Vec<_> = scripts.map(read).collect();
    assert!(!examples.is_empty());
    examples
}

#[test]
fn the_rust_beside_each_example_is_fresh() {
    for (name, path, script) in examples() {
        let (rust, beside) = (rust_of(&format!("examples/{name}.rhai"), &script), path.with_extension("rs"));
        if env::var_os("UPDATE_EXAMPLES").is_some() {
            fs::write(&beside, &rust).unwrap();
        }
        let stored = fs::read_to_string(&beside).unwrap_or_default().replace("\r\n", "\n");
        assert!(stored == rust, "examples/{name}.rs is stale: run this test with UPDATE_EXAMPLES=1");
    }
}

#[test]
fn each_example_prints_what_the_interpreter_prints() {
    let examples = examples();
    let programs = examples.iter().map(|(name, _, text)| Program {
        name: name.clone(),
        script: Script::new(text),
        target: Target::Program,
        infer: true,
    });
    let reports = Workshop::open("examples").unwrap().run(&programs.collect::<Vec<_>>()).unwrap();
    for ((name, _, text), report) in examples.iter().zip(reports) {
        assert_eq!(oracle::answer(text).unwrap().check(&report.ending), Ok(()), "{name}");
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
