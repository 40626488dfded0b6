//! A string of bytes that is cheap to clone.

use std::fmt;

use crate::Rc;
use crate::text::Probe;
use crate::text::inline::{INLINE, Inline};

/// Any bytes, in 16. It is cheap to clone, and grows in place while it has one owner.
#[derive(Clone)]
pub struct Str(Form);

/// A string that fits is always `Inline`, so a short string never equals one in another form.
#[derive(Clone)]
enum Form {
    Inline(Inline),
    Literal(&'static &'static str),
    Shared(Rc<Vec<u8>>),
}

/// A string that has grown once tends to grow again.
const SPARE_BYTES: usize = 40;

/// A string literal.
#[inline(always)]
pub const fn text(literal: &'static &'static str) -> Str {
    if literal.len() <= INLINE {
        Str(Form::Inline(Inline::new(literal.as_bytes())))
    } else {
        Str(Form::Literal(literal))
    }
}

/// A literal that is not UTF-8, which is spelled with one character for each byte.
pub fn bytes(latin_1: &Str) -> Str {
    String::from_utf8_lossy(latin_1.as_bytes()).chars().map(|character| character as u8).collect()
}

impl Str {
    #[inline]
    pub const fn new() -> Self {
        text(&"")
    }

    #[inline(always)]
    pub fn of_byte(byte: u8) -> Self {
        Self::of_bits(byte.into(), 1)
    }

    /// The lowest `len` bytes of `bits`, whose others are zero.
    #[inline(always)]
    pub(super) fn of_bits(bits: u128, len: usize) -> Self {
        Self(Form::Inline(Inline::from_bits(bits, len)))
    }

    /// A copy of a range of `bytes`. A short one is read as one masked word, with no branch on its length.
    #[inline(always)]
    pub fn piece_of(bytes: &[u8], range: std::ops::Range<usize>) -> Self {
        let piece = &bytes[range.clone()];
        match bytes[range.start..].first_chunk() {
            Some(window) if piece.len() <= INLINE => {
                Self::of_bits(u128::from_le_bytes(*window) & ((1 << (8 * piece.len())) - 1), piece.len())
            }
            _ => piece.into(),
        }
    }

    #[inline(always)]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Form::Inline(inline) => inline.as_bytes(),
            Form::Literal(text) => text.as_bytes(),
            Form::Shared(bytes) => bytes,
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.as_bytes().len()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        matches!(&self.0, Form::Inline(inline) if inline.len() == 0)
    }

    #[inline]
    pub fn push(&mut self, byte: u8) {
        self.push_inline(&Inline::from_bits(byte.into(), 1));
    }

    #[inline]
    pub fn push_bytes(&mut self, more: &[u8]) {
        if more.len() <= INLINE { self.push_inline(&Inline::new(more)) } else { self.push_long(more) }
    }

    #[inline]
    pub fn append(&mut self, more: &Str) {
        match &more.0 {
            Form::Inline(more) => self.push_inline(more),
            _ => self.append_long(more),
        }
    }

    #[inline(always)]
    pub(super) fn push_repeated(&mut self, byte: u8, count: usize) {
        if count > 0 {
            self.push_run(byte, count);
        }
    }

    fn push_run(&mut self, byte: u8, count: usize) {
        if count <= INLINE {
            return self.push_bits(u128::from_le_bytes([byte; 16]) >> (128 - 8 * count), count);
        }
        let run = [byte; 64];
        (0..count / run.len()).for_each(|_| self.push_long(&run));
        self.push_bytes(&run[..count % run.len()]);
    }

    #[inline(always)]
    fn push_inline(&mut self, more: &Inline) {
        self.push_bits(more.bits(), more.len());
    }

    /// Appends the lowest `len` bytes of `bits`, whose others are zero.
    #[inline(never)]
    pub(super) fn push_bits(&mut self, bits: u128, len: usize) {
        match &mut self.0 {
            Form::Inline(inline) if inline.len() == 0 => return *inline = Inline::from_bits(bits, len),
            Form::Inline(inline) if inline.len() + len <= INLINE => return inline.push_bits(bits, len),
            Form::Shared(bytes) => {
                // The padding goes in too and is cut off again, which spares a call of `memcpy`.
                if let Some(bytes) = Rc::get_mut(bytes)
                    && bytes.capacity() - bytes.len() >= size_of::<u128>()
                {
                    let total = bytes.len() + len;
                    bytes.extend_from_slice(&bits.to_le_bytes());
                    return bytes.truncate(total);
                }
            }
            _ => {}
        }
        self.push_long(&bits.to_le_bytes()[..len]);
    }

    #[inline(never)]
    fn append_long(&mut self, more: &Str) {
        if self.is_empty() { *self = more.clone() } else { self.push_long(more.as_bytes()) }
    }

    /// Appends where the result is too long to be inline.
    #[inline(never)]
    fn push_long(&mut self, more: &[u8]) {
        if let Form::Shared(bytes) = &mut self.0
            && let Some(bytes) = Rc::get_mut(bytes)
        {
            bytes.reserve(more.len() + size_of::<u128>());
            bytes.extend_from_slice(more);
        } else if !more.is_empty() {
            let mut bytes = Vec::with_capacity(self.len() + more.len() + SPARE_BYTES);
            bytes.extend_from_slice(self.as_bytes());
            bytes.extend_from_slice(more);
            self.0 = Form::Shared(Rc::new(bytes));
        }
    }

    /// Bytes that are not UTF-8 become replacement characters.
    pub fn into_string(self) -> String {
        let bytes = match self.0 {
            Form::Shared(bytes) => Rc::unwrap_or_clone(bytes),
            _ => self.as_bytes().to_vec(),
        };
        String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
    }

    #[inline(always)]
    pub(super) fn probe(&self) -> Probe<'_> {
        match &self.0 {
            Form::Inline(inline) => {
                let (first, last) = inline.words();
                Probe::Short(first, last)
            }
            Form::Literal(text) => Probe::Long(text.as_bytes()),
            Form::Shared(bytes) => Probe::Long(bytes),
        }
    }

    /// The string that `probe` looks for.
    pub(super) fn of_probe(probe: Probe<'_>) -> Self {
        match probe {
            Probe::Short(first, last) => {
                Self::of_bits(u128::from(first) | u128::from(last << 8 >> 16) << 64, (last >> 56) as usize)
            }
            Probe::Long(bytes) => bytes.into(),
        }
    }
}

