//! `for` over a dynamic value.

use super::{Nested, Value};
use crate::Rc;
use crate::rhai::{At, Range, Result, Str, no_match};

/// The items of a value as it was when the loop began.
pub enum Items {
    Array { array: Rc<Nested<Vec<Value>>>, next: usize },
    Range(std::ops::Range<i64>),
    Other(Box<dyn Iterator<Item = Value>>),
}

impl Value {
    pub fn iterate(&self, at: At) -> Result<Items> {
        if let Some(range) = self.view::<Range>() {
            return Ok(Items::Range(range.into_iter()));
        }
        let items = match self.untagged() {
            Self::Array(array) => Some(Items::Array { array: Rc::clone(array), next: 0 }),
            Self::Str(text) => Some(Items::Other(Box::new(characters(text.clone())))),
            Self::Blob(blob) => Some(Items::Other(Box::new(blob.0.clone().into_iter().map(Self::Byte)))),
            Self::Object(object) => object.0.items().map(Items::Other),
            _ => None,
        };
        items.ok_or_else(|| no_match("for", &[self.type_name()], at))
    }

    /// Like [`Value::iterate`]. A host's iterator that has no other owner then need not remember its items.
    pub fn into_items(self, at: At) -> Result<Items> {
        self.iterate(at)
    }
}

fn characters(text: Str) -> impl Iterator<Item = Value> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let character = match *text.as_bytes().get(offset)? {
            byte if byte.is_ascii() => char::from(byte),
            _ => text.as_str()[offset..].chars().next()?,
        };
        offset += character.len_utf8();
        Some(Value::Char(character))
    })
}

impl Iterator for Items {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        match self {
            Self::Array { array, next } => {
                let item = array.get(*next)?;
                *next += 1;
                Some(item.clone())
            }
            Self::Range(range) => range.next().map(Value::Int),
            Self::Other(items) => items.next(),
        }
    }
}
