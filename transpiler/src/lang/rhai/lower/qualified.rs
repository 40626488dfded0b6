//! Names that a module or `global` qualifies.

use super::Lowering;
use super::modules::{Choice, Import, Published, Unit, unknown_module};
use super::survey::{Called, InnerImport};
use crate::ir::{self, Callee, ExprKind, ModuleId, Place, Root};
use crate::lang::rhai::ast::{self, Name};
use crate::source::Span;

impl Lowering<'_> {
    /// The modules whose typed methods apply here.
    pub(super) fn imported_modules(&mut self) -> Vec<ModuleId> {
        let scoped =
            self.frame.scopes.iter().flat_map(|scope| &scope.imports).map(|(_, import)| import.clone());
        let mut imports: Vec<Import> = scoped.collect();
        if !self.is_top_level() {
            imports.extend(self.unit().imports.values().cloned());
        }
        imports.into_iter().rev().flat_map(|import| import.candidates).collect()
    }

    pub(super) fn find_import(&mut self, alias: &Name) -> Option<Import> {
        let scoped =
            self.frame.scopes.iter().flat_map(|scope| &scope.imports).rfind(|(name, _)| *name == alias.text);
        if let Some((_, import)) = scoped.cloned() {
            if let Choice::Variable(variable, depth) = import.choice {
                self.capture(variable, depth);
            }
            return Some(import);
        }
        if self.is_top_level() {
            return None;
        }
        let units = [self.frame.module, ModuleId::MAIN].map(|module| &self.units[module.0]);
        let import = units.iter().find_map(|unit| unit.imports.get(&alias.text)).cloned();
        let imports_alias = |statement: &ast::Expr| matches!(&statement.kind, ast::ExprKind::Import { alias: Some(name), .. } if name.text == alias.text);
        let may_supply = |unit: &Unit, inner: &InnerImport| {
            inner.alias == alias.text
                && !self.is_same_import(inner, import.as_ref())
                && unit.survey.calls[inner.calls.clone()]
                    .iter()
                    .any(|called| self.may_lead_here(unit, called))
        };
        if units.iter().any(|unit| unit.survey.inner_imports.iter().any(|inner| may_supply(unit, inner))) {
            let message =
                format!("`{}` could come from an import inside whichever block calls this", alias.text);
            self.refuse(alias.span, message, "import the module here, or only at the top level of the file");
        } else if import.is_none() && units[0].script.body.statements.iter().any(imports_alias) {
            let message = format!("`{}` is imported after the closure that uses it", alias.text);
            self.refuse(alias.span, message, "move the import ahead of the closure");
        }
        import
    }

    /// The module that a path of one alias names, if it can name no other and all its exports are known.
    fn only_module(&mut self, path: &[Name]) -> Option<ModuleId> {
        let [alias] = path else { return None };
        let &[module] = self.find_import(alias)?.candidates.as_slice() else { return None };
        self.units[module.0].is_lowered.then_some(module)
    }

    fn is_same_import(&self, inner: &InnerImport, outer: Option<&Import>) -> bool {
        let module = inner.path.as_deref().and_then(|path| self.loaded(path));
        module.zip(outer).is_some_and(|(module, outer)| outer.candidates == [module])
    }

    /// Whether a call in that file might run the function being lowered.
    fn may_lead_here(&self, caller: &Unit, called: &Called) -> bool {
        match called {
            Called::InModule => self.frame.module != ModuleId::MAIN,
            Called::Named(name) => {
                caller.functions.contains_key(name)
                    || self.builtins.may_call_back(name)
                    || !self.builtins.has_name(name)
            }
        }
    }

    /// Lowers `use_module` for each module that `path` may name, choosing among them at run time.
    fn within(
        &mut self,
        import: Option<Import>,
        path: &[Name],
        missing: &ir::Expr,
        use_module: &mut dyn FnMut(&mut Self, Option<ModuleId>) -> ir::Expr,
    ) -> ir::Expr {
        let Some(Import { candidates, choice, .. }) = import else { return missing.clone() };
        let span = missing.span;
        let mut uses = Vec::new();
        for module in candidates {
            let used = match path.split_first() {
                None => use_module(self, Some(module)),
                Some((inner, rest)) => {
                    let import = self.units[module.0].imports.get(&inner.text).cloned();
                    let absent = use_module(self, None);
                    self.within(import, rest, &absent, use_module)
                }
            };
            uses.push((module, used));
        }
        let Some((_, last)) = uses.pop() else { return missing.clone() };
        let number = match choice {
            Choice::Certain => return last,
            Choice::Variable(variable, _) => ir::Expr::variable(variable, span),
            Choice::Global(global) => Place::new(Root::Global(global, String::new()), span).read(),
        };
        let chosen = uses.into_iter().fold(last, |rest, (module, used)| {
            let candidate = ir::Expr::literal(ir::Literal::Int(module.0 as i64), span);
            ir::Expr::branch(ir::Expr::builtin("==", vec![number.clone(), candidate], span), used, rest)
        });
        match choice {
            Choice::Global(global) => {
                ir::Expr::branch(ExprKind::IsSet(global).at(span), chosen, missing.clone())
            }
            _ => chosen,
        }
    }

    fn qualified(
        &mut self,
        modules: &[Name],
        name: &Name,
        use_module: &mut dyn FnMut(&mut Self, Option<ModuleId>) -> ir::Expr,
    ) -> ir::Expr {
        let first = &modules[0];
        let import = self.find_import(first);
        let text = qualified_name(modules, None);
        if import.is_none() {
            self.warn_of_unknown_module(&text, &qualified_name(modules, Some(name)), first.span);
        }
        self.within(import, &modules[1..], &unknown_module(ir::Expr::text(text, first.span)), use_module)
    }

    pub(super) fn qualified_variable(&mut self, modules: &[Name], name: &Name) -> Place {
        let (text, span) = (qualified_name(modules, Some(name)), modules[0].span);
        let global = |global| Place::new(Root::Global(global, text.clone()), span).read();
        let value = if matches!(modules, [only] if only.text == "global" && self.find_import(only).is_none())
        {
            self.published_constant(&name.text, &text, span)
        } else if let Some(path) = self.engine_path(modules, name) {
            super::engine::evaluate(path, span)
        } else if self.is_host_path(modules) {
            self.host_constant(&text, span)
                .unwrap_or_else(|| self.unknown_variable(&text, span.to(name.span)))
        } else {
            if let Some(module) = self.only_module(modules)
                && !self.units[module.0].exports.contains_key(&name.text)
            {
                self.warn_of_unknown_export(module, &text, name);
            }
            self.qualified(modules, name, &mut |this, module| match module
                .and_then(|module| this.units[module.0].exports.get(&name.text))
            {
                Some(&(_, export)) => global(export),
                None => ir::Expr::builtin("$unknown_variable", vec![ir::Expr::text(&text, span)], span),
            })
        };
        let place = match value.kind {
            ExprKind::Read(place) => place,
            _ => Place::temporary(value),
        };
        Place { constant: Some(name.text.clone()), ..place }
    }

    /// `global::name`, which is `text`.
    fn published_constant(&mut self, name: &str, text: &str, span: Span) -> ir::Expr {
        // A closure of the top level is lowered before the constants that follow it are known.
        let is_early = !self.unit().is_lowered && !self.is_top_level();
        let global = match self.unit().constants.get(name) {
            Some(&Published { fixed: Some(constant), .. }) if !is_early => {
                return ExprKind::Constant(constant).at(span);
            }
            Some(published) => published.global,
            None if is_early => {
                let global = self.new_global(name);
                self.unit().constants.insert(name.to_owned(), Published { global, fixed: None });
                global
            }
            None => return self.unknown_variable(text, span),
        };
        Place::new(Root::Global(global, text.to_owned()), span).read()
    }

    pub(super) fn qualified_call(
        &mut self,
        modules: &[Name],
        name: &Name,
        mut args: Vec<ir::Expr>,
    ) -> ir::Expr {
        let is_certain = modules.len() == 1
            && self.find_import(&modules[0]).is_some_and(|import| matches!(import.choice, Choice::Certain));
        let prelude =
            if is_certain { Vec::new() } else { self.spill_all(args.iter_mut().collect(), &|_, _| false) };
        let only_module = self.only_module(modules);
        let call = self.qualified(modules, name, &mut |this, module| {
            let found =
                module.into_iter().flat_map(|module| this.overloads(module, &name.text)).find(|&found| {
                    let function = this.syntax(found);
                    function.params.len() == args.len()
                        && !function.is_private
                        && function.receiver_type.is_none()
                });
            let callee = match found {
                Some(definition) => Callee::Function(this.plain_function(definition), Vec::new()),
                None => {
                    let path = qualified_name(modules, Some(name));
                    if let Some(module) = only_module.filter(|_| !this.builtins.has_name(&path)) {
                        this.warn_of_unknown_member(module, &path, name, args.len());
                    }
                    Callee::Builtin(path)
                }
            };
            ir::Expr::call(callee, args.clone(), name.span)
        });
        call.after(prelude)
    }
}

pub fn qualified_name(modules: &[Name], name: Option<&Name>) -> String {
    modules.iter().chain(name).map(|name| name.text.as_str()).collect::<Vec<_>>().join("::")
}
