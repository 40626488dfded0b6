//! Reads the number at the start of a string.

/// The interpreter reads no more of a numeral than this, not counting underscores. It shows in which strings
/// are numbers as keys.
const LONGEST_NUMERAL: usize = 127;

/// Integers of this many decimal digits are exact as floats.
const EXACT_DIGITS: usize = 15;

pub struct Scanned<'a> {
    pub number: i64,
    /// What follows the numeral.
    pub rest: &'a [u8],
    pub has_overflowed: bool,
}

#[inline(never)]
pub fn to_int(text: &[u8]) -> i64 {
    plain_integer(text).unwrap_or_else(|| int(text, 0).number)
}

#[inline(never)]
pub fn to_float(text: &[u8]) -> f64 {
    plain_integer(text).map_or_else(|| float(text, false), |number| number as f64)
}

/// The number, if the whole string is one. That holds of the empty string too, which is zero.
#[inline]
pub fn whole_float(text: &[u8]) -> Option<f64> {
    match text.first() {
        Some(b'0'..=b'9' | b'+' | b'-' | b'.' | b'_' | b'e' | b'E' | b' ' | b'\t'..=b'\r') => {
            read_whole_float(text)
        }
        Some(_) => None,
        None => Some(0.0),
    }
}

#[inline(never)]
fn read_whole_float(text: &[u8]) -> Option<f64> {
    if let Some(number) = plain_integer(text) {
        return Some(number as f64);
    }
    let numeral = Numeral::read(text, false);
    numeral.rest.is_empty().then(|| numeral.value())
}

#[inline]
pub fn is_true(text: &[u8]) -> bool {
    match text {
        // Only an exponent such as in "1e-999" could make this zero.
        [b'1'..=b'9', ..] if text.len() < 6 => true,
        _ => whole_float(text) != Some(0.0),
    }
}

/// The common case: a few decimal digits, and nothing else.
#[inline(always)]
pub fn plain_integer(text: &[u8]) -> Option<i64> {
    if text.len() > EXACT_DIGITS {
        return None;
    }
    text.iter()
        .try_fold(0, |number, byte| byte.is_ascii_digit().then(|| number * 10 + i64::from(byte - b'0')))
}

/// Zero unless `word` has the byte. Then its lowest bit is in the first place that has it.
#[inline(always)]
pub fn positions_of(byte: u8, word: u64) -> u64 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let differences = word ^ (ONES * u64::from(byte));
    differences.wrapping_sub(ONES) & !differences & ONES << 7
}

/// A `base` outside 2 to 36 means ten, or what the prefix `0x` or `0b` says.
pub fn int(text: &[u8], base: i64) -> Scanned<'_> {
    let mut reader = Reader::past_blanks(text);
    let is_negative = reader.sign();
    let base = u32::try_from(base).ok().filter(|base| (2..=36).contains(base));
    let (base, rest) = match (reader.rest, base) {
        ([b'0', b'x' | b'X', rest @ ..], None | Some(16)) => (16, rest),
        ([b'0', b'b' | b'B', rest @ ..], None | Some(2)) => (2, rest),
        (rest, base) => (base.unwrap_or(10), rest),
    };
    reader.rest = rest;
    let size = digits(reader.digits(base), base)
        .try_fold(0_u64, |size, digit| size.checked_mul(base.into())?.checked_add(digit.into()));
    // Decimal numerals saturate. The others are bit patterns.
    let (exact, limit) = match (base, is_negative) {
        (10, false) => (size.and_then(|size| 0_i64.checked_add_unsigned(size)), i64::MAX),
        (10, true) => (size.and_then(|size| 0_i64.checked_sub_unsigned(size)), i64::MIN),
        (_, false) => (size.map(u64::cast_signed), -1),
        (_, true) => (size.map(|size| size.wrapping_neg().cast_signed()), -1),
    };
    Scanned { number: exact.unwrap_or(limit), rest: reader.rest, has_overflowed: exact.is_none() }
}

/// `is_hexadecimal` says that the numeral is so even without `0x`.
pub fn float(text: &[u8], is_hexadecimal: bool) -> f64 {
    Numeral::read(text, is_hexadecimal).value()
}

struct Reader<'a> {
    rest: &'a [u8],
    room: usize,
}

