//! The digits of integers.

use crate::riff::Str;

/// A number below this has room for its sign in one word.
const SEVEN_DIGITS: u64 = 10_000_000;

#[inline(never)]
pub fn push_int(out: &mut Str, number: i64) {
    let mut rest = number.unsigned_abs();
    if rest >= SEVEN_DIGITS {
        if number < 0 {
            out.push(b'-');
        }
        return out.push_bytes(Digits::of::<10>(rest).as_bytes());
    }
    let (mut word, mut len) = (0_u64, 0);
    loop {
        (word, len, rest) = (word << 8 | (u64::from(b'0') + rest % 10), len + 1, rest / 10);
        if rest == 0 {
            break;
        }
    }
    if number < 0 {
        (word, len) = (word << 8 | u64::from(b'-'), len + 1);
    }
    out.append(&Str::of_bits(word.into(), len));
}

/// The digits of an unsigned number, with letters in lower case.
pub struct Digits {
    buffer: [u8; 64],
    start: usize,
}

impl Digits {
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
