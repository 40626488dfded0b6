//! The whole pipeline: text, syntax tree, IR, typed IR, tokens, text.

use std::path::Path;
use std::sync::Arc;
use std::{panic, thread};

use crate::analysis::{self, Typing, typed};
use crate::emit::{Listing, SourceMap};
use crate::explain::Explanation;
use crate::ir::host::{ExportSignature, Host};
use crate::ir::{self, EmbeddingMode, EngineFacts, Part};
use crate::source::{Comments, Diagnostic, FileId, Lexeme, ModuleLoader, Severity, SourceFile, Sources};
use crate::{emit, lang, tidy};

/// Every pass recurses over trees whose depth the parser limits. Untouched stack costs nothing.
const STACK_SIZE: usize = 1 << 30;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Language {
    #[default]
    Rhai,
    Riff,
    Monte,
}

impl Language {
    pub const ALL: [Self; 3] = [Self::Rhai, Self::Riff, Self::Monte];

    /// The language that a file's extension names, in either case.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|language| extension.eq_ignore_ascii_case(language.extension()))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Rhai => "rhai",
            Self::Riff => "rf",
            Self::Monte => "mt",
        }
    }

    /// The runtime's feature for it, and the module that that turns on.
    pub fn feature(self) -> &'static str {
        match self {
            Self::Rhai => "rhai",
            Self::Riff => "riff",
            Self::Monte => "monte",
        }
    }

    /// The tokens and comments of a file, in order.
    pub fn lexemes(self, sources: &Sources, file: FileId) -> Vec<Lexeme> {
        let lexemes = match self {
            Self::Rhai => lang::rhai::lexemes,
            Self::Riff => lang::riff::lexemes,
            Self::Monte => lang::monte::lexemes,
        };
        lexemes(file, sources.file(file).text())
    }

    fn comments(self, sources: &Sources) -> Comments {
        let mut comments = Comments::default();
        sources.files().for_each(|(id, file)| comments.add(id, file, &self.lexemes(sources, id)));
        comments
    }

    fn has_final_value(self) -> bool {
        self != Self::Riff
    }
}

#[derive(Clone, Debug)]
pub struct Options {
    pub language: Language,
    /// Without inference, every variable is a dynamic value.
    pub infer: bool,
    /// Whether the program prints the script's final value, in a language that has one.
    pub print_result: bool,
    /// Whether to fill [`Compiled::explanation`].
    pub is_explained: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { language: Language::default(), infer: true, print_result: false, is_explained: false }
    }
}

/// How to compile a script into an application.
#[derive(Clone, Debug)]
pub struct ModuleOptions {
    pub language: Language,
    pub host: Arc<Host>,
    /// If there is one, it is the host, and the language is Rhai.
    pub engine: Option<EngineFacts>,
    /// One named `run` is the top level's.
    pub exports: Vec<ExportSignature>,
    pub infer: bool,
    pub is_metered: bool,
    pub is_sync: bool,
    /// How grave it is that something fails whenever it is reached.
    pub sure_failures: Severity,
    /// Whether a public function with no signature is exported with dynamic values.
    pub exports_undeclared: bool,
    pub is_explained: bool,
}

#[derive(Debug)]
pub struct Outcome {
    pub sources: Sources,
    /// In the order of their places.
    pub diagnostics: Vec<Diagnostic>,
    /// None if a diagnostic is an error.
    pub compiled: Option<Compiled>,
}

/// A script that has compiled, with the files that its places are in.
#[derive(Debug)]
pub struct Translation {
    pub sources: Sources,
    pub compiled: Compiled,
}

#[derive(Debug)]
pub struct Compiled {
    /// A file with `pub fn main`, or the items of a module. They need only the runtime crate and the host.
    pub rust: String,
    pub map: SourceMap,
    pub variables: VariableCounts,
    /// Empty unless it was asked for.
    pub explanation: Explanation,
}

/// The script's variables, each counted once for every copy of its function.
#[derive(Clone, Copy, Debug, Default)]
pub struct VariableCounts {
    pub typed: usize,
    pub dynamic: usize,
}

/// Compiles a script and what it imports.
///
/// # Panics
///
/// Only on a fault of ironloop's own, whatever the script.
pub fn transpile(script: SourceFile, modules: &dyn ModuleLoader, options: &Options) -> Outcome {
    compile(script, |sources, file, diagnostics| {
        let program = match options.language {
            Language::Rhai => lang::rhai::lower(sources, modules, file, diagnostics),
            Language::Riff => lang::riff::lower(sources, file, None, diagnostics),
            Language::Monte => lang::monte::lower(sources, file, None, diagnostics),
        };
        let mut program = program.filter(|_| !has_error(diagnostics))?;
        program.gives_result = options.print_result && options.language.has_final_value();
        program.is_explained = options.is_explained;
        let mut typed = analysis::analyse(&program, typing(options.infer), diagnostics);
        let explanation = explain([(&program, &typed)], sources, options.language);
        let variables = count_variables([&typed]);
        tidy::tidy(&program, &mut typed);
        let comments = options.language.comments(sources);
        let Listing { rust, map } =
            emit::emit(&program, &typed, sources, &comments).expect("the emitter's tokens are Rust");
        Some(Compiled { rust, map, variables, explanation })
    })
}

