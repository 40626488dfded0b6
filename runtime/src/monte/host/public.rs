//! Between a script's values and the [`Value`](crate::Value) of its application. Each way is a deep copy.

use crate::Map as OuterMap;
use crate::common::conversions::{mismatch, out_of_range};
use crate::monte::collections::{flex_set, list, map, set};
use crate::monte::{At, Boxable, Error, Kind, Map, Result, Str, Value};
use crate::rhai::{self, Folded, Value as Outer};

/// How deep an exported value may nest. A collection that holds itself ends here too.
const MOST_LEVELS: u32 = 200;

/// A blob becomes `Bytes`, and what Monte lacks its text.
pub fn from_public(value: crate::Value) -> Value {
    rhai::host::from_public(value).fold(|part| match part {
        Folded::Leaf(leaf) => import_scalar(leaf),
        Folded::Array(elements) => elements.into_value(),
        Folded::Map(entries) => {
            Value::Map(entries.into_iter().map(|(key, value)| (key.as_str().into_value(), value)).collect())
        }
    })
}

fn import_scalar(value: &Outer) -> Value {
    match value {
        Outer::Unit => Value::Unit,
        Outer::Bool(truth) => Value::Bool(*truth),
        Outer::Int(number) => Value::Int(*number),
        Outer::Byte(number) => Value::Int((*number).into()),
        Outer::Float(number) => Value::Float(*number),
        Outer::Char(character) => Value::Char(*character),
        Outer::Str(text) => text.as_str().into_value(),
        Outer::Blob(blob) => Value::Bytes(blob.to_vec().into()),
        other => rhai::to_string(other).as_str().into_value(),
    }
}

/// A list or a set becomes an array. It fails for what is not data, for an integer that does not fit a word
/// and for a key that is not a string.
pub fn to_public(value: Value, at: At) -> Result<crate::Value> {
    export(&value, MOST_LEVELS, at).map(rhai::host::to_public)
}

fn export(value: &Value, levels: u32, at: At) -> Result<Outer> {
    let Some(levels) = levels.checked_sub(1) else {
        return Err(Error::new(Kind::Conversion("the value holds itself, or nests too deeply".into()), at));
    };
    let array = |elements: &[Value]| {
        let elements = elements.iter().map(|element| export(element, levels, at));
        Ok(elements.collect::<Result<Vec<Outer>>>()?.into())
    };
    match value.resolved() {
        Value::Unit => Ok(Outer::Unit),
        Value::Bool(truth) => Ok(Outer::Bool(*truth)),
        Value::Int(number) => Ok(Outer::Int(*number)),
        Value::Big(number) => Err(out_of_range(number, "i64", at)),
        Value::Float(number) => Ok(Outer::Float(*number)),
        Value::Char(character) => Ok(Outer::Char(*character)),
        Value::Str(text) => Ok(Outer::Str(text.as_str().into())),
        Value::Bytes(bytes) => Ok(rhai::Blob(bytes.as_bytes().to_vec()).into()),
        Value::List(_) | Value::FlexList(_) => array(&list::expect(value, at)?),
        Value::Set(members) => array(&set::as_list(members)),
        Value::FlexSet(members) => array(&flex_set::as_list(members)),
        Value::Map(_) | Value::FlexMap(_) => export_map(&map::expect(value, at)?, levels, at),
        other => Err(mismatch("data", other.type_name(), at)),
    }
}

fn export_map(map: &Map<Value>, levels: u32, at: At) -> Result<Outer> {
    let mut copy = OuterMap::with_capacity(map.len());
    for (key, value) in map.iter() {
        let key = key.view::<Str>().ok_or_else(|| mismatch("a Str as a key", key.type_name(), at))?;
        copy.insert(key.as_str(), export(value, levels, at)?);
    }
    Ok(copy.into())
}
