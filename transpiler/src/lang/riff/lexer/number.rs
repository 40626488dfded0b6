//! Number literals. Any run of digits may hold `_`, and may be empty: `0x` is 0.

use winnow::Parser;
use winnow::ascii::Caseless;
use winnow::combinator::{alt, empty, not, opt, peek, preceded};
use winnow::stream::Location;
use winnow::token::{one_of, take_while};

use super::Kind;
use crate::lang::failure::{Failure, Parsed};
use crate::lang::scan::{Input, continues_name, read, span_from};
use crate::source::Diagnostic;

pub fn number<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    let start = input.current_token_start();
    let prefix = alt((Caseless("0x").value(16), Caseless("0b").value(2), empty.value(10)));
    let radix: u32 = read(input, preceded(opt('+'), prefix))?;
    let whole = read(input, digits(radix))?;
    let is_whole = read(input, opt(peek(float_mark(radix))))?.is_none();
    match integer(&whole, radix) {
        Some(value) if is_whole => Ok(Kind::Int(value)),
        _ if radix == 2 => {
            read(input, take_while(0.., |c| continues_name(c) || c == '.'))?;
            let error = Diagnostic::error(span_from(input, start), "this is not a valid binary number");
            Err(error.with_help("it takes up to 64 of the digits 0 and 1, and no fraction").into())
        }
        _ => float(input, &whole, radix).map(Kind::Float),
    }
}

fn digits<'s>(radix: u32) -> impl Parser<Input<'s>, String, Failure> {
    take_while(0.., move |c: char| c == '_' || c.is_digit(radix)).map(|text: &str| text.replace('_', ""))
}

/// What shows that the digits before it are not all of an integer.
fn float_mark<'s>(radix: u32) -> impl Parser<Input<'s>, (), Failure> {
    let starts_exponent = move |c: char| matches!(c, '+' | '-') || c.is_digit(radix);
    alt((
        ('.', not('.')).void(),
        (exponent_letter(radix), one_of(starts_exponent)).void(),
        one_of('0'..='9').void(),
    ))
}

fn exponent_letter<'s>(radix: u32) -> impl Parser<Input<'s>, char, Failure> {
    one_of(move |c: char| matches!((radix, c), (10, 'e' | 'E') | (16, 'p' | 'P')))
}

/// Only a decimal number must fit in 63 bits: the others wrap into the sign.
fn integer(digits: &str, radix: u32) -> Option<i64> {
    match (digits, radix) {
        ("", _) => Some(0),
        (_, 10) => digits.parse().ok(),
        _ => u64::from_str_radix(digits, radix).ok().map(u64::cast_signed),
    }
}

fn float(input: &mut Input<'_>, whole: &str, radix: u32) -> Parsed<f64> {
    let fraction = read(input, opt(preceded('.', digits(radix))))?.unwrap_or_default();
    let exponent = read(input, opt(preceded(exponent_letter(radix), exponent)))?.unwrap_or(0);
    if radix == 16 {
        return Ok(hexadecimal_float(whole, &fraction, exponent));
    }
    format!("0{whole}.{fraction}e{exponent}").parse().map_err(|_| Failure::Mismatch)
}

fn exponent(input: &mut Input<'_>) -> Parsed<i64> {
    let (sign, _, digits) = read(input, (opt(one_of(['+', '-'])), peek(one_of('0'..='9')), digits(10)))?;
    let size = i64::from(digits.parse().unwrap_or(i32::MAX));
    Ok(if sign == Some('-') { -size } else { size })
}

fn hexadecimal_float(whole: &str, fraction: &str, exponent: i64) -> f64 {
    let mut mantissa: u64 = 0;
    let mut exponent = exponent - 4 * fraction.len() as i64;
    for digit in whole.chars().chain(fraction.chars()).filter_map(|c| c.to_digit(16)) {
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | u64::from(digit);
        } else {
            // A digit that does not fit can still break a tie in the rounding.
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    // The power of two may be out of range though the product is not, so it is applied in halves.
    let exponent = exponent.clamp(-2_000, 2_000) as i32;
    mantissa as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
}