/// Compiles a script and what it imports into items for an application to include. It panics as [`transpile`] does.
pub fn transpile_module(script: SourceFile, modules: &dyn ModuleLoader, options: &ModuleOptions) -> Outcome {
    let mode = EmbeddingMode { is_metered: options.is_metered, is_sync: options.is_sync };
    let request = lang::Request {
        host: &options.host,
        declared: &options.exports,
        mode,
        engine: options.engine.as_ref(),
    };
    let exposure = lang::Exposure { request, includes_undeclared: options.exports_undeclared };
    let parts: &[Part] = match options.engine {
        Some(_) => &[Part::Whole],
        None if options.exports_undeclared => &[Part::TopLevel, Part::Declared, Part::Undeclared],
        None => &[Part::TopLevel, Part::Declared],
    };
    compile(script, |sources, file, diagnostics| {
        let programs = match options.language {
            Language::Rhai => {
                lang::rhai::lower_embedded(sources, modules, file, (request, parts), diagnostics)
            }
            Language::Riff => {
                lang::riff::lower(sources, file, Some(exposure), diagnostics).map(|program| vec![program])
            }
            Language::Monte => {
                lang::monte::lower(sources, file, Some(exposure), diagnostics).map(|program| vec![program])
            }
        };
        let programs = programs.filter(|_| !has_error(diagnostics)).unwrap_or_default();
        let mut parts: Vec<_> = programs
            .into_iter()
            .map(|mut program| {
                program.is_explained = options.is_explained;
                let typed = analysis::analyse_part(
                    &mut program,
                    typing(options.infer),
                    options.sure_failures,
                    diagnostics,
                );
                (program, typed)
            })
            .collect();
        for failure in diagnostics.iter_mut().filter(|diagnostic| diagnostic.is_sure_failure) {
            failure.severity = options.sure_failures;
        }
        if has_error(diagnostics) {
            return None;
        }
        let explanation =
            explain(parts.iter().map(|(program, typed)| (program, typed)), sources, options.language);
        let variables = count_variables(parts.iter().map(|(_, typed)| typed));
        parts.iter_mut().for_each(|(program, typed)| tidy::tidy(program, typed));
        let comments = options.language.comments(sources);
        let Listing { rust, map } =
            emit::emit_module(&parts, sources, &comments).expect("the emitter's tokens are Rust");
        Some(Compiled { rust, map, variables, explanation })
    })
}

fn compile(
    script: SourceFile,
    passes: impl FnOnce(&mut Sources, FileId, &mut Vec<Diagnostic>) -> Option<Compiled> + Send,
) -> Outcome {
    let run = || {
        let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
        let file = sources.add(script);
        let compiled = passes(&mut sources, file, &mut diagnostics);
        diagnostics.sort_by_key(|diagnostic| {
            (diagnostic.span.file, diagnostic.span.start, diagnostic.message.clone())
        });
        diagnostics.dedup_by(|a, b| (a.span, &a.message) == (b.span, &b.message));
        Outcome { sources, diagnostics, compiled }
    };
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, run);
        worker.expect("a thread for the compiler").join().unwrap_or_else(|fault| panic::resume_unwind(fault))
    })
}

fn explain<'p>(
    parts: impl IntoIterator<Item = (&'p ir::Program, &'p typed::Program)>,
    sources: &Sources,
    language: Language,
) -> Explanation {
    let mut explanation = Explanation::default();
    for (program, typed) in parts.into_iter().filter(|(program, _)| program.is_explained) {
        explanation.add(program, typed, sources, language);
    }
    explanation
}

fn typing(infer: bool) -> Typing {
    if infer { Typing::Inferred } else { Typing::Dynamic }
}

fn has_error(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

fn count_variables<'p>(programs: impl IntoIterator<Item = &'p typed::Program>) -> VariableCounts {
    let locals = programs
        .into_iter()
        .flat_map(|program| program.instances.values())
        // The locals of a part are still among those of its whole.
        .filter(|instance| !matches!(instance.kind, typed::InstanceKind::Part(_)))
        .flat_map(|instance| &instance.locals)
        .filter(|local| local.is_named);
    let (dynamic, typed): (Vec<_>, Vec<_>) = locals.partition(|local| local.ty.content().is_dynamic());
    VariableCounts { typed: typed.len(), dynamic: dynamic.len() }
}
