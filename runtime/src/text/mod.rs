//! A string that is cheap to clone.

pub(crate) mod inline;
pub(crate) mod probe;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use self::inline::{INLINE, Inline};
pub use self::probe::Probe;
use crate::Rc;

/// A string of 16 bytes that is cheap to clone, and grows in place while it has one owner.
#[derive(Clone)]
pub struct Str(Form);

/// A string that fits is always `Inline`, so a short string never equals one in another form.
#[derive(Clone)]
enum Form {
    Inline(Inline),
    Literal(&'static &'static str),
    /// `known_ascii` may be false of ASCII text, but is never true of any other.
    Shared {
        text: Rc<String>,
        known_ascii: bool,
    },
}

/// Validation of UTF-8 takes two aligned words at a stride.
#[repr(align(16))]
struct Aligned([u8; 16]);

/// A string literal.
#[inline(always)]
pub const fn text(literal: &'static &'static str) -> Str {
    if literal.len() <= INLINE {
        Str(Form::Inline(Inline::new(literal.as_bytes())))
    } else {
        Str(Form::Literal(literal))
    }
}

impl Str {
    /// A copy of a range of `text`. A short one is read as one masked word, with no branch on its length.
    #[inline(always)]
    pub fn piece_of(text: &str, range: std::ops::Range<usize>) -> Self {
        let piece = &text[range.clone()];
        match text.as_bytes()[range.start..].first_chunk() {
            Some(window) if piece.len() <= INLINE => {
                let bits = u128::from_le_bytes(*window) & ((1 << (8 * piece.len())) - 1);
                Self(Form::Inline(Inline::from_bits(bits, piece.len())))
            }
            _ => piece.into(),
        }
    }

    /// The lowest `len` bytes of `word`, which are ASCII, while its others are zero.
    #[inline(always)]
    pub fn from_ascii_word(word: u64, len: usize) -> Self {
        Self(Form::Inline(Inline::from_bits(word.into(), len)))
    }

    #[inline]
    pub const fn new() -> Self {
        text(&"")
    }

    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Form::Inline(inline) => inline.as_bytes(),
            Form::Literal(text) => text.as_bytes(),
            Form::Shared { text, .. } => text.as_bytes(),
        }
    }

    /// This validates a short string, so prefer [`Str::as_bytes`] where bytes will do.
    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.0 {
            Form::Inline(inline) => inline.as_str(),
            Form::Literal(text) => text,
            Form::Shared { text, .. } => text,
        }
    }

    /// The length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.as_bytes().len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn is_ascii(&self) -> bool {
        match &self.0 {
            Form::Inline(inline) => inline.is_ascii(),
            Form::Literal(text) => text.is_ascii(),
            Form::Shared { text, known_ascii } => *known_ascii || text.is_ascii(),
        }
    }

    #[inline]
    pub fn chars(&self) -> std::str::Chars<'_> {
        self.as_str().chars()
    }

    #[inline(always)]
    pub fn char_count(&self) -> usize {
        self.known_ascii().map_or_else(|| self.count_chars(), <[u8]>::len)
    }

    #[inline(never)]
    fn count_chars(&self) -> usize {
        self.chars().count()
    }

    /// The bytes, if it takes no scan to tell that each is a character.
    #[inline(always)]
    pub fn known_ascii(&self) -> Option<&[u8]> {
        match &self.0 {
            Form::Shared { text, known_ascii: true } => Some(text.as_bytes()),
            Form::Inline(inline) if inline.is_ascii() => Some(inline.as_bytes()),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn push(&mut self, character: char) {
        if let Form::Shared { text, known_ascii } = &mut self.0
            && let Some(text) = Rc::get_mut(text)
        {
            if !character.is_ascii() {
                *known_ascii = false;
            }
            return text.push(character);
        }
        self.push_char_slowly(character);
    }

    #[inline(never)]
    fn push_char_slowly(&mut self, character: char) {
        match &mut self.0 {
            Form::Inline(inline) if character.is_ascii() && inline.len() < INLINE => {
                inline.push_bits(u128::from(character), 1)
            }
            _ => self.push_slowly(character.encode_utf8(&mut [0; 4])),
        }
    }

    #[inline]
    pub fn push_str(&mut self, more: &str) {
        match &mut self.0 {
            Form::Shared { text, known_ascii } => {
                if let Some(text) = Rc::get_mut(text) {
                    *known_ascii &= more.is_ascii();
                    return text.push_str(more);
                }
            }
            Form::Inline(inline) if inline.len() + more.len() <= INLINE => {
                return inline.push(more.as_bytes());
            }
            _ => {}
        }
        self.push_slowly(more);
    }

    #[inline]
    pub fn append(&mut self, more: &Str) {
        match (&mut self.0, &more.0) {
            (Form::Inline(inline), Form::Inline(more)) if inline.len() + more.len() <= INLINE => {
                inline.push_bits(more.bits(), more.len());
            }
            (_, Form::Inline(more)) if more.is_ascii() => self.push_short_ascii(more),
            _ => self.append_slowly(more),
        }
    }

    /// Appends the padding too and cuts it off again, for a loop of uneven length is mispredicted.
    fn push_short_ascii(&mut self, more: &Inline) {
        if let Form::Shared { text, .. } = &mut self.0
            && let Some(text) = Rc::get_mut(text)
            && let Ok(padded) = str::from_utf8(&Aligned(more.bits().to_le_bytes()).0)
        {
            let len = text.len() + more.len();
            text.push_str(padded);
            return text.truncate(len);
        }
        self.push_slowly(more.as_str());
    }

    fn append_slowly(&mut self, more: &Str) {
        if self.is_empty() {
            *self = more.clone();
        } else {
            self.push_str(more.as_str());
        }
    }

    /// Appends to a string in any form, moving it to a buffer of its own unless it stays short.
    #[inline(never)]
    fn push_slowly(&mut self, more: &str) {
        let len = self.len() + more.len();
        match &mut self.0 {
            Form::Inline(inline) if len <= INLINE => inline.push(more.as_bytes()),
            _ if more.is_empty() => {}
            _ => {
                // Room for a few more pieces, since a string that has grown once tends to grow again.
                let mut text = String::with_capacity(len + 24);
                text.push_str(self.as_str());
                text.push_str(more);
                *self = text.into();
            }
        }
    }

    /// Keeps the first `len` bytes, which must end at a character boundary.
    pub fn truncate(&mut self, len: usize) {
        if len >= self.len() {
            return;
        }
        if len > INLINE
            && let Form::Shared { text, .. } = &mut self.0
            && let Some(text) = Rc::get_mut(text)
        {
            return text.truncate(len);
        }
        *self = self.slice(0..len);
    }

    /// A copy of a range of bytes. It is empty unless both ends are character boundaries.
    #[inline]
    pub fn slice(&self, range: std::ops::Range<usize>) -> Str {
        match &self.0 {
            Form::Inline(inline) if inline.is_ascii() => {
                Self(Form::Inline(Inline::new(inline.as_bytes().get(range).unwrap_or_default())))
            }
            _ => self.as_str().get(range).unwrap_or_default().into(),
        }
    }

    /// Changes the text freely, in place if it has one owner. This reads the whole text afterwards.
    pub fn edit<R>(&mut self, change: impl FnOnce(&mut String) -> R) -> R {
        let mut text = std::mem::take(self).into_string();
        let result = change(&mut text);
        *self = text.into();
        result
    }

    pub fn into_string(self) -> String {
        match self.0 {
            Form::Shared { text, .. } => Rc::unwrap_or_clone(text),
            _ => self.as_str().to_owned(),
        }
    }

    #[inline(always)]
    pub(crate) fn probe(&self) -> Probe<'_> {
        match &self.0 {
            Form::Inline(inline) => {
                let (first, last) = inline.words();
                Probe::Short(first, last)
            }
            _ => Probe::Long(self.as_bytes()),
        }
    }
}

