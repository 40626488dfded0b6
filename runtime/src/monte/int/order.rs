//! The order of integers.

use std::cmp::Ordering;

use super::{Int, IntView, Integer, digits};

#[inline(always)]
pub fn compare(a: &impl Integer, b: &impl Integer) -> Ordering {
    let (a, b) = comparable_words(a, b);
    a.cmp(&b)
}

macro_rules! relations {
    ($($name:ident $operator:tt,)*) => {$(
        #[inline(always)]
        pub fn $name(a: &impl Integer, b: &impl Integer) -> bool {
            let (a, b) = comparable_words(a, b);
            a $operator b
        }
    )*};
}

relations! {
    less <,
    at_most <=,
    greater >,
    at_least >=,
}

#[inline(always)]
pub fn equal(a: &impl Integer, b: &impl Integer) -> bool {
    match (a.word(), b.word()) {
        (None, None) => compare_slowly(a.as_view(), b.as_view()).is_eq(),
        (a, b) => a == b,
    }
}

#[inline(always)]
pub fn unequal(a: &impl Integer, b: &impl Integer) -> bool {
    !equal(a, b)
}

#[inline(always)]
pub fn min(a: &impl Integer, b: &impl Integer) -> Int {
    if less(a, b) { a.to_int() } else { b.to_int() }
}

#[inline(always)]
pub fn max(a: &impl Integer, b: &impl Integer) -> Int {
    if greater(a, b) { a.to_int() } else { b.to_int() }
}

/// Two words that are ordered as the operands are, so that a comparison is one instruction and one branch.
#[inline(always)]
fn comparable_words(a: &impl Integer, b: &impl Integer) -> (i64, i64) {
    match (a.word(), b.word()) {
        (Some(a), Some(b)) => (a, b),
        _ => (compare_slowly(a.as_view(), b.as_view()) as i64, 0),
    }
}

#[cold]
#[inline(never)]
fn compare_slowly(a: IntView<'_>, b: IntView<'_>) -> Ordering {
    let (a, b) = (a.signed(), b.signed());
    let by_magnitude = digits::compare(a.digits(), b.digits());
    b.is_negative.cmp(&a.is_negative).then(if a.is_negative { by_magnitude.reverse() } else { by_magnitude })
}
