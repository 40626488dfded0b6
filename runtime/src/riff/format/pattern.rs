//! The formats of `fmt` and `printf`.

use super::float::{Notation, has_minus, push_size};
use super::integer::Digits;
use crate::riff::{At, Error, Operand, Result, Str, View};

/// A field that is wider than this is a mistake, which should not take all memory.
const WIDEST: usize = 1 << 26;

const DEFAULT_PRECISION: usize = 6;

/// What stands between a `%` and its letter.
#[derive(Clone, Copy, Default)]
struct Field {
    pads_with_zeros: bool,
    is_flush_left: bool,
    /// What a number that is not negative starts with.
    plus: &'static [u8],
    /// A negative one makes the field flush left too, but for `%b`.
    width: i64,
    precision: Option<usize>,
}

/// Once the arguments run out, the rest of the pattern is copied as it stands.
pub fn format(mut pattern: &[u8], mut arguments: &[View<'_>], at: At) -> Result<Str> {
    let mut out = Str::new();
    while !arguments.is_empty()
        && let Some(percent) = pattern.iter().position(|&byte| byte == b'%')
    {
        out.push_bytes(&pattern[..percent]);
        pattern = &pattern[percent + 1..];
        if skip(&mut pattern, b'%') {
            out.push(b'%');
            continue;
        }
        let mut next = || arguments.split_off_first().copied();
        let field = Field::read(&mut pattern, &mut next);
        if field.width.unsigned_abs() > WIDEST as u64 || field.precision.is_some_and(|digits| digits > WIDEST)
        {
            return Err(Error::failed(
                format_args!("a field of the format is wider than {WIDEST} bytes"),
                at,
            ));
        }
        match pattern.split_off_first() {
            Some(&letter) if is_conversion(letter) => {
                if let Some(argument) = next() {
                    field.write(&mut out, letter, argument);
                }
            }
            Some(letter) => {
                return Err(Error::failed(
                    format_args!("invalid format specifier '{}'", letter.escape_ascii()),
                    at,
                ));
            }
            None => return Err(Error::failed(format_args!("the format ends inside a specifier"), at)),
        }
    }
    out.push_bytes(pattern);
    Ok(out)
}

fn is_conversion(letter: u8) -> bool {
    matches!(letter, b'a'..=b'g' | b'i' | b'm' | b'o' | b's' | b'x' | b'A' | b'E'..=b'G' | b'X')
}

fn skip(pattern: &mut &[u8], byte: u8) -> bool {
    pattern.first() == Some(&byte) && pattern.split_off_first().is_some()
}

/// Digits, or a star that stands for an argument.
#[inline(always)]
fn read_count<'a>(pattern: &mut &[u8], next: &mut dyn FnMut() -> Option<View<'a>>) -> Option<i64> {
    if skip(pattern, b'*') {
        return Some(next().map_or(-1, |count| count.to_int()));
    }
    let digits = pattern.split_off(..pattern.iter().take_while(|byte| byte.is_ascii_digit()).count())?;
    let add = |count: i64, digit: &u8| count.saturating_mul(10).saturating_add((digit - b'0').into());
    (!digits.is_empty()).then(|| digits.iter().fold(0, add))
}

