//! The scope that an application gives with an engine: the variables that a body finds there, and those that it leaves.

use super::Lowering;
use super::chains::binding_place;
use super::engine::{evaluate, unbox};
use super::scopes::Binding;
use super::survey::plain_name;
use crate::ir::{self, Declared, ExprKind, FunctionId, Place, Role, Root, VariableId};
use crate::lang::rhai::ast::{self, Name};
use crate::source::Span;

/// What a body that the application enters has of the scope.
#[derive(Default)]
pub struct OuterScope {
    variables: Vec<OuterVariable>,
    /// None unless it may leave its variables there.
    definitions: Option<Definitions>,
}

#[derive(Clone)]
struct OuterVariable {
    name: String,
    value: VariableId,
    is_found: VariableId,
    is_variable: VariableId,
}

#[derive(Clone)]
struct Definitions {
    /// Holds an array if the application wants them, and else unit.
    cell: VariableId,
    /// The index of the outermost block's scope.
    scope: usize,
    /// Which are in that scope too, and are not left.
    params: Vec<Span>,
}

impl Lowering<'_> {
    pub(super) fn open_outer_scope(&mut self) {
        self.frame.outer = Some(OuterScope::default());
    }

    /// Has the current scope's variables left to the application, at each way out.
    pub(super) fn leave_variables(&mut self, params: &[Name]) {
        let cell = self.program.add_variable("definitions", Role::Aliasable);
        let (scope, params) = (self.frame.scopes.len() - 1, params.iter().map(|param| param.span).collect());
        self.frame.outer.get_or_insert_default().definitions = Some(Definitions { cell, scope, params });
    }

    /// Gives the function its further parameters. Gives their names, and the statements that must start its body.
    pub(super) fn close_outer_scope(&mut self, function: FunctionId) -> (Vec<String>, Vec<ir::Expr>) {
        let OuterScope { variables, definitions } = self.frame.outer.take().unwrap_or_default();
        let (span, mut setup) = (self.program.functions[function].span, Vec::new());
        for outer in &variables {
            self.program.functions[function].params.push(outer.value);
            for flag in [outer.is_found, outer.is_variable] {
                let given =
                    self.program.add_variable(&self.program.variables[flag].name.clone(), Role::Temporary);
                self.program.functions[function].params.push(given);
                setup.push(ir::Expr::declare(
                    flag,
                    unbox(ir::Expr::variable(given, span), Declared::Bool, span),
                ));
            }
        }
        self.program.functions[function].params.extend(definitions.map(|definitions| definitions.cell));
        (variables.into_iter().map(|outer| outer.name).collect(), setup)
    }

    fn outer_variable(&mut self, name: &str) -> Option<OuterVariable> {
        let known = self.frame.outer.as_ref()?.variables.iter().find(|outer| outer.name == name).cloned();
        let outer = known.unwrap_or_else(|| {
            let span = self.program.functions[self.frame.bodies[0].function].span;
            let value = self.named_variable(name, span, Role::Aliasable);
            let [is_found, is_variable] = ["is_found", "is_variable"]
                .map(|flag| self.program.add_variable(&format!("{name}_{flag}"), Role::Temporary));
            let outer = OuterVariable { name: name.to_owned(), value, is_found, is_variable };
            self.frame.outer.get_or_insert_default().variables.push(outer.clone());
            outer
        });
        [outer.value, outer.is_found, outer.is_variable]
            .into_iter()
            .for_each(|variable| self.capture(variable, 0));
        Some(outer)
    }

    /// A copy of what a name that the script does not declare stands for: in the scope, or else to the engine.
    pub(super) fn outer_value(&mut self, name: &Name) -> ir::Expr {
        let engines = evaluate(name.text.clone(), name.span);
        let Some(OuterVariable { value, is_found, .. }) = self.outer_variable(&name.text) else {
            return engines;
        };
        let [is_found, value] = [is_found, value].map(|variable| ir::Expr::variable(variable, name.span));
        ir::Expr::branch(is_found, value, engines)
    }

    /// If the expression may name a variable of the scope: the test that it does, and that variable.
    pub(super) fn outer_place(&mut self, root: &ast::Expr) -> Option<(ir::Expr, Place)> {
        let name = plain_name(root)
            .filter(|name| self.frame.find(name).is_none() && self.visible(name).is_empty())?;
        let OuterVariable { value, is_variable, .. } = self.outer_variable(name)?;
        Some((ir::Expr::variable(is_variable, root.span), Place::new(Root::Variable(value), root.span)))
    }

    pub(super) fn is_in_outer_scope(&mut self, name: &str, span: Span) -> ir::Expr {
        self.outer_variable(name)
            .map_or(ir::Expr::bool(false, span), |outer| ir::Expr::variable(outer.is_found, span))
    }

    /// `value`, after which the body's variables are left to the application.
    pub(super) fn leaving_variables(&mut self, value: ir::Expr) -> ir::Expr {
        let definitions = self.frame.outer.as_ref().and_then(|outer| outer.definitions.clone());
        let Some(Definitions { cell, scope, params }) = definitions.filter(|_| self.frame.bodies.len() == 1)
        else {
            return value;
        };
        let span = value.span;
        let place_of = |binding: Binding| match binding {
            Binding::Constant(constant) => Some(self.program.constants[constant].span),
            _ => self.declarations.get(&binding.variable()?).map(|declared| declared.at),
        };
        let names = self.frame.scopes[scope].names.iter();
        let mut own: Vec<_> =
            names.filter_map(|(name, &binding)| Some((place_of(binding)?, name, binding))).collect();
        own.retain(|(at, ..)| !params.contains(at));
        own.sort_by_key(|&(at, ..)| at);
        let exports = self.units[self.frame.module.0].exports.iter().filter(|_| scope == 0);
        let all = own.into_iter().map(|(_, name, binding)| (name, binding, false));
        let parts = all.chain(exports.map(|(name, &(binding, _))| (name, binding, true))).flat_map(
            |(name, binding, is_exported)| {
                let is_constant = !matches!(binding, Binding::Variable(_));
                let value = binding_place(binding, name, span).read();
                [
                    ir::Expr::text(name, span),
                    value,
                    ir::Expr::bool(is_constant, span),
                    ir::Expr::bool(is_exported, span),
                ]
            },
        );
        let parts: Vec<ir::Expr> = parts.collect();
        if parts.is_empty() {
            return value;
        }
        // A literal is known by its place, which this must not share with one of the script's.
        let store = ir::Expr::assign(cell, ExprKind::Array(parts).at(Span { start: span.end, ..span }));
        let store =
            ir::Expr::branch(ir::Expr::variable(cell, span).has_type("()"), ir::Expr::unit(span), store);
        let result = self.program.add_variable("result", Role::Temporary);
        ir::Expr::variable(result, span).after(vec![ir::Expr::declare(result, value), store])
    }

    /// The same at the end of a body's statements.
    pub(super) fn end_leaving_variables(&mut self, statements: &mut Vec<ir::Expr>, span: Span) {
        let last = statements.pop_if(|last| !matches!(last.kind, ExprKind::Let(..)));
        let end = self.leaving_variables(last.unwrap_or(ir::Expr::unit(span)));
        statements.push(end);
    }
}
