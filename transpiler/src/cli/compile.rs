//! From a script to Rust, noting every other file that the Rust depends on.

use std::sync::{Mutex, PoisonError};

use ironloop::internal::{self, FolderLoader, ModuleLoader, Options, Outcome, SourceFile, Translation};
use serde::{Deserialize, Serialize};

use super::args::Settings;
use super::cache::Key;
use super::console;
use super::failure::{Complaint, Failure, Result};
use super::script::Script;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Rust,
    Explanation,
}

pub struct Compilation {
    pub translation: Translation,
    /// As they were drawn, in colour.
    pub warnings: String,
    pub lookups: Vec<Lookup>,
}

/// Draws the script's errors and warnings on the way.
pub fn compile(script: &Script, settings: &Settings, purpose: Purpose) -> Result<Compilation> {
    let modules = RecordingLoader { folder: script.modules(), lookups: Mutex::default() };
    let outcome = transpile(script, &modules, settings, purpose);

    let diagnostics = console::draw(&outcome.diagnostics, &outcome.sources);
    console::write(&diagnostics);
    let compiled = outcome.compiled.ok_or(Failure::Script)?;
    if settings.deny_warnings && !outcome.diagnostics.is_empty() {
        return Err(refuse_warnings(script));
    }
    let lookups = modules.lookups.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok(Compilation {
        translation: Translation { sources: outcome.sources, compiled },
        warnings: diagnostics,
        lookups,
    })
}

pub fn transpile(
    script: &Script,
    modules: &dyn ModuleLoader,
    settings: &Settings,
    purpose: Purpose,
) -> Outcome {
    let source = SourceFile::new(script.source.name(), script.source.text());
    let options = Options {
        language: script.language,
        infer: !settings.no_infer,
        print_result: settings.print_result,
        is_explained: purpose == Purpose::Explanation,
    };
    internal::transpile(source, modules, &options)
}

pub fn refuse_warnings(script: &Script) -> Failure {
    let message = format!("`{}` has warnings, and `--deny-warnings` refuses it", script.source.name());
    Failure::Refused(Complaint::General { message, help: None })
}

/// A question that the transpiler asked about modules, and its answer. "No such file" is an answer too.
#[derive(Serialize, Deserialize)]
pub enum Lookup {
    Load { path: String, answer: Key },
    List { prefix: String, extension: String, answer: Vec<String> },
}

impl Lookup {
    pub fn still_holds(&self, modules: &FolderLoader) -> bool {
        match self {
            Self::Load { path, answer } => digest(&modules.load(path)) == *answer,
            Self::List { prefix, extension, answer } => modules.list(prefix, extension) == *answer,
        }
    }
}

type Loaded = std::result::Result<Option<SourceFile>, String>;

fn digest(loaded: &Loaded) -> Key {
    match loaded {
        Ok(Some(file)) => Key::of(["found", file.text()]),
        Ok(None) => Key::of(["missing"]),
        Err(reason) => Key::of(["unreadable", reason]),
    }
}

struct RecordingLoader {
    folder: FolderLoader,
    lookups: Mutex<Vec<Lookup>>,
}

impl RecordingLoader {
    fn record(&self, lookup: Lookup) {
        self.lookups.lock().unwrap_or_else(PoisonError::into_inner).push(lookup);
    }
}

impl ModuleLoader for RecordingLoader {
    fn load(&self, path: &str) -> Loaded {
        let loaded = self.folder.load(path);
        self.record(Lookup::Load { path: path.to_owned(), answer: digest(&loaded) });
        loaded
    }

    fn list(&self, prefix: &str, extension: &str) -> Vec<String> {
        let paths = self.folder.list(prefix, extension);
        self.record(Lookup::List {
            prefix: prefix.into(),
            extension: extension.into(),
            answer: paths.clone(),
        });
        paths
    }
}
