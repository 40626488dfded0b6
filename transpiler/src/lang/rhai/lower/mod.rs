//! Lowers Rhai's syntax tree to the IR, spelling out its rules for names and for the order of evaluation.

mod calls;
mod chains;
mod constants;
mod eval;
mod expressions;
mod functions;
mod hindsight;
mod modules;
mod order;
mod qualified;
mod reflection;
mod scopes;
mod statements;
mod survey;
mod switch;

use std::collections::HashMap;

use self::functions::Variant;
use self::hindsight::{Declared, Hindsight};
use self::modules::Unit;
use self::scopes::Frame;
use crate::ir::{self, Builtins, FunctionId, ModuleId, VariableId};
use crate::source::{Diagnostic, FileId, ModuleLoader, Sources, Span};

/// Lowers the script in `file` and all that it imports. The program is sound only if no error is reported.
pub fn lower(
    sources: &mut Sources,
    loader: &dyn ModuleLoader,
    file: FileId,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<ir::Program> {
    let mut hindsight = Hindsight::default();
    loop {
        let known = hindsight.fact_count();
        let mut found = Vec::new();
        let program = Lowering::new(sources, loader, &mut found, &mut hindsight).run(file);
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
    diagnostics: &'a mut Vec<Diagnostic>,
    hindsight: &'a mut Hindsight,
    declarations: HashMap<VariableId, Declared>,
    units: Vec<Unit>,
    variants: HashMap<Variant, FunctionId>,
    /// Functions that are declared, and whose bodies are still to lower.
    pending: Vec<(FunctionId, Variant)>,
    frame: Frame,
    /// The function behind the built-in `take`, once it is needed.
    take: Option<FunctionId>,
    labels: usize,
}

impl<'a> Lowering<'a> {
    fn new(
        sources: &'a mut Sources,
        loader: &'a dyn ModuleLoader,
        diagnostics: &'a mut Vec<Diagnostic>,
        hindsight: &'a mut Hindsight,
    ) -> Self {
        let library = &ironloop_runtime::rhai::LIBRARY;
        Self {
            program: ir::Program {
                library,
                modules: Vec::new(),
                functions: Vec::new(),
                variables: Vec::new(),
                constants: Vec::new(),
                globals: Vec::new(),
                has_tags: hindsight.sets_tags,
                gives_result: false,
            },
            builtins: Builtins::of(library),
            sources,
            loader,
            diagnostics,
            hindsight,
            declarations: HashMap::new(),
            units: Vec::new(),
            variants: HashMap::new(),
            pending: Vec::new(),
            frame: Frame::new(FunctionId::ENTRY, ModuleId::MAIN),
            take: None,
            labels: 0,
        }
    }

    fn run(mut self, file: FileId) -> Option<ir::Program> {
        self.module(file, String::new()).map_err(|error| self.report(error)).ok()?;
        while let Some((function, variant)) = self.pending.pop() {
            self.function(function, &variant);
        }
        Some(self.program)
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

    fn unknown_variable(&mut self, name: &str, span: Span) -> ir::Expr {
        self.warn_of_failure(span, format!("Variable not found: {name}"));
        ir::Expr::builtin("$unknown_variable", vec![ir::Expr::text(name, span)], span)
    }
}
