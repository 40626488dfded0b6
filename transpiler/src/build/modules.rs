//! Compiles scripts against a host into Rust modules, for both `Build` and `ironloop emit --module`.

use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{io, thread};

use annotate_snippets::Renderer;

use super::EngineHost;
use crate::driver::{self, Language, ModuleOptions, Translation};
use crate::host::{self, CfgOptions, ModulePath, Reading, Root};
use crate::ir::EngineFacts;
use crate::ir::host::ExportSignature;
use crate::source::{
    Diagnostic, FolderLoader, ModuleLoader, ReadError, Report, Severity, SourceFile, Sources, Span,
};

/// syn recurses as deep as a host's file nests. Untouched stack costs nothing.
const STACK_SIZE: usize = 256 << 20;

#[derive(Clone, Debug)]
pub struct HostFile {
    pub path: PathBuf,
    pub module: String,
}

/// What the scripts of one batch share.
pub struct ModuleSettings {
    pub hosts: Vec<HostFile>,
    pub engine: Option<EngineHost>,
    pub cfg: CfgOptions,
    pub infer: bool,
    pub is_metered: bool,
    pub is_sync: bool,
    pub sure_failures: Severity,
    pub renderer: Renderer,
    pub is_explained: bool,
}

pub struct ModuleRequest {
    pub language: Language,
    pub source: SourceFile,
    pub import_folder: PathBuf,
    pub exports: Vec<String>,
    pub exports_undeclared: bool,
}

pub struct Batch {
    /// Of reading the host.
    pub host: Findings,
    /// One for each request, or none if the host has an error.
    pub modules: Vec<Module>,
}

pub struct Module {
    /// `None` if a message says why.
    pub translation: Option<Translation>,
    pub findings: Findings,
}

#[derive(Default)]
pub struct Findings {
    pub messages: Vec<Message>,
    /// The files that were read or looked for, and the folders that were listed.
    pub inputs: BTreeSet<PathBuf>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message {
    Located(Box<Report>),
    /// An error that has no place in any text, such as a missing file.
    Refusal {
        message: String,
        help: Option<String>,
    },
    /// A panic of ours.
    Crash {
        subject: String,
        cause: String,
    },
}

pub fn compile_modules(settings: &ModuleSettings, requests: Vec<ModuleRequest>) -> Batch {
    let work = || {
        let mut host = Findings::default();
        let reading = host.guard("the host files".into(), |findings| read_host(settings, findings));
        let compile = |reading: &Reading, request: ModuleRequest| {
            let (mut findings, subject) = (Findings::default(), quoted(Path::new(request.source.name())));
            let translation =
                findings.guard(subject, |findings| compile_module(settings, reading, request, findings));
            Module { translation, findings }
        };
        let modules = reading.map(|reading| requests.into_iter().map(|it| compile(&reading, it)).collect());
        Batch { host, modules: modules.unwrap_or_default() }
    };
    thread::scope(|scope| match thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work) {
        Ok(worker) => worker.join().unwrap_or_else(|fault| panic::resume_unwind(fault)),
        Err(error) => {
            let messages = vec![Message::refusal(format!("cannot start a thread for the compiler: {error}"))];
            Batch { host: Findings { messages, ..Findings::default() }, modules: Vec::new() }
        }
    })
}

fn read_host(settings: &ModuleSettings, findings: &mut Findings) -> Option<Reading> {
    let mut roots: Vec<Root> = Vec::new();
    for HostFile { path, module: written } in &settings.hosts {
        let Some(module) = ModulePath::parse(written) else {
            let help = "write the path by which any module could name it, such as `crate::shop` or `crate`";
            findings
                .messages
                .push(Message::refusal(format!("{written:?} is not the path of a module")).help(help));
            continue;
        };
        if let Some(other) = roots.iter().find(|root| root.module == module && root.path != *path) {
            let (first, second) = (quoted(&other.path), quoted(path));
            findings
                .messages
                .push(Message::refusal(format!("{first} and {second} cannot both be `{written}`")));
        }
        let source = findings.open(path, &settings.renderer);
        roots.extend(source.map(|source| Root { path: path.clone(), source, module }));
    }
    let mut load_file = |path: &Path| {
        findings.inputs.insert(path.to_owned());
        let file = match SourceFile::open(path) {
            Err(ReadError::Io(error)) if is_absence(&error) => return Ok(None),
            result => result.map_err(|error| error.to_string())?,
        };
        // Rust forbids a `shop.rs` beside `shop/mod.rs`, so there is no need to watch for one.
        let rival =
            path.parent().filter(|_| path.ends_with("mod.rs")).map(|folder| folder.with_extension("rs"));
        findings.inputs.retain(|input| Some(input) != rival.as_ref() || input.exists());
        Ok(Some(file))
    };
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let reading = host::read(roots, &settings.cfg, &mut load_file, &mut sources, &mut diagnostics);
    findings.draw(&diagnostics, &sources, &settings.renderer);
    (!findings.has_errors()).then_some(reading)
}

fn is_absence(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory)
}

