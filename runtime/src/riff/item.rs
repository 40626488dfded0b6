//! From typed values to dynamic ones.

use super::value::Object;
use super::{Element, File, FnPtr, Never, Number, Operand, Range, Regex, Str, Table, Value};

/// What a generated struct implements, to be [`Boxable`] and an [`Element`].
///
/// The runtime's own types implement those two directly, which lets each choose how a table stores it.
pub trait Item {
    fn type_name(&self) -> &'static str;
    fn into_value(self) -> Value;
}

/// What can become a dynamic value.
pub trait Boxable {
    fn type_name(&self) -> &'static str;
    fn into_value(self) -> Value;
}

impl<T: Item> Boxable for T {
    #[inline(always)]
    fn type_name(&self) -> &'static str {
        Item::type_name(self)
    }

    #[inline(always)]
    fn into_value(self) -> Value {
        Item::into_value(self)
    }
}

macro_rules! boxable {
    ($($type:ty: $value:pat => $boxed:expr,)*) => {$(
        impl Boxable for $type {
            #[inline]
            fn type_name(&self) -> &'static str {
                self.view().type_name()
            }

            #[inline(always)]
            fn into_value(self) -> Value {
                let $value = self;
                $boxed
            }
        }
    )*};
}

boxable! {
    (): () => Value::Unit,
    Never: never => match never {},
    bool: truth => Value::Int(truth.into()),
    i64: number => Value::Int(number),
    f64: number => Value::Float(number),
    Number: number => match number {
        Number::Int(number) => Value::Int(number),
        Number::Float(number) => Value::Float(number),
    },
    Str: text => Value::Str(text),
    &str: text => Value::Str(text.into()),
    Range: range => Object::Range(range).boxed(),
    Regex: regex => Object::Regex(regex).boxed(),
    FnPtr: function => Object::FnPtr(function).boxed(),
    File: file => Object::File(file).boxed(),
    Value: value => value,
}

impl<T: Boxable> Boxable for Option<T> {
    #[inline]
    fn type_name(&self) -> &'static str {
        self.as_ref().map_or("null", T::type_name)
    }

    #[inline(always)]
    fn into_value(self) -> Value {
        self.map_or(Value::Unit, T::into_value)
    }
}

/// A typed table is copied. Inference lets that happen only to one that is leaving the script.
impl<T: Element> Boxable for Table<T> {
    #[inline]
    fn type_name(&self) -> &'static str {
        "table"
    }

    #[inline(always)]
    fn into_value(self) -> Value {
        Value::Table(T::into_dynamic_table(self))
    }
}
