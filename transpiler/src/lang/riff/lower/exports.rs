//! A script as an application sees it.
//!
//! The top level leaves each exported function, with its globals, in a thread-local. So they last from call to call.

use std::collections::HashMap;
use std::rc::Rc;

use super::expressions::truth;
use super::scopes::Meaning;
use super::tail_calls::returning;
use super::{Exposure, Lowering};
use crate::ir::host::{ExportParameter, ExportSignature, RustType};
use crate::ir::{
    self, Callee, Export, ExprKind, FunctionId, FunctionKind, Literal, ModuleId, Place, Role, Root,
};
use crate::lang::riff::ast::Function;
use crate::source::{Diagnostic, Span};

impl Lowering<'_> {
    /// The top level is `run`, unless a function of the script is.
    fn top_level_signature(&self) -> Option<ExportSignature> {
        let name = if self.hindsight.meanings.definitions.contains_key("run") { "top_level" } else { "run" };
        let declared =
            self.exposure?.request.declared.iter().find(|signature| signature.name == name).cloned();
        Some(declared.unwrap_or(ExportSignature {
            name: name.to_owned(),
            params: Vec::new(),
            result: RustType::Value,
        }))
    }

    pub(super) fn is_given(&self, name: &str) -> bool {
        self.top_level_signature()
            .is_some_and(|signature| signature.params.iter().any(|param| param.name == name))
    }

    /// Gives the top level its parameters, which are the first values of globals.
    pub(super) fn given_variables(&mut self, span: Span) -> HashMap<String, ir::Expr> {
        let Some(signature) = self.top_level_signature() else { return HashMap::new() };
        let values = self.parameters(FunctionId::ENTRY, &signature, span);
        signature.params.into_iter().map(|param| param.name).zip(values).collect()
    }

    pub(super) fn end_of_top_level(&mut self, value: ir::Expr) -> ir::Expr {
        let (span, mut steps) = (value.span, Vec::new());
        let Some(signature) = self.top_level_signature() else {
            return returning(ir::Expr::unit(span)).after(vec![value]);
        };
        let value = self.temporary("result", value, &mut steps);
        for (global, function) in self.published.clone() {
            let function = self.exported_value(&function);
            steps.push(ExprKind::SetGlobal(global, Box::new(function)).at(span));
        }
        returning(self.for_host(value, &signature.result)).after(steps)
    }

    /// What the function's name holds now.
    fn exported_value(&mut self, function: &Rc<Function>) -> ir::Expr {
        let name = function.name.as_ref().map_or("", |name| name.text.as_str());
        let meaning = match self.hindsight.meanings.assigned_globals.contains(name) {
            true => Meaning::Variable(self.global(&super::hindsight::Global::Named(name.to_owned()))),
            false => Meaning::Function(function.clone()),
        };
        self.value_of(meaning, function.span)
    }

    pub(super) fn exports(&mut self, exposure: Exposure<'_>, script: Span) -> Vec<Export> {
        let Some(top_level) = self.top_level_signature() else { return Vec::new() };
        let (definitions, start) =
            (self.hindsight.meanings.definitions.clone(), Span::new(script.file, 0..0));
        let declared = exposure.request.declared;
        let mut exports = Vec::new();
        for (position, signature) in declared.iter().enumerate() {
            let name = &signature.name;
            match definitions.get(name) {
                _ if declared[..position].iter().any(|earlier| earlier.name == *name) => {
                    self.refuse(
                        start,
                        format!("`{name}` is exported twice"),
                        "Rust has one function of a name",
                    );
                }
                Some(function) if function.params.len() == signature.params.len() => {
                    exports.push(self.export(function, signature.clone(), &top_level));
                }
                Some(function) => {
                    let (own, asked) = (function.params.len(), signature.params.len());
                    let message =
                        format!("`{name}` has {own} parameter(s) in the script, and {asked} in its export");
                    self.refuse(
                        name_span(function),
                        message,
                        "give the export one parameter for each of the script's",
                    );
                }
                None if *name == top_level.name => {}
                None => {
                    let error =
                        Diagnostic::error(start, format!("the script has no function `{name}` to export"));
                    self.diagnostics.push(error.suggesting(name, definitions.keys().map(String::as_str)));
                }
            }
        }
        for (name, function) in definitions.iter().filter(|_| exposure.includes_undeclared) {
            if declared.iter().chain([&top_level]).all(|signature| signature.name != *name) {
                let params = function
                    .params
                    .iter()
                    .map(|param| ExportParameter { name: param.text.clone(), ty: RustType::Value });
                let signature =
                    ExportSignature { name: name.clone(), params: params.collect(), result: RustType::Value };
                exports.push(self.export(function, signature, &top_level));
            }
        }
        exports.push(Export {
            signature: top_level,
            function: FunctionId::ENTRY,
            is_helper: false,
            span: start,
        });
        exports
    }

    fn export(
        &mut self,
        syntax: &Rc<Function>,
        mut signature: ExportSignature,
        top_level: &ExportSignature,
    ) -> Export {
        let (span, name) = (name_span(syntax), signature.name.clone());
        // In Riff that is a name like any other.
        signature
            .params
            .iter_mut()
            .filter(|param| param.name == ir::RECEIVER)
            .for_each(|param| param.name.push('_'));
        let function = self.program.add_function(name.clone(), FunctionKind::Unlisted, ModuleId::MAIN, span);
        let (mut args, mut steps) = (self.parameters(function, &signature, span), Vec::new());
        let is_fixed = !self.hindsight.meanings.assigned_globals.contains(&name);
        let call = if is_fixed && self.reach.captures(syntax.span).is_empty() {
            ir::Expr::call(Callee::Function(self.function_id(syntax), Vec::new()), args, span)
        } else {
            self.program.globals.push(ir::Global { name: name.clone() });
            let global = ir::GlobalId(self.program.globals.len() - 1);
            self.published.push((global, syntax.clone()));
            if top_level.params.is_empty() {
                let run = ir::Expr::call(Callee::Function(FunctionId::ENTRY, Vec::new()), Vec::new(), span);
                steps.push(ir::Expr::branch(ExprKind::IsSet(global).at(span), ir::Expr::unit(span), run));
            }
            args.insert(0, ExprKind::Read(Place::new(Root::Global(global, name), span)).at(span));
            ir::Expr::call(Callee::Pointer, args, span)
        };
        self.program.functions[function].body = self.for_host(call, &signature.result).after(steps);
        self.program.functions[function].is_stub = true;
        Export { signature, function, is_helper: false, span }
    }

    /// Gives the function a parameter for each of the signature's, and returns their values as Riff has them.
    fn parameters(&mut self, function: FunctionId, signature: &ExportSignature, span: Span) -> Vec<ir::Expr> {
        let mut types = signature.params.iter().map(|param| &param.ty).chain([&signature.result]);
        if !types.all(can_cross) {
            let help = "Riff takes and gives numbers, `bool`, strings, an `Option` or a list of numbers or strings, and `Value`";
            self.refuse(
                span,
                format!("the export `{}` has a type that Riff cannot use", signature.name),
                help,
            );
        }
        let mut value_of = |param: &ExportParameter| {
            let variable = self.program.add_variable(&param.name, Role::Temporary);
            self.program.functions[function].params.push(variable);
            let value = ir::Expr::variable(variable, span);
            match param.ty.referent() {
                RustType::Bool => ir::Expr::builtin("$int", vec![value], span),
                list if list.element().is_some() => ExprKind::Table(Box::new(value)).at(span),
                _ => value,
            }
        };
        signature.params.iter().map(&mut value_of).collect()
    }

    /// Converts as Riff's own operators would.
    fn for_host(&mut self, value: ir::Expr, rust: &RustType) -> ir::Expr {
        let span = value.span;
        let with = |operator, value, other| {
            ir::Expr::builtin(operator, vec![value, ir::Expr::literal(other, span)], span)
        };
        match rust {
            RustType::Bool => truth(value),
            RustType::Int(_) => with("|", value, Literal::Int(0)),
            RustType::F32 | RustType::F64 => with("*", value, Literal::Float(1.0)),
            RustType::String => with("#", value, Literal::Str(String::new())),
            RustType::Vec(_) => ir::Expr::builtin("$values", vec![value], span),
            RustType::Option(inner) => {
                let mut prelude = Vec::new();
                let value = self.temporary("result", value, &mut prelude);
                ir::Expr::branch(
                    self.is_null(value.clone()),
                    ir::Expr::unit(span),
                    self.for_host(value, inner),
                )
                .after(prelude)
            }
            _ => value,
        }
    }
}

fn can_cross(rust: &RustType) -> bool {
    let is_simple = |rust: &RustType| {
        rust.is_text() || matches!(rust.referent(), RustType::Int(_) | RustType::F32 | RustType::F64)
    };
    match rust.referent() {
        _ if matches!(rust, RustType::Mut(_)) => false,
        RustType::Unit | RustType::Bool | RustType::Value => true,
        RustType::Option(inner) | RustType::Vec(inner) | RustType::Slice(inner) => is_simple(inner),
        other => is_simple(other),
    }
}

fn name_span(function: &Function) -> Span {
    function.name.as_ref().map_or(function.span, |name| name.span)
}
