//! `#`, which is both length and concatenation.

use crate::riff::format::push_short_float;
use crate::riff::{Element, Operand, Str, Table, Value, View, to_text};

#[inline(always)]
pub fn length(value: &impl Operand) -> i64 {
    match value.as_text_bytes() {
        Some(bytes) => bytes.len() as i64,
        None if value.is_null() => 0,
        None => length_of_any(value.view()),
    }
}

#[inline(never)]
fn length_of_any(value: View<'_>) -> i64 {
    let length = match value {
        View::Null | View::File(_) => 0,
        View::Int(number) => to_text(&number).len(),
        View::Float(number) => {
            let mut text = Str::new();
            push_short_float(&mut text, number);
            text.len()
        }
        View::Str(bytes) => bytes.len(),
        View::Table(table) => table.count(),
        View::Range(_) | View::Regex(_) | View::FnPtr(_) => 1,
    };
    length as i64
}

#[inline(always)]
pub fn count<T: Element>(table: &Table<T>) -> i64 {
    table.len() as i64
}

#[inline(always)]
pub fn count_optional<T: Element>(table: &Option<Table<T>>) -> i64 {
    table.as_ref().map_or(0, count)
}

#[inline(always)]
pub fn append(mut text: Str, more: &impl Operand) -> Str {
    more.append_to(&mut text);
    text
}

#[inline(always)]
pub fn append_optional(text: Option<Str>, more: &impl Operand) -> Str {
    append(text.unwrap_or_default(), more)
}

#[inline(always)]
pub fn append_dynamic(value: Value, more: &impl Operand) -> Str {
    append(into_text(value), more)
}

#[inline(never)]
fn into_text(value: Value) -> Str {
    if let Value::Str(text) = value { text } else { to_text(&value) }
}

#[inline(always)]
pub fn join(first: &impl Operand, second: &impl Operand) -> Str {
    append(to_text(first), second)
}
