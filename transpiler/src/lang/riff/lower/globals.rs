//! Where each global is declared.
//!
//! A global is declared by an assignment, if every use of it lies in the block of one that comes first. Any other is
//! *early*: it is declared at the start, as null or with the value that the language gives it.

use std::collections::HashMap;

use super::Lowering;
use super::hindsight::Global;
use super::scopes::Meaning;
use crate::ir::{self, ExprKind, Role, VariableId};
use crate::lang::riff::ast::{self, ExprKind as Ast};
use crate::source::Span;

const ARGUMENTS: &str = "arg";
const STREAMS: [&str; 3] = ["stdin", "stdout", "stderr"];

impl Lowering<'_> {
    pub(super) fn is_predefined_value(name: &str) -> bool {
        name == ARGUMENTS || STREAMS.contains(&name)
    }

    /// The variable that the global is here.
    pub(super) fn global(&mut self, global: &Global) -> VariableId {
        if let Some(function) = self.frame.function {
            self.hindsight.flow.globals.insert((function, global.clone()));
            return self.shared_variable(global);
        }
        self.declared_global(global).unwrap_or_else(|| {
            self.hindsight.flow.early.insert(global.clone());
            self.global_variable(global)
        })
    }

    fn declared_global(&self, global: &Global) -> Option<VariableId> {
        self.frame.scopes.iter().rev().find_map(|scope| scope.globals.get(global)).copied()
    }

    fn global_variable(&mut self, global: &Global) -> VariableId {
        if self.reach.shared.contains(global) {
            self.shared_variable(global)
        } else {
            self.new_global_variable(global)
        }
    }

    pub(super) fn shared_variable(&mut self, global: &Global) -> VariableId {
        if let Some(&variable) = self.shared.get(global) {
            return variable;
        }
        let variable = self.new_global_variable(global);
        self.program.variables[variable].is_captured = true;
        self.shared.insert(global.clone(), variable);
        variable
    }

    fn new_global_variable(&mut self, global: &Global) -> VariableId {
        match global {
            Global::Named(name) => self.program.add_variable(name, Role::Plain),
            Global::Regex { .. } => self.program.add_variable("regex", Role::Temporary),
        }
    }

    pub(super) fn assign_global(&mut self, name: &str, value: ir::Expr) -> ir::Expr {
        let global = Global::Named(name.to_owned());
        // A function that is kept as a value may outlive any block but the outermost.
        let may_declare = self.frame.function.is_none()
            && (self.frame.scopes.len() == 1 || !self.reach.kept.contains(&global));
        let variable = match (self.declared_global(&global), self.frame.scope().globals.get(&global).copied())
        {
            (None, _) if may_declare => self.global_variable(&global),
            (_, Some(earlier)) if !self.reach.shared.contains(&global) => {
                self.program.add_variable(name, Role::Successor(earlier))
            }
            _ => return ir::Expr::assign(self.global(&global), value),
        };
        self.frame.scope().globals.insert(global, variable);
        ir::Expr::declare(variable, value)
    }

    /// `given` are the values that the application gives to globals.
    pub(super) fn declare_early_globals(
        &mut self,
        mut given: HashMap<String, ir::Expr>,
        span: Span,
        out: &mut Vec<ir::Expr>,
    ) -> Vec<String> {
        let mut others = Vec::new();
        for global in self.hindsight.flow.early.clone() {
            let value = match &global {
                Global::Regex { pattern, flags } => ir::Expr::builtin(
                    "$regex",
                    vec![self.bytes(pattern, span), ir::Expr::text(flags, span)],
                    span,
                ),
                Global::Named(name) => {
                    given.remove(name).or_else(|| self.predefined_value(name, span)).unwrap_or_else(|| {
                        others.push(name.clone());
                        ir::Expr::unit(span)
                    })
                }
            };
            let variable = self.global_variable(&global);
            self.frame.scope().globals.insert(global, variable);
            out.push(ir::Expr::declare(variable, value));
        }
        others
    }

    fn predefined_value(&mut self, name: &str, span: Span) -> Option<ir::Expr> {
        if name != ARGUMENTS {
            return STREAMS.contains(&name).then(|| ir::Expr::builtin(&format!("${name}"), Vec::new(), span));
        }
        let script = ir::Expr::text(self.sources.file(span.file).name(), span);
        Some(ExprKind::Table(Box::new(ir::Expr::builtin("$arguments", vec![script], span))).at(span))
    }

    /// Stores their first values in the globals that start as functions. These may reach each other, so all are declared.
    pub(super) fn initialise_functions(&mut self, names: &[String], span: Span, out: &mut Vec<ir::Expr>) {
        for name in names {
            if let Some(function) = self.predefined(name) {
                let value = self.value_of(function, span);
                out.push(ir::Expr::assign(self.global(&Global::Named(name.clone())), value));
            }
        }
    }

    pub(super) fn value_of(&mut self, meaning: Meaning, span: Span) -> ir::Expr {
        match meaning {
            Meaning::Variable(variable) => ir::Expr::variable(variable, span),
            Meaning::Function(function) => self.function_value(&function, span),
            Meaning::Builtin(name) if name == "eval" => self.refuse(
                span,
                "`eval` cannot be used as a value",
                "call it by its name, with a string literal",
            ),
            Meaning::Builtin(name) => ir::Expr::builtin(&format!("&{name}"), Vec::new(), span),
        }
    }

    /// `arg[-1]` is the interpreter. It stays out of the table, where `#arg` and loops would count it.
    pub(super) fn program_name(&self, name: &str, key: &ast::Expr) -> Option<ir::Expr> {
        let is_own =
            self.frame.local(name).is_none() && !self.hindsight.meanings.assigned_globals.contains(name);
        let is_minus_one = matches!(
            &key.kind,
            Ast::Unary { operator: "-", operand } if matches!(operand.kind, Ast::Int(1))
        );
        (name == ARGUMENTS && is_own && is_minus_one)
            .then(|| ir::Expr::builtin("$program", Vec::new(), key.span))
    }
}
