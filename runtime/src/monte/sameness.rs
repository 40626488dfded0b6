//! `==`, and the hash that agrees with it.

use std::collections::HashSet;
use std::{iter, ptr};

use super::collections::set;
use super::{Boxable, IntView, Operand, Peek, Value};

/// How far a hash looks into nested collections, which may be deep or even cyclic.
const HASHED_LEVELS: u32 = 4;

#[inline(always)]
pub fn same(left: &impl Operand, right: &impl Operand) -> bool {
    same_at_a_glance(left.peek(), right.peek())
        .unwrap_or_else(|| same_contents(&left.to_value(), &right.to_value()))
}

#[inline(always)]
pub fn differs(left: &impl Operand, right: &impl Operand) -> bool {
    !same(left, right)
}

/// Sameness of scalars, for which it is Rust's equality.
#[inline(always)]
pub fn equal<T: Eq>(left: T, right: T) -> bool {
    left == right
}

#[inline(always)]
pub fn unequal<T: Eq>(left: T, right: T) -> bool {
    left != right
}

/// `None` if it depends on their contents.
#[inline(always)]
fn same_at_a_glance(left: Peek<'_>, right: Peek<'_>) -> Option<bool> {
    Some(match (left, right) {
        (Peek::Int(IntView::Word(left)), Peek::Int(IntView::Word(right))) => left == right,
        (Peek::Int(IntView::Big(left)), Peek::Int(IntView::Big(right))) => left == right,
        (Peek::Null, Peek::Null) => true,
        (Peek::Bool(left), Peek::Bool(right)) => left == right,
        (Peek::Float(left), Peek::Float(right)) => canonical_bits(left) == canonical_bits(right),
        (Peek::Char(left), Peek::Char(right)) => left == right,
        (Peek::Text(left), Peek::Text(right)) => left == right,
        (Peek::Identity(left), Peek::Identity(right)) => left == right,
        (Peek::Compound, Peek::Compound) => return None,
        _ => false,
    })
}

/// All NaNs are the same, and the two zeros are not.
#[inline(always)]
fn canonical_bits(number: f64) -> u64 {
    if number.is_nan() { f64::NAN.to_bits() } else { number.to_bits() }
}

/// It does not recurse, as collections may nest deeper than the stack would let it.
fn same_contents(left: &Value, right: &Value) -> bool {
    let mut comparison = Comparison::default();
    let mut next = Some((left, right));
    while let Some((left, right)) = next {
        if !comparison.may_be_same(left.resolved(), right.resolved()) {
            return false;
        }
        next = comparison.pending.pop();
    }
    true
}

#[derive(Default)]
struct Comparison<'v> {
    pending: Vec<(&'v Value, &'v Value)>,
    /// The pairs that were reached through a placeholder, as each cycle is.
    assumed: Option<HashSet<(*const Value, *const Value)>>,
}

impl<'v> Comparison<'v> {
    /// Leaves the elements that are collections themselves for later.
    fn may_be_same(&mut self, left: &'v Value, right: &'v Value) -> bool {
        match (left, right) {
            (Value::List(left), Value::List(right)) => self.sequences(left, right),
            (Value::Map(left), Value::Map(right)) => {
                left.len() == right.len()
                    && iter::zip(left.iter(), right.iter())
                        .all(|(left, right)| self.elements(left.0, right.0) && self.elements(left.1, right.1))
            }
            (Value::Set(left), Value::Set(right)) => {
                set::size(left) == set::size(right)
                    && iter::zip(left.iter(), right.iter()).all(|(left, right)| self.elements(left, right))
            }
            (Value::Bytes(left), Value::Bytes(right)) => left == right,
            (Value::Guard(left), Value::Guard(right)) => left == right,
            (Value::Native(left), Value::Native(right)) => {
                left.portrayal().zip(right.portrayal()).is_some_and(|(left, right)| {
                    left.kind == right.kind && self.sequences(left.parts, right.parts)
                })
            }
            _ => false,
        }
    }

    fn sequences(&mut self, left: &'v [Value], right: &'v [Value]) -> bool {
        ptr::eq(left, right)
            || left.len() == right.len()
                && iter::zip(left, right).all(|(left, right)| self.elements(left, right))
    }

    fn elements(&mut self, left: &'v Value, right: &'v Value) -> bool {
        same_at_a_glance(left.peek(), right.peek()).unwrap_or_else(|| {
            let may_cycle = matches!(left, Value::Placeholder(_)) || matches!(right, Value::Placeholder(_));
            if !may_cycle || self.assumed.get_or_insert_default().insert((left, right)) {
                self.pending.push((left, right));
            }
            true
        })
    }
}

#[inline(always)]
pub(super) fn hash(key: &impl Operand) -> u64 {
    hash_at_a_glance(key.peek()).unwrap_or_else(|| hash_contents(&key.to_value(), HASHED_LEVELS))
}

#[inline(always)]
fn hash_at_a_glance(peek: Peek<'_>) -> Option<u64> {
    Some(match peek {
        Peek::Int(IntView::Word(word)) => mix(0, word as u64),
        Peek::Int(big) => hash_big(big),
        Peek::Null => 1,
        Peek::Bool(truth) => mix(2, truth.into()),
        Peek::Float(number) => mix(3, canonical_bits(number).swap_bytes()),
        Peek::Char(character) => mix(4, character.into()),
        Peek::Text(bytes) => hash_bytes(bytes),
        Peek::Identity(address) => mix(5, address as u64),
        Peek::Compound => return None,
    })
}

fn hash_contents(value: &Value, levels: u32) -> u64 {
    let Some(levels) = levels.checked_sub(1) else { return 0 };
    let add = |hash, element: &Value| {
        mix(hash, hash_at_a_glance(element.peek()).unwrap_or_else(|| hash_contents(element, levels)))
    };
    match value.resolved() {
        Value::List(list) => list.iter().fold(6, add),
        Value::Map(map) => map.iter().fold(7, |hash, (key, value)| add(add(hash, key), value)),
        Value::Set(set) => set.iter().fold(8, add),
        Value::Bytes(bytes) => hash_bytes(bytes.as_bytes()),
        Value::Native(object) => object.portrayal().iter().flat_map(|portrayal| portrayal.parts).fold(9, add),
        // There are only a few plain guards.
        _ => 10,
    }
}

fn hash_big(number: IntView<'_>) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

    BuildHasherDefault::<DefaultHasher>::new().hash_one(number)
}

fn hash_bytes(bytes: &[u8]) -> u64 {
    let (words, rest) = bytes.as_chunks();
    let hash = words.iter().fold(bytes.len() as u64, |hash, word| mix(hash, u64::from_le_bytes(*word)));
    mix(hash, rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)))
}

/// Multiplies by 2^64 over the golden ratio, which spreads consecutive numbers evenly over the high bits.
#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(26) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
