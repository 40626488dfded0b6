//! Writes any type as a value.

use serde::ser::{self, Serialize};

use super::{Failure, key};
use crate::rhai::{Blob, Map, Str, Value};

type Outcome<T = Value> = Result<T, Failure>;

/// The name of the variant whose content is being written, if it is a variant's.
type Variant = Option<&'static str>;

pub struct Serializer;

macro_rules! scalars {
    ($($method:ident($type:ty)),*) => {$(
        fn $method(self, scalar: $type) -> Outcome {
            Ok(crate::Value::from(scalar).0)
        }
    )*};
}

impl ser::Serializer for Serializer {
    type Ok = Value;
    type Error = Failure;
    type SerializeSeq = Elements;
    type SerializeTuple = Elements;
    type SerializeTupleStruct = Elements;
    type SerializeTupleVariant = Elements;
    type SerializeMap = Entries;
    type SerializeStruct = Entries;
    type SerializeStructVariant = Entries;

    scalars! {
        serialize_bool(bool), serialize_char(char), serialize_str(&str), serialize_f32(f32), serialize_f64(f64),
        serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64), serialize_i128(i128),
        serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64), serialize_u128(u128)
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Outcome {
        Ok(Blob(bytes.to_vec()).into())
    }

    fn serialize_none(self) -> Outcome {
        Ok(Value::Unit)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, content: &T) -> Outcome {
        content.serialize(self)
    }

    fn serialize_unit(self) -> Outcome {
        Ok(Value::Unit)
    }

    fn serialize_unit_struct(self, _: &str) -> Outcome {
        Ok(Value::Unit)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &'static str) -> Outcome {
        Ok(variant.into())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, content: &T) -> Outcome {
        content.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        content: &T,
    ) -> Outcome {
        Ok(labelled(Some(variant), content.serialize(self)?))
    }

    fn serialize_seq(self, _: Option<usize>) -> Outcome<Elements> {
        Ok(Elements::default())
    }

    fn serialize_tuple(self, _: usize) -> Outcome<Elements> {
        Ok(Elements::default())
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Outcome<Elements> {
        Ok(Elements::default())
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &'static str, _: usize) -> Outcome<Elements> {
        Ok(Elements { variant: Some(variant), ..Elements::default() })
    }

    fn serialize_map(self, _: Option<usize>) -> Outcome<Entries> {
        Ok(Entries::default())
    }

    fn serialize_struct(self, _: &str, _: usize) -> Outcome<Entries> {
        Ok(Entries::default())
    }

    fn serialize_struct_variant(self, _: &str, _: u32, variant: &'static str, _: usize) -> Outcome<Entries> {
        Ok(Entries { variant: Some(variant), ..Entries::default() })
    }
}

fn labelled(variant: Variant, content: Value) -> Value {
    match variant {
        Some(name) => Map::from([(Str::from(name), content)]).into(),
        None => content,
    }
}

#[derive(Default)]
pub struct Elements {
    variant: Variant,
    items: Vec<Value>,
}

macro_rules! arrays {
    ($($trait:ident::$method:ident),*) => {$(
        impl ser::$trait for Elements {
            type Ok = Value;
            type Error = Failure;

            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Outcome<()> {
                self.items.push(item.serialize(Serializer)?);
                Ok(())
            }

            fn end(self) -> Outcome {
                Ok(labelled(self.variant, self.items.into()))
            }
        }
    )*};
}

arrays! {
    SerializeSeq::serialize_element, SerializeTuple::serialize_element, SerializeTupleStruct::serialize_field,
    SerializeTupleVariant::serialize_field
}

#[derive(Default)]
pub struct Entries {
    variant: Variant,
    map: Map<Value>,
    /// The key whose value comes next.
    key: Str,
}

impl ser::SerializeMap for Entries {
    type Ok = Value;
    type Error = Failure;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Outcome<()> {
        self.key = key::to_text(&key.serialize(Serializer)?)?;
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Outcome<()> {
        self.map.insert(&self.key, value.serialize(Serializer)?);
        Ok(())
    }

    fn end(self) -> Outcome {
        Ok(self.map.into())
    }
}

macro_rules! structs {
    ($($trait:ident),*) => {$(
        impl ser::$trait for Entries {
            type Ok = Value;
            type Error = Failure;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Outcome<()> {
                self.map.insert(name, value.serialize(Serializer)?);
                Ok(())
            }

            fn end(self) -> Outcome {
                Ok(labelled(self.variant, self.map.into()))
            }
        }
    )*};
}

structs!(SerializeStruct, SerializeStructVariant);
