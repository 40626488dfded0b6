//! Arrays, maps and templates.

use super::body::{Body, Flow};
use crate::analysis::Typing;
use crate::analysis::causes::{Looseness, Reason};
use crate::analysis::typed::{Access, Expr, Kind, Runtime};
use crate::analysis::types::{ShapeId, Type};
use crate::ir;
use crate::source::Span;

impl Body<'_, '_> {
    pub(super) fn array(&mut self, items: &[ir::Expr], span: Span) -> Flow<Expr> {
        let items = self.operands(items)?;
        // Beside tables, an array is only ever a list of arguments.
        if self.program.library.table.is_none()
            && let Some(shape) = self.tuple_shape(items.len(), span)
        {
            return Ok(self.record(shape, items.into_iter().enumerate().collect()));
        }
        let element = self.element_type(&items);
        let items = items.into_iter().map(|item| self.coerce(item, &element)).collect();
        Ok(Kind::Array(items).of(Type::array(element)))
    }

    pub(super) fn map(&mut self, entries: &[(String, ir::Expr)], span: Span) -> Flow<Expr> {
        let values = self.operands(entries.iter().map(|(_, value)| value))?;
        let keys: Vec<&str> = entries.iter().map(|(key, _)| key.as_str()).collect();
        if self.wants_structs()
            && let Some(shape) = self.cx.slots.shapes.of_map(&keys, span)
        {
            let positions = keys.iter().filter_map(|key| self.cx.slots.shapes.position(shape, key));
            return Ok(self.record(shape, positions.zip(values).collect()));
        }
        let ty = self.element_type(&values);
        self.note_no_struct(&values, self.cx.slots.shapes.demoter_of_map(&keys, span), span);
        let entries =
            keys.into_iter().zip(values).map(|(key, value)| (key.to_owned(), self.coerce(value, &ty)));
        Ok(Kind::Map(entries.collect()).of(Type::map(ty)))
    }

    pub(super) fn tuple_shape(&mut self, length: usize, span: Span) -> Option<ShapeId> {
        if self.wants_structs() { self.cx.slots.shapes.of_array(length, span) } else { None }
    }

    fn wants_structs(&self) -> bool {
        self.cx.typing == Typing::Inferred && !self.cx.signature(self.instance).is_speculative
    }

    /// Where the values of a map literal are typed and clash, the cause is what keeps it from being a struct.
    fn note_no_struct(&self, values: &[Expr], demoter: Option<Span>, span: Span) {
        let is_typed = values.iter().all(|value| value.ty.looseness() == Looseness::None);
        if let Some(by) = demoter.filter(|_| is_typed && self.cx.slots.journal.latest().is_some()) {
            self.cx.slots.journal.note(span, Reason::NoStruct { by });
        }
    }

    fn element_type(&mut self, items: &[Expr]) -> Type {
        let joined = self.cx.slots.join_all(items.iter().map(|item| &item.ty));
        let is_too_deep = self.cx.slots.bounded(Type::array(joined.clone())).is_dynamic();
        if self.cx.typing == Typing::Dynamic || is_too_deep { Type::Dynamic } else { joined }
    }

    pub(super) fn template(&mut self, parts: &[ir::Expr]) -> Flow<Expr> {
        let parts = self.operands(parts)?.into_iter().filter(|part| part.as_text() != Some(""));
        Ok(Kind::Template(
            parts
                .map(|part| match part.as_text() {
                    Some(text) => Expr::name(text),
                    None => self.foreign_text(&part).map_or_else(
                        || {
                            let part = self.displayed(part);
                            self.shown(part)
                        },
                        |text| Runtime::function("foreign::text", vec![text]).of(Type::Name),
                    ),
                })
                .collect(),
        )
        .of(Type::Str))
    }

    /// An argument that the runtime takes as `&impl Item`.
    pub(super) fn shown(&mut self, value: Expr) -> Expr {
        let needs_box = self.cx.holds_host_type(&value.ty) || matches!(value.ty.present(), Type::Function(_));
        let value = if needs_box { self.coerce(value, &Type::Dynamic) } else { value };
        self.cx.note_shown(&value.ty);
        match value.as_text() {
            Some(text) => Expr::name(text).access(Access::BorrowSized),
            None => value.access(Access::BorrowSized),
        }
    }
}
