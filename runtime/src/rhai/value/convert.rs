//! Between Rust's types and [`Value`].

use std::any::Any;
use std::fmt::Write;

use super::{Object, Value, unshare};
use crate::rhai::{
    Bits, Blob, Chars, FloatSteps, FnPtr, IntSteps, Item, Map, Never, Range, RangeInclusive, Str, Style,
    Timestamp,
};

/// A type that a [`Value`] can hold. [`Value::view`] also looks under a tag, which these do not.
pub trait View: Sized {
    /// What scripts call the type.
    fn name() -> &'static str;
    fn of(value: &Value) -> Option<&Self>;
    fn of_mut(value: &mut Value) -> Option<&mut Self>;
}

impl View for () {
    fn name() -> &'static str {
        "()"
    }

    #[inline(always)]
    fn of(value: &Value) -> Option<&()> {
        matches!(value, Value::Unit).then_some(&())
    }

    #[inline]
    fn of_mut(value: &mut Value) -> Option<&mut ()> {
        // A box of nothing allocates nothing.
        matches!(value, Value::Unit).then(|| Box::leak(Box::new(())))
    }
}

macro_rules! variants {
    ($($type:ty, $name:literal, $variant:ident $(by $prepare:path)?;)*) => {$(
        impl View for $type {
            fn name() -> &'static str {
                $name
            }

            #[inline(always)]
            fn of(value: &Value) -> Option<&Self> {
                if let Value::$variant(content) = value { Some(content) } else { None }
            }

            #[inline(always)]
            fn of_mut(value: &mut Value) -> Option<&mut Self> {
                let Value::$variant(content) = value else { return None };
                $(let content = $prepare(content);)?
                Some(content)
            }
        }
    )*};
}

variants! {
    bool, "bool", Bool;
    i64, "i64", Int;
    f64, "f64", Float;
    char, "char", Char;
    u8, "u8", Byte;
    Str, "string", Str;
    FnPtr, "Fn", FnPtr;
    Vec<Value>, "array", Array by unshare;
    Map<Value>, "map", Map by unshare;
    Blob, "blob", Blob by unshare;
}

macro_rules! objects {
    ($($type:ty, $name:literal { $($methods:tt)* })*) => {$(
        impl Object for $type {
            fn name(&self) -> &'static str {
                $name
            }

            fn duplicate(&self) -> Box<dyn Object> {
                Box::new(Clone::clone(self))
            }

            $($methods)*
        }

        impl View for $type {
            fn name() -> &'static str {
                $name
            }

            #[inline]
            fn of(value: &Value) -> Option<&Self> {
                let Value::Object(object) = value else { return None };
                <dyn Any>::downcast_ref(&*object.0)
            }

            fn of_mut(value: &mut Value) -> Option<&mut Self> {
                let Value::Object(object) = value else { return None };
                <dyn Any>::downcast_mut(&mut *unshare(object).0)
            }
        }

        impl Item for $type {
            fn into_value(self) -> Value {
                Value::object(self)
            }

            fn type_name(&self) -> &'static str {
                $name
            }
        }
    )*};
}

macro_rules! iterable {
    () => {
        fn items(&self) -> Option<Box<dyn Iterator<Item = Value>>> {
            Some(Box::new(IntoIterator::into_iter(Clone::clone(self)).map(Value::from)))
        }
    };
}

objects! {
    Range, "range" {
        iterable!();

        fn print(&self, out: &mut Str, _: Style) {
            print_range(out, self.start, "..", self.end);
        }
    }
    RangeInclusive, "range=" {
        iterable!();

        fn print(&self, out: &mut Str, _: Style) {
            print_range(out, self.start, "..=", self.end);
        }
    }
    IntSteps, "range" { iterable!(); }
    FloatSteps, "range" { iterable!(); }
    Bits, "range" { iterable!(); }
    Chars, "range" { iterable!(); }
    Timestamp, "timestamp" {
        fn print(&self, out: &mut Str, _: Style) {
            out.push_str("<timestamp>");
        }
    }
}

fn print_range(out: &mut Str, start: i64, operator: &str, end: i64) {
    _ = if end == i64::MAX {
        write!(out, "{start}{operator}")
    } else {
        write!(out, "{start}{operator}{end}")
    };
}

macro_rules! from_items {
    ($($type:ty),*; $($container:ident),*) => {
        $(impl From<$type> for Value {
            #[inline(always)]
            fn from(item: $type) -> Self {
                item.into_value()
            }
        })*

        $(impl<T: Item> From<$container<T>> for Value {
            #[inline(always)]
            fn from(item: $container<T>) -> Self {
                item.into_value()
            }
        })*
    };
}

from_items! {
    (), bool, i64, f64, char, u8, Str, &'static str, FnPtr, Blob, Never, Range, RangeInclusive, IntSteps,
    FloatSteps, Bits, Chars, Timestamp;
    Vec, Map, Option
}
