//! The README and the pages of the manual work as they are written.

use std::fs;
use std::path::{Path, PathBuf};

use crate::sandbox::{Sandbox, finish};

/// Where the Rust is that the samples are excerpts of. All of it is compiled, and run by other tests.
const SAMPLE_FOLDERS: [&str; 3] = ["examples", "tests/manual", "runtime/src/rhai/builtins"];

/// What stands between two fences.
struct Block {
    page: PathBuf,
    /// The word after the opening fence.
    language: String,
    text: String,
}

impl Block {
    /// A sample is a file if a comment on its first line names one.
    fn file_name(&self) -> Option<&str> {
        self.text.lines().next()?.strip_prefix("// ").filter(|name| name.contains('.') && !name.contains(' '))
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn files_below(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files.extend(files_below(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            files.push(path);
        }
    }
    files.sort();
    files
}

fn pages() -> Vec<PathBuf> {
    [vec![root().join("README.md")], files_below(&root().join("docs"), "md")].concat()
}

fn blocks() -> Vec<Block> {
    let mut blocks = Vec::new();
    for page in pages() {
        for fenced in fs::read_to_string(&page).unwrap().split("\n```").skip(1).step_by(2) {
            let (language, text) = fenced.split_once('\n').unwrap();
            blocks.push(Block { page: page.clone(), language: language.into(), text: format!("{text}\n") });
        }
    }
    blocks
}

/// Whether the sample's lines all stand in `code`, in order. Layout and comments do not count, and `…` is a gap.
fn is_excerpt(sample: &str, code: &str) -> bool {
    let squeeze = |text: &str| text.replace(|c: char| c.is_whitespace() || matches!(c, ',' | '…'), "");
    let code = squeeze(code);
    let mut lines = sample.lines().map(|line| squeeze(line.split("//").next().unwrap()));
    lines.try_fold(&*code, |rest, line| Some(rest.split_once(&line)?.1)).is_some()
}

/// Those that call Cargo are left out, but for `cargo run`, which is ironloop.
#[test]
fn each_command_works_and_prints_what_is_shown() {
    let (sandbox, blocks) = (Sandbox::new(), blocks());
    finish(sandbox.command("cp").arg("-R").arg(root().join("examples")).arg(".")).prints("");
    for (name, block) in blocks.iter().filter_map(|block| Some((block.file_name()?, block))) {
        sandbox.write(name, &block.text);
    }
    let mut count = 0;
    for block in blocks.iter().filter(|block| block.language == "console") {
        for exchange in format!("\n{}", block.text.replace("\\\n", "")).split("\n$ ").skip(1) {
            let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
            let command = command.replace("cargo run -- ", "ironloop ").replace("~/", "home/");
            if command.contains("cargo ") {
                continue;
            }
            let call = finish(sandbox.command("sh").args(["-c", &command]));
            let is_right = match shown.trim_end() {
                "" => call.code == Some(0),
                shown => call.stdout.trim_end() == shown,
            };
            assert!(is_right && call.stderr.is_empty(), "{}: {command}\n{call:#?}", block.page.display());
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn each_script_compiles() {
    let sandbox = Sandbox::new();
    for block in blocks().iter().filter(|block| matches!(&*block.language, "rhai" | "riff" | "monte")) {
        let check = sandbox.ironloop(&["check", "--lang", &block.language, "-e", &block.text]);
        assert_eq!(check.code, Some(0), "{}: {}", block.page.display(), check.stderr);
    }
}

/// A sample may instead be what the script before it compiles to.
#[test]
fn each_sample_of_rust_is_an_excerpt_of_real_code() {
    let files = SAMPLE_FOLDERS.iter().flat_map(|folder| files_below(&root().join(folder), "rs"));
    let sources: Vec<String> = files.map(|file| fs::read_to_string(file).unwrap()).collect();
    for [before, block] in
        blocks().windows(2).map(|pair| [&pair[0], &pair[1]]).filter(|[_, it]| it.language == "rust")
    {
        let is_emitted = before.language == "rhai"
            && Sandbox::new().ironloop(&["emit", "-e", &before.text]).stdout.contains(&block.text);
        // A comment after a blank line starts another file.
        let parts = block.text.replace("\n\n//", "\0//");
        let is_real = parts.split('\0').all(|part| sources.iter().any(|source| is_excerpt(part, source)));
        assert!(
            is_emitted || is_real,
            "{}: not in {SAMPLE_FOLDERS:?}:\n{}",
            block.page.display(),
            block.text
        );
    }
}

#[test]
fn each_link_leads_somewhere() {
    let anchor = |heading: &str| {
        let kept = heading
            .trim_start_matches('#')
            .trim()
            .replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
        kept.to_lowercase().replace(' ', "-")
    };
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for target in targets.filter(|target| !target.contains("://") && !target.contains(' ')) {
            let (file, section) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_section =
                |text: String| text.lines().any(|line| line.starts_with('#') && anchor(line) == section);
            let is_there =
                file.exists() && (section.is_empty() || fs::read_to_string(&file).is_ok_and(has_section));
            assert!(is_there, "{} links to {target}", page.display());
        }
    }
}
