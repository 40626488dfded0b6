//! Files: their top levels, imports and exports, and names that a module qualifies.

use std::collections::{BTreeMap, HashMap};
use std::mem;
use std::path::Path;
use std::rc::Rc;

use super::Lowering;
use super::chains::binding_place;
use super::functions::Definition;
use super::scopes::{Binding, Frame};
use super::survey::{Survey, literal_text};
use crate::ir::{
    self, Callee, ConstantId, ExprKind, FunctionId, FunctionKind, GlobalId, ModuleId, Place, Role, Root,
};
use crate::lang::rhai::ast::{self, BinaryOp, Name, Script};
use crate::lang::rhai::parser;
use crate::source::{FileId, Span};

const EXTENSION: &str = "rhai";

/// What is known of one file.
pub struct Unit {
    pub script: Rc<Script>,
    pub survey: Survey,
    /// For each name, the indices of its functions.
    pub functions: HashMap<String, Vec<usize>>,
    top_level: FunctionId,
    is_lowered: bool,
    has_run: GlobalId,
    constants: HashMap<String, Published>,
    exports: BTreeMap<String, (Binding, GlobalId)>,
    /// The imports of its top level, which its functions see too.
    imports: BTreeMap<String, Import>,
    /// Whether anything at the top level so far could have called a function.
    may_have_called: bool,
}

/// A top-level constant, as `global::` sees it.
struct Published {
    global: GlobalId,
    /// Its value, if that is the same whenever a function looks.
    fixed: Option<ConstantId>,
}

/// What an alias stands for.
#[derive(Clone)]
pub struct Import {
    candidates: Vec<ModuleId>,
    choice: Choice,
}

/// Where the number of the imported module is kept.
#[derive(Clone, Copy)]
enum Choice {
    /// There is one candidate, and its import has surely run.
    Certain,
    Variable(ir::VariableId, usize),
    Global(GlobalId),
}

