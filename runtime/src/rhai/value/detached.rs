//! A copy of a value that any thread may hold, for an error to carry.

use super::Value;

/// It makes the value anew each time that it is asked.
pub struct Detached(Box<dyn Fn() -> Value + Send + Sync>);

impl Detached {
    pub fn to_value(&self) -> Value {
        self.0()
    }

    fn making(make: impl Fn() -> Value + Send + Sync + 'static) -> Self {
        Self(Box::new(make))
    }

    #[cfg(feature = "sync")]
    pub fn new(value: &Value) -> Self {
        let value = value.clone();
        Self::making(move || value.clone())
    }

    #[cfg(not(feature = "sync"))]
    pub fn new(value: &Value) -> Self {
        use super::{Rc, Tagged, anchor::Anchor};
        use crate::rhai::{Blob, Map, Range, RangeInclusive, Str, Timestamp, View, host::Wide};

        fn copy<T: View + Clone + Into<Value> + Send + Sync + 'static>(value: &Value) -> Option<Detached> {
            let content = T::of(value)?.clone();
            Some(Detached::making(move || content.clone().into()))
        }

        match value {
            Value::Str(text) => {
                let text = text.to_string();
                Self::making(move || Value::Str(text.as_str().into()))
            }
            Value::Array(items) => {
                let items: Vec<Self> = items.iter().map(Self::new).collect();
                Self::making(move || items.iter().map(Self::to_value).collect::<Vec<Value>>().into())
            }
            Value::Map(map) => {
                let entries: Vec<(String, Self)> =
                    map.unordered().map(|(key, value)| (key.to_string(), Self::new(value))).collect();
                Self::making(move || {
                    let entries =
                        entries.iter().map(|(key, value)| (Str::from(key.as_str()), value.to_value()));
                    entries.collect::<Map<Value>>().into()
                })
            }
            Value::Tagged(tagged) => {
                let (tag, value) = (tagged.tag, Self::new(&tagged.value));
                Self::making(move || Value::Tagged(Rc::new(Tagged { tag, value: value.to_value() })))
            }
            _ => [
                copy::<()>,
                copy::<bool>,
                copy::<i64>,
                copy::<f64>,
                copy::<char>,
                copy::<u8>,
                copy::<Blob>,
                copy::<Range>,
                copy::<RangeInclusive>,
                copy::<Timestamp>,
            ]
            .iter()
            .find_map(|copy| copy(value))
            .or_else(|| Wide::of(value).map(|wide| Self::making(move || Value::object(wide))))
            .unwrap_or_else(|| {
                let anchor = Anchor::new(value);
                Self::making(move || anchor.to_value())
            }),
        }
    }
}