impl Field {
    fn read<'a>(pattern: &mut &[u8], next: &mut dyn FnMut() -> Option<View<'a>>) -> Self {
        let mut field = Self::default();
        while let [flag @ (b'0' | b'-' | b'+' | b' '), rest @ ..] = *pattern {
            match flag {
                b'0' => field.pads_with_zeros = true,
                b'-' => field.is_flush_left = true,
                b'+' => field.plus = b"+",
                _ if field.plus.is_empty() => field.plus = b" ",
                _ => {}
            }
            *pattern = rest;
        }
        // With no width, an empty string still takes one column.
        field.width = read_count(pattern, next).unwrap_or(-1);
        if skip(pattern, b'.') {
            field.precision = usize::try_from(read_count(pattern, next).unwrap_or(0)).ok();
        }
        field
    }

    fn write(self, out: &mut Str, letter: u8, argument: View<'_>) {
        match (letter, argument) {
            (b'd' | b'i', _) | (b's', View::Int(_)) => {
                let number = argument.to_int();
                let sign = if number < 0 { b"-" } else { self.plus };
                self.write_integer(out, sign, Digits::decimal(number.unsigned_abs()).as_bytes());
            }
            (b'o', _) => self.write_integer(out, b"", Digits::of::<8>(argument.to_int() as u64).as_bytes()),
            (b'x' | b'X', _) => {
                let digits = Digits::of::<16>(argument.to_int() as u64);
                self.write_integer(out, b"", in_case_of(letter, digits.as_bytes()).as_bytes());
            }
            (b'b', _) => self.write_binary(out, argument.to_int()),
            (b'c', _) => {
                let mut character = Str::new();
                push_character(&mut character, argument.to_int());
                let precision = self.precision.filter(|_| character.len() > 1);
                Self { precision, ..self }.write_text(out, character.as_bytes());
            }
            (b'm', _) => match argument.to_int() {
                0 => {}
                packed => self.write_text(out, &packed.to_be_bytes()[packed.leading_zeros() as usize / 8..]),
            },
            (b's', View::Float(number)) => self.write_float(out, b'g', number),
            (b's', _) => self.write_text(out, argument.as_text_bytes().unwrap_or_default()),
            _ => self.write_float(out, letter, argument.to_float()),
        }
    }

    fn write_text(self, out: &mut Str, text: &[u8]) {
        self.write_padded(out, b"", 0, &text[..text.len().min(self.precision.unwrap_or(usize::MAX))]);
    }

    fn write_integer(self, out: &mut Str, sign: &[u8], digits: &[u8]) {
        let digits = if self.precision == Some(0) && digits == b"0" { b"" } else { digits };
        let least = self.precision.unwrap_or_else(|| self.zero_padded_width().saturating_sub(sign.len()));
        self.write_padded(out, sign, least.saturating_sub(digits.len()), digits);
    }

    /// Unlike the others it pads with zeros beside a precision, and a negative number fills the whole width.
    fn write_binary(self, out: &mut Str, number: i64) {
        if number == 0 && self.precision == Some(0) {
            return;
        }
        let field = Self { width: self.width.max(0), ..self };
        let mut digits = Str::new();
        digits.push_repeated(b'1', if number < 0 { (field.width as usize).saturating_sub(64) } else { 0 });
        digits.push_bytes(Digits::of::<2>(number as u64).as_bytes());
        let least = field.zero_padded_width().max(self.precision.unwrap_or(0));
        field.write_padded(out, b"", least.saturating_sub(digits.len()), digits.as_bytes());
    }

    fn write_float(self, out: &mut Str, letter: u8, number: f64) {
        let precision = self.precision.unwrap_or(DEFAULT_PRECISION);
        let notation = match letter.to_ascii_lowercase() {
            b'a' => Notation::Hexadecimal(self.precision),
            b'e' => Notation::Scientific(precision),
            b'f' => Notation::Fixed(precision),
            _ => Notation::General(precision),
        };
        let mut size = Str::new();
        push_size(&mut size, number.abs(), notation);
        let size =
            if matches!(letter, b'A' | b'E' | b'G') { in_case_of(letter, size.as_bytes()) } else { size };
        let sign = if has_minus(number) { b"-" } else { self.plus };
        // Only `%a` is ever without a precision, and so heeds the flag `0`.
        if matches!(notation, Notation::Hexadecimal(None)) && number.is_finite() {
            let (prefix, digits) = size.as_bytes().split_at(2);
            let zeros = self.zero_padded_width().saturating_sub(sign.len() + size.len());
            return self.write_padded(out, &[sign, prefix].concat(), zeros, digits);
        }
        self.write_padded(out, sign, 0, size.as_bytes());
    }

    fn zero_padded_width(self) -> usize {
        if self.pads_with_zeros && !self.is_flush_left { self.width.max(0) as usize } else { 0 }
    }

    fn write_padded(self, out: &mut Str, prefix: &[u8], zeros: usize, body: &[u8]) {
        let blanks = (self.width.unsigned_abs() as usize).saturating_sub(prefix.len() + zeros + body.len());
        let (before, after) = if self.is_flush_left || self.width < 0 { (0, blanks) } else { (blanks, 0) };
        out.push_repeated(b' ', before);
        if !prefix.is_empty() {
            out.push_bytes(prefix);
        }
        out.push_repeated(b'0', zeros);
        out.push_bytes(body);
        out.push_repeated(b' ', after);
    }
}

fn in_case_of(letter: u8, text: &[u8]) -> Str {
    if letter.is_ascii_uppercase() { text.iter().map(u8::to_ascii_uppercase).collect() } else { text.into() }
}

/// Appends the low 32 bits of `code` as UTF-8, in its original form that has no gaps and no upper limit.
#[inline]
pub fn push_character(out: &mut Str, code: i64) {
    let code = u64::from(code as u32);
    if code < 0x80 {
        return out.push(code as u8);
    }
    // Each byte after the first carries six bits, and takes one from the first.
    let followers = (code.ilog2() - 1) / 5;
    out.push((0xff80_u64 >> followers | code >> (6 * followers)) as u8);
    (0..followers).rev().for_each(|place| out.push(0x80 | (code >> (6 * place)) as u8 & 0x3f));
}
