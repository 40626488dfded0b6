//! Compound assignment to a dynamic value. Each gives unit.

use super::{concat, float, int, logic};
use crate::rhai::{At, Result, Str, Timestamp, Value, dynamic};
use crate::unshare::unshare;

type Operator = fn(&Value, &Value, At) -> Result<Value>;

macro_rules! arithmetic {
    ($($name:ident: $operator:ident else $other:expr;)*) => {$(
        #[inline]
        pub fn $name(target: &mut Value, operand: &Value, at: At) -> Result<Value> {
            match (&mut *target, operand) {
                (Value::Int(a), Value::Int(b)) => *a = int::$operator(*a, *b, at)?,
                (Value::Float(a), Value::Float(b)) => *a = float::$operator(*a, *b),
                _ => $other(target, operand, dynamic::$operator, at)?,
            }
            Ok(Value::Unit)
        }
    )*};
}

arithmetic! {
    add_assign: add else grow;
    sub_assign: sub else shrink;
    mul_assign: mul else update;
    div_assign: div else update;
    rem_assign: rem else update;
    pow_assign: pow else update;
}

macro_rules! bitwise {
    ($($name:ident: $module:ident::$operator:ident;)*) => {$(
        #[inline]
        pub fn $name(target: &mut Value, operand: &Value, at: At) -> Result<Value> {
            match (&mut *target, operand) {
                (Value::Int(a), Value::Int(b)) => *a = $module::$operator(*a, *b),
                _ => update_bits(target, operand, dynamic::$operator, at)?,
            }
            Ok(Value::Unit)
        }
    )*};
}

bitwise! {
    shl_assign: int::shl;
    shr_assign: int::shr;
    and_assign: logic::and;
    or_assign: logic::or;
    xor_assign: logic::xor;
}

fn grow(target: &mut Value, operand: &Value, add: Operator, at: At) -> Result<()> {
    match (target.untagged_mut(), operand.untagged()) {
        (Value::Str(text), _) => concat::append(text, operand),
        (Value::Array(array), Value::Array(more)) => concat::extend(&mut **unshare(array), more),
        (Value::Array(array), _) => unshare(array).push(operand.clone()),
        (Value::Map(map), Value::Map(more)) => concat::merge(&mut **unshare(map), more),
        (Value::Blob(blob), Value::Blob(more)) => concat::push_blob(unshare(blob), more),
        (Value::Blob(blob), Value::Int(byte)) => concat::push_byte(unshare(blob), *byte),
        (Value::Blob(blob), Value::Char(character)) => concat::push_char(unshare(blob), *character),
        (Value::Blob(blob), Value::Str(text)) => concat::push_text(unshare(blob), text),
        // It stays a character.
        (Value::Char(_), Value::Str(text)) if text.is_empty() => {}
        _ => return update(target, operand, add, at),
    }
    Ok(())
}

fn shrink(target: &mut Value, operand: &Value, sub: Operator, at: At) -> Result<()> {
    match (target.view_mut::<Str>(), operand.untagged()) {
        (Some(text), Value::Str(part)) => concat::remove(text, part),
        (Some(text), Value::Char(character)) => concat::remove_char(text, *character),
        _ => return update(target, operand, sub, at),
    }
    Ok(())
}

/// The interpreter changes a number or a timestamp in place while its type stays, and so keeps its tag.
fn update(target: &mut Value, operand: &Value, operator: Operator, at: At) -> Result<()> {
    let result = operator(target, operand, at)?;
    let is_in_place =
        matches!(result, Value::Int(_) | Value::Float(_)) || result.view::<Timestamp>().is_some();
    let place = if is_in_place && result.same_type(target) { target.untagged_mut() } else { target };
    *place = result;
    Ok(())
}

/// Here only a boolean keeps its tag.
fn update_bits(target: &mut Value, operand: &Value, operator: Operator, at: At) -> Result<()> {
    let result = operator(target, operand, at)?;
    let place = if matches!(result, Value::Bool(_)) { target.untagged_mut() } else { target };
    *place = result;
    Ok(())
}
