//! Tables, which their owners share.
//!
//! A shared value cannot be converted, so all the tables that may meet are one family with one type of element. A
//! family of which any member becomes a dynamic value holds dynamic values.

use std::collections::{BTreeMap, HashMap};

use ironloop_runtime::table::{Container, Nature};

use super::Inference;
use super::body::{Body, Flow};
use super::records::Visit;
use super::slots::{Slot, Slots};
use crate::analysis::Typing;
use crate::analysis::causes::Reason;
use crate::analysis::typed::{Expr, Kind, Runtime};
use crate::analysis::types::{ShapeId, ShapeKind, Type};
use crate::ir;
use crate::source::Span;

/// Tuples of tuples are copied whole, and could double in size with each line of a script.
const MOST_PARTS: usize = 16;
/// A table that nests deeper, as one that holds itself does, holds dynamic values.
const DEEPEST_TABLE: usize = 12;

impl Slots {
    /// The table that the language has in place of arrays, if it has one.
    pub(super) fn list(&self) -> Option<&'static Container> {
        self.library.table.filter(|table| table.nature == Nature::Immutable)
    }

    fn tables_have_holes(&self) -> bool {
        self.library.table.is_some_and(|table| table.nature == Nature::Sparse)
    }
}

impl Inference<'_> {
    /// Makes room in the family for values of this type. Gives the type of its elements.
    pub(super) fn widen_elements(&mut self, family: ShapeId, ty: &Type) -> Type {
        self.demote_if_recursive(ty);
        let stored = match ty {
            _ if !self.slots.tables_have_holes() => ty,
            Type::Unit => &Type::Never,
            _ => ty.present(),
        };
        let is_too_deep = {
            let next = |ty: &Type| Some(self.slots.get(Slot::Elements(ty.family()?)));
            let mut levels = std::iter::successors(Some(stored.clone()), next).enumerate();
            levels.any(|(depth, inner)| inner.family() == Some(family) || depth == DEEPEST_TABLE)
        };
        if is_too_deep {
            self.slots.journal.note(self.slots.journal.here, Reason::TooDeep);
        }
        let is_dynamic = is_too_deep || matches!(stored, Type::Function(_)) || self.typing == Typing::Dynamic;
        self.slots.widen(Slot::Elements(family), if is_dynamic { &Type::Dynamic } else { stored })
    }

    /// Boxing a tuple that holds its own kind would copy a whole tree, where a list is only shared.
    pub(super) fn demote_if_recursive(&mut self, ty: &Type) {
        if self.slots.list().is_some() && self.is_unbounded(ty) {
            self.slots.demote(ty.present());
        }
    }

    /// How many values a tuple of these types holds, counted up to `limit`. `around` are the tuples that hold it.
    fn count_parts(&self, types: &[Type], limit: usize, around: &mut Vec<ShapeId>) -> usize {
        types.iter().fold(0, |count, ty| match *ty.present() {
            Type::Record(shape) if count < limit && !around.contains(&shape) => {
                around.push(shape);
                let parts = self.count_parts(&self.field_types(shape), limit - count, around);
                around.pop();
                count + parts
            }
            _ => count + 1,
        })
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

    /// The runtime looks at a value of this type, through a dynamic copy if it has to. A table's copy has its identity.
    pub(super) fn note_shown(&mut self, ty: &Type) {
        self.note_shown_inside(ty, &mut HashMap::new());
    }

    fn note_shown_inside(&mut self, ty: &Type, visits: &mut HashMap<ShapeId, Visit>) {
        let (shape, parts) = match *ty.present() {
            Type::Table(_, shape) | Type::Record(shape) if visits.get(&shape) == Some(&Visit::Done) => return,
            Type::Table(Container { nature: Nature::Sparse, .. }, _) => return,
            // There might be no end to copying it.
            Type::Table(_, family) if visits.contains_key(&family) => return self.box_table(family),
            Type::Table(_, family) => (family, vec![self.slots.get(Slot::Elements(family))]),
            Type::Record(shape) if self.slots.list().is_some() && !visits.contains_key(&shape) => {
                self.note_stored(ty);
                (shape, self.field_types(shape))
            }
            _ => return self.note_boxed(ty),
        };
        visits.insert(shape, Visit::Open);
        parts.iter().for_each(|part| self.note_shown_inside(part, visits));
        visits.insert(shape, Visit::Done);
    }

    /// The runtime keeps values of this type, and so needs the code to box them, though that may never run.
    fn note_stored(&mut self, ty: &Type) {
        match *ty.present() {
            Type::Record(shape) if self.pass.stored_shapes.insert(shape) => {
                self.field_types(shape).iter().for_each(|field| self.note_stored(field));
            }
            Type::Object(class) => _ = self.pass.stored_classes.insert(class),
            _ => {}
        }
    }

    pub(super) fn finished_tables(&mut self) -> BTreeMap<ShapeId, Type> {
        let families = self.slots.shapes.all().filter(|family| family.kind == ShapeKind::Table);
        let tables: BTreeMap<_, _> =
            families.map(|family| (family, self.slots.get(Slot::Elements(family)))).collect();
        tables.values().for_each(|element| self.note_stored(element));
        tables
    }
}

impl Body<'_, '_> {
    pub(super) fn table(&mut self, items: &ir::Expr, span: Span) -> Flow<Expr> {
        let ir::ExprKind::Array(items) = &items.kind else {
            let value = self.value(items)?;
            return Ok(self.as_table(value, span));
        };
        let items = self.operands(items)?;
        let types: Vec<Type> = items.iter().map(|item| item.ty.clone()).collect();
        if self.cx.slots.list().is_some()
            && let Some(shape) = self.tuple_shape(items.len(), span)
        {
            if self.cx.count_parts(&types, MOST_PARTS, &mut Vec::new()) < MOST_PARTS {
                return Ok(self.record(shape, items.into_iter().enumerate().collect()));
            }
            self.cx.slots.demote(&Type::Record(shape));
        }
        Ok(self.new_table(Kind::Array(items).of(Type::Name), &types, span))
    }

    /// A new table of an array's elements. Any other value is left as it is.
    pub(super) fn as_table(&mut self, value: Expr, span: Span) -> Expr {
        let Type::Array(element) = value.ty.clone() else { return value };
        self.new_table(value, std::slice::from_ref(&element), span)
    }

    fn new_table(&mut self, array: Expr, types: &[Type], span: Span) -> Expr {
        let Some(container) = self.program.library.table else { return array };
        let family = self.cx.slots.shapes.of_table(span);
        let mut element = self.cx.widen_elements(family, &Type::Never);
        for ty in types {
            element = self.cx.widen_elements(family, ty);
        }
        let has_holes = self.cx.slots.tables_have_holes()
            && !element.is_dynamic()
            && types.iter().any(Type::includes_unit);
        let (make, item) =
            if has_holes { ("table_with_holes", Type::Optional(element.into())) } else { ("table", element) };
        let array = self.coerce(array, &Type::array(item));
        Runtime::function(make, vec![array]).of(Type::Table(container, family))
    }
}
