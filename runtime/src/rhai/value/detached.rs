//! A copy of a value that any thread may hold, for an error to carry.

use super::Value;

/// It makes the value anew each time that it is asked. Each step follows those that make its parts, so that nothing
/// recurses, however deep the value.
pub struct Detached(Vec<Step>);

/// Makes a value, of parts that it takes from the end of those that were made before.
type Step = Box<dyn Fn(&mut Vec<Value>) -> Value + Send + Sync>;

impl Detached {
    pub fn to_value(&self) -> Value {
        let mut made = Vec::new();
        for step in &self.0 {
            let value = step(&mut made);
            made.push(value);
        }
        made.pop().unwrap_or_default()
    }

    #[cfg(feature = "sync")]
    pub fn new(value: &Value) -> Self {
        let value = value.clone();
        Self(vec![Box::new(move |_| value.clone())])
    }

    #[cfg(not(feature = "sync"))]
    pub fn new(value: &Value) -> Self {
        let (mut steps, mut unvisited) = (Vec::new(), vec![value]);
        while let Some(value) = unvisited.pop() {
            steps.push(step_for(value, &mut unvisited));
        }
        steps.reverse();
        Self(steps)
    }
}

/// Adds the value's own parts to `parts`.
#[cfg(not(feature = "sync"))]
fn step_for<'v>(value: &'v Value, parts: &mut Vec<&'v Value>) -> Step {
    use super::{Rc, Tagged, anchor::Anchor};
    use crate::rhai::{Blob, Map, Range, RangeInclusive, Str, Timestamp, View, host::Wide};

    fn copy<T: View + Clone + Into<Value> + Send + Sync + 'static>(value: &Value) -> Option<Step> {
        let content = T::of(value)?.clone();
        Some(Box::new(move |_| content.clone().into()))
    }

    match value {
        Value::Str(text) => {
            let text = text.to_string();
            Box::new(move |_| Value::Str(text.as_str().into()))
        }
        Value::Array(items) => {
            parts.extend(items.iter());
            let count = items.len();
            Box::new(move |made| made.drain(made.len() - count..).collect::<Vec<Value>>().into())
        }
        Value::Map(map) => {
            parts.extend(map.unordered().map(|(_, value)| value));
            let keys: Vec<String> = map.unordered().map(|(key, _)| key.to_string()).collect();
            Box::new(move |made| {
                let values = made.drain(made.len() - keys.len()..);
                keys.iter().map(|key| Str::from(key.as_str())).zip(values).collect::<Map<Value>>().into()
            })
        }
        Value::Tagged(tagged) => {
            parts.push(&tagged.value);
            let tag = tagged.tag;
            Box::new(move |made| {
                Value::Tagged(Rc::new(Tagged { tag, value: made.pop().unwrap_or_default() }))
            })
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
        .or_else(|| Wide::of(value).map(|wide| -> Step { Box::new(move |_| Value::object(wide)) }))
        .unwrap_or_else(|| {
            let anchor = Anchor::new(value);
            Box::new(move |_| anchor.to_value())
        }),
    }
}
