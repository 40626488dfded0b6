//! An integer as a field of 64 bits.

use super::position::{self, Span};
use crate::At;
use crate::rhai::{Error, Kind, Range, RangeInclusive, Result};

const WIDTH: usize = i64::BITS as usize;

/// The bits of `number`, lowest first, as Rhai's `number.bits()`.
///
/// ```
/// use ironloop_runtime::rhai::bits;
///
/// assert!(bits::all(0b110).take(4).eq([false, true, true, false]));
/// assert_eq!(bits::all(-1).count(), 64);
/// ```
#[inline]
pub fn all(number: i64) -> Bits {
    Bits { number, next: 0, end: WIDTH as u8 }
}

/// Up to `count` bits of `number` from bit `start`, as Rhai's `number.bits(start, count)`.
///
/// A negative start counts from the highest bit.
///
/// # Errors
///
/// The start is outside `-64..=63`.
///
/// ```
/// # use ironloop_runtime::rhai::{At, Source, bits};
/// # static SCRIPT: Source = Source::new("example.rhai", "");
/// # let at = At::new(&SCRIPT, 1, 1);
/// assert!(bits::window(0b1010, 1, 3, at).is_ok_and(|bits| bits.eq([true, false, true])));
/// assert!(bits::window(0b1010, 64, 1, at).is_err());
/// ```
#[inline]
pub fn window(number: i64, start: i64, count: i64, at: At) -> Result<Bits> {
    let Field { shift, width } = Field::new(start, count, at)?;
    Ok(Bits { number, next: shift as u8, end: (shift + width) as u8 })
}

/// The bits of `number` from bit `start` up, as Rhai's `number.bits(start)`. See [`window`].
#[inline]
pub fn from(number: i64, start: i64, at: At) -> Result<Bits> {
    window(number, start, i64::MAX, at)
}

/// The bits of `number` in a range, as Rhai's `number.bits(range)`. See [`window`].
#[inline]
pub fn within(number: i64, range: impl Span, at: At) -> Result<Bits> {
    let (start, count) = range.covered();
    window(number, start, count, at)
}

/// The iterator that [`all`] and [`window`] make.
#[derive(Clone, Copy, Debug)]
pub struct Bits {
    number: i64,
    next: u8,
    end: u8,
}

impl Iterator for Bits {
    type Item = bool;

    #[inline]
    fn next(&mut self) -> Option<bool> {
        (self.next < self.end).then(|| {
            let is_set = (self.number >> self.next) & 1 == 1;
            self.next += 1;
            is_set
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.next..self.end).size_hint()
    }
}

/// A run of bits that lies within an integer.
#[derive(Clone, Copy)]
struct Field {
    shift: usize,
    width: usize,
}

impl Field {
    const EMPTY: Self = Self { shift: 0, width: 0 };

    #[inline]
    fn new(start: i64, count: i64, at: At) -> Result<Self> {
        let shift = bit_position(start, at)?;
        Ok(Self { shift, width: position::amount(count).min(WIDTH - shift) })
    }

    /// For `get_bits` and `set_bits`, which do not look at the start of an empty field.
    #[inline]
    fn argument(start: i64, count: i64, at: At) -> Result<Self> {
        if count > 0 { Self::new(start, count, at) } else { Ok(Self::EMPTY) }
    }

    #[inline]
    fn range_argument(range: impl Span, at: At) -> Result<Self> {
        let (start, count) = range.covered();
        match range.included_end().map(|end| end.max(start - 1)) {
            Some(end @ 64..) => Err(out_of_bounds(end, at)),
            _ => Self::argument(start, count, at),
        }
    }

    /// For brackets, where nothing is clamped. `past_end` turns `end` into an exclusive bound.
    #[inline]
    fn index(start: i64, end: i64, past_end: i64, at: At) -> Result<Self> {
        if !(0..64).contains(&start) {
            return Err(out_of_bounds(start, at));
        }
        // An open range ends at the highest integer.
        let end = if end == i64::MAX { 64 - past_end } else { end };
        if !(0..=64 - past_end).contains(&end) {
            return Err(out_of_bounds(end, at));
        }
        Self::new(start, end + past_end - start, at)
    }

    #[inline]
    fn mask(self) -> i64 {
        (((1_u128 << self.width) - 1) << self.shift) as i64
    }

    #[inline]
    fn read_unsigned(self, number: i64) -> i64 {
        ((number & self.mask()) as u64 >> self.shift) as i64
    }

    /// A field that holds the highest bit keeps the sign.
    #[inline]
    fn read_signed(self, number: i64) -> i64 {
        (number & self.mask()) >> self.shift
    }

    #[inline]
    fn write(self, number: &mut i64, bits: i64) {
        *number ^= (*number ^ (bits << self.shift)) & self.mask();
    }
}

#[inline]
fn bit_position(index: i64, at: At) -> Result<usize> {
    position::exact(WIDTH, index).ok_or_else(|| out_of_bounds(index, at))
}

#[cold]
#[inline(never)]
fn out_of_bounds(index: i64, at: At) -> Error {
    Error::new(Kind::BitFieldBounds { length: WIDTH, index }, at)
}

#[doc(hidden)]
pub use access::*;

mod access {
    use super::{At, Field, Range, RangeInclusive, Result, Span, bit_position};

    #[inline]
    pub fn get_bit(number: i64, index: i64, at: At) -> Result<bool> {
        Ok((number >> bit_position(index, at)?) & 1 == 1)
    }

    #[inline]
    pub fn set_bit(number: &mut i64, index: i64, bit: bool, at: At) -> Result<()> {
        Field::new(index, 1, at).map(|field| field.write(number, bit.into()))
    }

    #[inline]
    pub fn get_bits(number: i64, start: i64, count: i64, at: At) -> Result<i64> {
        Field::argument(start, count, at).map(|field| field.read_unsigned(number))
    }

    #[inline]
    pub fn get_range(number: i64, range: impl Span, at: At) -> Result<i64> {
        Field::range_argument(range, at).map(|field| field.read_unsigned(number))
    }

    #[inline]
    pub fn set_bits(number: &mut i64, start: i64, count: i64, bits: i64, at: At) -> Result<()> {
        Field::argument(start, count, at).map(|field| field.write(number, bits))
    }

    #[inline]
    pub fn set_range(number: &mut i64, range: impl Span, bits: i64, at: At) -> Result<()> {
        Field::range_argument(range, at).map(|field| field.write(number, bits))
    }

    /// `number[start..end]`
    #[inline]
    pub fn field(number: i64, range: Range, at: At) -> Result<i64> {
        Field::index(range.start, range.end, 0, at).map(|field| field.read_signed(number))
    }

    #[inline]
    pub fn field_inclusive(number: i64, range: RangeInclusive, at: At) -> Result<i64> {
        Field::index(range.start, range.end, 1, at).map(|field| field.read_signed(number))
    }

    /// `number[start..end] = bits`
    #[inline]
    pub fn set_field(number: &mut i64, range: Range, bits: i64, at: At) -> Result<()> {
        Field::index(range.start, range.end, 0, at).map(|field| field.write(number, bits))
    }

    #[inline]
    pub fn set_field_inclusive(number: &mut i64, range: RangeInclusive, bits: i64, at: At) -> Result<()> {
        Field::index(range.start, range.end, 1, at).map(|field| field.write(number, bits))
    }
}
