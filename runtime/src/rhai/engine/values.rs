//! Between [`Value`] and the engine's `Dynamic`.

use std::ops;
use std::time::Instant;

use super::custom::Custom;
use super::rhai::{self, Dynamic};
use super::{Outcome, Parked, pointers};
use crate::Rc;
use crate::rhai::{At, Blob, Map, Range, RangeInclusive, Str, Timestamp, Value, set_tag, tag};

/// A value of the script's that the engine has no type for, and only carries.
#[derive(Clone)]
struct Carried(Value);

/// It takes constant time for an array or a map, which is [`Parked`].
#[inline(always)]
#[allow(
    clippy::useless_conversion,
    reason = "so that `only_i32` and `f32_float` meet our refusal, and no other error"
)]
pub fn import(dynamic: Dynamic) -> Value {
    if dynamic.tag() == 0 {
        if dynamic.is_unit() {
            return Value::Unit;
        }
        if let Ok(number) = dynamic.as_int() {
            return Value::Int(number.into());
        }
        if let Ok(number) = dynamic.as_float() {
            return Value::Float(number.into());
        }
    }
    import_any(dynamic)
}

#[inline(never)]
fn import_any(dynamic: Dynamic) -> Value {
    let dynamic = dynamic.flatten();
    let tag = dynamic.tag();
    let mut value = import_untagged(dynamic);
    if tag != 0 {
        // Both kinds of tag have the same range.
        _ = set_tag(&mut value, tag.into(), At::NOWHERE);
    }
    value
}

fn import_untagged(dynamic: Dynamic) -> Value {
    fn copy<T: Clone + 'static>(dynamic: &Dynamic) -> Option<T> {
        dynamic.read_lock::<T>().map(|content| content.clone())
    }

    if dynamic.is_variant() {
        return None
            .or_else(|| copy::<u8>(&dynamic).map(Value::Byte))
            .or_else(|| copy(&dynamic).map(|ops::Range::<i64> { start, end }| Range { start, end }.into()))
            .or_else(|| {
                let (start, end) = copy::<ops::RangeInclusive<i64>>(&dynamic)?.into_inner();
                Some(RangeInclusive { start, end }.into())
            })
            .or_else(|| copy(&dynamic).map(|Carried(value)| value))
            .unwrap_or_else(|| Custom::wrap(dynamic));
    }
    if dynamic.is_unit() {
        return Value::Unit;
    }
    if dynamic.is_array() || dynamic.is_map() {
        return Value::Parked(Rc::new(Parked::new(dynamic)));
    }
    if dynamic.is_blob() {
        return Blob(dynamic.into_blob().unwrap_or_default()).into();
    }
    None.or_else(|| copy(&dynamic).map(Value::Float))
        .or_else(|| copy(&dynamic).map(Value::Bool))
        .or_else(|| dynamic.as_immutable_string_ref().ok().map(|text| Str::from(text.as_str()).into()))
        .or_else(|| copy(&dynamic).map(Value::Int))
        .or_else(|| copy(&dynamic).map(Value::Char))
        .or_else(|| copy(&dynamic).map(|pointer| Value::FnPtr(pointers::import(pointer))))
        .or_else(|| copy::<Instant>(&dynamic).map(|instant| Timestamp(instant).into()))
        .unwrap_or_else(|| Custom::wrap(dynamic))
}

/// Converts one level of an array or a map. The containers inside it are parked in turn.
pub fn import_container(dynamic: Dynamic) -> Value {
    match dynamic.try_cast_result::<rhai::Map>() {
        Ok(map) => {
            let entries = map.into_iter().map(|(key, value)| (Str::from(key.as_str()), import(value)));
            entries.collect::<Map<Value>>().into()
        }
        Err(array) => {
            array.into_array().unwrap_or_default().into_iter().map(import).collect::<Vec<_>>().into()
        }
    }
}

#[inline(always)]
pub fn export(value: Value) -> Dynamic {
    match value {
        Value::Int(number) => Dynamic::from(number),
        _ => export_any(value),
    }
}

