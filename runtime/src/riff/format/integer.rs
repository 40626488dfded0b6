//! The digits of integers.

use crate::riff::Str;

/// A number below this has its digits in one word.
const EIGHT_DIGITS: u64 = 100_000_000;

#[inline(never)]
pub fn push_int(out: &mut Str, number: i64) {
    if number < 0 {
        out.push(b'-');
    }
    match number.unsigned_abs() {
        size @ ..10 => out.push(b'0' + size as u8),
        size @ ..EIGHT_DIGITS => {
            let digits = eight_digits(size);
            let zeros = digits.trailing_zeros() / 8;
            out.push_bits(((digits | ZEROS) >> (8 * zeros)).into(), 8 - zeros as usize);
        }
        size => out.push_bytes(Digits::decimal(size).as_bytes()),
    }
}

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The value of each digit in a byte, the first lowest. Each step divides all the parts of the word at once.
#[inline(always)]
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x0000_007f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

/// The digits of an unsigned number, with letters in lower case.
pub struct Digits {
    buffer: [u8; 64],
    start: usize,
}

impl Digits {
    #[inline]
    pub fn decimal(mut number: u64) -> Self {
        let (mut buffer, mut start) = ([0; 64], 64);
        loop {
            let digits = eight_digits(number % EIGHT_DIGITS);
            start -= 8;
            buffer[start..start + 8].copy_from_slice(&(digits | ZEROS).to_le_bytes());
            number /= EIGHT_DIGITS;
            if number == 0 {
                return Self { buffer, start: start + (digits.trailing_zeros() as usize / 8).min(7) };
            }
        }
    }

    #[inline]
    pub fn of<const BASE: u64>(mut number: u64) -> Self {
        let (mut buffer, mut start) = ([0; 64], 64);
        loop {
            start -= 1;
            buffer[start] = b"0123456789abcdef"[(number % BASE) as usize];
            number /= BASE;
            if number == 0 {
                return Self { buffer, start };
            }
        }
    }

    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.buffer[self.start..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_digits_are_those_of_the_standard_library() {
        let around_powers = (0..19).flat_map(|power| [-1, 0, 1].map(|offset| 10_i64.pow(power) + offset));
        let sizes = around_powers.chain((0..10_000).map(|part| part * 10_001)).chain([i64::MAX]);
        for number in sizes.flat_map(|size| [size, -size]).chain([i64::MIN]) {
            let mut text = Str::new();
            push_int(&mut text, number);
            assert_eq!(text.into_string(), number.to_string());
            assert_eq!(Digits::decimal(number as u64).as_bytes(), (number as u64).to_string().as_bytes());
        }
    }
}