fn compile_module(
    settings: &ModuleSettings,
    reading: &Reading,
    request: ModuleRequest,
    findings: &mut Findings,
) -> Option<Translation> {
    let engine = settings.engine.as_ref().map(|engine| engine_facts(engine, settings, &request));
    let options = ModuleOptions {
        engine: engine.transpose().map_err(|message| findings.messages.push(message)).ok()?,
        is_explained: settings.is_explained,
        language: request.language,
        host: reading.host.clone(),
        exports: read_exports(reading, &request, &settings.renderer, findings)?,
        infer: settings.infer,
        is_metered: settings.is_metered,
        is_sync: settings.is_sync,
        sure_failures: settings.sure_failures,
        exports_undeclared: request.exports_undeclared,
    };
    let loader = WatchingLoader { folder: request.import_folder, inputs: Mutex::new(&mut findings.inputs) };
    let outcome = driver::transpile_module(request.source, &loader, &options);
    findings.draw(&outcome.diagnostics, &outcome.sources, &settings.renderer);
    outcome
        .compiled
        .filter(|_| !findings.has_errors())
        .map(|compiled| Translation { sources: outcome.sources, compiled })
}

fn engine_facts(
    engine: &EngineHost,
    settings: &ModuleSettings,
    request: &ModuleRequest,
) -> Result<EngineFacts, Message> {
    if !settings.hosts.is_empty() {
        return Err(Message::refusal("a script cannot have both an engine and a Rust file as its host")
            .help("use one build for each"));
    }
    if request.language != Language::Rhai {
        let script = quoted(Path::new(request.source.name()));
        return Err(Message::refusal(format!("{script} is not Rhai, so an engine cannot be its host")));
    }
    engine.facts()
}

/// `None` if one has a mistake, for the script would then seem to have mistakes of its own.
fn read_exports(
    reading: &Reading,
    request: &ModuleRequest,
    renderer: &Renderer,
    findings: &mut Findings,
) -> Option<Vec<ExportSignature>> {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let mut exports: Vec<ExportSignature> = Vec::new();
    for text in &request.exports {
        let file = || SourceFile::new(format!("<export of {}>", request.source.name()), text);
        match reading.export(file(), &mut sources) {
            Ok(export) if exports.iter().any(|earlier| earlier.name == export.name) => {
                let whole = Span::new(sources.add(file()), 0..text.len());
                let error = Diagnostic::error(whole, format!("`{}` is exported twice", export.name));
                diagnostics
                    .push(error.with_help("Rust has no overloading: keep one signature for each name"));
            }
            Ok(export) => exports.push(export),
            Err(error) => diagnostics.push(*error),
        }
    }
    findings.draw(&diagnostics, &sources, renderer);
    diagnostics.is_empty().then_some(exports)
}

impl Findings {
    /// Reads a file that has to be there.
    pub(super) fn open(&mut self, path: &Path, renderer: &Renderer) -> Option<SourceFile> {
        self.inputs.insert(path.to_owned());
        match SourceFile::open(path) {
            Ok(file) => return Some(file),
            Err(ReadError::Encoding { sources, diagnostic }) => self.draw(&[*diagnostic], &sources, renderer),
            Err(error) => self.messages.push(Message::cannot("read", path, error)),
        }
        None
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.messages.extend(other.messages);
        self.inputs.extend(other.inputs);
    }

    fn draw(&mut self, diagnostics: &[Diagnostic], sources: &Sources, renderer: &Renderer) {
        self.messages
            .extend(diagnostics.iter().map(|diagnostic| diagnostic.report(sources, renderer).into()));
    }

    fn has_errors(&self) -> bool {
        self.messages.iter().any(|message| message.as_warning().is_none())
    }

    /// Turns a panic into a message about `subject`.
    pub(super) fn guard<T>(
        &mut self,
        subject: String,
        work: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        panic::catch_unwind(AssertUnwindSafe(|| work(self))).unwrap_or_else(|fault| {
            let text = fault.downcast_ref::<String>().map(String::as_str);
            let cause =
                text.or_else(|| fault.downcast_ref::<&str>().copied()).unwrap_or("unknown").to_owned();
            self.messages.push(Message::Crash { subject, cause });
            None
        })
    }
}

impl From<Report> for Message {
    fn from(report: Report) -> Self {
        Self::Located(Box::new(report))
    }
}

impl Message {
    pub fn as_warning(&self) -> Option<&Report> {
        match self {
            Self::Located(report) if report.severity == Severity::Warning => Some(report),
            _ => None,
        }
    }

    pub(super) fn refusal(message: impl Into<String>) -> Self {
        Self::Refusal { message: message.into(), help: None }
    }

    pub(super) fn cannot(verb: &str, path: &Path, reason: impl std::fmt::Display) -> Self {
        Self::refusal(format!("cannot {verb} {}: {reason}", quoted(path)))
    }

    pub(super) fn help(self, help: impl Into<String>) -> Self {
        match self {
            Self::Refusal { message, .. } => Self::Refusal { message, help: Some(help.into()) },
            other => other,
        }
    }
}

/// On one line, whatever the file is called.
pub(super) fn quoted(path: &Path) -> String {
    format!("`{}`", path.to_string_lossy().replace(char::is_control, "\u{FFFD}"))
}

/// Loads imports from a folder, and notes what it is asked for.
struct WatchingLoader<'a> {
    folder: PathBuf,
    inputs: Mutex<&'a mut BTreeSet<PathBuf>>,
}

impl WatchingLoader<'_> {
    fn watch(&self, path: &str) -> FolderLoader {
        self.inputs.lock().unwrap_or_else(PoisonError::into_inner).insert(self.folder.join(path));
        FolderLoader::new(&self.folder)
    }
}

impl ModuleLoader for WatchingLoader<'_> {
    fn load(&self, path: &str) -> Result<Option<SourceFile>, String> {
        self.watch(path).load(path)
    }

    fn list(&self, prefix: &str, extension: &str) -> Vec<String> {
        self.watch(prefix.rsplit_once('/').map_or("", |(folder, _)| folder)).list(prefix, extension)
    }
}
