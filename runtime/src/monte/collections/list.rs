//! The methods of a list.

use std::cmp::Ordering;

use super::{FlexList, List, Map, Set, clamped, empty, flex_list, order, table};
use crate::monte::{At, Element, Operand, Result, Value, make_iterator, mismatch, same, too_large};

#[inline(always)]
pub fn get<T: Element>(list: &List<T>, index: &impl Operand, at: At) -> Result<T> {
    Ok(list[index.expect_index(list.len(), at)?].clone())
}

#[inline(always)]
pub fn size<T>(list: &List<T>) -> i64 {
    list.len() as i64
}

#[inline(always)]
pub fn is_empty<T>(list: &List<T>) -> bool {
    list.is_empty()
}

#[inline]
pub fn last<T: Element>(list: &List<T>, at: At) -> Result<T> {
    list.last().cloned().ok_or_else(move || empty("List", at))
}

#[inline]
pub fn contains<T: Element>(list: &List<T>, wanted: &impl Operand) -> bool {
    position_in(list, wanted) >= 0
}

#[inline]
pub fn index_of<T: Element>(list: &List<T>, wanted: &impl Operand) -> i64 {
    position_in(list, wanted)
}

#[inline]
pub(super) fn position_in<T: Element>(elements: &[T], wanted: &impl Operand) -> i64 {
    elements.iter().position(|element| same(element, wanted)).map_or(-1, |position| position as i64)
}

#[inline(always)]
pub fn with<T: Element>(mut list: List<T>, element: T) -> List<T> {
    list.unshare().push(element);
    list
}

/// The index may be the one after the last.
#[inline(always)]
pub fn with_at<T: Element>(mut list: List<T>, index: &impl Operand, element: T, at: At) -> Result<List<T>> {
    if same(index, &size(&list)) {
        return Ok(with(list, element));
    }
    let index = index.expect_index(list.len(), at)?;
    list.unshare()[index] = element;
    Ok(list)
}

#[inline]
pub fn add<T: Element>(mut list: List<T>, more: &List<T>) -> List<T> {
    if list.is_empty() {
        return more.clone();
    }
    list.unshare().extend_from_slice(more);
    list
}

pub fn add_flex<T: Element>(list: List<T>, more: &FlexList<T>) -> List<T> {
    add(list, &flex_list::snapshot(more))
}

pub fn multiply<T: Element>(list: &List<T>, count: &impl Operand, at: At) -> Result<List<T>> {
    let length = list.len().checked_mul(count.expect_size(at)?).ok_or_else(|| too_large(at))?;
    let mut elements = Vec::new();
    // Elements of no size would take no memory, but their boxed forms would.
    if length > isize::MAX as usize / size_of::<Value>() || elements.try_reserve_exact(length).is_err() {
        return Err(too_large(at));
    }
    match &list[..] {
        [element] => elements.resize(length, element.clone()),
        _ => elements.extend(list.iter().cycle().take(length).cloned()),
    }
    Ok(table(elements))
}

#[inline]
pub fn slice_from<T: Element>(list: &List<T>, start: &impl Operand, at: At) -> Result<List<T>> {
    slice(list, start, &size(list), at)
}

#[inline]
pub fn slice<T: Element>(
    list: &List<T>,
    start: &impl Operand,
    end: &impl Operand,
    at: At,
) -> Result<List<T>> {
    Ok(table(list[clamped(start, end, list.len(), at)?].to_vec()))
}

pub fn reverse<T: Element>(list: &List<T>) -> List<T> {
    list.iter().rev().cloned().collect()
}

pub fn sort<T: Element>(list: &List<T>, at: At) -> Result<List<T>> {
    Ok(order::sorted_positions(list, at)?.into_iter().map(|position| list[position].clone()).collect())
}

pub fn as_map<T: Element>(list: &List<T>) -> Map<T> {
    (0..).map(Value::Int).zip(list.iter().cloned()).collect()
}

pub fn as_set<T: Element>(list: &List<T>) -> Set {
    list.iter().cloned().map(T::into_value).collect()
}

#[inline]
pub fn diverge<T: Element>(list: List<T>) -> FlexList<T> {
    FlexList::new(list.into_vec())
}

/// The elements of a list of either kind.
pub(in crate::monte) fn expect(value: &Value, at: At) -> Result<List<Value>> {
    match value.resolved() {
        Value::List(list) => Ok(list.clone()),
        Value::FlexList(list) => Ok(flex_list::snapshot(list)),
        other => Err(mismatch("List", other.type_name(), at)),
    }
}

/// Lists order by their first elements that differ.
fn compare(left: &[Value], right: &[Value], at: At) -> Result<Option<Ordering>> {
    for (left, right) in left.iter().zip(right) {
        let ordering = order::compare(left, right, at)?;
        if ordering != Some(Ordering::Equal) {
            return Ok(ordering);
        }
    }
    Ok(Some(left.len().cmp(&right.len())))
}

methods! {
    pub(in crate::monte) const VERBS;
    pub(in crate::monte) fn receive(list: &List<Value>, at) {
        "get"(index) => get(list, index, at)?,
        "size"() => size(list),
        "isEmpty"() => is_empty(list),
        "last"() => last(list, at)?,
        "contains"(wanted) => contains(list, wanted),
        "indexOf"(wanted) => index_of(list, wanted),
        "with"(element) => with(list.clone(), element.take()),
        "with"(index, element) => with_at(list.clone(), index, element.take(), at)?,
        "add"(more) => add(list.clone(), &expect(more, at)?),
        "multiply"(count) => multiply(list, count, at)?,
        "slice"(start) => slice_from(list, start, at)?,
        "slice"(start, end) => slice(list, start, end, at)?,
        "reverse"() => reverse(list),
        "sort"() => sort(list, at)?,
        "asMap"() => as_map(list),
        "asSet"() => as_set(list),
        "snapshot"() => list.clone(),
        "diverge"() => diverge(list.clone()),
        "diverge"(guard) => FlexList::guarded(list, guard.take(), at)?,
        "op__cmp"(other) => order::answer(compare(list, &expect(other, at)?, at)?),
        "_makeIterator"() => make_iterator(&Value::List(list.clone()), at)?,
    }
}
