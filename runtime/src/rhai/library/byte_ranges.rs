//! Ranges between the bytes that a loop over a blob yields. They are rare, and so always dynamic.

use std::any::Any;

use super::ranges::steps;
use crate::rhai::{At, Object, Result, Value, no_match_for};

const PLAIN: &str = "core::ops::range::Range<u8>";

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
    Value::object(ByteRange { name: PLAIN, bytes: (start..end).collect() })
}

pub fn byte_steps(start: u8, end: u8, step: u8, at: At) -> Result<Value> {
    let numbers = steps(start.into(), end.into(), step.into(), at)?;
    let bytes = numbers.map(|number| number as u8).filter(|byte| byte.checked_add(step).is_some()).collect();
    Ok(Value::object(ByteRange { name: "range", bytes }))
}

pub fn byte_steps_over(range: &Value, step: u8, at: At) -> Result<Value> {
    let bytes = match range.untagged() {
        Value::Object(object) => <dyn Any>::downcast_ref::<ByteRange>(&*object.0),
        _ => None,
    };
    match bytes.filter(|range| range.name == PLAIN).map(|range| range.bytes.as_slice()) {
        Some([]) => byte_steps(0, 0, step, at),
        Some(bytes) => byte_steps(bytes[0], bytes[bytes.len() - 1] + 1, step, at),
        None => Err(no_match_for("range", &[range, &Value::Byte(step)], at)),
    }
}
