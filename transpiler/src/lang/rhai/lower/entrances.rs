//! The copies of functions that an application with an engine calls, with dynamic arguments and a scope.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::Lowering;
use super::engine::unbox;
use super::exports::missing_export;
use super::functions::Definition;
use super::survey::Called;
use crate::ir::host::RustType;
use crate::ir::{self, Callee, Declared, Entrance, ExprKind, FunctionId, Hint, ModuleId, Role};
use crate::lang::rhai::ast::{self, Script};
use crate::source::Span;

/// Which of a function's entrances a copy is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Way {
    hints: Vec<Hint>,
    is_general: bool,
}

impl Lowering<'_> {
    /// To be called once the functions are lowered, from which it learns what their parameters are used for.
    pub(super) fn add_entrances(&mut self) {
        let script = self.units[ModuleId::MAIN.0].script.clone();
        self.check_hints(&script);
        let (helpers, sent) = self.callees();
        let mut entrances = Vec::new();
        for (index, syntax) in
            script.functions.iter().enumerate().filter(|(_, it)| it.receiver_type.is_none())
        {
            let definition = Definition { module: ModuleId::MAIN, index };
            let plain = self.plain_function(definition);
            let declared = self.declared_hints(syntax);
            let is_expected = declared.is_some() || !helpers.contains(&plain);
            let special =
                Way { hints: declared.unwrap_or_else(|| self.guessed_hints(plain)), is_general: false };
            for way in [special, Way { hints: self.cell_hints(plain), is_general: true }] {
                let function = self.entrance_function(definition, way.clone());
                self.lower_pending();
                entrances.push(Entrance {
                    function,
                    hints: way.hints,
                    is_general: way.is_general,
                    is_speculative: way.is_general || !is_expected,
                    is_private: syntax.is_private,
                    shares_name: sent.contains(&syntax.name.text),
                    outer: self.outer_names.remove(&function).unwrap_or_default(),
                });
            }
        }
        let top_level = (!script.body.statements.is_empty()).then(|| Entrance {
            function: FunctionId::ENTRY,
            hints: Vec::new(),
            is_general: true,
            is_speculative: false,
            is_private: false,
            shares_name: false,
            outer: self.outer_names.remove(&FunctionId::ENTRY).unwrap_or_default(),
        });
        let words = self.units.iter().flat_map(|unit| {
            let calls = unit
                .survey
                .calls
                .iter()
                .filter_map(|called| if let Called::Named(name) = called { Some(name) } else { None });
            unit.survey.variables.iter().chain(calls).cloned()
        });
        let words = words.collect();
        if let Some(engine) = &mut self.program.engine {
            (engine.top_level, engine.entrances, engine.words) = (top_level, entrances, words);
        }
    }

    /// The body of an entrance, whose parameters it declares.
    pub(super) fn entrance_body(
        &mut self,
        function: FunctionId,
        syntax: &ast::Function,
        way: &Way,
    ) -> ir::Expr {
        self.open_outer_scope();
        let mut body = Vec::new();
        let plain_role = self.parameter_role();
        for (name, hint) in syntax.params.iter().zip(&way.hints) {
            let param = match hint {
                Hint::Any => self.declare(name, plain_role, &mut body),
                Hint::Cell => self.declare(name, Role::Aliasable, &mut body),
                Hint::Only(ty) => {
                    let (given, typed) = (
                        self.program.add_variable(&name.text, Role::Temporary),
                        self.declare(name, Role::Plain, &mut body),
                    );
                    body.push(ir::Expr::declare(
                        typed,
                        unbox(ir::Expr::variable(given, name.span), ty.clone(), name.span),
                    ));
                    given
                }
            };
            self.program.functions[function].params.push(param);
        }
        if way.is_general {
            self.leave_variables(&syntax.params);
        }
        body.push(ir::Expr::unit(syntax.body.span));
        syntax.body.statements.iter().for_each(|statement| self.statement(statement, &mut body));
        self.close_entrance(function, &mut body, syntax.body.span);
        ExprKind::Block(body).at(syntax.body.span)
    }

    pub(super) fn close_entrance(&mut self, function: FunctionId, body: &mut Vec<ir::Expr>, span: Span) {
        self.end_leaving_variables(body, span);
        let (names, setup) = self.close_outer_scope(function);
        body.splice(..0, setup);
        self.outer_names.insert(function, names);
    }

    /// The functions that another one calls, and the names that go to a built-in or to the engine.
    fn callees(&self) -> (BTreeSet<FunctionId>, BTreeSet<String>) {
        let found = RefCell::new((BTreeSet::new(), BTreeSet::new()));
        for (caller, function) in self.program.functions.iter().enumerate() {
            function.body.any(&|expr| {
                let ExprKind::Call(call) = &expr.kind else { return false };
                let (functions, names) = &mut *found.borrow_mut();
                names.extend(call.callee.builtin().map(str::to_owned));
                let callee = if let Callee::Stored { otherwise, .. } = &call.callee {
                    otherwise
                } else {
                    &call.callee
                };
                if let &Callee::Function(callee, _) = callee
                    && callee.0 != caller
                {
                    functions.insert(callee);
                }
                false
            });
        }
        found.into_inner()
    }

    fn cell_hints(&self, plain: FunctionId) -> Vec<Hint> {
        let ir::Function { params, body, .. } = &self.program.functions[plain];
        let hint = |&param: &ir::VariableId| {
            let succeeds = |expr: &ir::Expr| matches!(expr.kind, ExprKind::Let(next, _) if self.program.variables[next].role == Role::Successor(param));
            let may_change =
                self.program.variables[param].is_captured || body.may_change(param) || body.any(&succeeds);
            if may_change { Hint::Cell } else { Hint::Any }
        };
        params.iter().map(hint).collect()
    }

    fn declared_hints(&self, syntax: &ast::Function) -> Option<Vec<Hint>> {
        let mut signatures = self.request?.0.declared.iter();
        let signature =
            signatures.find(|it| it.name == syntax.name.text && it.params.len() == syntax.params.len())?;
        Some(
            signature
                .params
                .iter()
                .map(|param| Declared::of(&param.ty).map_or(Hint::Any, Hint::Only))
                .collect(),
        )
    }

    fn check_hints(&mut self, script: &Script) {
        for signature in self.request.iter().flat_map(|(request, _)| request.declared) {
            let is_it = |it: &&ast::Function| {
                it.name.text == signature.name
                    && it.params.len() == signature.params.len()
                    && it.receiver_type.is_none()
            };
            let is_usable = |ty: &RustType| Declared::of(ty).is_some() || *ty == RustType::Value;
            match script.functions.iter().find(is_it) {
                None => self.diagnostics.push(missing_export(script, signature)),
                Some(function) if !signature.params.iter().all(|param| is_usable(&param.ty)) => {
                    let message = format!(
                        "the export `{}` has a type that an engine's script cannot be given",
                        signature.name
                    );
                    let help = format!("use {}, and `Value` for anything else", Declared::SPELLINGS);
                    self.diagnostics
                        .push(crate::source::Diagnostic::error(function.name.span, message).with_help(help));
                }
                Some(_) => {}
            }
        }
    }
}
