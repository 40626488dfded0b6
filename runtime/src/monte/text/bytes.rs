//! A string of bytes, and the ways to make one.

use std::fmt::{self, Write};

use super::Str;
use crate::monte::{At, Error, IntView, Operand, Rc, Result, Value, mismatch};

/// It is cheap to clone, and grows in place while it has one owner.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bytes(Rc<Vec<u8>>);

impl Bytes {
    #[inline(always)]
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    #[inline]
    pub(super) fn extend(&mut self, more: &[u8]) {
        Rc::make_mut(&mut self.0).extend_from_slice(more);
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Rc::new(bytes))
    }
}

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("b`")?;
        for &byte in self.as_bytes() {
            match byte {
                b' '..=b'~' => f.write_char(byte.into())?,
                b'\n' => f.write_str("$\\n")?,
                b'\r' => f.write_str("$\\r")?,
                _ => write!(f, "$\\x{byte:02x}")?,
            }
        }
        f.write_char('`')
    }
}

/// A literal, which is spelled with one character for each byte.
pub fn bytes(latin_1: &Str) -> Bytes {
    latin_1.as_str().chars().map(|character| character as u8).collect::<Vec<_>>().into()
}

/// What a hole of a literal inserts.
pub fn to_bytes(operand: &impl Operand, at: At) -> Result<Bytes> {
    match &*operand.to_value() {
        Value::Bytes(bytes) => Ok(bytes.clone()),
        Value::Str(text) => of_latin_1(text, at),
        other => Err(mismatch("Bytes or Str", other.type_name(), at)),
    }
}

pub(super) fn of_latin_1(text: &Str, at: At) -> Result<Bytes> {
    let bytes = text.as_str().chars().map(|character| byte(&i64::from(u32::from(character)), at));
    bytes.collect::<Result<Vec<_>>>().map(Bytes::from)
}

#[inline]
pub(super) fn byte(operand: &impl Operand, at: At) -> Result<u8> {
    match operand.expect_int(at)? {
        IntView::Word(word @ 0..=255) => Ok(word as u8),
        number => Err(Error::failed(format_args!("{number} does not fit in a byte"), at)),
    }
}
