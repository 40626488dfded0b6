//! A string that is cheap to clone, and is indexed by code point.

use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::utf8;
use crate::text::inline::{INLINE, Inline};

/// UTF-8, in 16 bytes. It grows in place while it has one owner.
#[derive(Clone)]
pub struct Str(Form);

/// A string that fits is always `Inline`, so a short string never equals one in another form.
#[derive(Clone)]
enum Form {
    Inline(Inline),
    Literal { is_ascii: bool, text: &'static &'static str },
    Shared(Rc<Buffer>),
}

struct Buffer {
    bytes: Vec<u8>,
    code_points: usize,
    /// The index that was last sought, and its offset. The next tends to be near.
    bookmark: Cell<(usize, usize)>,
}

/// A string that has grown once tends to grow again.
const SPARE_BYTES: usize = 40;

/// A string literal.
#[inline(always)]
pub const fn text(literal: &'static &'static str) -> Str {
    if literal.len() <= INLINE {
        Str(Form::Inline(Inline::new(literal.as_bytes())))
    } else {
        Str(Form::Literal { is_ascii: literal.is_ascii(), text: literal })
    }
}

impl Str {
    pub fn into_string(self) -> String {
        self.as_str().to_owned()
    }

    #[inline]
    pub const fn new() -> Self {
        text(&"")
    }

    /// A copy of bytes that are whole code points.
    #[inline]
    pub(super) fn of_utf8(bytes: &[u8]) -> Self {
        if bytes.len() <= INLINE { Self(Form::Inline(Inline::new(bytes))) } else { Self::own(bytes.to_vec()) }
    }

    /// Takes over bytes that are whole code points.
    pub(super) fn own(bytes: Vec<u8>) -> Self {
        if bytes.len() <= INLINE {
            return Self(Form::Inline(Inline::new(&bytes)));
        }
        let code_points = utf8::count(&bytes);
        Self(Form::Shared(Rc::new(Buffer { bytes, code_points, bookmark: Cell::default() })))
    }

