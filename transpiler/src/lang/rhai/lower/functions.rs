//! Script functions, closures and pointers to them.

use std::collections::BTreeSet;
use std::mem;

use super::Lowering;
use super::entrances::Way;
use super::scopes::{Binding, Body, Frame};
use super::survey::Survey;
use crate::ir::{
    self, ConstantId, ExprKind, FunctionId, FunctionKind, ModuleId, ParameterRole, Role, VariableId,
};
use crate::lang::rhai::ast::{self, Name};
use crate::source::Span;

/// One `fn` of one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Definition {
    pub module: ModuleId,
    pub index: usize,
}

/// A function is lowered once for plain calls, and once for each set of names that an `f!()` lends it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variant {
    definition: Definition,
    lent: Vec<(String, Loan)>,
    /// The role of each parameter, if an application makes any a reference.
    roles: Vec<ParameterRole>,
    entrance: Option<Way>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Loan {
    Variable,
    Frozen,
    Constant(ConstantId),
}

const CLOSURE_NAME: &str = "anon$";

impl Lowering<'_> {
    pub(super) fn syntax(&self, definition: Definition) -> &ast::Function {
        &self.units[definition.module.0].script.functions[definition.index]
    }

    /// The functions of one file that have this name.
    pub(super) fn overloads(&self, module: ModuleId, name: &str) -> impl Iterator<Item = Definition> {
        let indices = self.units[module.0].functions.get(name).cloned().unwrap_or_default();
        indices.into_iter().map(move |index| Definition { module, index })
    }

    /// The functions that a bare name can mean here: this file's, then the main script's.
    pub(super) fn visible(&self, name: &str) -> Vec<Definition> {
        let mut modules = vec![self.frame.module, ModuleId::MAIN];
        modules.dedup();
        modules.into_iter().flat_map(|module| self.overloads(module, name)).collect()
    }

    pub(super) fn find_function(&self, name: &str, arity: usize) -> Option<Definition> {
        self.visible(name).into_iter().find(|&definition| {
            let function = self.syntax(definition);
            function.params.len() == arity && function.receiver_type.is_none()
        })
    }

    pub(super) fn is_defined_before(&self, name: &Name) -> bool {
        self.overloads(self.frame.module, &name.text).any(|definition| {
            let end = self.syntax(definition).body.span;
            end.file == name.span.file && end.end <= name.span.start
        })
    }

    pub(super) fn plain_function(&mut self, definition: Definition) -> FunctionId {
        self.function_with_references(definition, Vec::new())
    }

    pub(super) fn function_with_references(
        &mut self,
        definition: Definition,
        mut roles: Vec<ParameterRole>,
    ) -> FunctionId {
        if !roles.contains(&ParameterRole::Reference) {
            roles.clear();
        }
        self.variant(Variant { definition, lent: Vec::new(), roles, entrance: None })
    }

    pub(super) fn entrance_function(&mut self, definition: Definition, way: Way) -> FunctionId {
        self.variant(Variant { definition, lent: Vec::new(), roles: Vec::new(), entrance: Some(way) })
    }

    fn variant(&mut self, variant: Variant) -> FunctionId {
        if let Some(&function) = self.variants.get(&variant) {
            return function;
        }
        let Definition { module, .. } = variant.definition;
        let syntax = self.syntax(variant.definition);
        let is_plain = variant.lent.is_empty() && variant.roles.is_empty() && variant.entrance.is_none();
        let is_listed = module == ModuleId::MAIN && is_plain && syntax.receiver_type.is_none();
        let kind = if is_listed { FunctionKind::Listed } else { FunctionKind::Unlisted };
        let Name { text, span } = syntax.name.clone();
        let function = self.program.add_function(text, kind, module, span);
        self.variants.insert(variant.clone(), function);
        self.pending.push((function, variant));
        function
    }

    /// The callee of `f!()`, which borrows those variables of this scope that it might name.
    pub(super) fn scope_sharing_callee(&mut self, definition: Definition, span: Span) -> ir::Callee {
        let mut wanted = BTreeSet::new();
        self.names_wanted(definition, &mut Vec::new(), &mut wanted);
        let (mut lent, mut variables) = (Vec::new(), Vec::new());
        for name in self.frame.own_names().intersection(&wanted) {
            let Some((_, binding)) = self.frame.find(name) else { continue };
            if binding.variable().is_some_and(|variable| self.may_be_captured(variable)) {
                self.refuse_captured_loan(name, span);
            }
            variables.extend(binding.variable());
            lent.push((
                name.clone(),
                match binding {
                    Binding::Variable(_) => Loan::Variable,
                    Binding::Frozen(_) => Loan::Frozen,
                    Binding::Constant(constant) => Loan::Constant(constant),
                },
            ));
        }
        let variant = Variant { definition, lent, roles: Vec::new(), entrance: None };
        if !self.variants.contains_key(&variant) {
            let (name, count) = (
                self.syntax(definition).name.text.clone(),
                self.lent_variants.entry(definition).or_default(),
            );
            let earlier = mem::replace(count, *count + 1);
            if self.refuse_many_variants(&name, earlier, span).is_some() {
                return ir::Callee::Function(self.plain_function(definition), Vec::new());
            }
        }
        ir::Callee::Function(self.variant(variant), variables)
    }

    fn names_wanted(
        &mut self,
        definition: Definition,
        seen: &mut Vec<Definition>,
        names: &mut BTreeSet<String>,
    ) {
        if seen.contains(&definition) {
            return;
        }
        seen.push(definition);
        let survey = Survey::of_block(&self.syntax(definition).body);
        if survey.asks_for_variables || survey.lends_scope_to_pointers() {
            names.extend(self.frame.own_names());
        }
        names.extend(survey.variables.into_iter().chain(survey.evaluated_variables));
        for (name, arity) in survey.scope_sharing_calls {
            if let Some(callee) = self.find_function(&name, arity) {
                self.names_wanted(callee, seen, names);
            }
        }
    }

    fn refuse_captured_loan(&mut self, name: &str, span: Span) {
        let message = format!("`{name}` is both captured by a closure and lent to a function by `!`");
        self.refuse(span, message, "pass it as an argument, or call the function as a method on it");
    }

    pub(super) fn function(&mut self, function: FunctionId, variant: &Variant) {
        let Definition { module, index } = variant.definition;
        let script = self.units[module.0].script.clone();
        let syntax = &script.functions[index];
        self.frame = Frame { survey: Survey::of_block(&syntax.body), ..Frame::new(function, module) };
        for (name, loan) in &variant.lent {
            if syntax.params.iter().any(|param| param.text == *name) && matches!(loan, Loan::Constant(_)) {
                continue;
            }
            let mut reference = || self.named_variable(name, syntax.name.span, Role::Plain);
            let binding = match *loan {
                Loan::Variable => Binding::Variable(reference()),
                Loan::Frozen => Binding::Frozen(reference()),
                Loan::Constant(constant) => Binding::Constant(constant),
            };
            self.program.functions[function].references.extend(binding.variable());
            self.frame.bind(name, binding);
        }
        let reported = self.diagnostics.len();
        let body = self.scoped(|this| {
            if let Some(way) = &variant.entrance {
                return this.entrance_body(function, syntax, way);
            }
            let setup = this.parameters(function, &syntax.params, &variant.roles);
            this.statements(&syntax.body).after(setup)
        });
        self.program.functions[function].body = body;

        for reference in self.program.functions[function].references.clone() {
            if self.program.variables[reference].is_captured && variant.roles.is_empty() {
                self.refuse_captured_loan(&self.program.variables[reference].name.clone(), syntax.name.span);
            }
        }
        // A function that is written for `f!()` names variables that its plain form lacks.
        let signature = (syntax.name.text.clone(), syntax.params.len());
        let survey = &self.units[module.0].survey;
        if variant.lent.is_empty()
            && (survey.scope_sharing_calls.contains(&signature) || survey.lends_scope_to_pointers())
        {
            let new = self.diagnostics.split_off(reported);
            self.diagnostics.extend(new.into_iter().filter(|diagnostic| diagnostic.is_error()));
        }
    }

    pub(super) fn parameter_role(&self) -> Role {
        if self.hindsight.aliases_arguments { Role::Aliasable } else { Role::Plain }
    }

    fn parameters(
        &mut self,
        function: FunctionId,
        params: &[Name],
        roles: &[ParameterRole],
    ) -> Vec<ir::Expr> {
        let role = self.parameter_role();
        let mut setup = Vec::new();
        for (position, name) in params.iter().enumerate() {
            let variable = self.declare(name, role, &mut setup);
            self.add_parameter(
                function,
                variable,
                roles.get(position).copied().unwrap_or(ParameterRole::Argument),
            );
        }
        setup
    }

    pub(super) fn closure(&mut self, params: &[Name], body: &ast::Expr, span: Span) -> ir::Expr {
        let function = self.program.add_function(
            CLOSURE_NAME.to_owned(),
            FunctionKind::Closure,
            self.frame.module,
            span,
        );
        let mentions = Survey::of_expr(body).variables;
        self.frame.bodies.push(Body { mentions, ..Body::new(function, self.frame.scopes.len()) });
        let lowered = self.scoped(|this| {
            let setup = this.parameters(function, params, &[]);
            this.sequence(std::slice::from_ref(body), body.span).after(setup)
        });
        self.program.functions[function].body = lowered;
        let unknown = mem::take(&mut self.frame.body().unknown);
        self.frame.bodies.pop();

        if let Some(name) = unknown {
            return self.missing_variable(&name);
        }
        let enclosing = self.frame.body().function;
        let functions = &self.program.functions;
        let newly_shared = (functions[function].captures.iter())
            .filter(|variable| !functions[enclosing].captures.contains(variable))
            .filter_map(|variable| self.frame.shared_flags.get(variable))
            .map(|&flag| ir::Expr::assign(flag, ir::Expr::bool(true, span)));
        ExprKind::Function(function).at(span).after(newly_shared.collect())
    }

    /// What a name that is no variable gives: a pointer to the function of that name, or an error.
    pub(super) fn function_or_missing(&mut self, name: &Name) -> ir::Expr {
        if self.visible(&name.text).is_empty()
            && let Some(constant) = self.host_constant(&name.text, name.span)
        {
            return constant;
        }
        let in_closure = self.would_capture();
        if self.visible(&name.text).is_empty() || (in_closure && !self.is_defined_before(name)) {
            return self.missing_variable(name);
        }
        self.pointer(&name.text, name.span)
    }

    /// Whether a name that is no variable here is looked up when the enclosing closure is made.
    fn would_capture(&mut self) -> bool {
        self.frame.bodies.len() > 1 && self.frame.body().eval.is_none()
    }

    /// A closure that names an unknown variable fails when it is made.
    fn missing_variable(&mut self, name: &Name) -> ir::Expr {
        if self.has_engine() {
            return self.outer_value(name);
        }
        if !self.would_capture() {
            return self.unknown_variable(&name.text, name.span);
        }
        self.frame.body().unknown.get_or_insert_with(|| name.clone());
        ir::Expr::unit(name.span)
    }

    /// A pointer by name, which is a known function unless the call has to choose.
    pub(super) fn pointer(&mut self, name: &str, span: Span) -> ir::Expr {
        if let &[only] = self.list_host_function(name, span).as_slice()
            && self.visible(name).is_empty()
            && !self.builtins.is_in_library(name)
        {
            return ExprKind::Function(only).at(span);
        }
        match self.visible(name).as_slice() {
            all if all.iter().any(|&definition| self.syntax(definition).receiver_type.is_some()) => self
                .refuse(
                    span,
                    format!("a pointer to `{name}` cannot choose a method by the type of `this`"),
                    "use a closure that calls the method",
                ),
            &[only] if !self.builtins.has_name(name) => {
                ExprKind::Function(self.plain_function(only)).at(span)
            }
            [first, ..] if first.module != ModuleId::MAIN => self.refuse(
                span,
                format!("in a module, a pointer to `{name}` cannot choose among functions of that name"),
                "use a closure that calls the function",
            ),
            _ => ir::Expr::builtin("Fn", vec![ir::Expr::text(name, span)], span),
        }
    }

    /// `take` changes the type of its receiver, as only a script function can: `let old = this; this = (); old`.
    pub(super) fn take_function(&mut self, span: Span) -> FunctionId {
        if let Some(function) = self.take {
            return function;
        }
        let function =
            self.program.add_function("take".to_owned(), FunctionKind::Unlisted, self.frame.module, span);
        let [this, old]: [VariableId; 2] =
            ["this", "old"].map(|name| self.program.add_variable(name, Role::Temporary));
        let setup = vec![
            ir::Expr::declare(old, ir::Expr::variable(this, span)),
            ir::Expr::assign(this, ir::Expr::unit(span)),
        ];
        self.program.functions[function].this = Some(this);
        self.program.functions[function].body = ir::Expr::variable(old, span).after(setup);
        *self.take.insert(function)
    }
}
