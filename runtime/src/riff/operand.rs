//! What every operator and built-in may ask of any value, typed or dynamic.

use super::format::{push_float, push_int, push_view};
use super::number::ROUNDER;
use super::{Element, File, FnPtr, Never, Number, Range, Regex, Str, Table, Value, scan};
use crate::text::Probe;

/// A value of any type, borrowed. Code that is not worth a copy for each type takes this.
#[derive(Clone, Copy)]
pub enum View<'a> {
    Null,
    Int(i64),
    Float(f64),
    Str(&'a [u8]),
    Table(&'a dyn AnyTable),
    Range(&'a Range),
    Regex(&'a Regex),
    FnPtr(&'a FnPtr),
    File(&'a File),
}

/// A table, whatever its elements.
pub trait AnyTable {
    fn count(&self) -> usize;
    fn address(&self) -> usize;
    fn to_value(&self) -> Value;
}

impl View<'_> {
    #[inline]
    pub fn type_name(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Int(_) => "int",
            Self::Float(_) => "float",
            Self::Str(_) => "string",
            Self::Table(_) => "table",
            Self::Range(_) => "range",
            Self::Regex(_) => "regex",
            Self::FnPtr(_) => "function",
            Self::File(_) => "file",
        }
    }
}

/// Each operation is written once, over these questions. For a typed operand their answers are constants, and
/// for a dynamic one a test of its tag with a call behind it. The defaults suit what is neither text nor a number.
pub trait Operand {
    fn view(&self) -> View<'_>;

    #[inline(always)]
    fn is_null(&self) -> bool {
        false
    }

    /// The number that it is. Nothing is converted by the methods named `as_`.
    #[inline(always)]
    fn as_number(&self) -> Option<Number> {
        None
    }

    #[inline(always)]
    fn as_int(&self) -> Option<i64> {
        if let Some(Number::Int(number)) = self.as_number() { Some(number) } else { None }
    }

    /// The integer that it is as a key, if that is quick to tell.
    #[inline(always)]
    fn as_index(&self) -> Option<i64> {
        match self.as_number()? {
            Number::Int(index) => Some(index),
            Number::Float(number) => {
                let index = (number + ROUNDER).to_bits() as i32;
                (f64::from(index) == number).then_some(index.into())
            }
        }
    }

    /// The bytes of the string that it is.
    #[inline(always)]
    fn as_text_bytes(&self) -> Option<&[u8]> {
        None
    }

    /// The string that it is, in the form that is quickest to compare.
    #[inline(always)]
    fn as_probe(&self) -> Option<Probe<'_>> {
        None
    }

    #[inline(always)]
    fn to_int(&self) -> i64 {
        0
    }

    #[inline(always)]
    fn to_float(&self) -> f64 {
        0.0
    }

    #[inline(always)]
    fn is_true(&self) -> bool {
        true
    }

    /// Appends what `print` would write.
    #[inline(always)]
    fn append_to(&self, out: &mut Str) {
        push_view(out, self.view());
    }
}

/// Methods of [`Operand`], each as one expression of `$this`.
macro_rules! answers {
    ($this:ident: $($method:ident => $answer:expr,)*) => {$(
        answers!(@$method $this $answer);
    )*};
    (@view $($rest:tt)*) => { answers!(@fn view View<'_>, $($rest)*); };
    (@is_null $($rest:tt)*) => { answers!(@fn is_null bool, $($rest)*); };
    (@as_number $($rest:tt)*) => { answers!(@fn as_number Option<Number>, $($rest)*); };
    (@as_text_bytes $($rest:tt)*) => { answers!(@fn as_text_bytes Option<&[u8]>, $($rest)*); };
    (@as_probe $($rest:tt)*) => { answers!(@fn as_probe Option<Probe<'_>>, $($rest)*); };
    (@to_int $($rest:tt)*) => { answers!(@fn to_int i64, $($rest)*); };
    (@to_float $($rest:tt)*) => { answers!(@fn to_float f64, $($rest)*); };
    (@is_true $($rest:tt)*) => { answers!(@fn is_true bool, $($rest)*); };
    (@fn $method:ident $result:ty, $this:ident $answer:expr) => {
        #[inline(always)]
        fn $method(&$this) -> $result {
            $answer
        }
    };
}

impl Operand for () {
    answers! { self:
        view => View::Null,
        is_null => true,
        is_true => false,
    }

    #[inline(always)]
    fn append_to(&self, _: &mut Str) {}
}

impl Operand for Never {
    answers! { self: view => match *self {}, }
}

/// A comparison's result is the integer 1 or 0.
impl Operand for bool {
    answers! { self:
        view => View::Int(self.to_int()),
        as_number => Some(Number::Int(self.to_int())),
        to_int => i64::from(*self),
        to_float => f64::from(*self),
        is_true => *self,
    }
}

impl Operand for i64 {
    answers! { self:
        view => View::Int(*self),
        as_number => Some(Number::Int(*self)),
        to_int => *self,
        to_float => *self as f64,
        is_true => *self != 0,
    }

    #[inline(always)]
    fn append_to(&self, out: &mut Str) {
        push_int(out, *self);
    }
}

impl Operand for f64 {
    answers! { self:
        view => View::Float(*self),
        as_number => Some(Number::Float(*self)),
        to_int => *self as i64,
        to_float => *self,
        is_true => *self != 0.0,
    }

    #[inline(always)]
    fn append_to(&self, out: &mut Str) {
        push_float(out, *self);
    }
}

/// The same expression of whichever number a [`Number`] holds.
macro_rules! either {
    ($subject:expr, $number:ident => $answer:expr) => {
        match $subject {
            Number::Int($number) => $answer,
            Number::Float($number) => $answer,
        }
    };
}

impl Operand for Number {
    answers! { self:
        view => either!(self, number => number.view()),
        as_number => Some(*self),
        to_int => either!(self, number => number.to_int()),
        to_float => either!(self, number => number.to_float()),
        is_true => either!(self, number => number.is_true()),
    }

    #[inline(always)]
    fn append_to(&self, out: &mut Str) {
        either!(self, number => number.append_to(out));
    }
}

impl Operand for Str {
    answers! { self:
        view => View::Str(self.as_bytes()),
        as_text_bytes => Some(self.as_bytes()),
        as_probe => Some(self.probe()),
        to_int => scan::to_int(self.as_bytes()),
        to_float => scan::to_float(self.as_bytes()),
        is_true => scan::is_true(self.as_bytes()),
    }

    #[inline(always)]
    fn append_to(&self, out: &mut Str) {
        out.append(self);
    }
}

impl Operand for &str {
    answers! { self:
        view => View::Str(self.as_bytes()),
        as_text_bytes => Some(self.as_bytes()),
        as_probe => Some(Probe::of_bytes(self.as_bytes())),
        to_int => scan::to_int(self.as_bytes()),
        to_float => scan::to_float(self.as_bytes()),
        is_true => scan::is_true(self.as_bytes()),
    }

    #[inline(always)]
    fn append_to(&self, out: &mut Str) {
        out.push_bytes(self.as_bytes());
    }
}

impl<T: Operand> Operand for Option<T> {
    answers! { self:
        view => if let Some(value) = self { value.view() } else { View::Null },
        is_null => if let Some(value) = self { value.is_null() } else { true },
        as_number => if let Some(value) = self { value.as_number() } else { None },
        as_text_bytes => if let Some(value) = self { value.as_text_bytes() } else { None },
        as_probe => if let Some(value) = self { value.as_probe() } else { None },
        to_int => if let Some(value) = self { value.to_int() } else { 0 },
        to_float => if let Some(value) = self { value.to_float() } else { 0.0 },
        is_true => if let Some(value) = self { value.is_true() } else { false },
    }

    #[inline(always)]
    fn append_to(&self, out: &mut Str) {
        if let Some(value) = self {
            value.append_to(out);
        }
    }
}

impl<T: Element> Operand for Table<T> {
    answers! { self:
        view => View::Table(self),
        is_true => !self.is_empty(),
    }
}

impl Operand for Range {
    answers! { self: view => View::Range(self), }
}

impl Operand for Regex {
    answers! { self: view => View::Regex(self), }
}

impl Operand for FnPtr {
    answers! { self: view => View::FnPtr(self), }
}

impl Operand for File {
    answers! { self: view => View::File(self), }
}

impl Operand for View<'_> {
    answers! { self:
        view => *self,
        is_null => matches!(self, Self::Null),
        as_number => match *self {
            Self::Int(number) => Some(Number::Int(number)),
            Self::Float(number) => Some(Number::Float(number)),
            _ => None,
        },
        as_text_bytes => if let Self::Str(bytes) = self { Some(bytes) } else { None },
        as_probe => self.as_text_bytes().map(Probe::of_bytes),
        to_int => match self {
            Self::Str(bytes) => scan::to_int(bytes),
            _ => self.as_number().to_int(),
        },
        to_float => match self {
            Self::Str(bytes) => scan::to_float(bytes),
            _ => self.as_number().to_float(),
        },
        is_true => match self {
            Self::Null | Self::Int(_) | Self::Float(_) => self.as_number().is_true(),
            Self::Str(bytes) => scan::is_true(bytes),
            Self::Table(table) => table.count() != 0,
            _ => true,
        },
    }
}

impl Operand for Value {
    #[inline]
    fn view(&self) -> View<'_> {
        match self {
            Self::Unit => View::Null,
            Self::Int(number) => View::Int(*number),
            Self::Float(number) => View::Float(*number),
            Self::Str(text) => View::Str(text.as_bytes()),
            Self::Table(table) => View::Table(table),
            Self::Object(object) => object.view(),
        }
    }

    answers! { self:
        is_null => self.is_unit(),
        as_number => match *self {
            Self::Int(number) => Some(Number::Int(number)),
            Self::Float(number) => Some(Number::Float(number)),
            _ => None,
        },
        as_text_bytes => if let Self::Str(text) = self { Some(text.as_bytes()) } else { None },
        as_probe => if let Self::Str(text) = self { Some(text.probe()) } else { None },
        to_int => if let Self::Int(number) = self { *number } else { convert_to_int(self) },
        to_float => match self {
            Self::Float(number) => *number,
            Self::Int(number) => *number as f64,
            _ => convert_to_float(self),
        },
        is_true => match self {
            Self::Int(number) => *number != 0,
            Self::Unit => false,
            _ => convert_to_truth(self),
        },
    }

    #[inline(never)]
    fn append_to(&self, out: &mut Str) {
        match self {
            Self::Str(text) => out.append(text),
            Self::Int(number) => push_int(out, *number),
            _ => push_view(out, self.view()),
        }
    }
}

#[inline(never)]
fn convert_to_int(value: &Value) -> i64 {
    value.view().to_int()
}

#[cold]
#[inline(never)]
fn convert_to_float(value: &Value) -> f64 {
    value.view().to_float()
}

#[inline(never)]
fn convert_to_truth(value: &Value) -> bool {
    value.view().is_true()
}
