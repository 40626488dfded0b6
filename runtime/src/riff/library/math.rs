//! Numbers.

use crate::riff::{Number, Operand, scan};

macro_rules! of_floats {
    ($($name:ident = $method:ident;)*) => {$(
        #[inline(always)]
        pub fn $name(number: &impl Operand) -> f64 {
            number.to_float().$method()
        }
    )*};
}

of_floats! {
    atan = atan;
    cos = cos;
    exp = exp;
    log = ln;
    sin = sin;
    sqrt = sqrt;
    tan = tan;
}

#[inline(always)]
pub fn atan2(y: &impl Operand, x: &impl Operand) -> f64 {
    y.to_float().atan2(x.to_float())
}

#[inline]
pub fn log_in_base(number: &impl Operand, base: &impl Operand) -> f64 {
    let number = number.to_float();
    match base.to_float() {
        2.0 => number.log2(),
        10.0 => number.log10(),
        base => number.ln() / base.ln(),
    }
}

#[inline(always)]
pub fn abs(number: &impl Operand) -> Number {
    match number.as_int() {
        Some(number) => Number::Int(number.wrapping_abs()),
        None => Number::Float(number.to_float().abs()),
    }
}

#[inline(always)]
pub fn ceil(number: &impl Operand) -> i64 {
    let number = number.to_float();
    let truncated = number as i64;
    truncated.saturating_add(((truncated as f64) < number).into())
}

#[inline(always)]
pub fn int(number: &impl Operand) -> i64 {
    number.to_int()
}

#[inline(always)]
pub fn num(value: &impl Operand) -> Number {
    num_in_base(value, &0)
}

#[inline(always)]
pub fn num_in_base(value: &impl Operand, base: &impl Operand) -> Number {
    match value.as_text_bytes() {
        Some(text) => read_number(text, base.to_int()),
        None => value.as_number().unwrap_or(Number::Int(0)),
    }
}

/// It is a float if it is too large, has a digit beyond its base, or has a fraction or exponent in a stated base.
fn read_number(text: &[u8], base: i64) -> Number {
    if let (0 | 10, Some(number)) = (base, scan::plain_integer(text)) {
        return Number::Int(number);
    }
    let integer = scan::int(text, base);
    let goes_on = match (base, integer.rest) {
        (_, [b'0'..=b'9', ..])
        | (10, [b'.', b'0'..=b'9', ..] | [b'e' | b'E', ..])
        | (16, [b'p' | b'P', ..]) => true,
        (16, [b'.', digit, ..]) => digit.is_ascii_hexdigit(),
        _ => false,
    };
    if goes_on || integer.has_overflowed {
        Number::Float(scan::float(text, base == 16))
    } else {
        Number::Int(integer.number)
    }
}
