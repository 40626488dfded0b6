//! `_makeStr` and `_makeBytes`.

use super::bytes::{byte, of_latin_1};
use super::{Bytes, Str};
use crate::monte::{At, Element, List, Operand, Peek, Predefined, Result, Value, mismatch};

static MAKE_STR: Predefined =
    Predefined { name: "<makeStr>", verbs: STR_MAKER_VERBS, receive: receive_as_str_maker };

static MAKE_BYTES: Predefined =
    Predefined { name: "<makeBytes>", verbs: BYTES_MAKER_VERBS, receive: receive_as_bytes_maker };

pub fn make_str() -> Value {
    Value::Predefined(&MAKE_STR)
}

pub fn make_bytes() -> Value {
    Value::Predefined(&MAKE_BYTES)
}

pub fn from_char_list(characters: &List<impl Element>, at: At) -> Result<Str> {
    let characters = characters.iter().map(|element| match element.peek() {
        Peek::Char(character) => Ok(character),
        _ => Err(mismatch("Char", element.type_name(), at)),
    });
    characters.collect()
}

pub fn from_chars(characters: &impl Operand, at: At) -> Result<Str> {
    from_char_list(&list_of(&characters.to_value(), at)?, at)
}

pub fn from_int_list(numbers: &List<impl Element>, at: At) -> Result<Bytes> {
    numbers.iter().map(|number| byte(number, at)).collect::<Result<Vec<_>>>().map(Bytes::from)
}

pub fn from_ints(numbers: &impl Operand, at: At) -> Result<Bytes> {
    from_int_list(&list_of(&numbers.to_value(), at)?, at)
}

pub fn from_str(text: &impl Operand, at: At) -> Result<Bytes> {
    of_latin_1(text.to_value().expect_ref(at)?, at)
}

/// An argument that has to be a list, of either kind.
pub(super) fn list_of(value: &Value, at: At) -> Result<List<Value>> {
    match value {
        Value::FlexList(list) => Ok(crate::monte::collections::flex_list::snapshot(list)),
        _ => value.expect(at),
    }
}

methods! {
    const STR_MAKER_VERBS;
    fn receive_as_str_maker(_: (), at) {
        "fromChars"(characters) => from_chars(characters, at)?,
        "fromStr"(text) => text.expect::<Str>(at)?,
    }
}

methods! {
    const BYTES_MAKER_VERBS;
    fn receive_as_bytes_maker(_: (), at) {
        "fromInts"(numbers) => from_ints(numbers, at)?,
        "fromStr"(text) => from_str(text, at)?,
    }
}
