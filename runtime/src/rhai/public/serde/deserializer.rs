//! Reads any type from a value.

use serde::de::value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer, StrDeserializer};
use serde::de::{self, Error, Unexpected, Visitor};
use serde::forward_to_deserialize_any;

use super::key::Key;
use super::{Failure, descend};
use crate::rhai::host::Wide;
use crate::rhai::{Blob, Map, Value};

pub struct Deserializer<'a>(pub &'a Value);

fn entries<'a, 'de>(
    map: &'a Map<Value>,
) -> MapDeserializer<'de, impl Iterator<Item = (Key<'a>, Deserializer<'a>)>, Failure> {
    MapDeserializer::new(map.iter().map(|(key, value)| (Key(key.as_str()), Deserializer(value))))
}

impl<'de> de::Deserializer<'de> for Deserializer<'_> {
    type Error = Failure;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let _mark = descend()?;
        match self.0.untagged() {
            Value::Unit => visitor.visit_unit(),
            Value::Bool(truth) => visitor.visit_bool(*truth),
            Value::Int(number) => visitor.visit_i64(*number),
            Value::Float(number) => visitor.visit_f64(*number),
            Value::Char(character) => visitor.visit_char(*character),
            Value::Byte(byte) => visitor.visit_u8(*byte),
            Value::Str(text) => visitor.visit_str(text.as_str()),
            Value::Blob(blob) => visitor.visit_bytes(&blob.0),
            Value::Array(items) => {
                SeqDeserializer::new(items.iter().map(Deserializer)).deserialize_any(visitor)
            }
            Value::Map(map) => entries(map).deserialize_any(visitor),
            other => match Wide::of(other) {
                Some(Wide::Negative(number)) => visitor.visit_i128(number),
                Some(Wide::Positive(number)) => match u64::try_from(number) {
                    Ok(number) => visitor.visit_u64(number),
                    Err(_) => visitor.visit_u128(number),
                },
                None => Err(Failure::invalid_type(Unexpected::Other(other.type_name()), &visitor)),
            },
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if self.0.is_unit() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_newtype_struct(self)
    }

    /// To serde, a `Vec<u8>` is a sequence like any other.
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.0.view::<Blob>() {
            Some(blob) => SeqDeserializer::new(blob.0.iter().copied()).deserialize_any(visitor),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Failure> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, Failure> {
        let _mark = descend()?;
        match self.0.untagged() {
            Value::Str(name) => visitor.visit_enum(StrDeserializer::new(name.as_str())),
            Value::Map(map) if map.len() == 1 => visitor.visit_enum(MapAccessDeserializer::new(entries(map))),
            other => Err(Failure::invalid_type(
                Unexpected::Other(other.type_name()),
                &"the name of a variant, or a map with that as its one key",
            )),
        }
    }

    /// A field that is not wanted may hold anything, even a closure.
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct
        tuple_struct map struct identifier
    }
}

impl de::IntoDeserializer<'_, Failure> for Deserializer<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
