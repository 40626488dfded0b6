//! Compares two values part by part. It does not recurse, as they may nest deeper than the stack would let it.

use std::iter::Zip;
use std::{slice, vec};

use super::Value;
use crate::rhai::{Map, Str};

/// What a pair of parts lies directly in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Within {
    Array,
    Map,
}

/// What is left to compare of two containers.
enum Rest<'v> {
    Elements(Zip<slice::Iter<'v, Value>, slice::Iter<'v, Value>>),
    Entries(vec::IntoIter<(&'v Str, &'v Value)>, &'v Map<Value>),
}

/// Whether `a` and `b` have the same lengths and keys throughout, and `agree` holds for every other pair of parts.
/// It goes in order, and stops at the first difference.
pub fn all_pairs<'v, E>(
    a: &'v Value,
    b: &'v Value,
    mut agree: impl FnMut(&Value, &Value, Within) -> Result<bool, E>,
) -> Result<bool, E> {
    let mut rest = Rest::Elements(slice::from_ref(a).iter().zip(slice::from_ref(b)));
    let mut outer = Vec::new();
    loop {
        let pair = match &mut rest {
            Rest::Elements(pairs) => pairs.next().map(|(a, b)| (a, Some(b), Within::Array)),
            Rest::Entries(entries, other) => entries.next().map(|(key, a)| (a, other.get(key), Within::Map)),
        };
        let Some((a, b, within)) = pair else {
            let Some(enclosing) = outer.pop() else { return Ok(true) };
            rest = enclosing;
            continue;
        };
        let Some(b) = b else { return Ok(false) };
        let inner = match (a.untagged(), b.untagged()) {
            (Value::Array(a), Value::Array(b)) if a.len() != b.len() => return Ok(false),
            (Value::Map(a), Value::Map(b)) if a.len() != b.len() => return Ok(false),
            (Value::Array(a), Value::Array(b)) => Rest::Elements(a.iter().zip(b.iter())),
            (Value::Map(a), Value::Map(b)) => Rest::Entries(a.iter().collect::<Vec<_>>().into_iter(), b),
            (a, b) if agree(a, b, within)? => continue,
            _ => return Ok(false),
        };
        let enclosing = std::mem::replace(&mut rest, inner);
        if !enclosing.is_done() {
            outer.push(enclosing);
        }
    }
}

/// [`all_pairs`] for a test that cannot fail.
pub fn is_alike(a: &Value, b: &Value, agree: fn(&Value, &Value) -> bool) -> bool {
    let Ok(answer) = all_pairs(a, b, |a, b, _| Ok::<_, crate::Never>(agree(a, b)));
    answer
}

impl Rest<'_> {
    fn is_done(&self) -> bool {
        match self {
            Self::Elements(pairs) => pairs.len() == 0,
            Self::Entries(entries, _) => entries.len() == 0,
        }
    }
}