#[inline(never)]
fn export_any(mut value: Value) -> Dynamic {
    match value {
        Value::Unit => Dynamic::UNIT,
        Value::Bool(truth) => truth.into(),
        Value::Int(number) => Dynamic::from(number),
        Value::Float(number) => Dynamic::from(number),
        Value::Char(character) => character.into(),
        Value::Byte(byte) => Dynamic::from(byte),
        Value::Str(text) => text.as_str().into(),
        Value::Blob(blob) => Dynamic::from_blob(Rc::unwrap_or_clone(blob).0),
        Value::FnPtr(pointer) => pointers::export(pointer),
        Value::Parked(parked) => Parked::into_dynamic(parked),
        Value::Alias(_) => export(value.unaliased(At::NOWHERE).unwrap_or_default()),
        Value::Array(_) => {
            let items = value.view_mut::<Vec<Value>>().map(std::mem::take).unwrap_or_default();
            Dynamic::from_array(items.into_iter().map(export).collect())
        }
        Value::Map(_) => {
            let entries = value.view_mut::<Map<Value>>().map(std::mem::take).unwrap_or_default();
            let entries = entries.into_unordered().map(|(key, value)| (key.as_str().into(), export(value)));
            Dynamic::from_map(entries.collect())
        }
        Value::Tagged(_) => {
            let mut dynamic = export(value.untagged().clone());
            dynamic.set_tag(tag(&value).try_into().unwrap_or_default());
            dynamic
        }
        Value::Object(_) => Custom::unwrap(value).unwrap_or_else(export_object),
    }
}

fn export_object(value: Value) -> Dynamic {
    None.or_else(|| value.view().map(|&Range { start, end }| Dynamic::from(start..end)))
        .or_else(|| value.view().map(|&RangeInclusive { start, end }| Dynamic::from(start..=end)))
        .or_else(|| value.view().map(|&Timestamp(instant)| Dynamic::from(instant)))
        .unwrap_or_else(|| Dynamic::from(Carried(value)))
}

/// Lets the engine change a value, even to one of another type.
#[inline]
pub fn lend<T>(value: &mut Value, body: impl FnOnce(&mut Dynamic) -> Outcome<T>) -> Outcome<T> {
    let Some(custom) = Custom::to_change(value) else {
        let mut dynamic = export(value.take());
        let outcome = body(&mut dynamic);
        *value = import(dynamic);
        return outcome;
    };
    let mut replacement = None;
    let outcome = custom.lend(|dynamic| {
        // Only a clone loses the mark of a constant.
        if dynamic.is_read_only() && !custom.is_frozen {
            *dynamic = dynamic.clone();
        }
        let kind = Dynamic::type_id(dynamic);
        let outcome = body(dynamic);
        replacement = (Dynamic::type_id(dynamic) != kind).then(|| dynamic.take());
        outcome
    });
    if let Some(replacement) = replacement {
        *value = import(replacement);
    }
    outcome
}

/// Whether a value is as it was. A custom value is so only if it is the very same one.
pub fn is_unchanged(before: &Value, after: &Value) -> bool {
    if let (Value::Parked(before), Value::Parked(after)) = (before, after)
        && Rc::ptr_eq(before, after)
    {
        return true;
    }
    match (before.untagged(), after.untagged()) {
        (Value::Array(a), Value::Array(b)) => {
            Rc::ptr_eq(a, b) || a.len() == b.len() && a.iter().zip(b.iter()).all(|(a, b)| is_unchanged(a, b))
        }
        (Value::Map(a), Value::Map(b)) => {
            let is_kept = |(key, a): (&Str, &Value)| b.get(key).is_some_and(|b| is_unchanged(a, b));
            Rc::ptr_eq(a, b) || a.len() == b.len() && a.unordered().all(is_kept)
        }
        (Value::Object(a), Value::Object(b)) if Custom::of(after).is_some() => Rc::ptr_eq(a, b),
        (a, b) => crate::rhai::same(a, b),
    }
}
