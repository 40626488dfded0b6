//! Sorting. `sort` works in place and `order` gives a sorted copy.
//!
//! The interpreter calls the standard library's stable sort. So does this, wherever a script could tell:
//! a comparer is then asked the same questions, and a careless one leaves the same order.

use std::cell::Cell;
use std::cmp::Ordering;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::rust_name::rust_name;
use crate::rhai::host::check_limits;
use crate::rhai::{Error, Item, Kind, Result, Value};
use crate::{At, Str};

/// For elements that are identical when equal, so that stability does not matter.
#[inline]
pub fn sort<T: Ord>(array: &mut [T]) {
    array.sort_unstable();
}

#[inline]
pub fn sort_desc<T: Ord>(array: &mut [T]) {
    array.sort_unstable_by(|a, b| b.cmp(a));
}

pub fn sort_floats(array: &mut [f64], at: At) -> Result<()> {
    sort_stably(array, |a, b| a < b, at)
}

pub fn sort_floats_desc(array: &mut [f64], at: At) -> Result<()> {
    sort_stably(array, |a, b| a > b, at)
}

pub fn sort_items<T: Item>(array: &mut [T], at: At) -> Result<()> {
    check_sortable(array, at)?;
    sort_stably(array, |a, b| is_less(&a.as_value(), &b.as_value()), at)
}

pub fn sort_items_desc<T: Item>(array: &mut [T], at: At) -> Result<()> {
    check_sortable(array, at)?;
    sort_stably(array, |a, b| is_less(&b.as_value(), &a.as_value()), at)
}

/// Sorts by a comparer that answers with a negative number for "is before".
#[inline]
pub fn sort_by<T: Item>(
    array: &mut [T],
    mut compare: impl FnMut(&T, &T) -> Result<i64>,
    at: At,
) -> Result<()> {
    sort_by_test(array, |a, b| Ok(compare(a, b)? < 0), at)
}

/// Sorts by a comparer that answers "is before". Its errors are swallowed.
#[inline]
pub fn sort_by_test<T: Item>(
    array: &mut [T],
    mut is_before: impl FnMut(&T, &T) -> Result<bool>,
    at: At,
) -> Result<()> {
    sort_stably(
        array,
        |a, b| is_before(a, b).unwrap_or_else(|error| despite(error, a.type_name(), b.type_name())),
        at,
    )
}

/// Sorts by a comparer whose answer may be of either kind. Its errors are swallowed.
pub fn sort_by_answer<T: Item>(
    array: &mut [T],
    mut compare: impl FnMut(&T, &T) -> Result<Value>,
    at: At,
) -> Result<()> {
    let is_before = |a: &T, b: &T| {
        says_before(&compare(a, b).unwrap_or_default())
            .unwrap_or_else(|| is_type_before(a.type_name(), b.type_name()))
    };
    sort_stably(array, is_before, at)
}

/// [`sort_by`] for elements that are all of one script type, and so need not say which.
#[inline]
pub fn sort_alike_by<T>(
    array: &mut [T],
    mut compare: impl FnMut(&T, &T) -> Result<i64>,
    at: At,
) -> Result<()> {
    sort_alike_by_test(array, |a, b| Ok(compare(a, b)? < 0), at)
}

#[inline]
pub fn sort_alike_by_test<T>(
    array: &mut [T],
    mut is_before: impl FnMut(&T, &T) -> Result<bool>,
    at: At,
) -> Result<()> {
    sort_stably(array, |a, b| is_before(a, b).unwrap_or(false), at)
}

pub fn sort_alike_by_answer<T>(
    array: &mut [T],
    mut compare: impl FnMut(&T, &T) -> Result<Value>,
    at: At,
) -> Result<()> {
    sort_alike_by_test(array, |a, b| Ok(says_before(&compare(a, b)?).unwrap_or(false)), at)
}

#[inline]
fn says_before(answer: &Value) -> Option<bool> {
    match answer.untagged() {
        Value::Int(order) => Some(*order < 0),
        Value::Bool(is_before) => Some(*is_before),
        _ => None,
    }
}

pub fn order<T: Ord + Clone>(array: &[T]) -> Vec<T> {
    let mut copy = array.to_vec();
    sort(&mut copy);
    copy
}

pub fn order_desc<T: Ord + Clone>(array: &[T]) -> Vec<T> {
    let mut copy = array.to_vec();
    sort_desc(&mut copy);
    copy
}

pub fn order_floats(array: &[f64], at: At) -> Result<Vec<f64>> {
    on_copy(array, |copy| sort_floats(copy, at))
}

pub fn order_floats_desc(array: &[f64], at: At) -> Result<Vec<f64>> {
    on_copy(array, |copy| sort_floats_desc(copy, at))
}

pub fn order_items<T: Item>(array: &[T], at: At) -> Result<Vec<T>> {
    on_copy(array, |copy| sort_items(copy, at))
}

pub fn order_items_desc<T: Item>(array: &[T], at: At) -> Result<Vec<T>> {
    on_copy(array, |copy| sort_items_desc(copy, at))
}

