//! The guards of scalars, as checks that give an unboxed value and throw if they fail.

use super::{Guard, reject};
use crate::monte::{At, Error, Int, Result, Str, Value};

#[cold]
#[inline(never)]
fn refusal(specimen: &Value, guard: Guard, at: At) -> Error {
    reject(specimen, &Value::Guard(guard), &Value::Unit, at)
}

#[inline(always)]
pub fn int(specimen: &Value, at: At) -> Result<Int> {
    match specimen.resolved() {
        Value::Int(word) => Ok(Int::Word(*word)),
        Value::Big(big) => Ok(Int::Big(big.clone())),
        other => Err(refusal(other, Guard::Int, at)),
    }
}

macro_rules! unboxing {
    ($($function:ident: $guard:ident -> $type:ty;)*) => {$(
        #[inline(always)]
        pub fn $function(specimen: &Value, at: At) -> Result<$type> {
            specimen.view().cloned().ok_or_else(move || refusal(specimen, Guard::$guard, at))
        }
    )*};
}

unboxing! {
    double: Double -> f64;
    bool: Bool -> bool;
    char: Char -> char;
    str: Str -> Str;
}

macro_rules! unwrapping {
    ($($function:ident: $guard:ident;)*) => {$(
        #[inline(always)]
        pub fn $function<T>(specimen: Option<T>, at: At) -> Result<T> {
            specimen.ok_or_else(move || refusal(&Value::Unit, Guard::$guard, at))
        }
    )*};
}

unwrapping! {
    present_int: Int;
    present_double: Double;
    present_bool: Bool;
    present_char: Char;
    present_str: Str;
}
