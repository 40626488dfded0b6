//! The mutable list, and its methods.

use super::mutable::Mutable;
use super::sequence::Storage;
use super::{List, empty, list, table};
use crate::monte::{At, Element, Error, Integer, Operand, Result, Value, make_iterator, same, values};

#[derive(Clone)]
pub struct FlexList<T: 'static>(Mutable<Storage<T>>);

impl<T: Element> FlexList<T> {
    #[inline]
    pub(super) fn new(elements: Vec<T>) -> Self {
        Self(Mutable::new(Storage(elements), Box::default()))
    }

    #[inline]
    pub(in crate::monte) fn identity(&self) -> usize {
        self.0.identity()
    }

    pub(in crate::monte) fn boxed(self) -> FlexList<Value> {
        let elements = self.0.read().0.iter().cloned().map(T::into_value).collect();
        FlexList(self.0.boxed_as(Storage(elements)))
    }
}

impl FlexList<Value> {
    pub(super) fn guarded(elements: &[Value], guard: Value, at: At) -> Result<Self> {
        let list = Self(Mutable::new(Storage(Vec::new()), [guard].into()));
        list.extend_with(elements.to_vec(), at)?;
        Ok(list)
    }

    pub(in crate::monte) fn guards(&self) -> &[Value] {
        self.0.guards()
    }

    #[inline]
    pub(in crate::monte) fn admit(&self, element: Value, at: At) -> Result<Value> {
        self.0.admit(0, element, at)
    }

    /// Adds nothing unless the guard admits all.
    fn extend_with(&self, more: Vec<Value>, at: At) -> Result<()> {
        let admitted: Vec<_> =
            more.into_iter().map(|element| self.admit(element, at)).collect::<Result<_>>()?;
        self.0.write().0.extend(admitted);
        Ok(())
    }
}

#[inline(always)]
pub fn get<T: Element>(list: &FlexList<T>, index: &impl Operand, at: At) -> Result<T> {
    // Setting a flag costs less than counting readers.
    let elements = &list.0.write().0;
    Ok(elements[index.expect_index(elements.len(), at)?].clone())
}

#[inline(always)]
pub fn put<T: Element>(list: &FlexList<T>, index: &impl Operand, element: T, at: At) -> Result<()> {
    let elements = &mut list.0.write().0;
    let index = index.expect_index(elements.len(), at)?;
    elements[index] = element;
    Ok(())
}

#[inline(always)]
pub fn size<T: Element>(list: &FlexList<T>) -> i64 {
    list.0.read().0.len() as i64
}

#[inline(always)]
pub fn is_empty<T: Element>(list: &FlexList<T>) -> bool {
    size(list) == 0
}

#[inline]
pub fn last<T: Element>(list: &FlexList<T>, at: At) -> Result<T> {
    list.0.read().0.last().cloned().ok_or_else(move || empty("FlexList", at))
}

#[inline(always)]
pub fn push<T: Element>(list: &FlexList<T>, element: T) {
    list.0.write().0.push(element);
}

#[inline(always)]
pub fn pop<T: Element>(list: &FlexList<T>, at: At) -> Result<T> {
    list.0.write().0.pop().ok_or_else(move || empty("FlexList", at))
}

#[inline]
pub fn insert<T: Element>(list: &FlexList<T>, index: &impl Operand, element: T, at: At) -> Result<()> {
    let length = size(list) as usize;
    let index = if same(index, &size(list)) { length } else { index.expect_index(length, at)? };
    list.0.write().0.insert(index, element);
    Ok(())
}

#[inline]
pub fn extend<T: Element>(list: &FlexList<T>, more: &List<T>) {
    list.0.write().0.extend_from_slice(more);
}

pub fn extend_flex<T: Element>(list: &FlexList<T>, more: &FlexList<T>) {
    extend(list, &snapshot(more));
}

#[inline]
pub fn clear<T: Element>(list: &FlexList<T>) {
    list.0.write().0.clear();
}

pub fn reverse_in_place<T: Element>(list: &FlexList<T>) {
    list.0.write().0.reverse();
}