impl Lowering<'_> {
    /// Parses a file and lowers its top level.
    pub(super) fn module(&mut self, file: FileId, path: String) -> Option<ModuleId> {
        let script =
            parser::parse(file, self.sources.file(file).text()).map_err(|error| self.report(error)).ok()?;
        let script = Rc::new(script);
        let module = ModuleId(self.units.len());
        let top_level = self.new_function(path.clone(), FunctionKind::TopLevel, module, script.body.span);
        let has_run = self.new_global(&format!("{path}_has_run"));
        self.program.modules.push(ir::Module { file, path });
        let mut functions: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, function) in script.functions.iter().enumerate() {
            functions.entry(function.name.text.clone()).or_default().push(index);
        }
        let survey = Survey::of_script(&script);
        self.program.has_tags |= survey.sets_tags;
        let (constants, exports, imports) = Default::default();
        self.units.push(Unit {
            script: script.clone(),
            survey,
            functions,
            top_level,
            is_lowered: false,
            has_run,
            constants,
            exports,
            imports,
            may_have_called: false,
        });
        for index in 0..script.functions.len() {
            self.plain_function(Definition { module, index });
        }

        let frame = Frame { survey: Survey::of_block(&script.body), ..Frame::new(top_level, module) };
        let importer = mem::replace(&mut self.frame, frame);
        let mut body = Vec::new();
        for statement in &script.body.statements {
            let first = body.len();
            self.statement(statement, &mut body);
            let calls = |expr: &ir::Expr| expr.any(&|expr| matches!(expr.kind, ExprKind::Call(_)));
            self.units[module.0].may_have_called |= body[first..].iter().any(calls);
        }
        if module != ModuleId::MAIN {
            body.extend(self.store_exports(script.body.span));
            body.push(ir::Expr::unit(script.body.span));
        }
        self.frame = importer;
        self.program.functions[top_level].body = ExprKind::Block(body).at(script.body.span);
        self.units[module.0].is_lowered = true;
        Some(module)
    }

    fn new_global(&mut self, name: &str) -> GlobalId {
        self.program.globals.push(ir::Global { name: name.to_owned() });
        GlobalId(self.program.globals.len() - 1)
    }

    fn unit(&mut self) -> &mut Unit {
        &mut self.units[self.frame.module.0]
    }

    fn is_top_level(&mut self) -> bool {
        let top_level = self.unit().top_level;
        self.frame.body().function == top_level
    }

    pub(super) fn is_module_top_level(&mut self) -> bool {
        self.frame.module != ModuleId::MAIN && self.is_top_level()
    }

    fn is_outermost_scope(&mut self) -> bool {
        self.frame.scopes.len() == 1 && self.is_top_level()
    }

    /// Makes the constant just declared known as `global::name`, if it is at the top level.
    pub(super) fn publish_constant(&mut self, name: &Name) -> Option<ir::Expr> {
        if !self.is_outermost_scope() || self.unit().script.functions.is_empty() {
            return None;
        }
        let (_, binding) = self.frame.find(&name.text)?;
        let published = match (self.unit().constants.remove(&name.text), binding) {
            (Some(earlier), _) => Published { fixed: None, ..earlier },
            (None, Binding::Constant(constant)) if !self.unit().may_have_called => {
                Published { global: self.new_global(&name.text), fixed: Some(constant) }
            }
            (None, _) => Published { global: self.new_global(&name.text), fixed: None },
        };
        let global = published.global;
        self.unit().constants.insert(name.text.clone(), published);
        Some(set_global(global, binding_place(binding, &name.text, name.span).read()))
    }

    pub(super) fn export(&mut self, name: &Name, alias: &Name) -> ir::Expr {
        let Some((_, binding)) = self.frame.find(&name.text) else {
            return self.unknown_variable(&name.text, name.span);
        };
        let global = self.new_global(&alias.text);
        self.unit().exports.insert(alias.text.clone(), (binding, global));
        ir::Expr::unit(name.span)
    }

    /// An export is the value that its variable has when the module ends.
    pub(super) fn store_exports(&mut self, span: Span) -> Vec<ir::Expr> {
        let exports = self.unit().exports.iter();
        exports
            .map(|(name, &(binding, global))| set_global(global, binding_place(binding, name, span).read()))
            .collect()
    }

    pub(super) fn import(&mut self, path: &ast::Expr, alias: Option<&Name>, out: &mut Vec<ir::Expr>) {
        let value = self.subject(path);
        let span = value.span;
        let number = |module: ModuleId| ir::Expr::literal(ir::Literal::Int(module.0 as i64), span);
        let mut candidates = Vec::new();
        let (chosen, choice) = if let Some(text) = literal_text(path) {
            candidates.extend(self.load(&text, span));
            match candidates.first() {
                Some(&module) => {
                    out.push(self.run_once(module, span));
                    (number(module), Choice::Certain)
                }
                None => {
                    self.warn_of_failure(span, format!("Module not found: {text}"));
                    out.push(unknown_module(value));
                    return self.bind_import(
                        alias,
                        Import { candidates, choice: Choice::Certain },
                        None,
                        out,
                    );
                }
            }
        } else {
            let text = self.expecting("string", value, span, out);
            let mut chosen = unknown_module(ir::Expr::variable(text, span));
            for file in self.loader.list(&literal_prefix(path), EXTENSION) {
                let stem = file.strip_suffix(&format!(".{EXTENSION}")).unwrap_or(&file).to_owned();
                let Some(module) = self.load_candidate(&stem, span) else { continue };
                candidates.push(module);
                let spellings = [format!("./{stem}"), format!("./{file}"), stem, file].map(ir::Pattern::Str);
                let run = number(module).after(vec![self.run_once(module, span)]);
                chosen = ir::Expr::branch(ExprKind::Matches(text, spellings.into()).at(span), run, chosen);
            }
            let variable = self.new_variable("module", Role::Temporary);
            out.push(ir::Expr::declare(variable, chosen));
            (ir::Expr::variable(variable, span), Choice::Variable(variable, self.frame.scopes.len() - 1))
        };
        self.bind_import(alias, Import { candidates, choice }, Some(chosen), out);
        out.push(ir::Expr::unit(span));
    }

    fn bind_import(
        &mut self,
        alias: Option<&Name>,
        import: Import,
        chosen: Option<ir::Expr>,
        out: &mut Vec<ir::Expr>,
    ) {
        let Some(alias) = alias else { return };
        if self.is_outermost_scope() {
            let (mut candidates, global) = match self.unit().imports.remove(&alias.text) {
                Some(Import { candidates, choice: Choice::Global(global) }) => (candidates, global),
                _ => (Vec::new(), self.new_global(&format!("{}_import", alias.text))),
            };
            candidates.extend(&import.candidates);
            candidates.sort();
            candidates.dedup();
            self.unit()
                .imports
                .insert(alias.text.clone(), Import { candidates, choice: Choice::Global(global) });
            out.extend(chosen.map(|chosen| set_global(global, chosen)));
        }
        self.frame.scope().imports.push((alias.text.clone(), import));
    }

    /// A file that a computed path could name. One that is importing this file already is left out.
    fn load_candidate(&mut self, path: &str, span: Span) -> Option<ModuleId> {
        let main = Path::new(self.sources.file(self.program.modules[ModuleId::MAIN].file).name());
        let is_main =
            main.file_name().is_some_and(|name| Path::new(path).with_extension(EXTENSION) == Path::new(name));
        let is_open = self.loaded(path).is_some_and(|module| !self.units[module.0].is_lowered);
        if is_main || is_open { None } else { self.load(path, span) }
    }

    fn loaded(&self, path: &str) -> Option<ModuleId> {
        let file = |path: &str| Path::new(path.trim_start_matches("./")).with_extension(EXTENSION);
        let position =
            self.program.modules.iter().skip(1).position(|module| file(&module.path) == file(path));
        position.map(|index| ModuleId(index + 1))
    }

    fn load(&mut self, path: &str, span: Span) -> Option<ModuleId> {
        if let Some(module) = self.loaded(path) {
            if !self.units[module.0].is_lowered {
                let message = format!("`{path}` is imported while its own top level is still running");
                self.refuse(span, message, "move one of the imports of this cycle into a function");
            }
            return Some(module);
        }
        match self.loader.load(&Path::new(path).with_extension(EXTENSION).to_string_lossy()) {
            Ok(file) => {
                let file = self.sources.add(file?);
                self.module(file, path.to_owned())
            }
            Err(reason) => {
                self.refuse(span, format!("cannot read the module `{path}`"), &reason);
                None
            }
        }
    }

    fn run_once(&mut self, module: ModuleId, span: Span) -> ir::Expr {
        let Unit { top_level, has_run, .. } = self.units[module.0];
        let run = ir::Expr::call(Callee::Function(top_level, Vec::new()), Vec::new(), span);
        let first_time = set_global(has_run, ir::Expr::unit(span)).after(vec![run]);
        ir::Expr::branch(ExprKind::IsSet(has_run).at(span), ir::Expr::unit(span), first_time)
    }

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

    fn find_import(&mut self, alias: &Name) -> Option<Import> {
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
        if import.is_none() && units.iter().any(|unit| unit.survey.inner_imports.contains(&alias.text)) {
            let message =
                format!("`{}` would come from an import inside whichever block calls this", alias.text);
            self.refuse(alias.span, message, "import the module here, or at the top level of the file");
        }
        import
    }

    /// Lowers `use_module` for each module that `path` may name, choosing among them at run time.
    fn within(
        &mut self,
        import: Option<Import>,
        path: &[Name],
        missing: &ir::Expr,
        use_module: &mut dyn FnMut(&mut Self, Option<ModuleId>) -> ir::Expr,
    ) -> ir::Expr {
        let Some(Import { candidates, choice }) = import else { return missing.clone() };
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
        use_module: &mut dyn FnMut(&mut Self, Option<ModuleId>) -> ir::Expr,
    ) -> ir::Expr {
        let first = &modules[0];
        let import = self.find_import(first);
        let text = qualified_name(modules, None);
        if import.is_none() {
            self.warn_of_failure(first.span, format!("Module not found: {text}"));
        }
        self.within(import, &modules[1..], &unknown_module(ir::Expr::text(text, first.span)), use_module)
    }

    pub(super) fn qualified_variable(&mut self, modules: &[Name], name: &Name) -> Place {
        let (text, span) = (qualified_name(modules, Some(name)), modules[0].span);
        let global = |global| Place::new(Root::Global(global, text.clone()), span).read();
        let value = if matches!(modules, [only] if only.text == "global" && self.find_import(only).is_none())
        {
            let is_top_level = self.is_top_level();
            match self.unit().constants.get(&name.text).filter(|_| !is_top_level) {
                Some(&Published { fixed: Some(constant), .. }) => ExprKind::Constant(constant).at(span),
                Some(published) => global(published.global),
                None => self.unknown_variable(&text, span),
            }
        } else {
            self.qualified(modules, &mut |this, module| match module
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
        let call = self.qualified(modules, &mut |this, module| {
            let found =
                module.into_iter().flat_map(|module| this.overloads(module, &name.text)).find(|&found| {
                    let function = this.syntax(found);
                    function.params.len() == args.len()
                        && !function.is_private
                        && function.receiver_type.is_none()
                });
            let callee = match found {
                Some(definition) => Callee::Function(this.plain_function(definition), Vec::new()),
                None => Callee::Builtin(qualified_name(modules, Some(name))),
            };
            ir::Expr::call(callee, args.clone(), name.span)
        });
        call.after(prelude)
    }
}

fn set_global(global: GlobalId, value: ir::Expr) -> ir::Expr {
    let span = value.span;
    ExprKind::SetGlobal(global, Box::new(value)).at(span)
}

fn unknown_module(path: ir::Expr) -> ir::Expr {
    let span = path.span;
    ir::Expr::builtin("$unknown_module", vec![path], span)
}

fn qualified_name(modules: &[Name], name: Option<&Name>) -> String {
    modules.iter().chain(name).map(|name| name.text.as_str()).collect::<Vec<_>>().join("::")
}

/// The text that a computed path is sure to start with.
fn literal_prefix(path: &ast::Expr) -> String {
    let first = match &path.kind {
        ast::ExprKind::Template(parts) => parts.first(),
        ast::ExprKind::Binary { op: BinaryOp::Builtin("+"), left, .. } => Some(&**left),
        _ => None,
    };
    let prefix = literal_text(path).or_else(|| first.map(literal_prefix)).unwrap_or_default();
    prefix.trim_start_matches("./").to_owned()
}
