//! What printing, comparing and boxing ask of a type.

use std::borrow::Cow;

use super::value::{Nested, box_node};
use super::{At, Blob, FnPtr, Map, Never, Result, Str, Style, Value, compare, float, format};
use crate::Rc;

/// A type that stands for a script value. All but the first two methods only offer a quicker way.
pub trait Item: Clone + 'static {
    fn into_value(self) -> Value;

    /// What `type_of` gives.
    fn type_name(&self) -> &'static str;

    fn as_value(&self) -> Cow<'_, Value> {
        Cow::Owned(self.clone().into_value())
    }

    #[inline]
    fn is_unit(&self) -> bool {
        self.type_name() == "()"
    }

    fn write(&self, out: &mut Str, style: Style) {
        format::value(out, &self.as_value(), style);
    }

    /// Equality as the elements of arrays have it: unlike types differ, and never fail.
    fn equals(&self, other: &Self, at: At) -> Result<bool> {
        compare::elements_equal(&self.as_value(), &other.as_value(), at)
    }

    fn into_values(items: Vec<Self>) -> Vec<Value> {
        items.into_iter().map(Self::into_value).collect()
    }
}

impl Item for Value {
    #[inline(always)]
    fn into_value(self) -> Value {
        self
    }

    #[inline]
    fn type_name(&self) -> &'static str {
        Value::type_name(self)
    }

    #[inline]
    fn as_value(&self) -> Cow<'_, Value> {
        Cow::Borrowed(self)
    }

    #[inline]
    fn is_unit(&self) -> bool {
        Value::is_unit(self)
    }

    #[inline]
    fn write(&self, out: &mut Str, style: Style) {
        format::value(out, self, style);
    }

    #[inline]
    fn equals(&self, other: &Self, at: At) -> Result<bool> {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => Ok(a == b),
            _ => compare::elements_equal(self, other, at),
        }
    }

    #[inline(always)]
    fn into_values(items: Vec<Self>) -> Vec<Value> {
        items
    }
}

macro_rules! plain_items {
    ($($type:ty: $name:literal, $boxed:expr, $write:expr, $equals:expr;)*) => {$(
        impl Item for $type {
            #[inline(always)]
            fn into_value(self) -> Value {
                $boxed(self)
            }

            #[inline(always)]
            fn type_name(&self) -> &'static str {
                $name
            }

            #[inline(always)]
            fn write(&self, out: &mut Str, style: Style) {
                let write: fn(&mut Str, &Self, Style) = $write;
                write(out, self, style);
            }

            #[inline]
            fn equals(&self, other: &Self, _: At) -> Result<bool> {
                let equals: fn(&Self, &Self) -> bool = $equals;
                Ok(equals(self, other))
            }
        }
    )*};
}

plain_items! {
    (): "()", |()| Value::Unit, |out, (), style| format::unit(out, style), |(), ()| true;
    bool: "bool", Value::Bool, |out, &truth, _| format::boolean(out, truth), Self::eq;
    i64: "i64", Value::Int, |out, &number, _| format::integer(out, number), Self::eq;
    u8: "u8", Value::Byte, |out, &byte, _| format::integer(out, byte.into()), Self::eq;
    f64: "f64", Value::Float, |out, &number, style| format::float(out, number, style), |&a, &b| float::eq(a, b);
    char: "char", Value::Char, |out, &character, _| out.push(character), Self::eq;
    Str: "string", Value::Str, format::string, Self::eq;
    &'static str: "string", |text| Value::Str(Str::from(text)),
        |out, text, style| format::literal(out, text, style), Self::eq;
    Blob: "blob", |blob| Value::Blob(Rc::new(blob)), |out, blob, _| format::blob(out, blob), Self::eq;
}

impl Item for FnPtr {
    #[inline]
    fn into_value(self) -> Value {
        Value::FnPtr(self)
    }

    fn type_name(&self) -> &'static str {
        "Fn"
    }
}

impl Item for Never {
    fn into_value(self) -> Value {
        match self {}
    }

    fn type_name(&self) -> &'static str {
        match *self {}
    }
}

impl<T: Item> Item for Vec<T> {
    fn into_value(self) -> Value {
        Value::Array(Nested::new(T::into_values(self)))
    }

    #[inline]
    fn type_name(&self) -> &'static str {
        "array"
    }

    fn write(&self, out: &mut Str, _: Style) {
        format::array(out, self);
    }

    fn equals(&self, other: &Self, at: At) -> Result<bool> {
        compare::arrays_eq(self, other, at)
    }
}

impl<T: Item> Item for Map<T> {
    fn into_value(self) -> Value {
        Value::Map(Nested::new(self.map_values(T::into_value)))
    }

    #[inline]
    fn type_name(&self) -> &'static str {
        "map"
    }

    fn write(&self, out: &mut Str, _: Style) {
        format::map(out, self);
    }

    fn equals(&self, other: &Self, at: At) -> Result<bool> {
        compare::maps_eq(self, other, at)
    }
}

impl<T: Item> Item for Option<T> {
    #[inline]
    fn into_value(self) -> Value {
        self.map_or(Value::Unit, T::into_value)
    }

    #[inline]
    fn type_name(&self) -> &'static str {
        self.as_ref().map_or("()", T::type_name)
    }

    #[inline]
    fn is_unit(&self) -> bool {
        self.as_ref().is_none_or(T::is_unit)
    }

    fn write(&self, out: &mut Str, style: Style) {
        match self {
            Some(item) => item.write(out, style),
            None => format::unit(out, style),
        }
    }

    fn equals(&self, other: &Self, at: At) -> Result<bool> {
        match (self, other) {
            (Some(a), Some(b)) => a.equals(b, at),
            _ => Ok(self.is_unit() && other.is_unit()),
        }
    }
}

/// The pointers that a struct which contains its own kind is kept behind.
macro_rules! pointer_items {
    ($($pointer:ident: $unwrap:expr;)*) => {$(
        impl<T: Item> Item for $pointer<T> {
            fn into_value(self) -> Value {
                box_node(|| T::into_value($unwrap(self)))
            }

            #[inline]
            fn type_name(&self) -> &'static str {
                T::type_name(self)
            }
        }
    )*};
}

pointer_items! {
    Box: |boxed: Box<T>| *boxed;
    Rc: Rc::unwrap_or_clone;
}
