//! Quasi-literals, and the plain forms of the values that print without running a script's code.

use std::fmt::Write;

use super::Str;
use crate::monte::{Int, IntView, Integer, Never};

/// Starts a quasi-literal.
#[inline(always)]
pub fn template() -> Template {
    Template(Str::new())
}

#[must_use]
pub struct Template(Str);

impl Template {
    #[inline(always)]
    pub fn push(mut self, piece: &impl Piece) -> Self {
        piece.append_to(&mut self.0);
        self
    }

    #[inline(always)]
    pub fn text(mut self, text: &str) -> Self {
        self.0.push_str(text);
        self
    }

    #[inline(always)]
    pub fn finish(self) -> Str {
        self.0
    }
}

/// What has a plain form that cannot fail.
pub trait Piece {
    fn append_to(&self, out: &mut Str);
}

macro_rules! pieces {
    ($($type:ty: |$piece:pat_param, $out:pat_param| $append:expr;)*) => {$(
        impl Piece for $type {
            #[inline(always)]
            fn append_to(&self, $out: &mut Str) {
                let $piece = self;
                $append
            }
        }
    )*};
}

pieces! {
    Never: |never, _| match *never {};
    (): |(), out| out.push_str("null");
    bool: |truth, out| out.push_str(if *truth { "true" } else { "false" });
    i64: |number, out| push_word(out, *number);
    Int: |number, out| push_int(out, number.as_view());
    IntView<'_>: |number, out| push_int(out, *number);
    f64: |number, out| push_float(out, *number);
    char: |character, out| out.push(*character);
    Str: |text, out| out.append(text);
    &str: |text, out| out.push_str(text);
}

fn push_int(out: &mut Str, number: IntView<'_>) {
    match number {
        IntView::Word(word) => push_word(out, word),
        IntView::Big(_) => _ = write!(out, "{number}"),
    }
}

fn push_word(out: &mut Str, number: i64) {
    if number < 0 {
        out.push('-');
    }
    push_decimals(out, number.unsigned_abs(), 1);
}

/// Appends the number with zeros before it, up to `width`.
fn push_decimals(out: &mut Str, mut number: u64, mut width: usize) {
    // The decimals are gathered in one integer, which has room for so many.
    const MOST: u32 = 12;
    if number >= 10_u64.pow(MOST) {
        push_decimals(out, number / 10_u64.pow(MOST), 1);
        (number, width) = (number % 10_u64.pow(MOST), MOST as usize);
    }
    let (mut bits, mut len) = (0, 0);
    while number > 0 || len < width {
        bits = bits << 8 | u128::from(b'0' + (number % 10) as u8);
        (number, len) = (number / 10, len + 1);
    }
    out.push_bits(bits, len, len);
}

/// Six decimals, rounded from the exact value with ties to even.
fn push_float(out: &mut Str, number: f64) {
    const MILLION: u64 = 1_000_000;
    /// Times this, any float from a thousandth to a billion is a whole number that fits 96 bits.
    const SCALE: f64 = (1_u128 << 64) as f64;

    if number.is_sign_negative() && !number.is_nan() {
        out.push('-');
    }
    match number.abs() {
        size @ (0.0 | 1e-3..1e9) => {
            let exact = (size * SCALE) as u128 * u128::from(MILLION);
            let millionths = ((exact + (1 << 63) - 1 + (exact >> 64 & 1)) >> 64) as u64;
            push_decimals(out, millionths / MILLION, 1);
            out.push('.');
            push_decimals(out, millionths % MILLION, 6);
        }
        f64::INFINITY => out.push_str("Infinity"),
        size => _ = write!(out, "{size:.6}"),
    }
}
