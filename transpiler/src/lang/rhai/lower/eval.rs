//! `eval` of a literal, compiled in place.

use std::mem;

use super::Lowering;
use super::hindsight::Origin;
use super::scopes::Binding;
use super::survey::{Survey, literal_text};
use crate::ir::{self, ExprKind, Header, Role};
use crate::lang::rhai::{ast, parser};
use crate::source::{SourceFile, Span};

impl Lowering<'_> {
    pub(super) fn eval(&mut self, code: &ast::Expr) -> ir::Expr {
        let span = code.span;
        let Some(text) = literal_text(code) else {
            return self.refuse(
                span,
                "`eval` of text that is computed at run time cannot be compiled",
                "that would take an interpreter; pass a string literal, or choose among closures",
            );
        };
        if let Some(refusal) = self.refuse_deep_eval(span) {
            return refusal;
        }
        let name = format!("{} (eval)", self.sources.file(span.file).name());
        let add = || self.sources.add(SourceFile::new(name, text.trim()));
        let file = *self.hindsight.files.entry(Origin::Eval(span)).or_insert_with(add);
        let script = match parser::parse(file, text.trim()) {
            Ok(script) => script,
            Err(errors) => {
                self.diagnostics.extend(errors);
                return self.refuse(
                    span,
                    "the text of this `eval` is not valid Rhai",
                    "mend the error above",
                );
            }
        };
        if !script.functions.is_empty() || Survey::of_script(&script).has_closures {
            return self.refuse(
                span,
                "`eval` cannot define a function or a closure",
                "define it outside the text",
            );
        }

        let label = self.label();
        let outer = self.frame.body();
        let outer = (outer.eval.replace(label), outer.handling.take(), mem::take(&mut outer.loops));
        self.nesting.evals += 1;
        let value = self.eval_statements(&script.body, span);
        self.nesting.evals -= 1;
        let body = self.frame.body();
        (body.eval, body.handling, body.loops) = outer;

        let returns = value.any(&|expr| matches!(expr.kind, ExprKind::Break(target, _) if target == label));
        let value = if returns {
            let body = Box::new(ExprKind::Break(label, Box::new(value)).at(span));
            ExprKind::Loop { label, header: Header::Forever, body }.at(span)
        } else {
            value
        };
        let error = self.program.add_variable("error", Role::Temporary);
        let handler = ir::Expr::builtin("$rethrow_from_eval", vec![ir::Expr::variable(error, span)], span);
        ExprKind::Try { body: Box::new(value), error, handler: Box::new(handler) }.at(span)
    }

    /// What the text declares outlives it, so is declared ahead of the statement that holds the `eval`.
    fn eval_statements(&mut self, block: &ast::Block, span: Span) -> ir::Expr {
        let is_conditional = self.frame.is_conditional;
        let mut lowered = Vec::new();
        let mut declarations = Vec::new();
        for statement in &block.statements {
            match &statement.kind {
                ast::ExprKind::Let { name, value, is_constant, .. } => {
                    let may_have_returned = lowered.iter().any(|earlier: &ir::Expr| {
                        let label = self.frame.bodies.last().and_then(|body| body.eval);
                        earlier.any(
                            &|expr| matches!(expr.kind, ExprKind::Break(target, _) if Some(target) == label),
                        )
                    });
                    if is_conditional || may_have_returned {
                        let message = format!("this `eval` may or may not declare `{}`", name.text);
                        return self.refuse(
                            span,
                            message,
                            "declare the variable outside, and assign to it here",
                        );
                    }
                    let value = self.optional(value.as_deref(), name.span);
                    let value = self.interned(value);
                    let is_new = self.frame.find(&name.text).is_none();
                    let variable = self.declare(name, Role::Plain, &mut declarations);
                    if is_new && self.frame.bodies.len() > 1 {
                        self.frame.hidden.insert(variable);
                    }
                    if *is_constant {
                        self.frame.bind(&name.text, Binding::Frozen(variable));
                    }
                    declarations.push(ir::Expr::declare(variable, ir::Expr::unit(name.span)));
                    lowered.push(ir::Expr::assign(variable, value));
                    if *is_constant {
                        lowered.extend(self.publish_constant(name));
                    }
                }
                ast::ExprKind::Import { .. } | ast::ExprKind::Export { .. } => {
                    return self.refuse(
                        span,
                        "`eval` cannot import or export",
                        "move that statement out of the text",
                    );
                }
                _ => lowered.push(self.expr(statement)),
            }
        }
        self.frame.leaked.append(&mut declarations);
        ExprKind::Block(lowered).at(span)
    }
}