#[inline(always)]
pub(super) fn same_text(a: Probe<'_>, b: Probe<'_>) -> bool {
    match (a, b) {
        (Probe::Short(a_first, a_last), Probe::Short(b_first, b_last)) => {
            a_first == b_first && a_last == b_last
        }
        (Probe::Long(a), Probe::Long(b)) => a == b,
        _ => false,
    }
}

impl Default for Str {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl From<&[u8]> for Str {
    #[inline]
    fn from(bytes: &[u8]) -> Self {
        if bytes.len() <= INLINE { Self(Form::Inline(Inline::new(bytes))) } else { bytes.to_vec().into() }
    }
}

impl From<Vec<u8>> for Str {
    fn from(bytes: Vec<u8>) -> Self {
        Self(if bytes.len() <= INLINE {
            Form::Inline(Inline::new(&bytes))
        } else {
            Form::Shared(Rc::new(bytes))
        })
    }
}

impl From<&str> for Str {
    #[inline]
    fn from(text: &str) -> Self {
        text.as_bytes().into()
    }
}

impl From<String> for Str {
    fn from(text: String) -> Self {
        text.into_bytes().into()
    }
}

impl FromIterator<u8> for Str {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let bytes = bytes.into_iter();
        if bytes.size_hint().1.is_none_or(|most| most > INLINE) {
            return Vec::from_iter(bytes).into();
        }
        let (bits, len) =
            bytes.fold((0, 0), |(bits, len), byte| (bits | u128::from(byte) << (8 * len), len + 1));
        Self::of_bits(bits, len)
    }
}

impl PartialEq for Str {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        same_text(self.probe(), other.probe())
    }
}

impl Eq for Str {}

impl fmt::Write for Str {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        self.push_bytes(more.as_bytes());
        Ok(())
    }
}

impl fmt::Display for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf8_lossy(self.as_bytes()))
    }
}

impl fmt::Debug for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.as_bytes().escape_ascii())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLES: [&str; 8] = [
        "",
        "\0",
        "a",
        "é",
        "abcdefghijklm",
        "abcdefghijklmn",
        "abcdefghijklmno",
        "añadido más allá de todo",
    ];

    #[test]
    fn appending_agrees_with_string_and_leaves_copies_alone() {
        for (left, right) in SAMPLES.iter().flat_map(|left| SAMPLES.iter().map(move |right| (left, right))) {
            let expected = Str::from(format!("{left}{right}"));
            let original = Str::from(*left);
            let (mut whole, mut by_slice, mut by_byte) = (original.clone(), text(left), Str::from(*left));
            whole.append(&text(right));
            by_slice.push_bytes(right.as_bytes());
            right.bytes().for_each(|byte| by_byte.push(byte));
            let collected = left.bytes().chain(right.bytes()).collect();
            for built in [whole, by_slice, by_byte, collected, Str::of_probe(expected.probe())] {
                assert_eq!(built, expected);
            }
            assert_eq!(original.as_bytes(), left.as_bytes());
        }
    }

    #[test]
    fn a_literal_may_spell_any_byte() {
        assert_eq!(bytes(&text(&"a\u{ff}\u{80}")).as_bytes(), b"a\xff\x80");
    }
}
