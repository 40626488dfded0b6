//! Files: their top levels, imports and exports.

use std::collections::{BTreeMap, HashMap};
use std::mem;
use std::path::Path;
use std::rc::Rc;

use super::chains::binding_place;
use super::functions::Definition;
use super::hindsight::Origin;
use super::scopes::{Binding, Frame};
use super::survey::{Survey, literal_text};
use super::{Lowering, engine};
use crate::ir::{self, Callee, ConstantId, ExprKind, FunctionId, FunctionKind, GlobalId, ModuleId, Role};
use crate::lang::rhai::ast::{self, BinaryOp, Name, Script};
use crate::lang::rhai::parser;
use crate::source::{Diagnostic, FileId, Span};

const EXTENSION: &str = "rhai";

/// What is known of one file.
pub struct Unit {
    pub script: Rc<Script>,
    pub survey: Survey,
    /// For each name, the indices of its functions.
    pub functions: HashMap<String, Vec<usize>>,
    pub top_level: FunctionId,
    pub is_lowered: bool,
    has_run: GlobalId,
    pub constants: HashMap<String, Published>,
    pub exports: BTreeMap<String, (Binding, GlobalId)>,
    /// The imports of its top level, which its functions see too.
    pub imports: BTreeMap<String, Import>,
    /// Whether anything at the top level so far could have called a function.
    may_have_called: bool,
}

/// A top-level constant, as `global::` sees it.
pub struct Published {
    pub global: GlobalId,
    /// Its value, if that is the same whenever a function looks.
    pub fixed: Option<ConstantId>,
}

/// What an alias stands for.
#[derive(Clone)]
pub struct Import {
    pub candidates: Vec<ModuleId>,
    pub choice: Choice,
    /// The path of a module that is no file, and so is left to the engine.
    pub engine_path: Option<String>,
}

/// Where the number of the imported module is kept.
#[derive(Clone, Copy)]
pub enum Choice {
    /// There is one candidate, and its import has surely run.
    Certain,
    Variable(ir::VariableId, usize),
    Global(GlobalId),
}

