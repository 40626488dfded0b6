//! Tables, which their owners share.
//!
//! A shared value cannot be converted, so all the tables that may meet are one family with one type of element. A
//! family of which any member becomes a dynamic value holds dynamic values.

use std::collections::BTreeMap;

use super::Inference;
use super::body::{Body, Flow};
use super::slots::Slot;
use crate::analysis::Typing;
use crate::analysis::typed::{Expr, Kind, Runtime};
use crate::analysis::types::{ShapeId, ShapeKind, Type};
use crate::ir;
use crate::source::Span;

impl Inference<'_> {
    /// Makes room in the family for values of this type, of which unit takes none. Gives the type of its elements.
    pub(super) fn widen_elements(&mut self, family: ShapeId, ty: &Type) -> Type {
        let stored = if *ty == Type::Unit { &Type::Never } else { ty.present() };
        let holds_itself = {
            let next = |ty: &Type| {
                if let Type::Table(inner) = ty { Some(self.slots.get(Slot::Elements(*inner))) } else { None }
            };
            std::iter::successors(Some(stored.clone()), next).any(|inner| inner == Type::Table(family))
        };
        let is_dynamic =
            holds_itself || matches!(stored, Type::Function(_)) || self.typing == Typing::Dynamic;
        self.slots.widen(Slot::Elements(family), if is_dynamic { &Type::Dynamic } else { stored })
    }

    /// Notes that a value of this type is used as a key. Gives the type of the family's keys.
    pub(super) fn widen_keys(&mut self, family: ShapeId, ty: &Type) -> Type {
        let key = match ty {
            Type::Never | Type::Int => Type::Int,
            Type::Float | Type::Number => Type::Number,
            _ => Type::Dynamic,
        };
        self.slots.widen(Slot::Keys(family), &key)
    }

    pub(super) fn box_table(&mut self, family: ShapeId) {
        self.widen_elements(family, &Type::Dynamic);
        self.widen_keys(family, &Type::Dynamic);
    }

    pub(super) fn finished_tables(&self) -> BTreeMap<ShapeId, Type> {
        let families = self.slots.shapes.all().filter(|family| family.kind == ShapeKind::Table);
        families.map(|family| (family, self.slots.get(Slot::Elements(family)))).collect()
    }
}

impl Body<'_, '_> {
    pub(super) fn table(&mut self, items: &ir::Expr, span: Span) -> Flow<Expr> {
        let family = self.cx.slots.shapes.of_table(span);
        let (array, types) = match &items.kind {
            ir::ExprKind::Array(items) => {
                let items = self.operands(items)?;
                let types = items.iter().map(|item| item.ty.clone()).collect();
                (Kind::Array(items).of(Type::Name), types)
            }
            _ => match self.value(items)? {
                array @ Expr { ty: Type::Array(_), .. } => {
                    let types = Vec::from_iter(array.ty.inner().cloned());
                    (array, types)
                }
                other => return Ok(other),
            },
        };
        let mut element = self.cx.widen_elements(family, &Type::Never);
        for ty in &types {
            element = self.cx.widen_elements(family, ty);
        }
        let has_holes = !element.is_dynamic() && types.iter().any(Type::includes_unit);
        let (make, item) =
            if has_holes { ("table_with_holes", Type::Optional(element.into())) } else { ("table", element) };
        let array = self.coerce(array, &Type::array(item));
        Ok(Runtime::function(make, vec![array]).of(Type::Table(family)))
    }
}
