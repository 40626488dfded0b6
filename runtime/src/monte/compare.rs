//! The five orderings. Each sends `op__cmp` and asks the answer how it stands to zero, unless the receiver is a
//! number, a truth, a character or a string.

use std::cmp::Ordering;

use super::numbers::{Number, Real};
use super::{At, Boxable, IntView, Operand, Peek, Result, Value, Verb, int, mismatch, send, verb};

macro_rules! orderings {
    ($($name:ident $operator:tt $question:literal,)*) => {
        $(
            #[inline(always)]
            pub fn $name<T: PartialOrd>(a: T, b: T) -> bool {
                a $operator b
            }
        )*

        /// For an integer and a float.
        pub mod numbers {
            use super::*;
            $(
                #[inline(always)]
                pub fn $name(a: &impl Real, b: &impl Real) -> bool {
                    of_numbers(a.number(), b.number()).is_some_and(|order| order $operator Ordering::Equal)
                }
            )*
        }

        /// For a number, a truth, a character or a string, and anything.
        pub mod checked {
            use super::*;
            $(
                #[inline(always)]
                pub fn $name(a: &impl Operand, b: &impl Operand, at: At) -> Result<bool> {
                    match (Number::at_hand(a), Number::at_hand(b)) {
                        (Some(a), Some(b)) => Ok(numbers::$name(&a, &b)),
                        _ => Ok(of_scalars(a, b, at)?.is_some_and(|order| order $operator Ordering::Equal)),
                    }
                }
            )*
        }

        /// For any receiver. The result need not be a truth: `Int > 0` is a region.
        pub mod dynamic {
            use super::*;
            $(
                #[inline(always)]
                pub fn $name(a: &Value, b: &impl Operand, at: At) -> Result<Value> {
                    if let Value::Int(a) = *a
                        && let Some(Number::Int(IntView::Word(b))) = Number::at_hand(b)
                    {
                        return Ok(Value::Bool(a $operator b));
                    }
                    if let Value::Float(a) = *a
                        && let Some(Number::Float(b)) = Number::at_hand(b)
                    {
                        return Ok(Value::Bool(a $operator b));
                    }
                    let holds = |order| order $operator Ordering::Equal;
                    ask(a, b.clone().into_value(), holds, &const { verb($question) }, at)
                }
            )*
        }
    };
}

orderings! {
    less < "belowZero",
    at_most <= "atMostZero",
    greater > "aboveZero",
    at_least >= "atLeastZero",
    as_big == "isZero",
}

/// What a number, a truth, a character or a string answers to `op__cmp`.
#[inline]
pub(super) fn answer(a: &impl Operand, b: &Value, at: At) -> Result<Value> {
    Ok(of_scalars(a, b, at)?.map_or(Value::Float(f64::NAN), |order| Value::Int(order as i64)))
}

#[inline(always)]
fn of_numbers(a: Number<'_>, b: Number<'_>) -> Option<Ordering> {
    match (a, b) {
        (Number::Int(a), Number::Int(b)) => Some(int::compare(&a, &b)),
        (Number::Int(a), Number::Float(b)) => int::compare_with_float(&a, b),
        (Number::Float(a), Number::Int(b)) => int::compare_with_float(&b, a).map(Ordering::reverse),
        (Number::Float(a), Number::Float(b)) => a.partial_cmp(&b),
    }
}

#[inline(always)]
fn of_scalars(a: &impl Operand, b: &impl Operand, at: At) -> Result<Option<Ordering>> {
    of_like_scalars(a.peek(), b.peek()).ok_or_else(move || mismatch(a.type_name(), b.type_name(), at))
}

/// The order of two scalars of the same kind, which is itself `None` beside a NaN.
#[inline]
pub(super) fn of_like_scalars(a: Peek<'_>, b: Peek<'_>) -> Option<Option<Ordering>> {
    Some(match (a, b) {
        (Peek::Bool(a), Peek::Bool(b)) => Some(a.cmp(&b)),
        (Peek::Char(a), Peek::Char(b)) => Some(a.cmp(&b)),
        (Peek::Text(a), Peek::Text(b)) => Some(a.cmp(b)),
        _ => of_numbers(Number::of(a)?, Number::of(b)?),
    })
}

#[inline(never)]
fn ask(a: &Value, b: Value, holds: fn(Ordering) -> bool, question: &Verb<'_>, at: At) -> Result<Value> {
    if let Some(order) = of_like_scalars(a.peek(), b.peek()) {
        return Ok(Value::Bool(order.is_some_and(holds)));
    }
    let answer = send(a, const { verb("op__cmp") }, &mut [b], at)?;
    send(&answer, *question, &mut [], at)
}
