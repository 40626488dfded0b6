//! What a script asks of an engine beyond calls by name: its modules, and results of a declared type.

use std::fmt::Write;

use super::Lowering;
use super::qualified::qualified_name;
use super::scopes::Binding;
use super::survey::Survey;
use crate::ir::{self, Callee, Declared, EngineCall, EngineFacts, Role};
use crate::lang::rhai::ast::{self, Name};
use crate::source::{Diagnostic, Span};

pub fn describe(facts: &EngineFacts) -> ir::Engine {
    let mut facts = facts.clone();
    // Only the engine can reach its `on_print` and `on_debug`.
    facts.overrides.extend(["print", "debug"].map(str::to_owned));
    ir::Engine {
        facts,
        observers: &["print", "debug", "to_string", "to_debug", "type_of", "exit"],
        closed: &["..", "..=", "Fn", "for"],
        ..ir::Engine::default()
    }
}

/// A syntax error may be the engine's own syntax.
pub fn mention_custom_syntax(errors: &mut [Diagnostic]) {
    if let Some(first) = errors.first_mut() {
        let note = "an engine's custom syntax and custom operators cannot be compiled: leave a script that uses them to the interpreter";
        first.help = Some(first.help.take().map_or(note.to_owned(), |help| format!("{help}; {note}")));
    }
}

pub fn evaluate(code: String, span: Span) -> ir::Expr {
    ir::Expr::call(Callee::Engine(EngineCall::Evaluate(code)), Vec::new(), span)
}

pub fn unbox(value: ir::Expr, ty: Declared, span: Span) -> ir::Expr {
    ir::Expr::call(Callee::Engine(EngineCall::Unbox(ty)), vec![value], span)
}

/// The statement by which the engine finds a module that is no file.
pub fn import_statement(path: &str, alias: &str) -> String {
    let mut literal = String::new();
    for character in path.chars() {
        _ = match character {
            '"' | '\\' => write!(literal, "\\{character}"),
            _ if character.is_control() => write!(literal, "\\u{:04x}", u32::from(character)),
            _ => write!(literal, "{character}"),
        };
    }
    format!("import \"{literal}\" as {alias}; ")
}

impl Lowering<'_> {
    pub(super) fn has_engine(&self) -> bool {
        self.program.engine.is_some()
    }

    pub(super) fn is_overridden(&self, name: &str) -> bool {
        self.program.engine.as_ref().is_some_and(|engine| engine.overrides(name))
    }

    pub(super) fn engine_may_change(&self, name: &str) -> bool {
        self.program.engine.as_ref().is_some_and(|engine| engine.may_change_first_argument(name))
    }

    fn declared_result(&self, name: &str) -> Option<&Declared> {
        self.program.engine.as_ref()?.facts.results.get(name)
    }

    /// The value of a call or a property of this name, unboxed if its type is declared.
    pub(super) fn as_declared(&self, name: &str, value: ir::Expr, span: Span) -> ir::Expr {
        match self.declared_result(name) {
            Some(ty) => unbox(value, ty.clone(), span),
            None => value,
        }
    }

    /// The name as the engine must be given it, after any import that it needs, if its module is the engine's.
    pub(super) fn engine_path(&mut self, modules: &[Name], name: &Name) -> Option<String> {
        let import = match self.has_engine().then(|| self.find_import(&modules[0]))? {
            Some(import) => import_statement(&import.engine_path?, &modules[0].text),
            None if modules[0].text == "global" => return None,
            None => String::new(),
        };
        Some(import + qualified_name(modules, Some(name)).as_str())
    }

    pub(super) fn engine_module_call(&mut self, path: &str, call: &ast::Call) -> ir::Expr {
        let variables: Vec<String> =
            (0..call.args.len()).map(|position| format!("ironloop_{position}")).collect();
        let callee = Callee::Engine(EngineCall::Evaluate(format!("{path}({})", variables.join(", "))));
        let (args, span) = (self.exprs(&call.args), call.name.span);
        let called = self.call_lending_first(callee, call.args.first(), args, span);
        self.as_declared(&qualified_name(&call.modules, Some(&call.name)), called, span)
    }

    /// A function of the engine's may give its first argument any type. So that what comes before the statement keeps
    /// its types, such a variable is declared anew.
    pub(super) fn hand_over_variables(&mut self, statement: &ast::Expr, out: &mut Vec<ir::Expr>) {
        if !self.has_engine() {
            return;
        }
        let survey = Survey::of_expr(statement);
        let is_engines = |function: &str| {
            !self.builtins.is_in_library(function)
                && self.visible(function).is_empty()
                && self.declared_result(function).is_none()
        };
        let given = survey.first_arguments.iter().chain(&survey.receivers);
        let mut names: Vec<&String> =
            given.filter(|(function, _)| is_engines(function)).map(|(_, name)| name).collect();
        names.sort();
        names.dedup();
        for name in names {
            let Some((depth, Binding::Variable(variable))) = self.frame.find(name) else { continue };
            let is_item = self.program.variables[variable].role == Role::LoopItem;
            if depth + 1 + usize::from(is_item) == self.frame.scopes.len()
                && self.may_have_successor(variable)
            {
                self.succeed(name, ir::Expr::variable(variable, statement.span), out);
            }
        }
    }
}
