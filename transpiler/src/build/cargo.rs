//! What Cargo tells a build script, and what the script tells Cargo.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use super::modules::Message;
use crate::driver::Language;
use crate::host::CfgOptions;
use crate::source::harmless;

pub struct Environment(BTreeMap<OsString, OsString>);

impl<N: Into<OsString>, V: Into<OsString>> FromIterator<(N, V)> for Environment {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(variables: I) -> Self {
        Self(variables.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }
}

impl Environment {
    pub fn out_dir(&self) -> Option<PathBuf> {
        self.get("OUT_DIR").map(PathBuf::from)
    }

    pub fn cfg(&self) -> CfgOptions {
        let text =
            |(name, value): (&OsString, &OsString)| Some((name.to_str()?.into(), value.to_str()?.into()));
        CfgOptions::from_cargo(self.0.iter().filter_map(text))
    }

    pub fn runtime_is_sync(&self) -> bool {
        self.get("DEP_IRONLOOP_RUNTIME_SYNC").is_some_and(|value| value == "1")
    }

    /// Generated code calls parts of the runtime that change in any release.
    pub fn require_matching_runtime(&self) -> Result<(), Message> {
        let ours = env!("CARGO_PKG_VERSION");
        let Some(theirs) = self.get("DEP_IRONLOOP_RUNTIME_VERSION").filter(|&theirs| theirs != ours) else {
            return Ok(());
        };
        let message = format!("ironloop {ours} cannot write code for ironloop-runtime {}", theirs.display());
        Err(Message::refusal(message).help("depend on the same version of both crates"))
    }

    pub fn require_language(&self, language: Language) -> Result<(), Message> {
        let (feature, features) =
            (language.feature(), self.get("DEP_IRONLOOP_RUNTIME_LANGUAGES").and_then(OsStr::to_str));
        if features.is_none_or(|features| features.split(',').any(|on| on == feature)) {
            return Ok(());
        }
        let message =
            format!("`.{}` scripts need the feature `{feature}` of ironloop-runtime", language.extension());
        Err(Message::refusal(message)
            .help(format!("add `features = [\"{feature}\"]` to that dependency in Cargo.toml")))
    }

    pub fn require_engine(&self) -> Result<(), Message> {
        if self.get("DEP_IRONLOOP_RUNTIME_ENGINE").is_none_or(|is_on| is_on == "1") {
            return Ok(());
        }
        Err(Message::refusal("`Build::engine` needs the feature `engine` of ironloop-runtime")
            .help("add `features = [\"engine\"]` to that dependency in Cargo.toml"))
    }

    fn get(&self, name: &str) -> Option<&OsStr> {
        self.0.get(OsStr::new(name)).map(OsString::as_os_str)
    }
}

/// Lines for standard output. Cargo reads each line on its own, so no text gets onto one unchecked.
#[derive(Default)]
pub struct Directives {
    watched: BTreeSet<String>,
    warnings: Vec<String>,
}

impl Directives {
    pub fn warn(&mut self, drawn: &str) {
        self.warnings.extend(drawn.lines().map(harmless));
    }

    /// Cargo runs the build script every time if it watches a missing path, or a folder that the build writes in.
    pub fn watch(&mut self, input: &Path, out_dir: Option<&Path>) {
        let spell = |path: &Path| {
            let text = if path == Path::new("") { "." } else { path.to_str()? };
            let is_printable = text.trim() == text && !text.contains(char::is_control);
            (is_printable && Path::new(text).exists()).then(|| text.to_owned())
        };
        let Some(nearest) = input.ancestors().find_map(spell) else { return };
        if !holds(Path::new(&nearest), out_dir) {
            self.watched.insert(nearest);
            return;
        }
        let entries = fs::read_dir(&nearest).into_iter().flatten().flatten();
        let shown = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        let folders = shown.map(|entry| entry.path()).filter(|path| path.is_dir() && !holds(path, out_dir));
        self.watched.extend(folders.filter_map(|folder| spell(&folder)));
    }
}

fn holds(folder: &Path, out_dir: Option<&Path>) -> bool {
    let real = |path: &Path| fs::canonicalize(path).ok();
    out_dir.and_then(real).zip(real(folder)).is_some_and(|(out_dir, folder)| out_dir.starts_with(folder))
}

impl fmt::Display for Directives {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.watched.iter().try_for_each(|path| writeln!(f, "cargo::rerun-if-changed={path}"))?;
        self.warnings.iter().try_for_each(|line| writeln!(f, "cargo::warning={line}"))
    }
}