    #[inline(always)]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Form::Inline(inline) => inline.as_bytes(),
            Form::Literal { text, .. } => text.as_bytes(),
            Form::Shared(buffer) => &buffer.bytes,
        }
    }

    /// This reads the whole string, which [`as_bytes`](Self::as_bytes) does not.
    pub fn as_str(&self) -> &str {
        str::from_utf8(self.as_bytes()).unwrap_or_default()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        matches!(&self.0, Form::Inline(inline) if inline.len() == 0)
    }

    /// The bytes, if each is a code point.
    #[inline(always)]
    pub(super) fn ascii(&self) -> Option<&[u8]> {
        match &self.0 {
            Form::Inline(inline) => inline.is_ascii().then_some(inline.as_bytes()),
            Form::Literal { is_ascii, text } => is_ascii.then_some(text.as_bytes()),
            Form::Shared(buffer) => (buffer.code_points == buffer.bytes.len()).then_some(&buffer.bytes),
        }
    }

    #[inline(always)]
    pub fn code_points(&self) -> usize {
        match &self.0 {
            Form::Shared(buffer) => buffer.code_points,
            _ => self.ascii().map_or_else(|| utf8::count(self.as_bytes()), <[u8]>::len),
        }
    }

    /// Where the code point at `index` starts, or else where the string ends.
    #[inline(never)]
    pub(super) fn seek(&self, index: usize) -> usize {
        let Form::Shared(buffer) = &self.0 else {
            return utf8::seek(self.as_bytes(), (0, 0), index);
        };
        let index = index.min(buffer.code_points);
        let known = [(0, 0), buffer.bookmark.get(), (buffer.code_points, buffer.bytes.len())];
        let nearest = known.into_iter().min_by_key(|known| known.0.abs_diff(index)).unwrap_or_default();
        let offset = utf8::seek(&buffer.bytes, nearest, index);
        buffer.bookmark.set((index, offset));
        offset
    }

    #[inline(never)]
    pub(super) fn seek_char(&self, index: usize) -> Option<char> {
        utf8::decode(&self.as_bytes()[self.seek(index)..]).map(|(character, _)| character)
    }

    #[inline]
    pub fn push(&mut self, character: char) {
        if let Form::Shared(buffer) = &mut self.0
            && character.is_ascii()
            && let Some(buffer) = Rc::get_mut(buffer)
        {
            buffer.code_points += 1;
            return buffer.bytes.push(character as u8);
        }
        let (bits, len) = utf8::encode(character);
        self.push_bits(bits.into(), len, 1);
    }

    #[inline]
    pub fn push_str(&mut self, more: &str) {
        if more.len() <= INLINE {
            self.push_bits(Inline::new(more.as_bytes()).bits(), more.len(), utf8::count(more.as_bytes()));
        } else {
            self.push_long(more.as_bytes());
        }
    }

    #[inline]
    pub fn append(&mut self, more: &Str) {
        match &more.0 {
            Form::Inline(inline) => self.push_bits(inline.bits(), inline.len(), more.code_points()),
            _ => self.append_long(more),
        }
    }

    /// Appends the lowest `len` bytes of `bits`, whose others are zero.
    #[inline(never)]
    pub(super) fn push_bits(&mut self, bits: u128, len: usize, code_points: usize) {
        match &mut self.0 {
            Form::Inline(inline) if inline.len() + len <= INLINE => return inline.push_bits(bits, len),
            Form::Shared(buffer) => {
                // The padding goes in too and is cut off again, which spares a call of `memcpy`.
                if let Some(buffer) = Rc::get_mut(buffer) {
                    let total = buffer.bytes.len() + len;
                    buffer.code_points += code_points;
                    buffer.bytes.extend_from_slice(&bits.to_le_bytes());
                    return buffer.bytes.truncate(total);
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
        if let Form::Shared(buffer) = &mut self.0
            && let Some(buffer) = Rc::get_mut(buffer)
        {
            buffer.bytes.extend_from_slice(more);
            buffer.code_points += utf8::count(more);
        } else if !more.is_empty() {
            let mut bytes = Vec::with_capacity(self.as_bytes().len() + more.len() + SPARE_BYTES);
            bytes.extend_from_slice(self.as_bytes());
            bytes.extend_from_slice(more);
            let code_points = self.code_points() + utf8::count(more);
            self.0 = Form::Shared(Rc::new(Buffer { bytes, code_points, bookmark: Cell::default() }));
        }
    }
}

impl Default for Str {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl From<char> for Str {
    #[inline]
    fn from(character: char) -> Self {
        let (bits, len) = utf8::encode(character);
        Self(Form::Inline(Inline::from_bits(bits.into(), len)))
    }
}

impl From<&str> for Str {
    #[inline]
    fn from(text: &str) -> Self {
        Self::of_utf8(text.as_bytes())
    }
}

impl From<String> for Str {
    fn from(text: String) -> Self {
        Self::own(text.into_bytes())
    }
}

impl FromIterator<char> for Str {
    fn from_iter<I: IntoIterator<Item = char>>(characters: I) -> Self {
        let mut text = Self::new();
        characters.into_iter().for_each(|character| text.push(character));
        text
    }
}

impl PartialEq for Str {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Form::Inline(a), Form::Inline(b)) => a.words() == b.words(),
            (Form::Inline(_), _) | (_, Form::Inline(_)) => false,
            _ => self.as_bytes() == other.as_bytes(),
        }
    }
}

impl Eq for Str {}

impl PartialOrd for Str {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// UTF-8 sorts as its code points do.
impl Ord for Str {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_bytes().cmp(other.as_bytes())
    }
}

impl Hash for Str {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_bytes().hash(state);
    }
}

impl fmt::Write for Str {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        self.push_str(more);
        Ok(())
    }
}

impl fmt::Display for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
