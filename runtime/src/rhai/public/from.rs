//! From Rust's types to [`Value`].

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use super::{Inner, Value};
use crate::rhai::host::{any_int, any_uint};
use crate::rhai::{Map, Str};

macro_rules! scalars {
    ($($($type:ty),* => $convert:expr;)*) => {$($(
        impl From<$type> for Value {
            #[inline]
            fn from(value: $type) -> Self {
                Self($convert(value))
            }
        }
    )*)*};
}

scalars! {
    (), bool, char, i64, f64 => Inner::from;
    i8, i16, i32, u8, u16, u32 => |number| Inner::Int(i64::from(number));
    i128 => any_int;
    u128 => any_uint;
    u64 => |number| any_uint(u128::from(number));
    isize => |number| any_int(number as i128);
    usize => |number| any_uint(number as u128);
    f32 => |number| Inner::Float(f64::from(number));
    &str, String => |text| Inner::Str(Str::from(text));
}

impl From<&String> for Value {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<Cow<'_, str>> for Value {
    fn from(text: Cow<'_, str>) -> Self {
        text.into_owned().into()
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or_else(Self::default, T::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Value> + Clone> From<&[T]> for Value {
    fn from(items: &[T]) -> Self {
        items.iter().cloned().collect()
    }
}

impl<K: AsRef<str>, T: Into<Value>, S> From<HashMap<K, T, S>> for Value {
    fn from(entries: HashMap<K, T, S>) -> Self {
        entries.into_iter().collect()
    }
}

impl<K: AsRef<str>, T: Into<Value>> From<BTreeMap<K, T>> for Value {
    fn from(entries: BTreeMap<K, T>) -> Self {
        entries.into_iter().collect()
    }
}

/// Makes an array.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(items.into_iter().map(|item| item.into().0).collect::<Vec<Inner>>().into())
    }
}

/// Makes a map. Of two entries with one key, the later stays.
impl<K: AsRef<str>, T: Into<Value>> FromIterator<(K, T)> for Value {
    fn from_iter<I: IntoIterator<Item = (K, T)>>(entries: I) -> Self {
        let entries = entries.into_iter().map(|(key, value)| (Str::from(key.as_ref()), value.into().0));
        Self(entries.collect::<Map<Inner>>().into())
    }
}
