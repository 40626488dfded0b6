//! Messages to strings, bytes and characters.

use super::operations::*;
use super::{Bytes, Str, character, quote_char, quote_str};
use crate::monte::iteration::make_iterator;
use crate::monte::{Message, Operand, Result, Value, compare, miranda};

/// Answers for a `Str`, `Bytes` or a `Char`.
pub fn receive(receiver: &Value, message: Message<'_>) -> Result<Value> {
    match receiver {
        Value::Str(text) => receive_as_str(text, receiver, message),
        Value::Bytes(bytes) => receive_as_bytes(bytes, receiver, message),
        Value::Char(character) => receive_as_char(*character, receiver, message),
        _ => miranda(receiver, message),
    }
}

methods! {
    pub const STR_VERBS;
    fn receive_as_str(text: &Str, at) {
        "_makeIterator"() => make_iterator(&Value::Str(text.clone()), at)?,
        "size"() => size(text),
        "isEmpty"() => is_empty(text),
        "get"(index) => get(text, index, at)?,
        "slice"(start) => slice_from(text, start, at)?,
        "slice"(start, stop) => slice(text, start, stop, at)?,
        "add"(more) => add(text.clone(), more, at)?,
        "with"(element) => with(text.clone(), element, at)?,
        "multiply"(times) => repeat(text, times, at)?,
        "contains"(needle) => contains(text, needle, at)?,
        "indexOf"(needle) => index_of(text, needle, at)?,
        "indexOf"(needle, start) => index_from(text, needle, start, at)?,
        "lastIndexOf"(needle) => last_index_of(text, needle, at)?,
        "replace"(old, new) => replace(text, old, new, at)?,
        "split"(separator) => split(text, separator, at)?,
        "split"(separator, limit) => split_at_most(text, separator, limit, at)?,
        "join"(parts) => join(text, parts, at)?,
        "asList"() => as_list(text),
        "asSet"() => as_set(text),
        "startsWith"(prefix) => starts_with(text, prefix, at)?,
        "endsWith"(suffix) => ends_with(text, suffix, at)?,
        "trim"() => trim(text),
        "toUpperCase"() => to_upper_case(text),
        "toLowerCase"() => to_lower_case(text),
        "quote"() => quote_str(text),
        "op__cmp"(other) => compare::answer(text, other, at)?,
    }
}

methods! {
    pub const BYTES_VERBS;
    fn receive_as_bytes(text: &Bytes, at) {
        "_makeIterator"() => make_iterator(&Value::Bytes(text.clone()), at)?,
        "size"() => size(text),
        "isEmpty"() => is_empty(text),
        "get"(index) => get(text, index, at)?,
        "slice"(start) => slice_from(text, start, at)?,
        "slice"(start, stop) => slice(text, start, stop, at)?,
        "add"(more) => add(text.clone(), more, at)?,
        "with"(element) => with(text.clone(), element, at)?,
        "multiply"(times) => repeat(text, times, at)?,
        "contains"(needle) => contains(text, needle, at)?,
        "indexOf"(needle) => index_of(text, needle, at)?,
        "indexOf"(needle, start) => index_from(text, needle, start, at)?,
        "lastIndexOf"(needle) => last_index_of(text, needle, at)?,
        "replace"(old, new) => replace(text, old, new, at)?,
        "split"(separator) => split(text, separator, at)?,
        "split"(separator, limit) => split_at_most(text, separator, limit, at)?,
        "join"(parts) => join(text, parts, at)?,
        "asList"() => as_list(text),
        "asSet"() => as_set(text),
        "trim"() => trim_bytes(text),
        "toUpperCase"() => bytes_to_upper_case(text),
        "toLowerCase"() => bytes_to_lower_case(text),
        "op__cmp"(other) => text.cmp(other.expect_ref(at)?) as i64,
    }
}

methods! {
    pub const CHAR_VERBS;
    fn receive_as_char(this: char, at) {
        "add"(offset) => character::add(this, &offset.expect_int(at)?, at)?,
        "subtract"(offset) => character::subtract(this, &offset.expect_int(at)?, at)?,
        "next"() => character::next(this, at)?,
        "previous"() => character::previous(this, at)?,
        "min"(other) => this.min(other.expect(at)?),
        "max"(other) => this.max(other.expect(at)?),
        "asInteger"() => character::as_integer(this),
        "asString"() => character::as_string(this),
        "quote"() => quote_char(this),
        "op__cmp"(other) => compare::answer(&this, other, at)?,
    }
}
