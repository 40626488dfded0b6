//! A script as an application sees it: its top level, and the functions that that defines.

use super::calls::call_in_place;
use super::scopes::Meaning;
use super::{Lowering, Steps, Usage, captures, send};
use crate::ir::host::{ExportSignature, RustType};
use crate::ir::{self, Export, ExprKind, FunctionId, Method, Named};
use crate::lang::exports::{self, Definition, Exposure};
use crate::lang::monte::ast::{self, Block, ExprKind as Ast, Name, PatternKind};
use crate::source::Span;

impl Lowering<'_> {
    pub(super) fn embed(&mut self, script: &Block, exposure: Exposure<'_>) {
        let (start, mut steps) = (Span::new(script.span.file, 0..0), Vec::new());
        let definitions: Vec<Definition> = script.exprs.iter().filter_map(definition).collect();
        let top_level =
            exposure.top_level(|name| definitions.iter().any(|definition| definition.name == name));
        let given = exports::parameters(
            &mut self.program,
            FunctionId::ENTRY,
            &top_level,
            start,
            &mut self.diagnostics,
        );
        for (param, value) in top_level.params.iter().zip(given) {
            self.define_final(&Name { text: param.name.clone(), span: start }, value, &mut steps);
        }
        // An object cannot leave the script, so one that ends it is not its value.
        let ends_in_object = script
            .exprs
            .last()
            .is_some_and(|last| matches!(last.kind, Ast::Object(_)) || definition(last).is_some());
        let usage =
            if ends_in_object || top_level.result == RustType::Unit { Usage::Effect } else { Usage::Value };
        let mut result = self.sequence(&script.exprs, usage, script.span, &mut steps);
        if usage == Usage::Effect {
            steps.push(std::mem::replace(&mut result, ir::Expr::unit(start)));
        }
        let result = self.kept("result", result, &mut steps);
        captures::find(&mut self.program);

        let signatures = exposure.signatures(&definitions, start, &mut self.diagnostics).into_iter();
        let exports = signatures
            .filter_map(|(position, signature)| {
                self.export(&definitions[position], signature, &top_level, &mut steps)
            })
            .collect();
        self.program.functions[FunctionId::ENTRY].body = for_host(result, &top_level.result).after(steps);
        self.program.embedding = Some(exposure.embedding(exports, top_level, start));
    }

    fn export(
        &mut self,
        Definition { name, span, .. }: &Definition,
        signature: ExportSignature,
        top_level: &ExportSignature,
        out: &mut Steps,
    ) -> Option<Export> {
        let (binding, span) = (self.lookup(name)?.clone(), *span);
        let export = exports::stub(&mut self.program, signature, span);
        let mut args = exports::parameters(
            &mut self.program,
            export.function,
            &export.signature,
            span,
            &mut self.diagnostics,
        );
        let mut publish = |this: &mut Self, value| {
            let (global, published) = exports::published(&mut this.program, name, top_level, span);
            out.push(ExprKind::SetGlobal(global, Box::new(value)).at(span));
            published
        };
        let call = if let Meaning::Methods(methods) = &binding.meaning {
            let &Method { function, named, .. } = Method::find(methods, "run", args.len())?;
            args.extend((named == Named::Last).then(|| ir::Expr::unit(span)));
            if self.program.functions[function].captures.is_empty() {
                call_in_place(function, args, span)
            } else {
                args.insert(0, publish(self, ExprKind::Function(function).at(span)));
                ir::Expr::call(ir::Callee::Pointer, args, span)
            }
        } else {
            let object = self.value_of(name, &binding, span);
            send(publish(self, object), "run", args, span)
        };
        self.program.functions[export.function].body = for_host(call, &export.signature.result);
        Some(export)
    }
}

/// The function that the expression defines, if it defines one.
fn definition(expr: &ast::Expr) -> Option<Definition> {
    let (pattern, object) = match &expr.kind {
        Ast::Object(object) => (&object.name, object),
        Ast::Def { pattern, value, .. } => {
            let Ast::Object(object) = &value.kind else { return None };
            (&**pattern, object)
        }
        _ => return None,
    };
    let (PatternKind::Final { name, .. } | PatternKind::Bind { name, .. }) = &pattern.kind else {
        return None;
    };
    let params = &object.methods.iter().find(|method| method.verb.text == "run")?.params;
    let name_of = |(index, param): (usize, &ast::Pattern)| match param.names().as_slice() {
        [(name, _)] => name.text.clone(),
        _ => format!("argument_{}", index + 1),
    };
    Some(Definition {
        name: name.text.clone(),
        params: params.iter().enumerate().map(name_of).collect(),
        span: name.span,
    })
}

/// An integer of any size or a list is converted from a dynamic value.
fn for_host(value: ir::Expr, rust: &RustType) -> ir::Expr {
    let span = value.span;
    if *rust == RustType::Unit { value } else { ir::Expr::builtin("$resolved", vec![value], span) }
}
