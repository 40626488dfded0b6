//! Lowers Riff's syntax tree to the IR.
//!
//! A global is a variable of the top level, and a function is a closure over the globals that it can reach. So a global
//! that no function touches is a Rust local, and one that only direct calls touch is lent to them.

mod calls;
mod exports;
mod expressions;
mod functions;
mod globals;
mod hindsight;
mod loops;
mod places;
mod scopes;
mod slips;
mod statements;
mod tail_calls;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use self::hindsight::{Global, Hindsight, Reach};
use self::scopes::Frame;
use self::slips::Mentions;
use super::{ast, parser};
use crate::ir::{self, Builtins, FunctionId, FunctionKind, Role, VariableId};
use crate::lang::Exposure;
use crate::source::{Diagnostic, FileId, Sources, Span};

/// Lowers the script until that teaches nothing new. The program is sound only if no error is reported.
pub fn lower(
    sources: &mut Sources,
    file: FileId,
    exposure: Option<Exposure<'_>>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<ir::Program> {
    let script =
        parser::parse(file, sources.file(file).text()).map_err(|errors| diagnostics.extend(errors)).ok()?;
    let mut hindsight = Hindsight::default();
    loop {
        let (meanings, flow) = (hindsight.meanings.count(), hindsight.flow.count());
        let mut found = Vec::new();
        let program = Lowering::new(sources, exposure, &mut found, &mut hindsight, script.span).run(&script);
        if hindsight.meanings.count() != meanings {
            hindsight.flow = Default::default();
        } else if hindsight.flow.count() == flow {
            diagnostics.append(&mut found);
            return Some(program);
        }
    }
}

struct Lowering<'a> {
    program: ir::Program,
    builtins: Builtins,
    sources: &'a mut Sources,
    exposure: Option<Exposure<'a>>,
    diagnostics: &'a mut Vec<Diagnostic>,
    hindsight: &'a mut Hindsight,
    mentions: Mentions,
    /// What was known when this attempt began.
    reach: Reach,
    /// The one variable of each global that a function can reach.
    shared: HashMap<Global, VariableId>,
    /// By the span of their syntax.
    functions: HashMap<Span, FunctionId>,
    function_names: HashSet<String>,
    /// The one function of each cycle of tail calls, by the span of its first member.
    cycles: HashMap<Span, FunctionId>,
    /// Functions that are declared, and whose bodies are still to lower.
    pending: Vec<Rc<ast::Function>>,
    /// Where the top level leaves each exported function that needs its globals.
    published: Vec<(ir::GlobalId, Rc<ast::Function>)>,
    frame: Frame,
    labels: usize,
}

impl<'a> Lowering<'a> {
    fn new(
        sources: &'a mut Sources,
        exposure: Option<Exposure<'a>>,
        diagnostics: &'a mut Vec<Diagnostic>,
        hindsight: &'a mut Hindsight,
        span: Span,
    ) -> Self {
        let mut program = ir::Program::new(&ironloop_runtime::riff::LIBRARY);
        program.modules.push(ir::Module { file: span.file, path: String::new() });
        program.add_function(String::new(), FunctionKind::TopLevel, ir::ModuleId::MAIN, span);
        let (shared, functions, cycles, pending, published, mentions) = Default::default();
        Self {
            builtins: Builtins::of(&program),
            reach: hindsight.reach(),
            frame: Frame::new(None),
            function_names: HashSet::new(),
            labels: 0,
            program,
            sources,
            exposure,
            diagnostics,
            hindsight,
            shared,
            functions,
            cycles,
            pending,
            published,
            mentions,
        }
    }

    fn run(mut self, script: &ast::Block) -> ir::Program {
        self.program.embedding = self.exposure.and_then(|exposure| self.embedding(exposure, script.span));
        let given = self.given_variables(script.span);
        let mut body = Vec::new();
        let early = self.declare_early_globals(given, script.span, &mut body);
        self.initialise_functions(&early, script.span, &mut body);
        self.statements(&script.statements, &mut body);
        body.push(self.end_of_top_level(ir::Expr::unit(script.span)));
        self.program.functions[FunctionId::ENTRY].body = ir::ExprKind::Block(body).at(script.span);
        while let Some(function) = self.pending.pop() {
            self.function(&function);
        }
        self.warn_of_what_is_never_set();
        self.program
    }

    fn label(&mut self) -> ir::Label {
        self.labels += 1;
        ir::Label(self.labels)
    }

    /// Reports what cannot be compiled, and gives a stand-in so that lowering can go on.
    fn refuse(&mut self, span: Span, message: impl Into<String>, help: &str) -> ir::Expr {
        self.diagnostics.push(Diagnostic::error(span, message).with_help(help));
        ir::Expr::unit(span)
    }

    /// Evaluates the value in `prelude`, and gives a read of the result.
    fn temporary(&mut self, name: &str, value: ir::Expr, prelude: &mut Vec<ir::Expr>) -> ir::Expr {
        if matches!(value.kind, ir::ExprKind::Literal(_)) {
            return value;
        }
        let (variable, span) = (self.program.add_variable(name, Role::Temporary), value.span);
        prelude.push(ir::Expr::declare(variable, value));
        ir::Expr::variable(variable, span)
    }

    fn is_null(&self, value: ir::Expr) -> ir::Expr {
        value.has_type(self.program.library.type_names.unit)
    }
}
