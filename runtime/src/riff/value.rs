//! The dynamic value.

use std::fmt;

use super::{File, FnPtr, Operand, Range, Regex, Str, Table, View, to_text};
use crate::Rc;

/// Any value of a script.
#[derive(Default)]
pub enum Value {
    /// What scripts call null.
    #[default]
    Unit,
    Int(i64),
    Float(f64),
    Str(Str),
    Table(Table<Value>),
    Object(Rc<Object>),
}

/// The rarer types. They share one variant, which keeps the dropping of a [`Value`] small enough to be inlined.
pub enum Object {
    Range(Range),
    Regex(Regex),
    FnPtr(FnPtr),
    File(File),
}

impl Object {
    pub(super) fn boxed(self) -> Value {
        Value::Object(Rc::new(self))
    }

    #[inline]
    pub(super) fn view(&self) -> View<'_> {
        match self {
            Self::Range(range) => View::Range(range),
            Self::Regex(regex) => View::Regex(regex),
            Self::FnPtr(function) => View::FnPtr(function),
            Self::File(file) => View::File(file),
        }
    }
}

const _: () = assert!(size_of::<Option<Value>>() == 16);

impl Value {
    #[inline(always)]
    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Unit)
    }

    /// Leaves null in its place.
    #[inline(always)]
    #[must_use]
    pub fn take(&mut self) -> Self {
        std::mem::take(self)
    }

    #[inline(always)]
    pub(super) fn as_function(&self) -> Option<&FnPtr> {
        let Self::Object(object) = self else { return None };
        if let Object::FnPtr(function) = &**object { Some(function) } else { None }
    }

    #[inline(never)]
    fn clone_any(&self) -> Self {
        match self {
            Self::Unit => Self::Unit,
            Self::Int(number) => Self::Int(*number),
            Self::Float(number) => Self::Float(*number),
            Self::Str(text) => Self::Str(text.clone()),
            Self::Table(table) => Self::Table(table.clone()),
            Self::Object(object) => Self::Object(Rc::clone(object)),
        }
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self {
            Self::Int(number) => Self::Int(*number),
            Self::Float(number) => Self::Float(*number),
            _ => self.clone_any(),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unit => f.write_str("null"),
            Self::Float(number) => number.fmt(f),
            Self::Str(text) => text.fmt(f),
            _ => write!(f, "{}", to_text(&self.view())),
        }
    }
}