impl Lowering<'_> {
    /// Parses a file and lowers its top level.
    pub(super) fn module(&mut self, file: FileId, path: String) -> Result<ModuleId, Vec<Diagnostic>> {
        let mut parsed = parser::parse(file, self.sources.file(file).text());
        if let (Err(errors), true) = (&mut parsed, self.has_engine()) {
            engine::mention_custom_syntax(errors);
        }
        let script = Rc::new(parsed?);
        let module = ModuleId(self.units.len());
        let top_level =
            self.program.add_function(path.clone(), FunctionKind::TopLevel, module, script.body.span);
        let has_run = self.new_global(&format!("{path}_has_run"));
        self.program.modules.push(ir::Module { file, path });
        let mut functions: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, function) in script.functions.iter().enumerate() {
            functions.entry(function.name.text.clone()).or_default().push(index);
        }
        let survey = Survey::of_script(&script);
        self.hindsight.sets_tags |= survey.sets_tags;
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
        let statements = match module {
            ModuleId::MAIN => self.open_top_level(&script, &mut body),
            _ => script.body.statements.iter().collect(),
        };
        for statement in statements {
            let first = body.len();
            self.statement(statement, &mut body);
            self.units[module.0].may_have_called |=
                body[first..].iter().any(|expr| self.may_run_closure(expr));
        }
        if module == ModuleId::MAIN {
            self.publish_withheld_constants();
            if self.has_engine() {
                self.close_entrance(top_level, &mut body, script.body.span);
            }
        } else {
            body.extend(self.store_exports(script.body.span));
            body.push(ir::Expr::unit(script.body.span));
        }
        self.frame = importer;
        self.program.functions[top_level].body = ExprKind::Block(body).at(script.body.span);
        self.units[module.0].is_lowered = true;
        Ok(module)
    }

    pub(super) fn new_global(&mut self, name: &str) -> GlobalId {
        self.program.globals.push(ir::Global { name: name.to_owned() });
        GlobalId(self.program.globals.len() - 1)
    }

    pub(super) fn unit(&mut self) -> &mut Unit {
        &mut self.units[self.frame.module.0]
    }

    pub(super) fn is_top_level(&mut self) -> bool {
        let top_level = self.unit().top_level;
        self.frame.body().function == top_level
    }

    pub(super) fn is_module_top_level(&mut self) -> bool {
        self.frame.module != ModuleId::MAIN && self.is_top_level()
    }

    pub(super) fn is_outermost_scope(&mut self) -> bool {
        self.frame.scopes.len() == 1 && self.is_top_level()
    }

    /// Makes the constant just declared known as `global::name`, if it is at the top level of a script with functions.
    pub(super) fn publish_constant(&mut self, name: &Name) -> Option<ir::Expr> {
        let has_functions = |unit: &Unit| !unit.script.functions.is_empty() || unit.survey.has_closures;
        let is_needed = has_functions(self.unit()) || has_functions(&self.units[ModuleId::MAIN.0]);
        if !self.is_outermost_scope() || !is_needed {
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
    fn store_exports(&mut self, span: Span) -> Vec<ir::Expr> {
        let exports = self.unit().exports.iter();
        exports
            .map(|(name, &(binding, global))| set_global(global, binding_place(binding, name, span).read()))
            .collect()
    }

    /// `return` or `exit` at the top level of a module, which ends that module alone.
    pub(super) fn leave_module(&mut self, value: ir::Expr, span: Span) -> ir::Expr {
        let mut prelude = vec![value];
        prelude.extend(self.store_exports(span));
        ExprKind::Return(Box::new(ir::Expr::unit(span))).at(span).after(prelude)
    }

    pub(super) fn import(&mut self, path: &ast::Expr, alias: Option<&Name>, out: &mut Vec<ir::Expr>) {
        let value = self.subject(path);
        let span = value.span;
        let number = |module: ModuleId| ir::Expr::literal(ir::Literal::Int(module.0 as i64), span);
        let mut candidates = Vec::new();
        let (chosen, choice) = if let Some(text) = literal_text(path) {
            match self.load(&text, span) {
                Ok(Some(module)) => candidates.push(module),
                Ok(None) if self.has_engine() => {
                    out.push(engine::evaluate(engine::import_statement(&text, "ironloop_0"), span));
                    out.push(ir::Expr::unit(span));
                    let import = Import { candidates, choice: Choice::Certain, engine_path: Some(text) };
                    return self.bind_import(alias, import, None, out);
                }
                Ok(None) => self.warn_of_failure(span, format!("Module not found: {text}")),
                Err(errors) => self.diagnostics.extend(errors),
            }
            match candidates.first() {
                Some(&module) => {
                    out.push(self.run_once(module, span));
                    (number(module), Choice::Certain)
                }
                None => {
                    out.push(unknown_module(value));
                    return self.bind_import(
                        alias,
                        Import { candidates, choice: Choice::Certain, engine_path: None },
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
                let run = match self.load_candidate(&stem, span) {
                    Ok(Some(module)) => {
                        candidates.push(module);
                        number(module).after(vec![self.run_once(module, span)])
                    }
                    Ok(None) => continue,
                    // The path may well never name this file.
                    Err(errors) => {
                        let reason = errors.into_iter().next().map(|first| first.message).unwrap_or_default();
                        let args = [&stem, &reason].map(|text| ir::Expr::text(text, span));
                        let message = format!("this path could name `{file}`, which is not valid Rhai");
                        self.report(Diagnostic::warning(span, message).with_help(&reason));
                        ir::Expr::builtin("$invalid_module", args.into(), span)
                    }
                };
                let spellings = [format!("./{stem}"), format!("./{file}"), stem, file].map(ir::Pattern::Str);
                chosen = ir::Expr::branch(ExprKind::Matches(text, spellings.into()).at(span), run, chosen);
            }
            let variable = self.program.add_variable("module", Role::Temporary);
            out.push(ir::Expr::declare(variable, chosen));
            (ir::Expr::variable(variable, span), Choice::Variable(variable, self.frame.scopes.len() - 1))
        };
        self.bind_import(alias, Import { candidates, choice, engine_path: None }, Some(chosen), out);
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
                Some(Import { candidates, choice: Choice::Global(global), .. }) => (candidates, global),
                _ => (Vec::new(), self.new_global(&format!("{}_import", alias.text))),
            };
            candidates.extend(&import.candidates);
            candidates.sort();
            candidates.dedup();
            self.unit().imports.insert(
                alias.text.clone(),
                Import { candidates, choice: Choice::Global(global), ..import.clone() },
            );
            out.extend(chosen.map(|chosen| set_global(global, chosen)));
        }
        self.frame.scope().imports.push((alias.text.clone(), import));
    }

    /// A file that a computed path could name. One that is importing this file already is left out.
    fn load_candidate(&mut self, path: &str, span: Span) -> Result<Option<ModuleId>, Vec<Diagnostic>> {
        let main = Path::new(self.sources.file(self.program.modules[ModuleId::MAIN].file).name());
        let is_main =
            main.file_name().is_some_and(|name| Path::new(path).with_extension(EXTENSION) == Path::new(name));
        let is_open = self.loaded(path).is_some_and(|module| !self.units[module.0].is_lowered);
        if is_main || is_open { Ok(None) } else { self.load(path, span) }
    }

    pub(super) fn loaded(&self, path: &str) -> Option<ModuleId> {
        let file = |path: &str| Path::new(path.trim_start_matches("./")).with_extension(EXTENSION);
        let position =
            self.program.modules.iter().skip(1).position(|module| file(&module.path) == file(path));
        position.map(|index| ModuleId(index + 1))
    }

    /// None if there is no such file. The errors are mistakes of syntax in it.
    fn load(&mut self, path: &str, span: Span) -> Result<Option<ModuleId>, Vec<Diagnostic>> {
        if let Some(module) = self.loaded(path) {
            if !self.units[module.0].is_lowered {
                let message = format!("`{path}` is imported while its own top level is still running");
                self.refuse(span, message, "move one of the imports of this cycle into a function");
            }
            return Ok(Some(module));
        }
        let Some(file) = self.read_module(path, span) else { return Ok(None) };
        if self.refuse_deep_import(span).is_some() {
            return Err(Vec::new());
        }
        self.nesting.imports += 1;
        let module = self.module(file, path.to_owned());
        self.nesting.imports -= 1;
        module.map(Some)
    }

    fn read_module(&mut self, path: &str, span: Span) -> Option<FileId> {
        let origin = Origin::Module(path.to_owned());
        if let Some(&file) = self.hindsight.files.get(&origin) {
            return Some(file);
        }
        match self.loader.load(&Path::new(path).with_extension(EXTENSION).to_string_lossy()) {
            Ok(file) => Some(*self.hindsight.files.entry(origin).or_insert(self.sources.add(file?))),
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
}

fn set_global(global: GlobalId, value: ir::Expr) -> ir::Expr {
    let span = value.span;
    ExprKind::SetGlobal(global, Box::new(value)).at(span)
}

pub fn unknown_module(path: ir::Expr) -> ir::Expr {
    let span = path.span;
    ir::Expr::builtin("$unknown_module", vec![path], span)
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
