//! Names that the host defines, and what to say of a name that nothing does.

use super::Lowering;
use super::advice::{STANDALONE_WORDS, arguments};
use super::calls::method_call;
use super::survey::plain_name;
use crate::ir::host::{ItemKind, RustType};
use crate::ir::{self, Callee, ExprKind, FunctionId, FunctionKind, ModuleId, Role, VariableId};
use crate::lang::rhai::ast::{self, Name};
use crate::lang::rhai::habits::NAMES;
use crate::source::{Diagnostic, Span};

impl Lowering<'_> {
    pub(super) fn host_constant(&self, name: &str, span: Span) -> Option<ir::Expr> {
        Some(ExprKind::HostConstant(self.builtins.host.constant(name)?).at(span))
    }

    /// Whether a path starts with one of the host's modules or types, which an import's alias would hide.
    pub(super) fn is_host_path(&mut self, modules: &[Name]) -> bool {
        self.builtins.host.has_module(&modules[0].text) && self.find_import(&modules[0]).is_none()
    }

    /// A call of `name`, which a module of the host's qualifies.
    pub(super) fn qualified_host_call(&mut self, name: &Name, syntax: &[ast::Expr]) -> ir::Expr {
        if !self.builtins.host.has_function(&name.text) {
            self.warn_of_unknown_function(name, syntax.len());
        }
        let (callee, mut args) = (Callee::Builtin(name.text.clone()), self.exprs(syntax));
        if args.is_empty() || !self.builtins.may_change_first_argument(&name.text) {
            let prelude = self.read_first_variable_last(&mut args);
            return ir::Expr::call(callee, args, name.span).after(prelude);
        }
        let is_variable = matches!(syntax[0].kind, ast::ExprKind::This) || plain_name(&syntax[0]).is_some();
        match args.remove(0) {
            ir::Expr { kind: ExprKind::Read(place), .. } if is_variable => {
                self.call_on_variable(callee, place, args, name.span)
            }
            first => method_call(callee, ir::Place::temporary(first), args, name.span),
        }
    }

    /// Whether this very expression may give the variable to one of the host's `&mut` parameters, other than a first.
    pub(super) fn may_lend(&self, expr: &ir::Expr, variable: VariableId) -> bool {
        let ExprKind::Call(call) = &expr.kind else { return false };
        let is_lent = |position: usize, param: &RustType| position > 0 && matches!(param, RustType::Mut(_));
        call.callee.builtin().is_some_and(|name| self.builtins.host.takes(name, is_lent))
            && call.args.iter().any(|arg| arg.as_variable() == Some(variable))
    }

    /// Gives the host's function of this name a script function for each arity, which a pointer can then find.
    pub(super) fn list_host_function(&mut self, name: &str, span: Span) -> Vec<FunctionId> {
        if let Some(functions) = self.listed_host_functions.get(name) {
            return functions.clone();
        }
        let mut arities: Vec<usize> =
            self.builtins.host.overloads(name).map(|(_, function)| function.params.len()).collect();
        arities.sort_unstable();
        arities.dedup();
        arities.retain(|&arity| self.find_function(name, arity).is_none());
        let functions: Vec<FunctionId> = (arities.into_iter())
            .map(|arity| {
                let function =
                    self.program.add_function(name.to_owned(), FunctionKind::Listed, self.frame.module, span);
                let params: Vec<_> =
                    (0..arity).map(|_| self.program.add_variable("argument", Role::Plain)).collect();
                let args = params.iter().map(|&param| ir::Expr::variable(param, span)).collect();
                self.program.functions[function].body = ir::Expr::builtin(name, args, span);
                self.program.functions[function].params = params;
                function
            })
            .collect();
        self.listed_host_functions.insert(name.to_owned(), functions.clone());
        functions
    }

    /// A name that is computed at run time may be that of any function of the host's that dynamic values suit.
    pub(super) fn list_host_functions(&mut self, span: Span) {
        let (host, names) = (&self.program.host, &self.builtins.host);
        let suits = |name: &&str| {
            let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            let is_sync = self.request.is_some_and(|(request, _)| request.mode.is_sync);
            is_plain && names.overloads(name).all(|(_, function)| host.suits_dynamic_calls(function, is_sync))
        };
        for name in names.function_names().filter(suits).map(str::to_owned).collect::<Vec<_>>() {
            self.list_host_function(&name, span);
        }
    }

    pub(super) fn warn_of_unknown_function(&mut self, name: &Name, arity: usize) {
        let is_function = |kind| matches!(kind, ItemKind::Function | ItemKind::Method(_));
        let failure = match self.builtins.host.unusable(&name.text, is_function) {
            Some(item) => item.explain(&name.text, name.span),
            None => {
                let modules = [self.frame.module, ModuleId::MAIN];
                let own = modules.iter().flat_map(|module| self.units[module.0].functions.keys());
                let message = format!("Function not found: {} with {}", name.text, arguments(&[arity]));
                Diagnostic::sure_failure(name.span, message)
                    .suggesting(&name.text, own.map(String::as_str).chain(self.builtins.names()))
                    .advising(NAMES.help_on_call(&name.text, None))
                    .advising(self.advice_on_call(&name.text).as_deref())
            }
        };
        self.report(failure);
    }

    pub(super) fn unknown_variable(&mut self, name: &str, span: Span) -> ir::Expr {
        let is_variant = name.contains("::");
        let is_meant = |kind| kind == ItemKind::Constant || (is_variant && kind == ItemKind::Function);
        let mut declared = self.request.iter().flat_map(|(request, _)| request.declared);
        let is_of_top_level = declared
            .any(|export| export.name == "run" && export.params.iter().any(|param| param.name == name));
        let missing = Diagnostic::sure_failure(span, format!("Variable not found: {name}"));
        let failure = match self.builtins.host.unusable(name, is_meant) {
            Some(item) => item.explain(name, span),
            None if is_of_top_level => {
                missing.with_help("only the top level has the variables of `run`; pass it as an argument")
            }
            None if self.builtins.host.has_function(name) => missing
                .with_help(format!("it is a function: call it as `{name}(…)`, or point to it with `Fn`")),
            None => {
                let own = self.frame.scopes.iter().flat_map(|scope| scope.names.keys()).map(String::as_str);
                let words = STANDALONE_WORDS.iter().copied().filter(|_| name.len() > 2);
                let after = self.sources.file(span.file).text().get(span.end as usize..).unwrap_or_default();
                let is_assigned = after.trim_start().starts_with("= ");
                missing
                    .advising(is_assigned.then_some("declare it with `let`"))
                    .suggesting(name, own.chain(self.builtins.host.constant_names()).chain(words))
                    .advising(NAMES.help(name))
                    .advising(self.advice_on_variable(name).as_deref())
            }
        };
        self.report(failure);
        ir::Expr::builtin("$unknown_variable", vec![ir::Expr::text(name, span)], span)
    }

    /// `path` is the module, and `name` all that the script has written.
    pub(super) fn warn_of_unknown_module(&mut self, path: &str, name: &str, span: Span) {
        let names = &self.builtins.host;
        let scoped = self.frame.scopes.iter().flat_map(|scope| &scope.imports).map(|(alias, _)| alias);
        let aliases = scoped.chain(self.units[self.frame.module.0].imports.keys()).map(String::as_str);
        let failure = Diagnostic::sure_failure(span, format!("Module not found: {path}"))
            .suggesting(path, aliases.chain(["global"]))
            .suggesting(name, names.function_names().chain(names.constant_names()));
        self.report(failure);
    }
}
