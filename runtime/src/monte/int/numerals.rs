//! Between integers and their text.

use std::fmt::{self, Write};

use super::division::{divide, divide_by_digit};
use super::multiplication::{product, scale};
use super::{Int, IntView, Integer, SharedBig, digits};

/// The most decimals that a digit holds, and the power of ten that has as many zeros.
const GROUP_WIDTH: usize = 19;
const GROUP: u64 = 10_u64.pow(GROUP_WIDTH as u32);

/// Up to this many digits, groups are peeled off one by one.
const SHORT_DIGITS: usize = 16;

/// Reads an optional sign and at least one numeral of a radix from 2 to 36. Underscores are ignored.
pub fn parse(text: &[u8], radix: u32) -> Option<Int> {
    let (is_negative, numerals) = match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    };
    let mut numerals = numerals.iter().filter(|&&byte| byte != b'_').peekable();
    numerals.peek()?;
    let (mut magnitude, mut group, mut weight) = (Vec::new(), 0, 1_u64);
    for &numeral in numerals {
        if weight.checked_mul(radix.into()).is_none() {
            scale(&mut magnitude, weight, group);
            (group, weight) = (0, 1);
        }
        group = group * u64::from(radix) + u64::from(char::from(numeral).to_digit(radix)?);
        weight *= u64::from(radix);
    }
    if magnitude.is_empty() {
        return Some(Int::of_wide(if is_negative { -i128::from(group) } else { group.into() }));
    }
    scale(&mut magnitude, weight, group);
    Some(Int::of_digits(is_negative, magnitude))
}

fn decimal(magnitude: &[u64]) -> Result<String, fmt::Error> {
    let mut powers = vec![vec![GROUP]];
    while let Some(last) = powers.last().filter(|last| 2 * last.len() <= magnitude.len()) {
        let mut square = product(last, last);
        digits::trim(&mut square);
        powers.push(square);
    }
    let mut groups = Vec::new();
    push_groups(&mut groups, magnitude.to_vec(), &powers);
    let mut groups = digits::trimmed(&groups).iter().rev();
    let mut text = groups.next().unwrap_or(&0).to_string();
    groups.try_for_each(|group| write!(text, "{group:0GROUP_WIDTH$}"))?;
    Ok(text)
}

/// Appends the groups of decimals, least significant first. `powers[n]` is [`GROUP`] to the power `2 ** n`.
fn push_groups(groups: &mut Vec<u64>, mut magnitude: Vec<u64>, powers: &[Vec<u64>]) {
    digits::trim(&mut magnitude);
    while magnitude.len() > SHORT_DIGITS
        && let Some((power, lesser)) = powers.split_last()
    {
        if digits::compare(&magnitude, power).is_lt() {
            return push_groups(groups, magnitude, lesser);
        }
        let (quotient, remainder) = divide(&magnitude, power);
        let end = groups.len() + (1 << lesser.len());
        push_groups(groups, remainder, lesser);
        groups.resize(end, 0);
        magnitude = quotient;
        digits::trim(&mut magnitude);
    }
    while !magnitude.is_empty() {
        groups.push(divide_by_digit(&mut magnitude, GROUP));
        digits::trim(&mut magnitude);
    }
}

impl fmt::Display for IntView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => word.fmt(f),
            Self::Big(big) => f.pad_integral(!big.is_negative(), "", &decimal(self.signed().digits())?),
        }
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_view().fmt(f)
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for SharedBig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&IntView::Big(self.get()), f)
    }
}
