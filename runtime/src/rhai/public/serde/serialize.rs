//! Writes a value in any format.

use serde::ser::{Error, Serialize, Serializer};

use crate::rhai::Value;
use crate::rhai::host::Wide;

/// Fails for closures, ranges, timestamps and the host's own types.
impl Serialize for crate::Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Written(&self.0).serialize(serializer)
    }
}

struct Written<'a>(&'a Value);

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let _mark = super::descend().map_err(S::Error::custom)?;
        match self.0.untagged() {
            Value::Unit => serializer.serialize_unit(),
            Value::Bool(truth) => serializer.serialize_bool(*truth),
            Value::Int(number) => serializer.serialize_i64(*number),
            Value::Float(number) => serializer.serialize_f64(*number),
            Value::Char(character) => serializer.serialize_char(*character),
            Value::Byte(byte) => serializer.serialize_u8(*byte),
            Value::Str(text) => serializer.serialize_str(text.as_str()),
            Value::Blob(blob) => serializer.serialize_bytes(&blob.0),
            Value::Array(items) => serializer.collect_seq(items.iter().map(Written)),
            Value::Map(map) => {
                // Some formats must know the length first.
                let entries: Vec<(&str, Self)> =
                    map.iter().map(|(key, value)| (key.as_str(), Self(value))).collect();
                serializer.collect_map(entries)
            }
            other => match Wide::of(other) {
                Some(Wide::Negative(number)) => serializer.serialize_i128(number),
                Some(Wide::Positive(number)) => match u64::try_from(number) {
                    Ok(number) => serializer.serialize_u64(number),
                    Err(_) => serializer.serialize_u128(number),
                },
                None => Err(S::Error::custom(format_args!(
                    "a value of type {} cannot be serialized",
                    other.type_name()
                ))),
            },
        }
    }
}
