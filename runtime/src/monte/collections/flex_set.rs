//! The mutable set, and its methods.

use super::mutable::Mutable;
use super::{FlexMap, Map, Set, empty, flex_map, set};
use crate::monte::{At, Operand, Result, Value, make_iterator};

#[derive(Clone)]
pub struct FlexSet(pub(super) FlexMap<()>);

impl FlexSet {
    pub(super) fn guarded(members: &Set, guard: Value, at: At) -> Result<Self> {
        let set = Self(FlexMap(Mutable::new(Map::default(), [guard].into())));
        members.iter().try_for_each(|member| set.include_admitted(member.clone(), at))?;
        Ok(set)
    }

    #[inline]
    pub(in crate::monte) fn identity(&self) -> usize {
        self.0.identity()
    }

    pub(in crate::monte) fn guards(&self) -> &[Value] {
        self.0.0.guards()
    }

    fn include_admitted(&self, member: Value, at: At) -> Result<()> {
        self.0.0.admit(0, member, at).map(|member| include(self, member))
    }
}

#[inline]
pub fn contains(set: &FlexSet, wanted: &impl Operand) -> bool {
    flex_map::contains(&set.0, wanted)
}

#[inline]
pub fn size(set: &FlexSet) -> i64 {
    flex_map::size(&set.0)
}

#[inline]
pub fn is_empty(set: &FlexSet) -> bool {
    size(set) == 0
}

pub fn include(set: &FlexSet, member: Value) {
    flex_map::put(&set.0, member, ());
}

pub fn remove(set: &FlexSet, member: &impl Operand, at: At) -> Result<()> {
    flex_map::remove_key(&set.0, member, at)
}

pub fn pop(set: &FlexSet, at: At) -> Result<Value> {
    set.0.pop().map(|(member, ())| member).ok_or_else(|| empty("FlexSet", at))
}

pub fn clear(set: &FlexSet) {
    flex_map::clear(&set.0);
}

pub fn as_list(set: &FlexSet) -> Vec<Value> {
    flex_map::keys(&set.0)
}

pub fn snapshot(set: &FlexSet) -> Set {
    Set(flex_map::snapshot(&set.0))
}

methods! {
    pub(in crate::monte) const VERBS;
    pub(in crate::monte) fn receive(set: &FlexSet, at) {
        "contains"(wanted) => contains(set, wanted),
        "include"(member) => set.include_admitted(member.take(), at)?,
        "remove"(member) => remove(set, member, at)?,
        "pop"() => pop(set, at)?,
        "clear"() => clear(set),
        "size"() => size(set),
        "isEmpty"() => is_empty(set),
        "with"(member) => set::with(snapshot(set), member.take()),
        "without"(member) => set::without(snapshot(set), member),
        "and"(other) => set::and(&snapshot(set), &set::expect(other, at)?),
        "or"(other) => set::or(snapshot(set), &set::expect(other, at)?),
        "subtract"(other) => set::subtract(&snapshot(set), &set::expect(other, at)?),
        "butNot"(other) => set::subtract(&snapshot(set), &set::expect(other, at)?),
        "slice"(start) => set::slice_from(&snapshot(set), start, at)?,
        "slice"(start, end) => set::slice(&snapshot(set), start, end, at)?,
        "asList"() => as_list(set),
        "asSet"() => snapshot(set),
        "snapshot"() => snapshot(set),
        "diverge"() => set::diverge(snapshot(set)),
        "diverge"(guard) => FlexSet::guarded(&snapshot(set), guard.take(), at)?,
        "_makeIterator"() => make_iterator(&Value::FlexSet(set.clone()), at)?,
    }
}
