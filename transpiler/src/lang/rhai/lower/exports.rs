//! A script as an application sees it: its top level, and its public functions.

use std::collections::BTreeSet;

use super::functions::Definition;
use super::hindsight::Hindsight;
use super::modules::Published;
use super::scopes::Binding;
use super::{Lowering, settle, setup};
use crate::ir::host::{ExportParameter, ExportSignature, RustType};
use crate::ir::{self, Embedding, Export, FunctionId, ModuleId, ParameterRole, Part, RECEIVER, Role};
use crate::lang::Request;
use crate::lang::rhai::ast::{self, Name, Script};
use crate::source::{Diagnostic, FileId, ModuleLoader, Sources, Span};

/// Lowers the script once for each of `parts`.
pub fn lower_embedded(
    sources: &mut Sources,
    loader: &dyn ModuleLoader,
    file: FileId,
    (request, parts): (Request<'_>, &[Part]),
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<ir::Program>> {
    let mut hindsight = Hindsight::default();
    let lower =
        |&part: &Part| settle(sources, loader, file, Some((request, part)), &mut hindsight, diagnostics);
    parts.iter().map(lower).collect()
}

/// The top level is `run`, unless a function of the script is.
fn top_level_signature(request: Request<'_>, script: &Script) -> ExportSignature {
    let is_taken =
        script.functions.iter().any(|function| function.name.text == "run" && is_exported(function));
    let name = if is_taken { "top_level" } else { "run" };
    let declared = request.declared.iter().find(|signature| signature.name == name).cloned();
    declared.unwrap_or(ExportSignature { name: name.to_owned(), params: Vec::new(), result: RustType::Value })
}

fn is_exported(function: &ast::Function) -> bool {
    !function.is_private && function.receiver_type.is_none()
}

impl Lowering<'_> {
    /// The statements of the main script's top level that this part runs. Declares the variables that they are given.
    pub(super) fn open_top_level<'s>(
        &mut self,
        script: &'s Script,
        setup: &mut Vec<ir::Expr>,
    ) -> Vec<&'s ast::Expr> {
        let statements = &script.body.statements;
        let Some((request, part)) = self.request else { return statements.iter().collect() };
        let signature = top_level_signature(request, script);
        if part == Part::Whole {
            self.open_outer_scope();
            self.leave_variables(&[]);
            return statements.iter().collect();
        }
        if part == Part::TopLevel {
            for param in signature.named_params() {
                let variable = self.declare(
                    &Name { text: param.name.clone(), span: script.body.span },
                    Role::Plain,
                    setup,
                );
                self.add_parameter(FunctionId::ENTRY, variable, param.role());
            }
            return statements.iter().collect();
        }
        let absent = signature.params.iter().map(|param| param.name.clone()).collect();
        let published = self.unit().survey.published.clone();
        let needed = setup::needed_statements(statements, &published, &absent);
        for statement in
            statements.iter().filter(|statement| !needed.iter().any(|kept| kept.span == statement.span))
        {
            if let ast::ExprKind::Let { name, is_constant: true, .. } = &statement.kind {
                self.withheld.push(name.text.clone());
            }
        }
        needed
    }

    /// A constant that needs the application's variables is never set, and a function that reads it fails then.
    pub(super) fn publish_withheld_constants(&mut self) {
        for name in std::mem::take(&mut self.withheld) {
            let global = self.new_global(&name);
            self.unit().constants.insert(name, Published { global, fixed: None });
        }
    }

    pub(super) fn add_parameter(
        &mut self,
        function: FunctionId,
        variable: ir::VariableId,
        role: ParameterRole,
    ) {
        let function = &mut self.program.functions[function];
        let list =
            if role == ParameterRole::Reference { &mut function.references } else { &mut function.params };
        list.push(variable);
    }

    /// The application's own variable that a `let` at the top level would hide. It takes the value instead.
    pub(super) fn redeclared_reference(&mut self, name: &Name) -> Option<ir::VariableId> {
        let Some((_, Binding::Variable(variable))) = self.frame.find(&name.text) else { return None };
        let is_lent = self.program.functions[FunctionId::ENTRY].references.contains(&variable);
        (is_lent && self.is_outermost_scope()).then_some(variable)
    }

    /// To be called once the functions are lowered, which tells those that use `this`.
    pub(super) fn embedding(&mut self) -> Option<Embedding> {
        let (request, part) = self.request?;
        let script = self.units[ModuleId::MAIN.0].script.clone();
        let top_level = top_level_signature(request, &script);
        let declared: Vec<_> =
            request.declared.iter().filter(|signature| signature.name != top_level.name).collect();
        let exports = match part {
            Part::TopLevel => {
                self.check_signatures(request.declared, start_of(&script));
                vec![Export {
                    signature: top_level,
                    function: FunctionId::ENTRY,
                    is_helper: false,
                    span: end_of(&script),
                }]
            }
            Part::Declared => {
                declared.iter().filter_map(|signature| self.declared_export(&script, signature)).collect()
            }
            Part::Undeclared => self.undeclared_exports(&script, &declared, &top_level),
            Part::Whole => {
                self.add_entrances();
                Vec::new()
            }
        };
        let may_exit = self.units.iter().any(|unit| unit.survey.calls("exit"));
        Some(Embedding { part, exports, mode: request.mode, may_exit })
    }

    fn check_signatures(&mut self, signatures: &[ExportSignature], span: Span) {
        for (position, ExportSignature { name, params, result }) in signatures.iter().enumerate() {
            let mut types = params.iter().map(|param| &param.ty).chain([result]);
            if signatures[..position].iter().any(|earlier| earlier.name == *name) {
                self.refuse(span, format!("`{name}` is exported twice"), "Rust has one function of a name");
            } else if types.any(|ty| ty.any(&|ty| matches!(ty, RustType::FixedArray(_)))) {
                self.refuse(
                    span,
                    format!("the export `{name}` has an array of fixed length"),
                    "use a slice or a `Vec`",
                );
            }
        }
    }

    fn declared_export(&mut self, script: &Script, signature: &ExportSignature) -> Option<Export> {
        let roles: Vec<ParameterRole> = signature.named_params().map(ExportParameter::role).collect();
        let found = self.find_function(&signature.name, roles.len());
        let Some(definition) = found.filter(|&definition| is_exported(self.syntax(definition))) else {
            self.report(missing_export(script, signature));
            return None;
        };
        let (span, plain) = (self.syntax(definition).name.span, self.plain_function(definition));
        if self.program.functions[plain].this.is_some() && roles.len() == signature.params.len() {
            let help = "begin the export's parameters with `this: &mut TYPE`, or `this: &TYPE`";
            self.refuse(
                span,
                format!("`{}` uses `this`, which its export does not give it", signature.name),
                help,
            );
        }
        self.warn_of_swapped_parameters(definition, signature);
        let function = self.function_with_references(definition, roles);
        Some(Export { signature: signature.clone(), function, is_helper: false, span })
    }

    /// Parameters go by position, so one name in two positions is most likely a slip.
    fn warn_of_swapped_parameters(&mut self, definition: Definition, signature: &ExportSignature) {
        let declared: Vec<&str> = signature.named_params().map(|param| param.name.as_str()).collect();
        let params = self.syntax(definition).params.clone();
        let is_moved =
            |&(own, given): &(&Name, &&str)| own.text != *given && declared.contains(&own.text.as_str());
        if let Some((own, given)) = params.iter().zip(&declared).find(is_moved) {
            let message = format!("`{}` gets the argument that the export calls `{given}`", own.text);
            self.report(
                Diagnostic::warning(own.span, message).with_help("put the parameters in the same order"),
            );
        }
    }

    /// Functions that share a name have their arity added to it.
    fn undeclared_exports(
        &mut self,
        script: &Script,
        declared: &[&ExportSignature],
        top_level: &ExportSignature,
    ) -> Vec<Export> {
        let public = || script.functions.iter().enumerate().filter(|(_, function)| is_exported(function));
        let mut taken: BTreeSet<String> =
            declared.iter().chain([&top_level]).map(|known| known.name.clone()).collect();
        let mut exports = Vec::new();
        for (index, syntax) in public() {
            let (name, arity) = (&syntax.name.text, syntax.params.len());
            if declared.iter().any(|known| known.name == *name && known.named_params().count() == arity) {
                continue;
            }
            let is_overloaded = public().filter(|(_, other)| other.name.text == *name).count() > 1;
            let mut rust_name = name.clone();
            while taken.contains(&rust_name)
                || (is_overloaded && public().any(|(_, other)| other.name.text == rust_name))
            {
                rust_name += &format!("_{arity}");
            }
            taken.insert(rust_name.clone());

            let function = self.plain_function(Definition { module: ModuleId::MAIN, index });
            let this = self.program.functions[function]
                .this
                .map(|_| (RECEIVER, RustType::Mut(RustType::Value.into())));
            let params = this
                .into_iter()
                .chain(syntax.params.iter().map(|param| (param.text.as_str(), RustType::Value)));
            let params = params.map(|(name, ty)| ExportParameter { name: name.to_owned(), ty }).collect();
            exports.push(Export {
                signature: ExportSignature { name: rust_name, params, result: RustType::Value },
                function,
                is_helper: self.units[ModuleId::MAIN.0].survey.calls(name),
                span: syntax.name.span,
            });
        }
        exports
    }
}

