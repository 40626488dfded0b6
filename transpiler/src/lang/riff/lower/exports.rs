//! A script as an application sees it.

use std::collections::HashMap;
use std::rc::Rc;

use super::Lowering;
use super::expressions::truth;
use super::scopes::Meaning;
use super::tail_calls::returning;
use crate::ir::host::{ExportSignature, RustType};
use crate::ir::{self, Callee, Export, ExprKind, FunctionId, Literal};
use crate::lang::exports::{self, Definition, Exposure};
use crate::lang::riff::ast::Function;
use crate::source::Span;

impl Lowering<'_> {
    fn top_level_signature(&self) -> Option<ExportSignature> {
        Some(self.exposure?.top_level(|name| self.hindsight.meanings.definitions.contains_key(name)))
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

    pub(super) fn embedding(&mut self, exposure: Exposure<'_>, script: Span) -> Option<ir::Embedding> {
        let (top_level, start) = (self.top_level_signature()?, Span::new(script.file, 0..0));
        let (names, functions): (Vec<_>, Vec<_>) =
            self.hindsight.meanings.definitions.clone().into_iter().unzip();
        let definitions = names.into_iter().zip(&functions).map(|(name, function)| Definition {
            name,
            params: function.params.iter().map(|param| param.text.clone()).collect(),
            span: name_span(function),
        });
        let signatures =
            exposure.signatures(&definitions.collect::<Vec<_>>(), start, self.diagnostics).into_iter();
        let exports = signatures
            .map(|(position, signature)| self.export(&functions[position], signature, &top_level))
            .collect();
        Some(exposure.embedding(exports, top_level, start))
    }

    fn export(
        &mut self,
        syntax: &Rc<Function>,
        signature: ExportSignature,
        top_level: &ExportSignature,
    ) -> Export {
        let export = exports::stub(&mut self.program, signature, name_span(syntax));
        let Export { ref signature, function, span, .. } = export;
        let mut args = self.parameters(function, signature, span);
        let is_fixed = !self.hindsight.meanings.assigned_globals.contains(&signature.name);
        let call = if is_fixed && self.reach.captures(syntax.span).is_empty() {
            ir::Expr::call(Callee::Function(self.function_id(syntax), Vec::new()), args, span)
        } else {
            let (global, published) = exports::published(&mut self.program, &signature.name, top_level, span);
            self.published.push((global, syntax.clone()));
            args.insert(0, published);
            ir::Expr::call(Callee::Pointer, args, span)
        };
        self.program.functions[function].body = self.for_host(call, &signature.result);
        export
    }

    /// Riff has integers for truth.
    fn parameters(&mut self, function: FunctionId, signature: &ExportSignature, span: Span) -> Vec<ir::Expr> {
        let values = exports::parameters(&mut self.program, function, signature, span, self.diagnostics);
        let values =
            values.into_iter().zip(&signature.params).map(|(value, param)| match param.ty.referent() {
                RustType::Bool => ir::Expr::builtin("$int", vec![value], span),
                _ => value,
            });
        values.collect()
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

fn name_span(function: &Function) -> Span {
    function.name.as_ref().map_or(function.span, |name| name.span)
}
