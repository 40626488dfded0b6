//! Object maps to and from JSON.

use std::fmt::Write;

use super::json_reader::{self, Fault};
use super::rust_name::leaked_name;
use crate::rhai::notation::{Notation, Rest};
use crate::rhai::{At, Error, Item, Kind, Map, Result, Str, Style, Value};

const JSON: Notation = Notation { comma: ",", colon: ":", begin };

/// The interpreter writes scalars in Rust's debug form, and so does this, but for what JSON has no
/// literal for: a character becomes a string, and an infinity or NaN becomes `null`.
pub fn write<T: Item>(map: &Map<T>) -> Str {
    let mut json = Str::from('{');
    for (position, (key, item)) in map.iter().enumerate() {
        write_member(&mut json, position, key, &item.as_value());
    }
    json.push('}');
    json
}

fn write_member(json: &mut Str, position: usize, key: &Str, value: &Value) {
    let separator = if position > 0 { "," } else { "" };
    _ = write!(json, "{separator}{key:?}:");
    JSON.write(json, value);
}

fn begin<'v>(json: &mut Str, value: &'v Value) -> Option<Rest<'v>> {
    match value.untagged() {
        Value::Unit => json.push_str("null"),
        Value::Float(number) if !number.is_finite() => json.push_str("null"),
        Value::Char(character) => Str::from(*character).write(json, Style::Debug),
        Value::Array(items) => return Some(Rest::of_array(json, items)),
        Value::Blob(bytes) => JSON.write(json, &bytes.0.clone().into_value()),
        Value::Map(map) => return Some(Rest::of_map(json, "{", map)),
        Value::FnPtr(pointer) if pointer.curried().is_empty() => pointer.name().write(json, Style::Debug),
        Value::FnPtr(pointer) => {
            _ = write!(json, "[{:?}", pointer.name());
            return Some(Rest::continuing(pointer.curried(), "]"));
        }
        Value::Alias(variable) => {
            JSON.write(json, &variable.try_read().map_or(Value::Unit, |value| value.clone()))
        }
        other => match leaked_name(other) {
            Some(name) => json.push_str(name),
            None => other.write(json, Style::Debug),
        },
    }
    None
}

pub fn parse(json: &Str, at: At) -> Result<Map<Value>> {
    let text = json.as_str();
    let mut value = json_reader::read(text).map_err(|fault| match fault {
        Fault::Syntax(message) => Error::new(Kind::Parsing(message), at),
        Fault::Variable { name, offset } => Error::variable_not_found(name, place_after(&text[..offset], at)),
    })?;
    let actual = value.type_name();
    let not_a_map = || Error::new(Kind::OutputMismatch { expected: "map".into(), actual: actual.into() }, at);
    value.view_mut().map(std::mem::take).ok_or_else(not_a_map)
}

/// The interpreter reports a place in the JSON text as if it were one in the script.
fn place_after(read: &str, call: At) -> At {
    let (line, column) = read.chars().fold((1_u32, 1_u32), |(line, column), character| match character {
        '\n' => (line.saturating_add(1), 1),
        _ => (line, column.saturating_add(1)),
    });
    At::new(call.source(), line, column)
}
