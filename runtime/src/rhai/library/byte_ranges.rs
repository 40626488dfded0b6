//! Ranges between the bytes that a loop over a blob yields. They are rare, and so always dynamic.

use super::ranges::steps;
use crate::rhai::{At, Object, Result, Value};

#[derive(Clone)]
struct ByteRange {
    name: &'static str,
    bytes: Vec<u8>,
}

impl Object for ByteRange {
    fn name(&self) -> &'static str {
        self.name
    }

    fn duplicate(&self) -> Box<dyn Object> {
        Box::new(self.clone())
    }

    fn items(&self) -> Option<Box<dyn Iterator<Item = Value>>> {
        Some(Box::new(self.bytes.clone().into_iter().map(Value::Byte)))
    }
}

pub fn bytes(start: u8, end: u8) -> Value {
    Value::object(ByteRange { name: "core::ops::range::Range<u8>", bytes: (start..end).collect() })
}

pub fn byte_steps(start: u8, end: u8, step: u8, at: At) -> Result<Value> {
    let numbers = steps(start.into(), end.into(), step.into(), at)?;
    let bytes = numbers.map(|number| number as u8).filter(|byte| byte.checked_add(step).is_some()).collect();
    Ok(Value::object(ByteRange { name: "range", bytes }))
}
