//! `+` and `-` on strings, arrays, maps and blobs. What is on the left grows in place.

use crate::rhai::{Blob, Item, Map, Str, Style, Value};

/// `text += item`
#[inline(always)]
pub fn append(text: &mut Str, item: &impl Item) {
    // With no row of its own for a blob, a typed string takes a dynamic operand without being boxed.
    if item.type_name() == "blob" {
        append_bytes(text, &item.as_value())
    } else {
        item.write(text, Style::Display)
    }
}

/// Next to a string, a blob is read as UTF-8.
pub fn append_blob(text: &mut Str, blob: &Blob) {
    text.push_str(&String::from_utf8_lossy(&blob.0));
}

fn append_bytes(text: &mut Str, value: &Value) {
    if let Some(blob) = value.view() {
        append_blob(text, blob);
    }
}

#[inline]
pub fn text(mut text: Str, item: &impl Item) -> Str {
    append(&mut text, item);
    text
}

#[inline]
pub fn before_text(item: &impl Item, text: &Str) -> Str {
    self::text(self::text(Str::new(), item), text)
}

#[inline]
pub fn chars(a: char, b: char) -> Str {
    text(a.into(), &b)
}

/// `text -= part`. The interpreter leaves `part` in a string that was empty.
pub fn remove(text: &mut Str, part: &Str) {
    if text.is_empty() {
        *text = part.clone();
    } else if !part.is_empty() {
        *text = text.as_str().replace(part.as_str(), "").into();
    }
}

pub fn remove_char(text: &mut Str, character: char) {
    *text = text.as_str().replace(character, "").into();
}

pub fn without(mut text: Str, part: &Str) -> Str {
    remove(&mut text, part);
    text
}

pub fn without_char(mut text: Str, character: char) -> Str {
    remove_char(&mut text, character);
    text
}

#[inline]
pub fn extend<T: Clone>(array: &mut Vec<T>, more: &[T]) {
    array.extend_from_slice(more);
}

#[inline]
pub fn arrays<T: Clone>(mut array: Vec<T>, more: &[T]) -> Vec<T> {
    extend(&mut array, more);
    array
}

pub fn merge<T: Clone>(map: &mut Map<T>, more: &Map<T>) {
    for (key, value) in more.unordered() {
        map.insert(key, value.clone());
    }
}

pub fn maps<T: Clone>(mut map: Map<T>, more: &Map<T>) -> Map<T> {
    merge(&mut map, more);
    map
}

/// Only the low byte counts.
#[inline]
pub fn push_byte(blob: &mut Blob, byte: i64) {
    blob.0.push(byte as u8);
}

pub fn push_char(blob: &mut Blob, character: char) {
    push_text(blob, &character.into());
}

pub fn push_text(blob: &mut Blob, text: &Str) {
    blob.0.extend_from_slice(text.as_bytes());
}

pub fn push_blob(blob: &mut Blob, more: &Blob) {
    blob.0.extend_from_slice(&more.0);
}

pub fn blobs(mut blob: Blob, more: &Blob) -> Blob {
    push_blob(&mut blob, more);
    blob
}

pub fn blob_and_char(mut blob: Blob, character: char) -> Blob {
    push_char(&mut blob, character);
    blob
}
