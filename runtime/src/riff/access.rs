//! Subscripts and members: of a table, of what may be one, and of a string.
//!
//! Lowering makes a table of a null base before it stores into it, so an optional one is then always there.

use super::{Element, Operand, Range, Slot, Str, Table, View, to_text};

/// A table, or what may be one.
pub trait Base {
    type Element: Element;

    fn as_table(&self) -> Option<&Table<Self::Element>>;
}

impl<T: Element> Base for Table<T> {
    type Element = T;

    #[inline(always)]
    fn as_table(&self) -> Option<&Self> {
        Some(self)
    }
}

impl<T: Element> Base for Option<Table<T>> {
    type Element = T;

    #[inline(always)]
    fn as_table(&self) -> Option<&Table<T>> {
        self.as_ref()
    }
}

#[inline(always)]
pub fn get<B: Base>(base: &B, key: &impl Operand) -> Option<B::Element> {
    base.as_table()?.get(key)
}

#[inline(always)]
pub fn set<B: Base>(base: &B, key: &impl Operand, value: B::Element) {
    if let Some(table) = base.as_table() {
        table.set(key, value);
    }
}

#[inline(always)]
pub fn set_optional<B: Base>(base: &B, key: &impl Operand, value: Option<B::Element>) {
    match value {
        Some(value) => set(base, key, value),
        None => delete(base, key, ()),
    }
}

#[inline(always)]
pub fn delete(base: &impl Base, key: &impl Operand, _null: ()) {
    if let Some(table) = base.as_table() {
        table.remove(key);
    }
}

#[inline(always)]
pub fn slot(base: &impl Base, key: &impl Operand) -> Slot {
    match base.as_table() {
        Some(table) => table.slot(key),
        None => Slot::of(&0),
    }
}

#[inline(always)]
pub fn take_from<B: Base>(base: &B, slot: &impl Operand) -> Option<B::Element> {
    base.as_table()?.take(Slot::of(slot))
}

#[inline(always)]
pub fn put<B: Base>(base: &B, slot: &impl Operand, value: B::Element) {
    if let Some(table) = base.as_table() {
        table.put(Slot::of(slot), value);
    }
}

#[inline(always)]
pub fn get_from_null(_null: &(), _key: &impl Operand) {}

/// A subscript of a string, or of a number's digits. Any other base gives null.
#[inline(always)]
pub fn piece(base: &impl Operand, key: &impl Operand) -> Option<Str> {
    match (base.as_text_bytes(), key.as_index()) {
        (Some(bytes), Some(index)) => byte_at(bytes, index),
        _ => any_piece(base.view(), key.view()),
    }
}

#[inline(always)]
fn byte_at(bytes: &[u8], index: i64) -> Option<Str> {
    let position = if index < 0 { index + bytes.len() as i64 } else { index };
    Some(Str::of_byte(*bytes.get(usize::try_from(position).ok()?)?))
}

#[inline(never)]
fn any_piece(base: View<'_>, key: View<'_>) -> Option<Str> {
    match (base, key) {
        (View::Str(bytes), View::Range(range)) => Some(slice_of(bytes, range)),
        (View::Str(bytes), _) => byte_at(bytes, key.to_int()),
        (View::Int(_) | View::Float(_), _) => any_piece(to_text(&base).view(), key),
        _ => None,
    }
}

#[inline(always)]
pub fn slice(text: &Str, range: &Range) -> Str {
    slice_of(text.as_bytes(), range)
}

/// Each end is clamped into the string. The ends then give the direction, and the step only its size.
fn slice_of(bytes: &[u8], range: &Range) -> Str {
    let Some(last) = bytes.len().checked_sub(1) else { return Str::new() };
    let clamp =
        |end: i64| (if end < 0 { end + bytes.len() as i64 } else { end }).clamp(0, last as i64) as usize;
    let (from, to) = (clamp(range.from), clamp(range.to));
    match usize::try_from(range.step.unsigned_abs()).unwrap_or(usize::MAX) {
        1 if from <= to => Str::piece_of(bytes, from..to + 1),
        step if from <= to => bytes[from..=to].iter().copied().step_by(step).collect(),
        step => bytes[to..=from].iter().copied().rev().step_by(step).collect(),
    }
}
