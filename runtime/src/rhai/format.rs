//! The text of each type.

use std::fmt::{self, Display, Formatter, Write};

use super::notation::{Notation, Rest};
use super::{Blob, Item, Map, Str, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// As `print` and templates write a value.
    Display,
    /// As `debug` does, and as everything inside an array or map is written.
    Debug,
}

/// Floats between these bounds are displayed without an exponent. The interpreter keeps them as `f32`.
const POSITIONAL: std::ops::RangeInclusive<f64> = 1e-13_f32 as f64..=1e13_f32 as f64;

const CONTAINERS: Notation = Notation { comma: ", ", colon: ": ", begin };
const THROWN: Notation = Notation { begin: begin_thrown, ..CONTAINERS };

pub fn value(out: &mut Str, value: &Value, style: Style) {
    match value {
        Value::Unit => unit(out, style),
        Value::Bool(truth) => boolean(out, *truth),
        Value::Int(number) => integer(out, *number),
        Value::Float(number) => float(out, *number, style),
        Value::Char(character) => out.push(*character),
        Value::Byte(byte) => integer(out, (*byte).into()),
        Value::Str(text) => string(out, text, style),
        Value::Array(_) | Value::Map(_) => CONTAINERS.write(out, value),
        Value::Blob(bytes) => blob(out, bytes),
        Value::FnPtr(pointer) => _ = write!(out, "Fn({})", pointer.name()),
        Value::Object(object) => object.0.print(out, style),
        Value::Tagged(_) => value.untagged().write(out, style),
        #[cfg(feature = "engine")]
        Value::Parked(parked) => parked.converted().write(out, style),
        Value::Alias(variable) => match variable.try_read() {
            Some(value) => value.write(out, style),
            None => out.push_str("<shared>"),
        },
    }
}

fn begin<'v>(out: &mut Str, part: &'v Value) -> Option<Rest<'v>> {
    match part.untagged() {
        Value::Array(items) => return Some(Rest::of_array(out, items)),
        Value::Map(map) => return Some(Rest::of_map(out, "#{", map)),
        other => value(out, other, Style::Debug),
    }
    None
}

pub fn unit(out: &mut Str, style: Style) {
    if style == Style::Debug {
        out.push_str("()");
    }
}

pub fn boolean(out: &mut Str, truth: bool) {
    out.push_str(if truth { "true" } else { "false" });
}

pub fn integer(out: &mut Str, number: i64) {
    // Up to eight digits are gathered in a register, last first.
    if let Ok(mut rest @ ..100_000_000) = u32::try_from(number) {
        let (mut digits, mut count) = (0, 0);
        while count == 0 || rest != 0 {
            (digits, count, rest) = (digits << 8 | u64::from(b'0' + (rest % 10) as u8), count + 1, rest / 10);
        }
        return out.append(&Str::from_ascii_word(digits, count));
    }
    _ = write!(out, "{number}");
}

pub fn float(out: &mut Str, number: f64, style: Style) {
    _ = match style {
        Style::Debug => write!(out, "{number:?}"),
        Style::Display if number == 0.0 => out.write_str("0.0"),
        Style::Display if !POSITIONAL.contains(&number.abs()) => write!(out, "{number:e}"),
        Style::Display if number.fract() == 0.0 => write!(out, "{number}.0"),
        Style::Display => write!(out, "{number}"),
    };
}

#[inline]
pub fn string(out: &mut Str, text: &Str, style: Style) {
    match style {
        Style::Display => out.append(text),
        Style::Debug => quoted(out, text.as_str()),
    }
}

#[inline]
pub fn literal(out: &mut Str, text: &str, style: Style) {
    match style {
        Style::Display => out.push_str(text),
        Style::Debug => quoted(out, text),
    }
}

fn quoted(out: &mut Str, text: &str) {
    _ = write!(out, "{text:?}");
}

pub fn blob(out: &mut Str, blob: &Blob) {
    out.push('[');
    for (position, byte) in blob.0.iter().enumerate() {
        let gap = if position > 0 && position % 8 == 0 { " " } else { "" };
        _ = write!(out, "{gap}{byte:02x}");
    }
    out.push(']');
}

pub fn array<T: Item>(out: &mut Str, items: &[T]) {
    punctuate(out, "[");
    for (position, item) in items.iter().enumerate() {
        punctuate(out, if position > 0 { ", " } else { "" });
        item.write(out, Style::Debug);
    }
    punctuate(out, "]");
}

pub fn map<T: Item>(out: &mut Str, map: &Map<T>) {
    punctuate(out, "#{");
    for (position, (key, item)) in map.iter().enumerate() {
        punctuate(out, if position > 0 { ", " } else { "" });
        quoted(out, key.as_str());
        punctuate(out, ": ");
        item.write(out, Style::Debug);
    }
    punctuate(out, "}");
}

/// Out of line, since a script gets a copy of its callers for each type that it prints.
#[inline(never)]
fn punctuate(out: &mut Str, mark: &str) {
    out.push_str(mark);
}

/// A thrown value as an error's message has it. Inside a container, characters and pointers say more.
pub struct Thrown<'a>(pub &'a Value);

impl Display for Thrown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0.untagged() {
            Value::Array(_) | Value::Map(_) => write!(f, "{self:?}"),
            other => super::to_string(other).fmt(f),
        }
    }
}

impl fmt::Debug for Thrown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut text = Str::new();
        THROWN.write(&mut text, self.0);
        f.write_str(text.as_str())
    }
}

fn begin_thrown<'v>(out: &mut Str, part: &'v Value) -> Option<Rest<'v>> {
    match part.untagged() {
        Value::Char(character) => {
            _ = write!(out, "{character:?}");
            None
        }
        Value::FnPtr(pointer) => {
            _ = write!(out, "Fn{}({:?}", if pointer.is_linked() { "*" } else { "" }, pointer.name());
            Some(Rest::continuing(pointer.curried(), ")"))
        }
        other => begin(out, other),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rhai::{to_debug, to_string};

    #[test]
    fn integers_print_as_rust_prints_them() {
        for number in [0, 7, -7, 10, 123_456_789_012_345, i64::MAX, i64::MIN] {
            assert_eq!(to_string(&number).as_str(), number.to_string());
        }
    }

    #[test]
    fn floats_have_two_forms() {
        let cases = [
            (-0.0, "0.0", "-0.0"),
            (2.0, "2.0", "2.0"),
            (1e-5, "0.00001", "1e-5"),
            (9_999_999_827_968.0, "9999999827968.0", "9999999827968.0"),
            (1e13, "1e13", "10000000000000.0"),
            (f64::NEG_INFINITY, "-inf", "-inf"),
            (f64::NAN, "NaN", "NaN"),
        ];
        for (number, display, debug) in cases {
            assert_eq!((to_string(&number).as_str(), to_debug(&number).as_str()), (display, debug));
        }
    }

    #[test]
    fn a_character_is_quoted_only_in_a_thrown_container() {
        let items = Value::from(vec![Some('a'), None]);
        assert_eq!(to_string(&items).as_str(), "[a, ()]");
        assert_eq!(Thrown(&items).to_string(), "['a', ()]");
    }
}
