//! Writes containers inside containers. It does not recurse, as they may nest deeper than the stack would let it.

use std::{slice, vec};

use super::{Item, Map, Str, Style, Value};

/// One way to write values, such as JSON.
pub struct Notation {
    pub comma: &'static str,
    pub colon: &'static str,
    /// Writes all of a value, or else its opening, and then gives the rest.
    pub begin: for<'v> fn(&mut Str, &'v Value) -> Option<Rest<'v>>,
}

/// What is left to write of a value that has parts.
pub struct Rest<'v> {
    parts: Parts<'v>,
    closing: &'static str,
    needs_comma: bool,
}

enum Parts<'v> {
    Elements(slice::Iter<'v, Value>),
    Entries(vec::IntoIter<(&'v Str, &'v Value)>),
}

impl<'v> Rest<'v> {
    pub fn of_array(out: &mut Str, elements: &'v [Value]) -> Self {
        out.push('[');
        Self { parts: Parts::Elements(elements.iter()), closing: "]", needs_comma: false }
    }

    pub fn of_map(out: &mut Str, opening: &str, map: &'v Map<Value>) -> Self {
        out.push_str(opening);
        let entries: Vec<_> = map.iter().collect();
        Self { parts: Parts::Entries(entries.into_iter()), closing: "}", needs_comma: false }
    }

    /// More elements for a list whose first has been written.
    pub fn continuing(elements: &'v [Value], closing: &'static str) -> Self {
        Self { parts: Parts::Elements(elements.iter()), closing, needs_comma: true }
    }
}

impl Notation {
    pub fn write(&self, out: &mut Str, value: &Value) {
        let Some(mut rest) = (self.begin)(out, value) else { return };
        let mut outer = Vec::new();
        loop {
            let part = match &mut rest.parts {
                Parts::Elements(elements) => elements.next().map(|value| (None, value)),
                Parts::Entries(entries) => entries.next().map(|(key, value)| (Some(key), value)),
            };
            let Some((key, value)) = part else {
                out.push_str(rest.closing);
                let Some(enclosing) = outer.pop() else { return };
                rest = enclosing;
                continue;
            };
            if std::mem::replace(&mut rest.needs_comma, true) {
                out.push_str(self.comma);
            }
            if let Some(key) = key {
                key.write(out, Style::Debug);
                out.push_str(self.colon);
            }
            if let Some(inner) = (self.begin)(out, value) {
                outer.push(std::mem::replace(&mut rest, inner));
            }
        }
    }
}
