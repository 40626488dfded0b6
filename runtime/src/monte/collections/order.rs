//! Comparing and sorting elements, whose `op__cmp` may fail or contradict itself.

use std::cmp::Ordering;
use std::mem;

use crate::monte::{At, Operand, Peek, Result, Value, int, send, verb};

/// `None` for values that have no order between them.
#[inline]
pub(super) fn compare<T: Operand>(left: &T, right: &T, at: At) -> Result<Option<Ordering>> {
    match (left.peek(), right.peek()) {
        (Peek::Int(left), Peek::Int(right)) => Ok(Some(int::compare(&left, &right))),
        (Peek::Float(left), Peek::Float(right)) => Ok(left.partial_cmp(&right)),
        (Peek::Char(left), Peek::Char(right)) => Ok(Some(left.cmp(&right))),
        (Peek::Text(left), Peek::Text(right)) => Ok(Some(left.cmp(right))),
        _ => ask(&left.to_value(), right.clone().into_value(), at),
    }
}

fn ask(left: &Value, right: Value, at: At) -> Result<Option<Ordering>> {
    let answer = send(left, const { verb("op__cmp") }, &mut [right], at)?;
    if let Value::Int(sign) = answer {
        return Ok(Some(sign.cmp(&0)));
    }
    for (test, ordering) in const {
        [
            (verb("belowZero"), Ordering::Less),
            (verb("aboveZero"), Ordering::Greater),
            (verb("isZero"), Ordering::Equal),
        ]
    } {
        if send(&answer, test, &mut [], at)?.expect(at)? {
            return Ok(Some(ordering));
        }
    }
    Ok(None)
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
                if compare(&keys[*second], &keys[*first], at)? == Some(Ordering::Less) {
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
