//! Array functions that take the name of the function to call back.

use super::array::{self, by_pointer};
use super::callbacks::arrays::first;
use super::position;
use crate::rhai::{Error, FnPtr, Kind, Result, Value, is_script_function};
use crate::{At, Str};

/// Declares functions that only turn the name into a pointer.
macro_rules! through_pointer {
    ($($function:ident($array:ty $(, $seed:ident)?) -> $result:ty;)*) => {$(
        pub fn $function(array: &mut $array, name: &Str, $($seed: Value,)? at: At) -> Result<$result> {
            by_pointer::$function(array, &FnPtr::named(name, at)?, $($seed,)? at)
        }
    )*};
}

through_pointer! {
    map([Value]) -> Vec<Value>;
    filter([Value]) -> Vec<Value>;
    some([Value]) -> bool;
    all([Value]) -> bool;
    reduce([Value]) -> Value;
    reduce_rev([Value]) -> Value;
    fold([Value], seed) -> Value;
    fold_rev([Value], seed) -> Value;
    sort([Value]) -> ();
    dedup(Vec<Value>) -> ();
    drain(Vec<Value>) -> Vec<Value>;
    retain(Vec<Value>) -> Vec<Value>;
}

/// `text` is a test if a function of that name takes the elements, and otherwise the element to find.
pub fn index_of(array: &mut [Value], text: &Str, at: At) -> Result<i64> {
    index_of_from(array, text, 0, at)
}

pub fn index_of_from(array: &mut [Value], text: &Str, start: i64, at: At) -> Result<i64> {
    try_as_test(text, at, |pointer| by_pointer::position_from(array, pointer, start, at))
        .unwrap_or_else(|| array::index_of_from(array, text, start, at))
}

/// [`index_of`] for an array that stays typed. A test gets a copy of each element.
pub fn index_of_text(array: &[Str], text: &Str, at: At) -> Result<i64> {
    index_of_text_from(array, text, 0, at)
}

pub fn index_of_text_from(array: &[Str], text: &Str, start: i64, at: At) -> Result<i64> {
    let by_test = |pointer: &FnPtr| {
        let passes = by_pointer::test("index_of", pointer, at);
        first(array.iter(), start, |element, index| passes(&mut element.clone().into(), index))
    };
    if (takes_text(text.as_bytes()) || is_script_function(text))
        && let Some(found) = try_as_test(text, at, by_test)
    {
        return found.map(position::or_minus_one);
    }
    first(array.iter(), start, |element, _| Ok(element == text)).map(position::or_minus_one)
}

/// Whether a built-in of this name takes a string, alone or with an index. Asking spares most searches
/// a failed call.
fn takes_text(name: &[u8]) -> bool {
    matches!(
        name,
        b"append"
            | b"bytes"
            | b"chars"
            | b"clear"
            | b"crop"
            | b"exit"
            | b"get"
            | b"is_empty"
            | b"len"
            | b"make_lower"
            | b"make_upper"
            | b"parse_float"
            | b"parse_int"
            | b"parse_json"
            | b"pop"
            | b"set_tag"
            | b"split"
            | b"sub_string"
            | b"tag"
            | b"take"
            | b"to_blob"
            | b"to_chars"
            | b"to_debug"
            | b"to_lower"
            | b"to_string"
            | b"to_upper"
            | b"trim"
            | b"truncate"
    )
}

/// Runs a search with the function that `name` names, unless it turns out that there is none.
fn try_as_test<T>(name: &Str, at: At, search: impl FnOnce(&FnPtr) -> Result<T>) -> Option<Result<T>> {
    match search(&FnPtr::named(name, at).ok()?) {
        Err(error) if is_not_found(&error, name) => None,
        outcome => Some(outcome),
    }
}

fn is_not_found(error: &Error, name: &Str) -> bool {
    matches!(error.kind(), Kind::FunctionNotFound(signature) if signature.split(' ').next() == Some(name.as_str()))
}

#[cfg(all(test, feature = "compiler"))]
mod tests {
    use super::*;
    use crate::rhai::LIBRARY;
    use crate::table::{Row, Ty};

    #[test]
    fn the_built_ins_that_take_text_are_those_of_the_table() {
        let fits = |row: &Row| {
            let types: Vec<_> = row.params.iter().map(|param| param.ty).collect();
            matches!(
                types[..],
                [Ty::Str | Ty::Any | Ty::Dynamic] | [Ty::Str | Ty::Any | Ty::Dynamic, Ty::Int | Ty::Any]
            )
        };
        let builtins = || LIBRARY.sections.iter().copied().flatten();
        for name in builtins().map(|builtin| builtin.name) {
            if FnPtr::named(&name.into(), At::NOWHERE).is_ok() {
                let expected = builtins().any(|other| other.name == name && other.rows.iter().any(fits));
                assert_eq!(takes_text(name.as_bytes()), expected, "{name}");
            }
        }
    }
}