#[inline]
pub fn contains<T: Element>(list: &FlexList<T>, wanted: &impl Operand) -> bool {
    index_of(list, wanted) >= 0
}

#[inline]
pub fn index_of<T: Element>(list: &FlexList<T>, wanted: &impl Operand) -> i64 {
    list::position_in(&list.0.read().0, wanted)
}

pub fn snapshot<T: Element>(list: &FlexList<T>) -> List<T> {
    table(list.0.read().0.clone())
}

pub fn diverge<T: Element>(list: &FlexList<T>) -> FlexList<T> {
    FlexList::new(list.0.read().0.clone())
}

pub fn with<T: Element>(list: &FlexList<T>, element: T) -> List<T> {
    list::with(snapshot(list), element)
}

pub fn with_at<T: Element>(list: &FlexList<T>, index: &impl Operand, element: T, at: At) -> Result<List<T>> {
    index.expect_index(size(list) as usize, at)?;
    list::with_at(snapshot(list), index, element, at)
}

pub fn add<T: Element>(list: &FlexList<T>, more: &List<T>) -> List<T> {
    list::add(snapshot(list), more)
}

/// Unlike an immutable list, it takes a negative count as zero.
pub fn multiply<T: Element>(list: &FlexList<T>, count: &impl Operand, at: At) -> Result<List<T>> {
    list::multiply(&snapshot(list), &count.expect_int(at)?.saturated().max(0), at)
}

pub fn reverse<T: Element>(list: &FlexList<T>) -> List<T> {
    list.0.read().0.iter().rev().cloned().collect()
}

/// The start must be the index of an element.
pub fn slice_from<T: Element>(list: &FlexList<T>, start: &impl Operand, at: At) -> Result<List<T>> {
    let elements = &list.0.read().0;
    Ok(table(elements[start.expect_index(elements.len(), at)?..].to_vec()))
}

/// Unlike that of an immutable list, the slice must lie within the list.
pub fn slice<T: Element>(
    list: &FlexList<T>,
    start: &impl Operand,
    end: &impl Operand,
    at: At,
) -> Result<List<T>> {
    let elements = &list.0.read().0;
    let range = start.expect_size(at)?..end.expect_size(at)?;
    let slice = elements.get(range).ok_or_else(|| {
        Error::failed(format_args!("the slice is out of bounds for size {}", elements.len()), at)
    })?;
    Ok(table(slice.to_vec()))
}

methods! {
    pub(in crate::monte) const VERBS;
    pub(in crate::monte) fn receive(list: &FlexList<Value>, at) {
        "get"(index) => get(list, index, at)?,
        "put"(index, element) => put(list, index, list.admit(element.take(), at)?, at)?,
        "size"() => size(list),
        "isEmpty"() => is_empty(list),
        "last"() => last(list, at)?,
        "push"(element) => push(list, list.admit(element.take(), at)?),
        "pop"() => pop(list, at)?,
        "insert"(index, element) => insert(list, index, list.admit(element.take(), at)?, at)?,
        "extend"(more) => list.extend_with(values(more, at)?, at)?,
        "clear"() => clear(list),
        "reverseInPlace"() => reverse_in_place(list),
        "contains"(wanted) => contains(list, wanted),
        "indexOf"(wanted) => index_of(list, wanted),
        "with"(element) => with(list, element.take()),
        "with"(index, element) => with_at(list, index, element.take(), at)?,
        "add"(more) => add(list, &list::expect(more, at)?),
        "multiply"(count) => multiply(list, count, at)?,
        "slice"(start) => slice_from(list, start, at)?,
        "slice"(start, end) => slice(list, start, end, at)?,
        "reverse"() => reverse(list),
        "asMap"() => list::as_map(&snapshot(list)),
        "asSet"() => list::as_set(&snapshot(list)),
        "snapshot"() => snapshot(list),
        "diverge"() => diverge(list),
        "diverge"(guard) => FlexList::guarded(&snapshot(list), guard.take(), at)?,
        "_makeIterator"() => make_iterator(&Value::FlexList(list.clone()), at)?,
    }
}
