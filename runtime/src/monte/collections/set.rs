//! The immutable set, and its methods.

use std::cmp::Ordering;

use super::{FlexSet, Map, flex_set, map, order};
use crate::monte::{At, Operand, Result, Value, make_iterator, mismatch};

/// The members are the keys of a map.
#[derive(Clone, Default)]
pub struct Set(pub(super) Map<()>);

impl Set {
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Value> {
        self.0.iter().map(|(member, ())| member)
    }

    /// The members that `other` has, or else those that it lacks.
    fn filtered(&self, other: &Self, is_in_other: bool) -> Self {
        self.iter().filter(|member| contains(other, *member) == is_in_other).cloned().collect()
    }
}

impl FromIterator<Value> for Set {
    fn from_iter<I: IntoIterator<Item = Value>>(members: I) -> Self {
        members.into_iter().fold(Self::default(), with)
    }
}

#[inline]
pub fn contains(set: &Set, wanted: &impl Operand) -> bool {
    map::contains(&set.0, wanted)
}

#[inline]
pub fn size(set: &Set) -> i64 {
    map::size(&set.0)
}

#[inline]
pub fn is_empty(set: &Set) -> bool {
    set.0.is_empty()
}

pub fn with(set: Set, member: Value) -> Set {
    Set(map::with(set.0, member, ()))
}

pub fn without(set: Set, member: &impl Operand) -> Set {
    Set(map::without(set.0, member))
}

/// It keeps the order of the smaller set.
pub fn and(set: &Set, other: &Set) -> Set {
    if size(set) > size(other) { other.filtered(set, true) } else { set.filtered(other, true) }
}

pub fn or(set: Set, other: &Set) -> Set {
    Set(map::or(set.0, &other.0))
}

pub fn subtract(set: &Set, other: &Set) -> Set {
    set.filtered(other, false)
}

pub fn slice_from(set: &Set, start: &impl Operand, at: At) -> Result<Set> {
    map::slice_from(&set.0, start, at).map(Set)
}

pub fn slice(set: &Set, start: &impl Operand, end: &impl Operand, at: At) -> Result<Set> {
    map::slice(&set.0, start, end, at).map(Set)
}

pub fn as_list(set: &Set) -> Vec<Value> {
    map::keys(&set.0)
}

pub fn diverge(set: Set) -> FlexSet {
    FlexSet(map::diverge(set.0))
}

/// Sets order by inclusion.
fn compare(set: &Set, other: &Set) -> Option<Ordering> {
    let ordering = size(set).cmp(&size(other));
    let (smaller, larger) = if ordering.is_lt() { (set, other) } else { (other, set) };
    smaller.iter().all(|member| contains(larger, member)).then_some(ordering)
}

/// The members of a set of either kind.
pub(super) fn expect(value: &Value, at: At) -> Result<Set> {
    match value.resolved() {
        Value::Set(set) => Ok(set.clone()),
        Value::FlexSet(set) => Ok(flex_set::snapshot(set)),
        other => Err(mismatch("Set", other.type_name(), at)),
    }
}

methods! {
    pub(in crate::monte) const VERBS;
    pub(in crate::monte) fn receive(set: &Set, at) {
        "contains"(wanted) => contains(set, wanted),
        "size"() => size(set),
        "isEmpty"() => is_empty(set),
        "with"(member) => with(set.clone(), member.take()),
        "without"(member) => without(set.clone(), member),
        "and"(other) => and(set, &expect(other, at)?),
        "or"(other) => or(set.clone(), &expect(other, at)?),
        "subtract"(other) => subtract(set, &expect(other, at)?),
        "butNot"(other) => subtract(set, &expect(other, at)?),
        "slice"(start) => slice_from(set, start, at)?,
        "slice"(start, end) => slice(set, start, end, at)?,
        "asList"() => as_list(set),
        "asSet"() => set.clone(),
        "snapshot"() => set.clone(),
        "diverge"() => diverge(set.clone()),
        "diverge"(guard) => FlexSet::guarded(set, guard.take(), at)?,
        "op__cmp"(other) => order::answer(compare(set, &expect(other, at)?)),
        "_makeIterator"() => make_iterator(&Value::Set(set.clone()), at)?,
    }
}
