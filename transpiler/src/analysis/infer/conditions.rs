//! `if`, and tests of type.

use std::mem::discriminant;

use super::body::{Body, Flow, Want, finishing};
use super::coerce::known_truth;
use super::host::unconverted;
use crate::analysis::typed::{Condition, Expr, Form, Holding, Kind, LocalId, Place, Runtime, View};
use crate::analysis::types::Type;
use crate::ir::host::RustType;
use crate::ir::{self, Literal, Pattern, VariableId};
use crate::source::Span;

impl Body<'_, '_> {
    pub(super) fn truth(&mut self, operand: &ir::Expr) -> Flow<Expr> {
        let value = self.value(operand)?;
        self.expect(value, &Type::Bool, operand.span)
    }

    pub(super) fn branch(
        &mut self,
        condition: &ir::Expr,
        then: &ir::Expr,
        otherwise: &ir::Expr,
        want: Want,
    ) -> Flow<Expr> {
        if let Some(narrowing) = self.narrowing(condition) {
            let (narrow, other) = narrowing.order(then, otherwise);
            let screen = self.screen(true);
            let found = self.under(&narrowing, |body| body.translate(narrow, want));
            let other = self.translate(other, want);
            self.unscreen(screen, &[&found.body, &other]);
            return self.narrowed_choice(&narrowing, found, other);
        }
        let (test, has_asked) = self.watching(|this| this.truth(condition));
        let test = test?;
        if let Some((known, prelude)) = known_truth(&test) {
            return Ok(self.translate(if known { then } else { otherwise }, want).after(prelude.to_vec()));
        }
        let screen = self.screen(has_asked);
        let (then, otherwise) = (self.translate(then, want), self.translate(otherwise, want));
        self.unscreen(screen, &[&then, &otherwise]);
        Ok(self.choice(Condition::True(Box::new(test)), then, otherwise))
    }

    /// The condition that an optional or dynamic place holds a `ty`, and the local that reads it.
    pub(super) fn finds(&mut self, name: &str, source: Expr, ty: Type) -> (LocalId, Condition) {
        let view = if source.ty.has_variants() { View::Variant } else { View::Present };
        let place: Place = source.into_place();
        let local = if ty.is_copy() {
            self.temporary(name, ty)
        } else {
            self.reference_to(name, ty, Holding::Borrowed, &place)
        };
        (local, Condition::Finds(local, place, view))
    }

    pub(super) fn has_type(&mut self, operand: Expr, name: &str, negated: bool) -> Expr {
        let library = self.program.library;
        let is_unit = name == library.type_names.unit;
        match &operand.ty {
            ty if ty.script_name(library).is_some() || !ty.may_be_named(name, library) => {
                Expr::bool(ty.may_be_named(name, library) != negated).after(vec![operand.discard()])
            }
            Type::Optional(inner) if !is_unit && inner.has_variants() => {
                let boxed = self.coerce(operand, &Type::Dynamic);
                self.has_type(boxed, name, negated)
            }
            Type::Optional(_) => {
                let operand = unconverted(&operand)
                    .filter(|raw| matches!(raw.ty.foreign(), Some(RustType::Option(_))))
                    .unwrap_or(operand);
                Kind::IsUnit { operand: Box::new(operand.borrow()), negated: negated == is_unit }
                    .of(Type::Bool)
            }
            _ => {
                let test = if is_unit {
                    Runtime::method("is_unit", vec![operand.borrow()])
                } else {
                    Runtime::method("has_type", vec![operand.borrow(), Expr::name(name)])
                };
                if negated { not(test.of(Type::Bool)) } else { test.of(Type::Bool) }
            }
        }
    }

    /// The name of the value's type, as a `&'static str`. Where the type alone says, the value runs in `prelude`.
    pub(super) fn type_name(&mut self, value: Expr, prelude: &mut Vec<Expr>) -> Expr {
        let (library, ty) = (self.program.library, value.ty.clone());
        if let Some(name) = ty.script_name(library) {
            prelude.push(value.discard());
            return Expr::name(name);
        }
        let inner = ty.inner().and_then(|inner| inner.script_name(library));
        let value = value.borrow();
        match inner {
            None => Runtime::method("type_name", vec![value]).of(Type::Name),
            Some(name) => {
                let is_unit = Kind::IsUnit { operand: Box::new(value), negated: false }.of(Type::Bool);
                let [then, otherwise] =
                    [library.type_names.unit, name].map(|name| Box::new(Expr::name(name)));
                Kind::If { condition: Condition::True(Box::new(is_unit)), then, otherwise }.of(Type::Name)
            }
        }
    }

    pub(super) fn type_of(&mut self, operand: &ir::Expr) -> Flow<Expr> {
        let value = self.value(operand)?;
        self.inspections.note_test(true);
        if value.ty.is_dynamic() {
            return Ok(Runtime::method("type_of", vec![value.borrow()]).of(Type::Str));
        }
        let mut prelude = Vec::new();
        let name = match self.type_name(value, &mut prelude) {
            Expr { kind: Kind::Name(name), .. } => Expr::literal(Literal::Str(name)),
            name => Runtime::function("Str::from", vec![name]).of(Type::Str),
        };
        Ok(name.after(prelude))
    }

    /// Whether the value, of any type, is `true`.
    pub(super) fn is_true(&mut self, value: Expr) -> Expr {
        match value.ty {
            Type::Bool | Type::Never => value,
            _ => self.matching(value, &[Pattern::Bool(true)]),
        }
    }

    pub(super) fn matches(&mut self, variable: VariableId, patterns: &[Pattern], span: Span) -> Flow<Expr> {
        let subject = finishing(self.expr(&ir::Expr::variable(variable, span)))?;
        if patterns.iter().any(|pattern| matches!(pattern, Pattern::Str(_))) {
            self.warn_of_enum_as_text(&subject.ty, span);
        }
        Ok(self.matching(subject, patterns))
    }

    fn matching(&mut self, mut subject: Expr, patterns: &[Pattern]) -> Expr {
        let mut prelude = Vec::new();
        if subject.ty == Type::Number.or_unit() {
            subject = self.coerce(subject, &Type::Dynamic);
        }
        let local = match self.foreign_text(&subject).unwrap_or_else(|| subject.clone()).as_local() {
            Some(local) => local,
            None => {
                let local = self.temporary("subject", subject.ty.clone());
                prelude.push(Expr::declare(local, subject.clone()));
                local
            }
        };
        let mut groups: Vec<Vec<Pattern>> = Vec::new();
        for pattern in patterns.iter().filter(|pattern| subject.ty.may_be(&Type::of_pattern(pattern))) {
            match groups.iter_mut().find(|group| discriminant(&group[0]) == discriminant(pattern)) {
                Some(group) => group.push(pattern.clone()),
                None => groups.push(vec![pattern.clone()]),
            }
        }
        let tests = groups.into_iter().map(|group| Kind::Matches(local, group).of(Type::Bool));
        let any = tests
            .reduce(|first, second| self.choice(Condition::True(Box::new(first)), Expr::bool(true), second));
        any.unwrap_or_else(|| Expr::bool(false)).after(prelude)
    }
}

fn not(test: Expr) -> Expr {
    Runtime::function("not", vec![test]).with_form(Form::Operator("!")).of(Type::Bool)
}
