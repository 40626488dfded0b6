//! The whole pipeline: text, syntax tree, IR, typed IR, tokens, text.

use std::{panic, thread};

use crate::analysis::{self, Typing, typed};
use crate::source::{Diagnostic, ModuleLoader, SourceFile, Sources};
use crate::{emit, lang};

/// Every pass recurses over trees whose depth the parser limits. Untouched stack costs nothing.
const STACK_SIZE: usize = 1 << 30;

#[derive(Clone, Debug)]
pub struct Options {
    /// Without inference, every variable is a dynamic value.
    pub infer: bool,
    /// Whether the program prints the script's final value.
    pub print_result: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { infer: true, print_result: false }
    }
}

#[derive(Debug)]
pub struct Outcome {
    pub sources: Sources,
    /// In the order of their places.
    pub diagnostics: Vec<Diagnostic>,
    /// None if a diagnostic is an error.
    pub compiled: Option<Compiled>,
}

#[derive(Debug)]
pub struct Compiled {
    /// A file with `pub fn main`, which needs only the runtime crate.
    pub rust: String,
    pub variables: VariableCounts,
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
    thread::scope(|scope| {
        let worker = thread::Builder::new()
            .stack_size(STACK_SIZE)
            .spawn_scoped(scope, || run(script, modules, options));
        worker.expect("a thread for the compiler").join().unwrap_or_else(|fault| panic::resume_unwind(fault))
    })
}

fn run(script: SourceFile, modules: &dyn ModuleLoader, options: &Options) -> Outcome {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let file = sources.add(script);
    let program = lang::rhai::lower(&mut sources, modules, file, &mut diagnostics);
    let compiled = program.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)).map(|mut program| {
        program.gives_result = options.print_result;
        let typing = if options.infer { Typing::Inferred } else { Typing::Dynamic };
        let typed = analysis::analyse(&program, typing, &mut diagnostics);
        let rust = emit::emit(&program, &typed, &sources).expect("the emitter's tokens are Rust");
        Compiled { rust, variables: count_variables(&typed) }
    });
    diagnostics.sort_by_key(|diagnostic| (diagnostic.span.file, diagnostic.span.start));
    diagnostics.dedup();
    Outcome { sources, diagnostics, compiled }
}

fn count_variables(program: &typed::Program) -> VariableCounts {
    let locals =
        program.instances.values().flat_map(|instance| &instance.locals).filter(|local| local.is_named);
    let (dynamic, typed): (Vec<_>, Vec<_>) = locals.partition(|local| local.ty.content().is_dynamic());
    VariableCounts { typed: typed.len(), dynamic: dynamic.len() }
}