impl<'a> Reader<'a> {
    fn past_blanks(text: &'a [u8]) -> Self {
        let blanks = text.iter().take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).count();
        Self { rest: &text[blanks..], room: LONGEST_NUMERAL }
    }

    fn skip(&mut self, count: usize) {
        self.rest = &self.rest[count..];
        self.room = self.room.saturating_sub(count);
    }

    /// Whether it was a minus.
    fn sign(&mut self) -> bool {
        let first = self.rest.first().copied();
        self.skip(matches!(first, Some(b'+' | b'-')).into());
        first == Some(b'-')
    }

    /// A run of digits and underscores.
    fn digits(&mut self, base: u32) -> &'a [u8] {
        let mut count = 0;
        while let Some(&byte) = self.rest.get(count)
            && self.room > 0
            && (byte == b'_' || char::from(byte).is_digit(base))
        {
            self.room -= usize::from(byte != b'_');
            count += 1;
        }
        let run;
        (run, self.rest) = self.rest.split_at(count);
        run
    }
}

fn digits(run: &[u8], base: u32) -> impl Iterator<Item = u32> {
    run.iter().filter_map(move |&byte| char::from(byte).to_digit(base))
}

/// The parts of a float, any of which may be missing.
struct Numeral<'a> {
    is_negative: bool,
    base: u32,
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i64,
    rest: &'a [u8],
}

impl<'a> Numeral<'a> {
    fn read(text: &'a [u8], is_hexadecimal: bool) -> Self {
        let mut reader = Reader::past_blanks(text);
        let is_negative = reader.sign();
        let has_prefix = matches!(reader.rest, [b'0', b'x' | b'X', ..]);
        reader.skip(if has_prefix { 2 } else { 0 });
        let (base, marker) = if has_prefix || is_hexadecimal { (16, b'p') } else { (10, b'e') };
        let (whole, mut fraction, mut exponent) = (reader.digits(base), &[][..], 0);
        if reader.rest.first() == Some(&b'.') {
            reader.skip(1);
            fraction = reader.digits(base);
        }
        if let [letter, b'0'..=b'9', ..] | [letter, b'+' | b'-', b'0'..=b'9', ..] = reader.rest
            && letter.to_ascii_lowercase() == marker
        {
            reader.skip(1);
            let sign = if reader.sign() { -1 } else { 1 };
            let size = digits(reader.digits(10), 10).fold(0, |size, digit| (size * 10 + digit).min(100_000));
            exponent = sign * i64::from(size);
        }
        Self { is_negative, base, whole, fraction, exponent, rest: reader.rest }
    }

    fn digits(&self) -> impl Iterator<Item = u32> {
        digits(self.whole, self.base).chain(digits(self.fraction, self.base))
    }

    fn value(&self) -> f64 {
        let count = self.digits().count();
        let places = digits(self.fraction, self.base).count() as i64;
        let size = match self.base {
            // A lone minus is no negative zero, but "-0x" is "-0".
            10 if count == 0 => return 0.0,
            10 => self.decimal(count, self.exponent - places),
            _ => self.hexadecimal(self.exponent - 4 * places),
        };
        if self.is_negative { -size } else { size }
    }

    fn decimal(&self, count: usize, exponent: i64) -> f64 {
        // With both factors exact, one operation rounds correctly.
        if count <= EXACT_DIGITS && exponent.unsigned_abs() <= EXACT_DIGITS as u64 {
            let integer = self.digits().fold(0, |integer, digit| integer * 10 + u64::from(digit)) as f64;
            let scale = 10_u64.pow(exponent.unsigned_abs() as u32) as f64;
            return if exponent < 0 { integer / scale } else { integer * scale };
        }
        let digits: String = self.digits().filter_map(|digit| char::from_digit(digit, 10)).collect();
        format!("{digits}e{exponent}").parse().unwrap_or_default()
    }

    fn hexadecimal(&self, mut exponent: i64) -> f64 {
        let mut bits = 0_u64;
        for digit in self.digits() {
            if bits >> 60 == 0 {
                bits = bits << 4 | u64::from(digit);
            } else {
                // A digit that does not fit still decides a tie in rounding.
                bits |= u64::from(digit != 0);
                exponent += 4;
            }
        }
        // In two steps, since one power of two alone may be out of range.
        let half = (exponent / 2).clamp(-1000, 1000) as i32;
        bits as f64 * 2_f64.powi(half) * 2_f64.powi(half + (exponent % 2) as i32)
    }
}
