//! Patterns that are simple enough to search for without PCRE2.

use std::ops::Range;

/// A pattern that has no groups, and never matches the empty string.
#[derive(Debug, PartialEq, Eq)]
pub enum Plain {
    Byte(u8),
    /// Of two bytes or more.
    Word(Box<[u8]>),
    /// `\s+`
    Blanks,
}

/// Past this, the search below could take much longer than PCRE2's.
const LONGEST_WORD: usize = 32;

impl Plain {
    /// For a pattern that has no flags.
    pub fn recognize(pattern: &[u8]) -> Option<Self> {
        if pattern == br"\s+" {
            return Some(Self::Blanks);
        }
        let mut word = Vec::new();
        let mut bytes = pattern.iter().copied();
        while let Some(byte) = bytes.next() {
            word.push(match byte {
                b'\\' => match bytes.next()? {
                    b'n' => b'\n',
                    b'r' => b'\r',
                    b't' => b'\t',
                    escaped if escaped.is_ascii_punctuation() || escaped == b' ' => escaped,
                    _ => return None,
                },
                b'^' | b'$' | b'.' | b'[' | b'|' | b'(' | b')' | b'?' | b'*' | b'+' | b'{' => return None,
                literal => literal,
            });
        }
        match word[..] {
            [byte] => Some(Self::Byte(byte)),
            _ => (2..=LONGEST_WORD).contains(&word.len()).then(|| Self::Word(word.into())),
        }
    }

    /// Where it first matches, at `from` or later.
    #[inline(always)]
    pub fn find(&self, subject: &[u8], from: usize) -> Option<Range<usize>> {
        let (start, length) = match self {
            Self::Byte(byte) => (find_byte(subject, from, *byte)?, 1),
            Self::Word(word) => {
                let mut start = find_byte(subject, from, word[0])?;
                while !subject[start..].starts_with(word) {
                    start = find_byte(subject, start + 1, word[0])?;
                }
                (start, word.len())
            }
            Self::Blanks => {
                let start = from + subject[from..].iter().position(is_blank)?;
                (start, subject[start..].iter().take_while(|byte| is_blank(byte)).count())
            }
        };
        Some(start..start + length)
    }

    /// Replaces the first match, or all of them, with the very bytes of `replacement`.
    pub fn replace(&self, subject: &[u8], replacement: &[u8], all: bool) -> Vec<u8> {
        let mut output = Vec::with_capacity(subject.len() + replacement.len());
        let mut start = 0;
        while let Some(found) = self.find(subject, start) {
            output.extend_from_slice(&subject[start..found.start]);
            output.extend_from_slice(replacement);
            start = found.end;
            if !all {
                break;
            }
        }
        output.extend_from_slice(&subject[start..]);
        output
    }
}

/// Tests eight bytes at once, which spares a short piece the mispredicted branch at its end.
#[inline(always)]
fn find_byte(subject: &[u8], mut from: usize, wanted: u8) -> Option<usize> {
    const ONES: u64 = u64::MAX / 0xff;
    while let Some(chunk) = subject[from..].first_chunk() {
        let differences = u64::from_le_bytes(*chunk) ^ (ONES * u64::from(wanted));
        // The lowest byte that is zero gets its top bit set, and no byte below it does.
        let zeros = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
        if zeros != 0 {
            return Some(from + zeros.trailing_zeros() as usize / 8);
        }
        from += 8;
    }
    Some(from + subject[from..].iter().position(|&byte| byte == wanted)?)
}

/// Unlike `is_ascii_whitespace`, `\s` takes the vertical tab.
#[inline]
fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}
