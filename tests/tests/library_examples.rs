//! The examples in the documentation comments of the `rhai` crate's library, read from its source.

use std::error::Error;
use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::time::Duration;
use std::{env, fs};

use ironloop_tests::cases::Case;
use ironloop_tests::suite::Suite;
use ironloop_tests::{Script, oracle, workspace};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Finding fewer means that the examples are no longer read properly.
const FEWEST_EXAMPLES: usize = 200;

fn main() -> Result<ExitCode> {
    let mut suite = Suite::new("library_examples", Duration::from_secs(20));
    let mut files: Vec<PathBuf> =
        fs::read_dir(packages_folder()?)?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    files.sort();
    let mut added = 0;
    for file in files {
        let topic = file.file_stem().unwrap_or_default().to_string_lossy();
        for (line, script) in examples(&fs::read_to_string(&file)?) {
            // What reads the clock has no fixed answer.
            if script.contains("timestamp(") {
                continue;
            }
            let Ok(expected) = oracle::answer(&script) else { continue };
            let (name, origin) = (format!("line {line}"), format!("{}:{line}", file.display()));
            suite.add(&topic, &Case { name, origin, script: Script::new(script), expected });
            added += 1;
        }
    }
    assert!(added >= FEWEST_EXAMPLES, "found only {added} examples");
    Ok(suite.run()?)
}

fn packages_folder() -> Result<PathBuf> {
    let tool = |variable, name: &str| Command::new(env::var_os(variable).unwrap_or_else(|| name.into()));
    // Without the filter, Cargo would download the dependencies of every other platform.
    let host = output(tool("RUSTC", "rustc").args(["--print", "host-tuple"]))?;
    let arguments = ["metadata", "--format-version=1", "--filter-platform", host.trim()];
    let metadata: serde_json::Value = serde_json::from_str(&output(tool("CARGO", "cargo").args(arguments))?)?;
    let rhai =
        metadata["packages"].as_array().into_iter().flatten().find(|package| package["name"] == "rhai");
    let manifest =
        rhai.and_then(|package| package["manifest_path"].as_str()).ok_or("Cargo knows of no `rhai`")?;
    Ok(PathBuf::from(manifest).with_file_name("src").join("packages"))
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.current_dir(workspace()).output()?;
    if !output.status.success() {
        return Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// Each block fenced as `rhai` in a documentation comment, with the line of its fence.
fn examples(source: &str) -> Vec<(usize, String)> {
    let mut comments = source.lines().zip(1..).filter_map(|(line, number)| {
        let text = line.trim_start().strip_prefix("///")?;
        Some((number, text.strip_prefix(' ').unwrap_or(text)))
    });
    let mut examples = Vec::new();
    while let Some((line, _)) = comments.find(|(_, text)| *text == "```rhai") {
        let code = comments.by_ref().map(|(_, text)| text).take_while(|text| !text.starts_with("```"));
        examples.push((line, code.flat_map(|text| [text, "\n"]).collect()));
    }
    examples
}
