//! Integers as a sign and a magnitude.

use super::{Int, IntView, digits};

/// An integer that does not fit a word.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Big {
    is_negative: bool,
    magnitude: Magnitude,
}

/// Most integers that outgrow a word, such as the products in a hash, stop at two and need no second allocation.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Magnitude {
    Short([u64; 2]),
    Long(Vec<u64>),
}

/// The sign and magnitude of any integer.
pub(super) struct Signed<'i> {
    pub is_negative: bool,
    word: [u64; 1],
    big: Option<&'i Big>,
}

impl Big {
    pub(super) const DROPPED: &Self = &Self { is_negative: false, magnitude: Magnitude::Short([0; 2]) };

    #[inline(always)]
    pub fn is_negative(&self) -> bool {
        self.is_negative
    }

    fn digits(&self) -> &[u64] {
        match &self.magnitude {
            Magnitude::Short(digits) => digits::trimmed(digits),
            Magnitude::Long(digits) => digits,
        }
    }
}

impl Signed<'_> {
    /// The magnitude, which has no leading zero.
    pub fn digits(&self) -> &[u64] {
        self.big.map_or(digits::trimmed(&self.word), Big::digits)
    }
}

impl<'i> IntView<'i> {
    pub(super) fn signed(self) -> Signed<'i> {
        match self {
            Self::Word(word) => Signed { is_negative: word < 0, word: [word.unsigned_abs()], big: None },
            Self::Big(big) => Signed { is_negative: big.is_negative, word: [0], big: Some(big) },
        }
    }

    /// The same integer, if its magnitude fits two words with a bit to spare.
    pub(super) fn wide(self) -> Option<i128> {
        match self {
            Self::Word(word) => Some(word.into()),
            Self::Big(&Big { is_negative, magnitude: Magnitude::Short([low, high]) }) => {
                let magnitude = i128::try_from(digits::join(high, low)).ok()?;
                Some(if is_negative { -magnitude } else { magnitude })
            }
            Self::Big(_) => None,
        }
    }
}

impl Int {
    pub(super) fn of_wide(wide: i128) -> Self {
        Self::of_short(wide < 0, wide.unsigned_abs())
    }

    pub(super) fn of_digits(is_negative: bool, mut magnitude: Vec<u64>) -> Self {
        digits::trim(&mut magnitude);
        match magnitude[..] {
            [] => Self::Word(0),
            [low] => Self::of_short(is_negative, low.into()),
            [low, high] => Self::of_short(is_negative, digits::join(high, low)),
            _ => Big { is_negative, magnitude: Magnitude::Long(magnitude) }.into(),
        }
    }

    fn of_short(is_negative: bool, magnitude: u128) -> Self {
        let (high, low) = digits::split(magnitude);
        let word = if is_negative { 0_i64.checked_sub_unsigned(low) } else { low.try_into().ok() };
        match word {
            Some(word) if high == 0 => Self::Word(word),
            _ => Big { is_negative, magnitude: Magnitude::Short([low, high]) }.into(),
        }
    }
}
