//! Truth, equality and order.

use crate::riff::string::same_text;
use crate::riff::{Number, Operand, View, scan};

#[inline(always)]
pub fn is_true(value: &impl Operand) -> bool {
    value.is_true()
}

#[inline(always)]
pub fn is_not_zero(number: impl Into<Number>) -> bool {
    number.into().is_true()
}

#[inline(always)]
pub fn not(truth: bool) -> bool {
    !truth
}

#[inline(always)]
pub fn is_false(value: &impl Operand) -> bool {
    !value.is_true()
}

#[inline(always)]
pub fn is_equal(a: &impl Operand, b: &impl Operand) -> bool {
    matches!(equality(a, b), Some(true))
}

#[inline(always)]
pub fn is_unequal(a: &impl Operand, b: &impl Operand) -> bool {
    matches!(equality(a, b), Some(false))
}

/// A string that is no numeral is neither equal nor unequal to what is no string.
#[inline(always)]
fn equality(a: &impl Operand, b: &impl Operand) -> Option<bool> {
    if let (Some(a), Some(b)) = (a.as_int(), b.as_int()) {
        Some(a == b)
    } else if let (Some(a), Some(b)) = (a.as_number(), b.as_number()) {
        Some(a.to_float() == b.to_float())
    } else if a.is_null() || b.is_null() {
        Some(a.is_null() && b.is_null())
    } else if let (Some(a), Some(b)) = (a.as_probe(), b.as_probe()) {
        Some(same_text(a, b))
    } else {
        equality_as_floats(a.view(), b.view())
    }
}

#[inline(never)]
fn equality_as_floats(a: View<'_>, b: View<'_>) -> Option<bool> {
    match (a, b) {
        (View::Str([]), _) | (_, View::Str([])) => Some(false),
        (View::Str(text), other) | (other, View::Str(text)) => {
            Some(scan::whole_float(text)? == other.to_float())
        }
        _ => Some(a.to_float() == b.to_float()),
    }
}

/// The value of `==`.
#[inline(always)]
pub fn equal(a: &impl Operand, b: &impl Operand) -> Number {
    verdict(is_equal(a, b), a, b)
}

/// The value of `!=`.
#[inline(always)]
pub fn unequal(a: &impl Operand, b: &impl Operand) -> Number {
    verdict(is_unequal(a, b), a, b)
}

#[inline(always)]
fn verdict(truth: bool, a: &impl Operand, b: &impl Operand) -> Number {
    let is_integer = a.as_int().is_some() && b.as_int().is_some()
        || a.is_null() != b.is_null()
        || a.as_text_bytes().is_some()
        || b.as_text_bytes().is_some();
    if is_integer { Number::Int(truth.into()) } else { Number::Float(truth.into()) }
}

macro_rules! orderings {
    ($($name:ident $operator:tt)*) => {$(
        #[inline(always)]
        pub fn $name(a: &impl Operand, b: &impl Operand) -> bool {
            match (a.as_int(), b.as_int()) {
                (Some(a), Some(b)) => a $operator b,
                _ => a.to_float() $operator b.to_float(),
            }
        }
    )*};
}

orderings!(lt < le <= gt > ge >=);
