//! Lowers Rhai's syntax tree to the IR, spelling out its rules for names and for the order of evaluation.

mod advice;
mod calls;
mod chains;
mod constants;
mod engine;
mod entrances;
mod eval;
mod exports;
mod expressions;
mod functions;
mod guesses;
mod hindsight;
mod host;
mod limits;
mod modules;
mod order;
mod outer;
mod qualified;
mod reflection;
mod scopes;
mod setup;
mod statements;
mod survey;
mod switch;

use std::collections::HashMap;

pub use self::exports::lower_embedded;
use self::functions::Variant;
use self::hindsight::{Declared, Hindsight};
use self::modules::Unit;
use self::scopes::Frame;
use crate::ir::{self, Builtins, FunctionId, ModuleId, Part, VariableId};
use crate::lang::Request;
use crate::source::{Diagnostic, FileId, ModuleLoader, Sources, Span};

/// Lowers the script in `file` and all that it imports. The program is sound only if no error is reported.
pub fn lower(
    sources: &mut Sources,
    loader: &dyn ModuleLoader,
    file: FileId,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<ir::Program> {
    settle(sources, loader, file, None, &mut Hindsight::default(), diagnostics)
}

/// Lowers the script until that teaches nothing new.
fn settle(
    sources: &mut Sources,
    loader: &dyn ModuleLoader,
    file: FileId,
    request: Option<(Request<'_>, Part)>,
    hindsight: &mut Hindsight,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<ir::Program> {
    loop {
        let known = hindsight.fact_count();
        let mut found = Vec::new();
        let program = Lowering::new(sources, loader, request, &mut found, hindsight).run(file);
        if hindsight.fact_count() == known {
            diagnostics.append(&mut found);
            return program;
        }
    }
}

struct Lowering<'a> {
    program: ir::Program,
    builtins: Builtins,
    sources: &'a mut Sources,
    loader: &'a dyn ModuleLoader,
    /// None for a program that runs by itself.
    request: Option<(Request<'a>, Part)>,
    diagnostics: &'a mut Vec<Diagnostic>,
    hindsight: &'a mut Hindsight,
    declarations: HashMap<VariableId, Declared>,
    /// The latest that each declaration has made.
    constants: HashMap<Span, ir::ConstantId>,
    units: Vec<Unit>,
    variants: HashMap<Variant, FunctionId>,
    /// Functions that are declared, and whose bodies are still to lower.
    pending: Vec<(FunctionId, Variant)>,
    frame: Frame,
    /// The function behind the built-in `take`, once it is needed.
    take: Option<FunctionId>,
    listed_host_functions: HashMap<String, Vec<FunctionId>>,
    /// Constants of the top level that this part does not work out.
    withheld: Vec<String>,
    /// For each entrance, the variables that it may find in the application's scope.
    outer_names: HashMap<FunctionId, Vec<String>>,
    labels: usize,
    nesting: limits::Nesting,
    /// How many variants each function has for `f!()`.
    lent_variants: HashMap<functions::Definition, usize>,
}

impl<'a> Lowering<'a> {
    fn new(
        sources: &'a mut Sources,
        loader: &'a dyn ModuleLoader,
        request: Option<(Request<'a>, Part)>,
        diagnostics: &'a mut Vec<Diagnostic>,
        hindsight: &'a mut Hindsight,
    ) -> Self {
        let program = ir::Program {
            host: request.map(|(request, _)| request.host.clone()).unwrap_or_default(),
            engine: request.and_then(|(request, _)| request.engine).map(engine::describe),
            has_tags: hindsight.sets_tags,
            habits: super::habits::NAMES,
            ..ir::Program::new(&ironloop_runtime::rhai::LIBRARY)
        };
        Self {
            builtins: Builtins::of(&program),
            program,
            request,
            sources,
            loader,
            diagnostics,
            hindsight,
            declarations: HashMap::new(),
            constants: HashMap::new(),
            units: Vec::new(),
            variants: HashMap::new(),
            pending: Vec::new(),
            frame: Frame::new(FunctionId::ENTRY, ModuleId::MAIN),
            take: None,
            listed_host_functions: HashMap::new(),
            withheld: Vec::new(),
            outer_names: HashMap::new(),
            labels: 0,
            nesting: limits::Nesting::default(),
            lent_variants: HashMap::new(),
        }
    }

    fn run(mut self, file: FileId) -> Option<ir::Program> {
        self.module(file, String::new()).map_err(|errors| self.diagnostics.extend(errors)).ok()?;
        self.lower_pending();
        self.program.embedding = self.embedding();
        self.lower_pending();
        Some(self.program)
    }

    fn lower_pending(&mut self) {
        while let Some((function, variant)) = self.pending.pop() {
            self.function(function, &variant);
        }
    }

    fn label(&mut self) -> ir::Label {
        self.labels += 1;
        ir::Label(self.labels)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports what cannot be compiled, and gives a stand-in so that lowering can go on.
    fn refuse(&mut self, span: Span, message: impl Into<String>, help: &str) -> ir::Expr {
        self.report(Diagnostic::error(span, message).with_help(help));
        ir::Expr::unit(span)
    }

    fn warn_of_failure(&mut self, span: Span, message: String) {
        self.report(Diagnostic::sure_failure(span, message));
    }
}
