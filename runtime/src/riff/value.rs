//! The dynamic value.

use std::fmt;

use super::{File, FnPtr, Operand, Range, Regex, Str, Table, to_text};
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
    Range(Rc<Range>),
    Regex(Regex),
    FnPtr(FnPtr),
    File(File),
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

    #[inline(never)]
    fn clone_any(&self) -> Self {
        match self {
            Self::Unit => Self::Unit,
            Self::Int(number) => Self::Int(*number),
            Self::Float(number) => Self::Float(*number),
            Self::Str(text) => Self::Str(text.clone()),
            Self::Table(table) => Self::Table(table.clone()),
            Self::Range(range) => Self::Range(Rc::clone(range)),
            Self::Regex(regex) => Self::Regex(regex.clone()),
            Self::FnPtr(function) => Self::FnPtr(function.clone()),
            Self::File(file) => Self::File(file.clone()),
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
