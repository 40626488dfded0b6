//! Operators whose receiver is dynamic. Words and floats are handled in line, and all else is sent.

use super::numbers::{Number, Real};
use super::{At, Boxable, IntView, Operand, Result, Value, Verb, int, send, text, verb};

/// Each operator has what it does to two words and, if that is in line, to a float and any number.
macro_rules! binary {
    ($($name:ident $verb:literal: $on_words:expr $(, $on_floats:tt)?;)*) => {$(
        #[inline(always)]
        pub fn $name(a: &Value, b: &impl Operand, at: At) -> Result<Value> {
            match (a, Number::at_hand(b)) {
                (&Value::Int(a), Some(Number::Int(IntView::Word(b)))) => {
                    let on_words: fn(i64, i64) -> Option<_> = $on_words;
                    if let Some(result) = on_words(a, b) {
                        return Ok(Boxable::into_value(result));
                    }
                }
                $((&Value::Float(a), Some(b)) => return Ok(Value::Float(a $on_floats b.to_float())),)?
                _ => {}
            }
            send_one(a, &const { verb($verb) }, b.clone().into_value(), at)
        }
    )*};
}

binary! {
    add "add": i64::checked_add, +;
    subtract "subtract": i64::checked_sub, -;
    multiply "multiply": i64::checked_mul, *;
    approx_divide "approxDivide": |a, b| Some(int::ratio(&a, &b)), /;
    floor_divide "floorDivide": |a, b| (b > 0).then(|| a.div_euclid(b));
    modulo "mod": |a, b| (b > 0).then(|| a.rem_euclid(b));
    and "and": |a, b| Some(a & b);
    or "or": |a, b| Some(a | b);
    xor "xor": |a, b| Some(a ^ b);
    shift_left "shiftLeft": |a, b| (0..64).contains(&b).then(|| a << b).filter(|shifted| shifted >> b == a);
    shift_right "shiftRight": |a, b| (b >= 0).then(|| a >> b.min(63));
}

/// `a & bits`, for bits that are not negative.
#[inline(always)]
pub fn mask(a: &Value, bits: i64, at: At) -> Result<Value> {
    and(a, &bits, at)
}

/// `+=`, which extends a string or a list in place if it has no other owner.
#[inline(always)]
pub fn add_to(a: Value, b: &impl Operand, at: At) -> Result<Value> {
    match a {
        Value::Int(a) => add(&Value::Int(a), b, at),
        Value::Float(a) => add(&Value::Float(a), b, at),
        _ => extend(a, &b.to_value(), at),
    }
}

#[inline(never)]
fn extend(a: Value, b: &Value, at: At) -> Result<Value> {
    match (a, b) {
        (Value::Str(a), _) => text::add(a, b, at).map(Value::Str),
        (Value::Bytes(a), _) => text::add(a, b, at).map(Value::Bytes),
        (Value::List(a), Value::List(b)) => Ok(Value::List(super::collections::list::add(a, b))),
        (a, _) => add(&a, b, at),
    }
}

#[inline(always)]
pub fn negate(a: &Value, at: At) -> Result<Value> {
    match *a {
        Value::Int(word) if word != i64::MIN => Ok(Value::Int(-word)),
        Value::Float(number) => Ok(Value::Float(-number)),
        _ => send(a, const { verb("negate") }, &mut [], at),
    }
}

#[inline(always)]
pub fn not(a: &Value, at: At) -> Result<Value> {
    match a {
        Value::Bool(truth) => Ok(Value::Bool(!truth)),
        _ => send(a, const { verb("not") }, &mut [], at),
    }
}

#[inline(never)]
fn send_one(receiver: &Value, verb: &Verb<'_>, argument: Value, at: At) -> Result<Value> {
    send(receiver, *verb, &mut [argument], at)
}
