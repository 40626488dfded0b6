//! Comparing and sorting elements, whose `op__cmp` may fail or contradict itself.

use std::cmp::Ordering;
use std::mem;

use crate::monte::compare::of_like_scalars;
use crate::monte::{At, Boxable, Operand, Result, Value, Verb, send, verb};

const BELOW_ZERO: Verb<'_> = verb("belowZero");
const ABOVE_ZERO: Verb<'_> = verb("aboveZero");
const IS_ZERO: Verb<'_> = verb("isZero");

/// `None` for values that have no order between them.
#[inline]
pub(super) fn compare(left: &Value, right: &Value, at: At) -> Result<Option<Ordering>> {
    match of_like_scalars(left.peek(), right.peek()) {
        Some(ordering) => Ok(ordering),
        // Their elements are asked both ways, and asking again would double the work at each level.
        None if left.has_type("List") && right.has_type("List") => ask_order(left, right, at),
        None => or_else_reversed(ask_order(left, right, at), || {
            Ok(ask_order(right, left, at)?.map(Ordering::reverse))
        }),
    }
}

/// All that a sort wants to know, so an answer to `op__cmp` need not take the other questions.
#[inline]
fn is_less<T: Operand>(left: &T, right: &T, at: At) -> Result<bool> {
    if let Some(ordering) = of_like_scalars(left.peek(), right.peek()) {
        return Ok(ordering == Some(Ordering::Less));
    }
    let (left, right) = (left.to_value(), right.to_value());
    let is_below = ask(&left, &right, at).and_then(|answer| holds(&answer, BELOW_ZERO, at));
    or_else_reversed(is_below, || holds(&ask(&right, &left, at)?, ABOVE_ZERO, at))
}

/// If the left element throws, the right one is asked: a script's object may know its place among numbers.
fn or_else_reversed<T>(outcome: Result<T>, reversed: impl FnOnce() -> Result<T>) -> Result<T> {
    outcome.or_else(|error| error.into_exception().and_then(|_| reversed()))
}

fn ask_order(left: &Value, right: &Value, at: At) -> Result<Option<Ordering>> {
    let answer = ask(left, right, at)?;
    if let Value::Int(sign) = answer {
        return Ok(Some(sign.cmp(&0)));
    }
    for (question, ordering) in
        [(BELOW_ZERO, Ordering::Less), (ABOVE_ZERO, Ordering::Greater), (IS_ZERO, Ordering::Equal)]
    {
        if holds(&answer, question, at)? {
            return Ok(Some(ordering));
        }
    }
    Ok(None)
}

fn ask(left: &Value, right: &Value, at: At) -> Result<Value> {
    send(left, const { verb("op__cmp") }, &mut [right.clone()], at)
}

fn holds(answer: &Value, question: Verb<'_>, at: At) -> Result<bool> {
    send(answer, question, &mut [], at)?.expect(at)
}

/// What `op__cmp` gives. NaN fails all five tests against zero.
pub(super) fn answer(ordering: Option<Ordering>) -> Value {
    ordering.map_or(Value::Float(f64::NAN), |ordering| Value::Int(ordering as i64))
}

/// The positions of `keys` in ascending order, by a stable merge sort.
///
/// The standard sorts may panic if the order is not total, and cannot stop at an error.
pub(super) fn sorted_positions<T: Operand>(keys: &[T], at: At) -> Result<Vec<usize>> {
    let mut positions = Vec::from_iter(0..keys.len());
    let mut merged = Vec::with_capacity(keys.len());
    let mut run = 1;
    while run < keys.len() {
        for two_runs in positions.chunks(2 * run) {
            let (mut left, mut right) = two_runs.split_at(run.min(two_runs.len()));
            while let ([first, left_rest @ ..], [second, right_rest @ ..]) = (left, right) {
                if is_less(&keys[*second], &keys[*first], at)? {
                    merged.push(*second);
                    right = right_rest;
                } else {
                    merged.push(*first);
                    left = left_rest;
                }
            }
            merged.extend_from_slice(left);
            merged.extend_from_slice(right);
        }
        mem::swap(&mut positions, &mut merged);
        merged.clear();
        run *= 2;
    }
    Ok(positions)
}