pub fn order_by<T: Item>(array: &[T], compare: impl FnMut(&T, &T) -> Result<i64>, at: At) -> Result<Vec<T>> {
    on_copy(array, |copy| sort_by(copy, compare, at))
}

pub fn order_by_test<T: Item>(
    array: &[T],
    is_before: impl FnMut(&T, &T) -> Result<bool>,
    at: At,
) -> Result<Vec<T>> {
    on_copy(array, |copy| sort_by_test(copy, is_before, at))
}

pub fn order_alike_by<T: Clone>(
    array: &[T],
    compare: impl FnMut(&T, &T) -> Result<i64>,
    at: At,
) -> Result<Vec<T>> {
    on_copy(array, |copy| sort_alike_by(copy, compare, at))
}

pub fn order_alike_by_test<T: Clone>(
    array: &[T],
    is_before: impl FnMut(&T, &T) -> Result<bool>,
    at: At,
) -> Result<Vec<T>> {
    on_copy(array, |copy| sort_alike_by_test(copy, is_before, at))
}

pub(super) fn on_copy<T: Clone>(array: &[T], sort: impl FnOnce(&mut [T]) -> Result<()>) -> Result<Vec<T>> {
    let mut copy = array.to_vec();
    sort(&mut copy).map(|()| copy)
}

fn check_sortable<T: Item>(array: &[T], at: At) -> Result<()> {
    let [first, _, ..] = array else { return Ok(()) };
    let first = first.as_value();
    if !array.iter().all(|element| element.as_value().same_type(&first)) {
        return Err(unsortable("different types", at));
    }
    match first.untagged() {
        Value::Unit | Value::Bool(_) | Value::Int(_) | Value::Float(_) | Value::Char(_) | Value::Str(_) => {
            Ok(())
        }
        other => Err(unsortable(rust_name(other), at)),
    }
}

#[cold]
fn unsortable(types: &str, at: At) -> Error {
    Error::new(Kind::FunctionNotFound(format!("elements of {types} cannot be sorted")), at)
}

#[inline]
fn is_less(a: &Value, b: &Value) -> bool {
    match (a.untagged(), b.untagged()) {
        (Value::Int(a), Value::Int(b)) => a < b,
        (Value::Float(a), Value::Float(b)) => a < b,
        (Value::Str(a), Value::Str(b)) => a < b,
        (Value::Char(a), Value::Char(b)) => a < b,
        (Value::Bool(a), Value::Bool(b)) => a < b,
        _ => false,
    }
}

#[cold]
#[inline(never)]
fn despite(_: Error, a_type: &str, b_type: &str) -> bool {
    is_type_before(a_type, b_type)
}

/// Where a comparer gives no answer, elements are grouped by type. The interpreter's order of types is
/// an accident of its build; this is one such order.
pub(super) fn is_type_before(a_type: &str, b_type: &str) -> bool {
    const ORDER: [&str; 14] = [
        "i64",
        "f64",
        "range",
        "map",
        "u8",
        "string",
        "range=",
        "char",
        "()",
        "bool",
        "array",
        "Fn",
        "blob",
        "timestamp",
    ];
    let rank = |name| (ORDER.iter().position(|&known| known == name), name);
    rank(a_type) < rank(b_type)
}

pub(super) fn sort_stably<T>(
    array: &mut [T],
    mut is_before: impl FnMut(&T, &T) -> bool,
    at: At,
) -> Result<()> {
    // The sort only ever asks whether the answer is `Less`.
    let mut compare = |a: &T, b: &T| if is_before(a, b) { Ordering::Less } else { Ordering::Greater };
    catch_inconsistency(&mut || array.sort_by(&mut compare), at)
}

thread_local! {
    static IS_SORTING: Cell<bool> = const { Cell::new(false) };
}

/// The standard sort unwinds if it notices that a comparer contradicts itself, with every element still
/// in the array. This makes that a script error and keeps it off the terminal, as long as the program is
/// not built to abort on a panic.
#[inline(never)]
fn catch_inconsistency(sort: &mut dyn FnMut(), at: At) -> Result<()> {
    static QUIET_HOOK: Once = Once::new();
    QUIET_HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !(IS_SORTING.get() && is_inconsistency(info.payload())) {
                report(info);
            }
        }));
    });

    let was_sorting = IS_SORTING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(sort));
    IS_SORTING.set(was_sorting);
    match outcome {
        // The comparer's errors were swallowed, but a limit must still end the script.
        Ok(()) => check_limits(),
        Err(payload) if is_inconsistency(&*payload) => {
            check_limits()?;
            Err(Error::new(Kind::Runtime(Str::from("error in comparer for sorting").into()), at))
        }
        Err(payload) => panic::resume_unwind(payload),
    }
}

fn is_inconsistency(payload: &dyn std::any::Any) -> bool {
    payload.downcast_ref::<&str>().is_some_and(|message| message.contains("total order"))
}
