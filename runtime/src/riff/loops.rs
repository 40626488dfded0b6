//! What a `for` iterates over, for each type of subject.

use std::{iter, vec};

use super::error::refusal;
use super::{
    At, Boxable, Element, KeyType, Number, Operand, Range, Result, Str, Table, Value, View, range, table,
};

/// The members of a range. It compiles to a counted loop.
#[derive(Clone, Copy, Debug)]
pub struct Steps {
    next: i64,
    step: i64,
    remaining: u64,
}

impl Iterator for Steps {
    type Item = i64;

    #[inline(always)]
    fn next(&mut self) -> Option<i64> {
        self.remaining = self.remaining.checked_sub(1)?;
        let member = self.next;
        self.next = member.wrapping_add(self.step);
        Some(member)
    }
}

/// `for v in from..to:step`
#[inline(always)]
pub fn steps(&Range { from, to, step }: &Range) -> Steps {
    let points_away = if step > 0 { to < from } else { to > from };
    // Of all 2^64 integers the last is left out, and no loop gets that far.
    let count = (from.abs_diff(to) / step.unsigned_abs()).saturating_add(1);
    Steps { next: from, step, remaining: if points_away { 0 } else { count } }
}

/// `for v in n`: from 0 to `n`, which is truncated and may be negative.
#[inline(always)]
pub fn through(last: impl Into<Number>) -> Steps {
    steps(&range(&0, &last.into()))
}

/// The bytes of a string, each as a string.
#[derive(Clone, Debug)]
pub struct Letters {
    text: Str,
    position: usize,
}

impl Iterator for Letters {
    type Item = Str;

    #[inline(always)]
    fn next(&mut self) -> Option<Str> {
        let byte = *self.text.as_bytes().get(self.position)?;
        self.position += 1;
        Some(Str::of_byte(byte))
    }
}

#[inline(always)]
pub fn letters(text: &Str) -> Letters {
    Letters { text: text.clone(), position: 0 }
}

/// The items of a subject that may be null, which makes one pass with null.
#[derive(Clone, Debug)]
pub enum OrNull<I> {
    Items(I),
    Null(iter::Once<()>),
}

pub type OptionalSteps = OrNull<Steps>;
pub type OptionalLetters = OrNull<Letters>;

impl<I> OrNull<I> {
    #[inline(always)]
    fn new(items: Option<I>) -> Self {
        items.map_or(Self::Null(iter::once(())), Self::Items)
    }
}

impl<I: Iterator> Iterator for OrNull<I> {
    type Item = Option<I::Item>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Items(items) => items.next().map(Some),
            Self::Null(pass) => pass.next().map(|()| None),
        }
    }
}

/// The subject is a number or null.
#[inline(always)]
pub fn through_optional(last: &impl Operand) -> OptionalSteps {
    OrNull::new(last.as_number().map(through))
}

#[inline(always)]
pub fn letters_optional(text: &Option<Str>) -> OptionalLetters {
    OrNull::new(text.as_ref().map(letters))
}

/// A copy, so that the body may change the table.
#[inline]
pub fn values<T: Element>(table: &Table<T>) -> Vec<T> {
    table.values()
}

pub fn values_optional<T: Element>(table: &Option<Table<T>>) -> Vec<Option<T>> {
    table.as_ref().map_or_else(|| vec![None], |table| table.values().into_iter().map(Some).collect())
}

#[inline]
pub fn one_pass(_null: &()) -> Vec<()> {
    vec![()]
}

/// The items of a dynamic value.
pub enum Items {
    Steps(Steps),
    Letters(Letters),
    Values(vec::IntoIter<Value>),
}

impl Iterator for Items {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        match self {
            Self::Steps(steps) => steps.next().map(Value::Int),
            Self::Letters(letters) => letters.next().map(Value::Str),
            Self::Values(values) => values.next(),
        }
    }
}

pub fn items(subject: &Value, at: At) -> Result<Items> {
    Ok(match subject {
        Value::Unit => Items::Values(vec![Value::Unit].into_iter()),
        Value::Int(last) => Items::Steps(through(*last)),
        Value::Float(last) => Items::Steps(through(*last)),
        Value::Str(text) => Items::Letters(letters(text)),
        Value::Table(table) => Items::Values(table.values().into_iter()),
        Value::Object(object) => match object.view() {
            View::Range(range) => Items::Steps(steps(range)),
            _ => return Err(refusal("iterate over", subject, at)),
        },
    })
}

/// The keys of a range or a string, which are the positions of its items.
#[derive(Clone, Copy, Debug)]
pub struct Positions;

/// See [`keys_dynamic`].
impl Boxable for Positions {
    fn type_name(&self) -> &'static str {
        "int"
    }

    fn into_value(self) -> Value {
        Value::Int(0)
    }
}

/// The keys of a number or of null are all null.
#[inline(always)]
pub fn no_keys(_subject: &impl Operand) {}

#[inline(always)]
pub fn no_keys_of_number(_subject: impl Into<Number>) {}

#[inline(always)]
pub fn positions(_subject: &impl Operand) -> Positions {
    Positions
}

#[inline(always)]
pub fn positions_optional(subject: &impl Operand) -> Option<Positions> {
    (!subject.is_null()).then_some(Positions)
}

#[inline]
pub fn keys<T: Element, K: KeyType>(table: &Table<T>) -> Vec<K> {
    table.keys()
}

pub fn keys_optional<T: Element, K: KeyType>(table: &Option<Table<T>>) -> Vec<Option<K>> {
    table.as_ref().map_or_else(|| vec![None], |table| table.keys().into_iter().map(Some).collect())
}

/// A table of the keys by position, or an integer if they are the positions, or null if they are null.
pub fn keys_dynamic(subject: &Value) -> Value {
    match subject {
        Value::Table(subject) => Value::Table(table(subject.keys())),
        _ if matches!(subject.view(), View::Range(_) | View::Str(_)) => Positions.into_value(),
        _ => Value::Unit,
    }
}

#[inline(always)]
pub fn no_key(_keys: &(), _position: i64) {}

#[inline(always)]
pub fn position(_keys: &Positions, position: i64) -> i64 {
    position
}

#[inline(always)]
pub fn position_optional(keys: &Option<Positions>, position: i64) -> Option<i64> {
    keys.map(|_| position)
}

/// There is a key for each item.
#[inline(always)]
pub fn key<K: Clone>(keys: &[K], position: i64) -> K {
    keys[position as usize].clone()
}

/// Keys are optional where inference took the subject for null before it found that it may be a table.
#[inline(always)]
pub fn key_optional<K: Clone>(keys: &Option<Vec<K>>, position: i64) -> Option<K> {
    keys.as_ref().map(|keys| key(keys, position))
}

#[inline]
pub fn key_dynamic(keys: &Value, position: &impl Operand) -> Value {
    match keys {
        Value::Table(keys) => keys.get(position).into_value(),
        Value::Unit => Value::Unit,
        _ => Value::Int(position.to_int()),
    }
}
