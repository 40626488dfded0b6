//! Keys in their normal form, in which `2`, `2.0` and `"2"` are one.

use crate::riff::string::same_text;
use crate::riff::{Boxable, Number, Operand, Str, Value, View, scan};
use crate::text::Probe;

/// A key to look for. It borrows what it can, so a lookup allocates nothing.
pub trait Key: Copy {
    fn hash(self) -> u32;
    fn matches(self, stored: &Value) -> bool;
    fn to_stored(self) -> Value;
}

impl Key for i64 {
    #[inline(always)]
    fn hash(self) -> u32 {
        Probe::Short(self as u64, 0).hash()
    }

    #[inline(always)]
    fn matches(self, stored: &Value) -> bool {
        matches!(stored, Value::Int(other) if *other == self)
    }

    #[inline(always)]
    fn to_stored(self) -> Value {
        Value::Int(self)
    }
}

/// The words of a string that is stored inline, and is no numeral.
#[derive(Clone, Copy)]
pub struct Name(u64, u64);

impl Name {
    /// Gives nothing for a key that takes more than a glance.
    #[inline(always)]
    pub fn of(key: &impl Operand) -> Option<Self> {
        match key.as_probe() {
            Some(Probe::Short(first, last)) if !may_be_numeral(first) => Some(Self(first, last)),
            _ => None,
        }
    }
}

impl Key for Name {
    #[inline(always)]
    fn hash(self) -> u32 {
        Probe::Short(self.0, self.1).hash()
    }

    #[inline(always)]
    fn matches(self, stored: &Value) -> bool {
        matches!(stored, Value::Str(text) if same_text(text.probe(), Probe::Short(self.0, self.1)))
    }

    #[inline]
    fn to_stored(self) -> Value {
        Value::Str(Str::of_probe(Probe::Short(self.0, self.1)))
    }
}

/// A key that is neither an integer nor a short string.
#[derive(Clone, Copy)]
pub struct Other<'a>(View<'a>);

impl Key for Other<'_> {
    fn hash(self) -> u32 {
        match self.0 {
            View::Null => 0,
            View::Int(number) => number.hash(),
            View::Float(number) => number.to_bits().cast_signed().hash(),
            View::Str(bytes) => Probe::Long(bytes).hash(),
            View::Table(table) => (table.address() as i64).hash(),
            View::Range(range) => Probe::Short(range.from as u64, range.to as u64).hash(),
            View::Regex(regex) => (regex.address() as i64).hash(),
            View::FnPtr(function) => Probe::of_bytes(function.identity().0.as_bytes()).hash(),
            View::File(file) => (file.address() as i64).hash(),
        }
    }

    fn matches(self, stored: &Value) -> bool {
        match (self.0, stored.view()) {
            (View::Null, View::Null) => true,
            (View::Float(a), View::Float(b)) => a.to_bits() == b.to_bits(),
            (View::Str(a), View::Str(b)) => a == b,
            (View::Table(a), View::Table(b)) => a.address() == b.address(),
            (View::Range(a), View::Range(b)) => a == b,
            (View::Regex(a), View::Regex(b)) => a.address() == b.address(),
            (View::FnPtr(a), View::FnPtr(b)) => a.identity() == b.identity(),
            (View::File(a), View::File(b)) => a.address() == b.address(),
            _ => false,
        }
    }

    fn to_stored(self) -> Value {
        match self.0 {
            View::Null => Value::Unit,
            View::Int(number) => Value::Int(number),
            View::Float(number) => Value::Float(number),
            View::Str(bytes) => Value::Str(bytes.into()),
            View::Table(table) => table.to_value(),
            View::Range(range) => range.into_value(),
            View::Regex(regex) => regex.clone().into_value(),
            View::FnPtr(function) => function.clone().into_value(),
            View::File(file) => file.clone().into_value(),
        }
    }
}

pub enum Normal<'a> {
    Int(i64),
    Name(Name),
    Other(Other<'a>),
}

impl<'a> Normal<'a> {
    pub fn of(key: View<'a>) -> Self {
        match key {
            View::Int(number) => Self::Int(number),
            View::Float(number) => Self::of_float(number),
            View::Str(bytes) => match numeral(bytes) {
                Some(Number::Int(number)) => Self::Int(number),
                Some(Number::Float(number)) => Self::of_float(number),
                None => Self::of_text(bytes),
            },
            _ => Self::Other(Other(key)),
        }
    }

    fn of_float(number: f64) -> Self {
        let integer = number as i64;
        // The cast saturates, and `i64::MAX` is no float.
        if integer as f64 == number && integer != i64::MAX {
            return Self::Int(integer);
        }
        Self::Other(Other(View::Float(if number.is_nan() { f64::NAN } else { number })))
    }

    fn of_text(bytes: &'a [u8]) -> Self {
        match crate::text::inline::Inline::try_new(bytes) {
            Some(inline) => {
                let (first, last) = inline.words();
                Self::Name(Name(first, last))
            }
            None => Self::Other(Other(View::Str(bytes))),
        }
    }
}

/// The hash of a key that a table holds, and so is in normal form.
pub fn hash_of_stored(key: &Value) -> u32 {
    match key {
        Value::Str(text) => text.probe().hash(),
        _ => Other(key.view()).hash(),
    }
}

#[inline(always)]
fn starts_numeral(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.')
}

/// Judges a string by its first eight bytes. Keys such as "3,4" are common, so it looks for their separators.
#[inline(always)]
fn may_be_numeral(word: u64) -> bool {
    starts_numeral(word as u8) && !has_separator(word)
}

#[inline(never)]
fn has_separator(word: u64) -> bool {
    (scan::positions_of(b',', word) | scan::positions_of(b' ', word) | scan::positions_of(b':', word)) != 0
}

/// The number that a string stands for as a key.
#[inline]
fn numeral(text: &[u8]) -> Option<Number> {
    let may_belong = |&byte: &u8| {
        starts_numeral(byte) || byte.is_ascii_hexdigit() || matches!(byte, b'_' | b'x' | b'X' | b'p' | b'P')
    };
    if !starts_numeral(*text.first()?) || !text.iter().all(may_belong) {
        return None;
    }
    if let Some(number) = scan::plain_integer(text) {
        return Some(Number::Int(number));
    }
    let number = match scan::int(text, 0) {
        scan::Scanned { number, rest: [], .. } => Number::Int(number),
        _ => Number::Float(scan::whole_float(text)?),
    };
    // A sign or a dot alone scans as zero.
    (number.is_true() || text.contains(&b'0')).then_some(number)
}

/// What a loop may take a table's keys as. Inference picks a type that holds them all.
pub trait KeyType {
    fn from_int(key: i64) -> Self;
    fn from_stored(key: &Value) -> Self;
}

impl KeyType for i64 {
    #[inline(always)]
    fn from_int(key: i64) -> Self {
        key
    }

    #[inline]
    fn from_stored(key: &Value) -> Self {
        key.to_int()
    }
}

impl KeyType for Number {
    #[inline(always)]
    fn from_int(key: i64) -> Self {
        Self::Int(key)
    }

    #[inline]
    fn from_stored(key: &Value) -> Self {
        key.as_number().unwrap_or(Self::Int(0))
    }
}

impl KeyType for Value {
    #[inline(always)]
    fn from_int(key: i64) -> Self {
        Self::Int(key)
    }

    #[inline]
    fn from_stored(key: &Value) -> Self {
        key.clone()
    }
}
