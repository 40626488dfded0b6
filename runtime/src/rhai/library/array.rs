//! Functions of arrays, each written once for every element type.

use std::any::Any;
use std::borrow::Cow;
use std::mem;

use super::position::{self, Span};
use crate::rhai::{Item, Result, Value};
use crate::{At, Str};

pub use super::callbacks::arrays::*;
pub use super::callbacks_by_pointer::arrays as by_pointer;
pub use super::sort::*;

pub mod by_name {
    pub use crate::rhai::library::callbacks_by_name::*;
}

#[inline]
pub fn len<T>(array: &[T]) -> i64 {
    array.len() as i64
}

#[inline]
pub fn is_empty<T>(array: &[T]) -> bool {
    array.is_empty()
}

/// An index before the start means the first element.
#[inline]
pub fn get<T: Clone>(array: &[T], index: i64) -> Option<T> {
    array.get(position::nearest(array.len(), index)).cloned()
}

/// An index before the start means the first element.
#[inline]
pub fn set<T>(array: &mut [T], index: i64, element: T) {
    if let Some(slot) = array.get_mut(position::nearest(array.len(), index)) {
        *slot = element;
    }
}

#[inline(always)]
pub fn push<T>(array: &mut Vec<T>, element: T) {
    // The call takes the element along. A float that had to outlive it would be kept in memory, all through
    // the loop that computes it.
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(array: &mut Vec<T>, element: T) {
        array.push(element);
    }
    if array.len() < array.capacity() { array.push(element) } else { grow_and_push(array, element) }
}

#[inline]
pub fn append<T>(array: &mut Vec<T>, mut tail: Vec<T>) {
    array.append(&mut tail);
}

#[inline]
pub fn insert<T>(array: &mut Vec<T>, index: i64, element: T) {
    array.insert(position::nearest(array.len(), index), element);
}

#[inline]
pub fn pad<T: Clone>(array: &mut Vec<T>, len: i64, filler: T, at: At) -> Result<()> {
    // Moving the array out and back keeps its address private, so that later loops hold it in registers.
    let outcome;
    (*array, outcome) = padded(mem::take(array), position::amount(len), filler, at);
    outcome
}

fn padded<T: Clone>(mut array: Vec<T>, len: usize, filler: T, at: At) -> (Vec<T>, Result<()>) {
    let missing = len.saturating_sub(array.len());
    if len as u64 > position::MAX_LEN || array.try_reserve(missing).is_err() {
        return (array, Err(position::too_large("Size of array/BLOB", at)));
    }
    array.extend(std::iter::repeat_n(filler, missing));
    (array, Ok(()))
}

#[inline]
pub fn pop<T>(array: &mut Vec<T>) -> Option<T> {
    array.pop()
}

#[inline]
pub fn shift<T>(array: &mut Vec<T>) -> Option<T> {
    remove(array, 0)
}

#[inline]
pub fn remove<T>(array: &mut Vec<T>, index: i64) -> Option<T> {
    position::exact(array.len(), index).map(|index| array.remove(index))
}

#[inline]
pub fn clear<T>(array: &mut Vec<T>) {
    array.clear();
}

#[inline]
pub fn truncate<T>(array: &mut Vec<T>, len: i64) {
    array.truncate(position::amount(len));
}

/// Keeps the last `len` elements.
pub fn chop<T>(array: &mut Vec<T>, len: i64) {
    array.drain(..array.len().saturating_sub(position::amount(len)));
}

#[inline]
pub fn reverse<T>(array: &mut [T]) {
    array.reverse();
}

pub fn splice<T>(array: &mut Vec<T>, start: i64, count: i64, elements: Vec<T>) {
    array.splice(position::window(array.len(), start, count), elements);
}

pub fn splice_range<T>(array: &mut Vec<T>, range: impl Span, elements: Vec<T>) {
    let (start, count) = range.selected();
    splice(array, start, count, elements);
}

#[inline]
pub fn extract<T: Clone>(array: &[T], start: i64, count: i64) -> Vec<T> {
    array[position::window(array.len(), start, count)].to_vec()
}

#[inline]
pub fn extract_from<T: Clone>(array: &[T], start: i64) -> Vec<T> {
    extract(array, start, i64::MAX)
}

#[inline]
pub fn extract_range<T: Clone>(array: &[T], range: impl Span) -> Vec<T> {
    let (start, count) = range.selected();
    extract(array, start, count)
}

/// Cuts off the elements from `index` on, and gives them.
pub fn split<T>(array: &mut Vec<T>, index: i64) -> Vec<T> {
    array.split_off(position::nearest(array.len(), index))
}

pub fn drain<T>(array: &mut Vec<T>, start: i64, count: i64) -> Vec<T> {
    array.drain(position::window(array.len(), start, count)).collect()
}

pub fn drain_range<T>(array: &mut Vec<T>, range: impl Span) -> Vec<T> {
    let (start, count) = range.selected();
    drain(array, start, count)
}

/// Keeps the selected elements and gives the others. An empty selection keeps them all.
pub fn retain<T>(array: &mut Vec<T>, start: i64, count: i64) -> Vec<T> {
    let kept = drain(array, start, count);
    if kept.is_empty() { kept } else { mem::replace(array, kept) }
}

pub fn retain_range<T>(array: &mut Vec<T>, range: impl Span) -> Vec<T> {
    let (start, count) = range.selected();
    retain(array, start, count)
}

#[inline]
pub fn contains_int(array: &[i64], wanted: i64) -> bool {
    array.contains(&wanted)
}

#[inline]
pub fn contains_char(array: &[char], wanted: char) -> bool {
    array.contains(&wanted)
}

#[inline]
pub fn contains_text(array: &[Str], wanted: &Str) -> bool {
    array.contains(wanted)
}

pub fn contains<T: Item>(array: &[T], wanted: &impl Item, at: At) -> Result<bool> {
    Ok(index_of(array, wanted, at)? >= 0)
}

#[inline]
pub fn index_of_int(array: &[i64], wanted: i64) -> i64 {
    position::or_minus_one(array.iter().position(|&element| element == wanted))
}

#[inline]
pub fn index_of_char(array: &[char], wanted: char) -> i64 {
    position::or_minus_one(array.iter().position(|&element| element == wanted))
}

pub fn index_of<T: Item>(array: &[T], wanted: &impl Item, at: At) -> Result<i64> {
    index_of_from(array, wanted, 0, at)
}

pub fn index_of_from<T: Item>(array: &[T], wanted: &impl Item, start: i64, at: At) -> Result<i64> {
    let start = position::nearest(array.len(), start);
    let alike = (wanted as &dyn Any).downcast_ref::<T>();
    let boxed = if alike.is_some() { Cow::Owned(Value::Unit) } else { wanted.as_value() };
    for (index, element) in array.iter().enumerate().skip(start) {
        if alike.map_or_else(|| element.as_value().equals(&boxed, at), |wanted| element.equals(wanted, at))? {
            return Ok(index as i64);
        }
    }
    Ok(-1)
}

/// Neighbours that cannot be compared both stay.
pub fn dedup<T: Item>(array: &mut Vec<T>) {
    array.dedup_by(|next, kept| T::equals(kept, next, At::NOWHERE).unwrap_or(false));
}