impl Default for Str {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl From<&str> for Str {
    #[inline]
    fn from(text: &str) -> Self {
        if text.len() <= INLINE {
            Self(Form::Inline(Inline::new(text.as_bytes())))
        } else {
            text.to_owned().into()
        }
    }
}

impl From<String> for Str {
    fn from(text: String) -> Self {
        if text.len() <= INLINE {
            Self(Form::Inline(Inline::new(text.as_bytes())))
        } else {
            Self(Form::Shared { known_ascii: text.is_ascii(), text: Rc::new(text) })
        }
    }
}

impl From<char> for Str {
    #[inline]
    fn from(character: char) -> Self {
        Self(Form::Inline(Inline::new(character.encode_utf8(&mut [0; 4]).as_bytes())))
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
        other.probe().matches(self)
    }
}

impl Eq for Str {}

impl Ord for Str {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            // Padding sorts first, and the length settles what it leaves equal.
            (Form::Inline(a), Form::Inline(b)) => {
                let ((a_first, a_last), (b_first, b_last)) = (a.words(), b.words());
                (a_first.swap_bytes(), a_last.swap_bytes()).cmp(&(b_first.swap_bytes(), b_last.swap_bytes()))
            }
            _ => self.as_bytes().cmp(other.as_bytes()),
        }
    }
}

impl PartialOrd for Str {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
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

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLES: [&str; 9] =
        ["", "\0", "a", "a\0", "é", "abcdefghijklm", "abcdefghijklmn", "abcdefghijklmno", "añadido más allá"];

    #[test]
    fn appending_agrees_with_string_and_leaves_copies_alone() {
        for (left, right) in SAMPLES.iter().flat_map(|left| SAMPLES.iter().map(move |right| (left, right))) {
            let expected = format!("{left}{right}");
            let original = Str::from(*left);
            let (mut by_text, mut by_str, mut by_char) = (original.clone(), text(left), Str::from(*left));
            by_text.append(&text(right));
            by_str.push_str(right);
            right.chars().for_each(|character| by_char.push(character));
            for built in [by_text, by_str, by_char] {
                assert_eq!(built, Str::from(expected.clone()));
                assert_eq!(built.char_count(), expected.chars().count());
                assert_eq!(built.probe().hash(), Probe::new(&expected).hash());
            }
            assert_eq!(original.as_str(), *left);
        }
    }

    #[test]
    fn order_is_that_of_the_bytes() {
        for left in SAMPLES {
            for right in SAMPLES {
                assert_eq!(Str::from(left).cmp(&right.into()), left.cmp(right), "{left:?} and {right:?}");
            }
        }
    }

    #[test]
    fn a_string_that_shrinks_equals_a_short_one() {
        let mut long = Str::from("abcdefghijklmnopqrstuvwxyz");
        long.truncate(20);
        assert_eq!(long, text(&"abcdefghijklmnopqrst"));
        long.truncate(3);
        assert_eq!(long, text(&"abc"));
    }
}
