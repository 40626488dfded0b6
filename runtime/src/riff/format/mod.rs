//! From values to text.

mod float;
mod integer;
mod pattern;

use std::fmt::Write;

pub use self::float::{push_float, push_short_float};
pub use self::integer::push_int;
pub(super) use self::pattern::{format, push_character};
use super::{Operand, Str, View};
use crate::text::Probe;

/// What `print` would write.
#[inline]
pub fn to_text(value: &impl Operand) -> Str {
    template().push(value).finish()
}

pub(super) fn push_view(out: &mut Str, value: View<'_>) {
    let address = match value {
        View::Null => return,
        View::Int(number) => return push_int(out, number),
        View::Float(number) => return push_float(out, number),
        View::Str(bytes) => return out.push_bytes(bytes),
        View::Range(range) => {
            _ = write!(out, "range: {}..{}:{}", range.from, range.to, range.step);
            return;
        }
        View::Table(table) => table.address(),
        View::Regex(regex) => regex.address(),
        View::File(file) => file.address(),
        // A function may be boxed many times, and must print the same each time.
        View::FnPtr(function) => Probe::of_bytes(function.identity().0.as_bytes()).hash() as usize,
    };
    let label = if matches!(value, View::FnPtr(_)) { "fn" } else { value.type_name() };
    _ = write!(out, "{label}: {address:#x}");
}

/// Starts an interpolated string.
#[inline]
pub fn template() -> Template {
    Template(Str::new())
}

#[must_use]
pub struct Template(Str);

impl Template {
    #[inline(always)]
    pub fn push(mut self, value: &impl Operand) -> Self {
        value.append_to(&mut self.0);
        self
    }

    #[inline(always)]
    pub fn text(mut self, text: &str) -> Self {
        self.0.push_bytes(text.as_bytes());
        self
    }

    #[inline]
    pub fn finish(self) -> Str {
        self.0
    }
}
