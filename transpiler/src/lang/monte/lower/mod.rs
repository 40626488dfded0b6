//! Lowers Monte's syntax tree to the IR.
//!
//! Any expression may define names for the rest of its scope. So each is lowered to statements, which go to the block
//! of that scope, and a value.

mod assignments;
mod calls;
mod captures;
mod conditions;
mod counters;
mod definitions;
mod exits;
mod exports;
mod expressions;
mod guards;
mod iteration;
mod loops;
mod objects;
mod patterns;
mod scopes;

use std::collections::HashSet;

use self::scopes::{Frame, Scope};
use super::{ast, parser};
use crate::ir::{
    self, Builtins, Callee, ExprKind, FunctionId, FunctionKind, Literal, Named, Role, VariableId,
};
use crate::lang::Exposure;
use crate::source::{Diagnostic, FileId, Sources, Span};

/// Along a chain of `var`s or of tests, each attempt may learn of just one more.
const MOST_HOPEFUL_ATTEMPTS: usize = 16;

/// The program is sound only if no error is reported.
pub fn lower(
    sources: &Sources,
    file: FileId,
    exposure: Option<Exposure<'_>>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<ir::Program> {
    let script =
        parser::parse(file, sources.file(file).text()).map_err(|errors| diagnostics.extend(errors)).ok()?;
    let (mut hindsight, mut attempts) = (HashSet::new(), 0);
    loop {
        attempts += 1;
        if attempts == MOST_HOPEFUL_ATTEMPTS {
            hindsight.insert(Fact::TooManyAttempts);
        }
        let known = hindsight.len();
        let (program, mut found) = Lowering::new(&mut hindsight, script.span).run(&script, exposure);
        if hindsight.len() == known {
            diagnostics.append(&mut found);
            return Some(program);
        }
    }
}

/// What lowering needs to know ahead of the place where it finds it out. It starts again until it meets no new one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Fact {
    /// The object that is defined here is used as a value, and not only called.
    ObjectIsValue(Span),
    /// The ejector of this name, which is made here, is used as a value or cannot be a jump.
    EjectorIsValue(Span, String),
    Captured(Span),
    /// Some object has a `_printOn`, so printing may run the script's code.
    PrintingRunsCode,
    /// The `var` that is defined here is assigned what is no counter.
    NoCounter(Span),

    /// The name that is defined here is used in its own definition.
    DefinedFromItself(Span),
    /// This test binds the name, which is used where the test may have failed.
    OutlivesTest(Span, String),
    /// Lowering has started again too often. It takes no `var` for a counter, and every name to outlive its test.
    TooManyAttempts,
}

/// Whether anything looks at an expression's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Usage {
    Value,
    Effect,
}

/// The statements of a block so far.
type Steps = Vec<ir::Expr>;

struct Lowering<'h> {
    program: ir::Program,
    builtins: Builtins,
    diagnostics: Vec<Diagnostic>,
    hindsight: &'h mut HashSet<Fact>,
    /// Innermost last.
    scopes: Vec<Scope>,
    frame: Frame,
    labels: usize,
    /// While a loop's iterable is lowered, the names that the loop will bind, and how many scopes are around it.
    bound_by_loop: Vec<(String, usize)>,
    /// The variables of the outermost scope that hold an interface, and so the same one throughout.
    interfaces: HashSet<VariableId>,
    counters: HashSet<VariableId>,
}

impl<'h> Lowering<'h> {
    fn new(hindsight: &'h mut HashSet<Fact>, span: Span) -> Self {
        let mut program = ir::Program::new(&ironloop_runtime::monte::LIBRARY);
        program.habits = super::habits::NAMES;
        program.modules.push(ir::Module { file: span.file, path: String::new() });
        program.add_function(String::new(), FunctionKind::TopLevel, ir::ModuleId::MAIN, span);
        Self {
            builtins: Builtins::of(&program),
            program,
            diagnostics: Vec::new(),
            hindsight,
            scopes: vec![Scope::new()],
            frame: Frame::new(FunctionId::ENTRY),
            labels: 0,
            bound_by_loop: Vec::new(),
            interfaces: HashSet::new(),
            counters: HashSet::new(),
        }
    }

    fn run(mut self, script: &ast::Block, exposure: Option<Exposure<'_>>) -> (ir::Program, Vec<Diagnostic>) {
        match exposure {
            Some(exposure) => self.embed(script, exposure),
            None => {
                let mut steps = Vec::new();
                let result = self.sequence(&script.exprs, Usage::Value, script.span, &mut steps);
                self.program.functions[FunctionId::ENTRY].body = result.after(steps);
                captures::find(&mut self.program);
            }
        }
        (self.program, self.diagnostics)
    }

    fn knows(&self, fact: &Fact) -> bool {
        let is_assumed = matches!(fact, Fact::NoCounter(_) | Fact::OutlivesTest(..))
            && self.hindsight.contains(&Fact::TooManyAttempts);
        is_assumed || self.hindsight.contains(fact)
    }

    fn learn(&mut self, fact: Fact) {
        self.hindsight.insert(fact);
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

    /// Whether it gives the same value whenever it runs, and does nothing else.
    fn is_steady(&self, value: &ir::Expr) -> bool {
        matches!(value.kind, ExprKind::Literal(_) | ExprKind::Constant(_))
            || value
                .as_variable()
                .is_some_and(|variable| self.program.variables[variable].role != Role::Plain)
    }

    /// Evaluates the value now, and gives an expression for it that is free to name more than once, and later.
    fn kept(&mut self, name: &str, value: ir::Expr, out: &mut Steps) -> ir::Expr {
        if self.is_steady(&value) {
            return value;
        }
        let (variable, span) = (self.program.add_variable(name, Role::Operand), value.span);
        out.push(self.declaration(variable, None, value));
        ir::Expr::variable(variable, span)
    }
}

fn send(receiver: ir::Expr, verb: &str, mut args: Vec<ir::Expr>, at: Span) -> ir::Expr {
    args.insert(0, receiver);
    ir::Expr::call(Callee::Message(verb.to_owned(), Named::Absent), args, at)
}

fn int(value: usize, span: Span) -> ir::Expr {
    ir::Expr::literal(Literal::Int(value as i64), span)
}

fn list(items: Vec<ir::Expr>, span: Span) -> ir::Expr {
    ExprKind::Table(Box::new(ExprKind::Array(items).at(span))).at(span)
}

fn labelled(label: ir::Label, name: &'static str, body: ir::Expr) -> ir::Expr {
    let span = body.span;
    ExprKind::Loop { label, header: ir::Header::Once(name), body: Box::new(body) }.at(span)
}

fn leave(label: ir::Label, value: ir::Expr) -> ir::Expr {
    let span = value.span;
    ExprKind::Break(label, Box::new(value)).at(span)
}

fn may_leave(expr: &ir::Expr, label: ir::Label) -> bool {
    expr.any(&|part| matches!(part.kind, ExprKind::Break(left, _) if left == label))
}

fn unless(condition: ir::Expr, otherwise: ir::Expr) -> ir::Expr {
    let span = condition.span;
    ir::Expr::branch(condition, ir::Expr::unit(span), otherwise)
}