pub fn missing_export(script: &Script, signature: &ExportSignature) -> Diagnostic {
    let (name, arity) = (&signature.name, signature.named_params().count());
    let named = |name: &str| script.functions.iter().rfind(|function| function.name.text == name);
    let namesake =
        script.functions.iter().find(|found| found.name.text == *name && found.params.len() == arity);
    let Some(function) = namesake.or_else(|| named(name)) else {
        let names = || script.functions.iter().map(|function| function.name.text.as_str());
        let near = crate::source::closest(name, names()).and_then(named);
        let span = near.map_or(start_of(script), |function| function.name.span);
        let error = Diagnostic::error(span, format!("the script has no function `{name}` to export"));
        return match names().collect::<Vec<_>>().as_slice() {
            _ if near.is_some() => error.suggesting(name, names()),
            [] => error.with_help("it has no functions at all; its top level is exported as `run`"),
            all => error.with_help(format!("its functions are `{}`", all.join("`, `"))),
        };
    };
    let (message, help) = match function {
        _ if function.params.len() != arity => (
            format!(
                "`{name}` has {} parameter(s) in the script, and {arity} in its export",
                function.params.len()
            ),
            "give the export one parameter for each of the script's",
        ),
        ast::Function { is_private: true, .. } => {
            (format!("`{name}` is private, and cannot be exported"), "remove `private`")
        }
        _ => {
            (format!("`{name}` is a typed method, and cannot be exported"), "export a function that calls it")
        }
    };
    Diagnostic::error(function.name.span, message).with_help(help)
}

fn start_of(script: &Script) -> Span {
    Span::new(script.body.span.file, 0..0)
}

/// Where the top level's value comes from.
fn end_of(script: &Script) -> Span {
    script.body.statements.last().map_or(start_of(script), |last| last.span)
}
