//! Conversions: to a wider type, which cannot fail, and to a narrower one, which can.

use super::body::{Body, Flow};
use super::host::unconverted;
use crate::analysis::typed::{Condition, Expr, Form, Kind, Runtime};
use crate::analysis::types::{ShapeKind, Type};
use crate::source::{Diagnostic, Span};

impl Body<'_, '_> {
    /// `to` includes the expression's type. A literal is built as that type in the first place.
    pub(super) fn coerce(&mut self, expr: Expr, to: &Type) -> Expr {
        if expr.ty == *to || expr.ty.is_never() {
            return expr;
        }
        if let Some(raw) = unconverted(&expr).filter(|raw| raw.ty == *to) {
            return raw;
        }
        if *to == Type::Unit {
            return expr.discard();
        }
        let ty = expr.ty;
        let content = match to {
            Type::Optional(inner) => inner.inner(),
            _ => to.inner(),
        };
        let content = content.unwrap_or(&Type::Dynamic);
        let built = match expr.kind {
            Kind::Convert(inner) => return self.coerce(*inner, to),
            Kind::Block(mut statements) => {
                let last = match statements.pop() {
                    Some(last) if last.ty == Type::Unit && !last.is_unit() => {
                        statements.push(last);
                        Expr::unit()
                    }
                    last => last.unwrap_or_else(Expr::unit),
                };
                return self.coerce(last, to).after(statements);
            }
            Kind::If { condition, then, otherwise } => {
                let [then, otherwise] = [then, otherwise].map(|branch| Box::new(self.coerce(*branch, to)));
                return Kind::If { condition, then, otherwise }.of(to.clone());
            }
            Kind::Array(items) => {
                let items = items.into_iter().map(|item| self.coerce(item, content));
                Kind::Array(items.collect()).of(Type::array(content.clone()))
            }
            Kind::Record { shape, fields, .. } if to.is_dynamic() && shape.kind == ShapeKind::Tuple => {
                Kind::Array(fields.into_iter().map(|(_, value)| self.coerce(value, to)).collect())
                    .of(Type::array(Type::Dynamic))
            }
            Kind::Record { shape, fields, missing } if to.is_dynamic() => {
                let given = fields.into_iter().filter(|(index, _)| !missing.contains(index));
                let entries = given.map(|(index, value)| {
                    (self.cx.slots.shapes.keys(shape)[index].name.clone(), self.coerce(value, to))
                });
                Kind::Map(entries.collect()).of(Type::map(Type::Dynamic))
            }
            Kind::Map(entries) => {
                let entries = entries.into_iter().map(|(key, value)| (key, self.coerce(value, content)));
                Kind::Map(entries.collect()).of(Type::map(content.clone()))
            }
            kind if ty == Type::Unit && !matches!(kind, Kind::Literal(_)) => {
                return self.coerce(Expr::unit(), to).after(vec![kind.of(ty).discard()]);
            }
            kind => kind.of(ty),
        };
        if built.ty == *to { built } else { Kind::Convert(Box::new(built)).of(to.clone()) }
    }

    /// Joins two branches.
    pub(super) fn choice(&mut self, condition: Condition, then: Expr, otherwise: Expr) -> Expr {
        if let Condition::True(test) = &condition
            && let Some((known, prelude)) = known_truth(test)
        {
            return if known { then } else { otherwise }.after(prelude.to_vec());
        }
        let ty = self.cx.slots.join(&then.ty, &otherwise.ty);
        let [then, otherwise] = [then, otherwise].map(|branch| Box::new(self.coerce(branch, &ty)));
        Kind::If { condition, then, otherwise }.of(ty)
    }

    /// The value, which has to be of this scalar or string type.
    pub(super) fn expect(&mut self, value: Expr, ty: &Type, span: Span) -> Flow<Expr> {
        let library = self.program.library;
        let expected = ty.script_name(library).unwrap_or_default();
        let checked = match &value.ty {
            actual if actual == ty => value,
            Type::Optional(inner) if inner.has_variants() && inner.may_be(ty) => {
                let boxed = self.coerce(value, &Type::Dynamic);
                return self.expect(boxed, ty, span);
            }
            actual if actual.has_variants() && actual.may_be(ty) => {
                let check =
                    Runtime::method("expect", vec![value.borrow()]).with_form(Form::MethodOf(ty.clone()));
                check.failing_at(span).of(ty.clone())
            }
            Type::Optional(inner) if **inner == *ty => {
                Runtime::method("expect_some", vec![value, Expr::name(expected)])
                    .failing_at(span)
                    .of(ty.clone())
            }
            actual => {
                if let Some(actual) = actual.script_name(library) {
                    self.note_mismatch(Diagnostic::sure_failure(
                        span,
                        format!("expected {expected}, but this is {actual}"),
                    ));
                }
                let mut prelude = Vec::new();
                let actual = self.type_name(value, &mut prelude);
                return Err(Runtime::function("mismatch", vec![Expr::name(expected), actual])
                    .at(span)
                    .raise()
                    .after(prelude));
            }
        };
        self.note_success(span);
        Ok(checked)
    }
}

/// The value of a condition that types alone decide, and the statements that run before it.
pub fn known_truth(test: &Expr) -> Option<(bool, &[Expr])> {
    match &test.kind {
        Kind::Block(statements) => {
            let (last, prelude) = statements.split_last()?;
            Some((last.as_bool()?, prelude))
        }
        _ => Some((test.as_bool()?, &[])),
    }
}
