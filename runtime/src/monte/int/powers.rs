//! Powers, plain and modular.

use super::{Int, IntView, Integer, MAX_BITS, bit_length, digits, modulo, modulo_word, multiply};

/// There is no result for an exponent that is negative or absurd.
#[inline(always)]
pub fn pow(base: &impl Integer, exponent: &impl Integer) -> Option<Int> {
    if exponent.word() == Some(2) {
        Some(multiply(base, base))
    } else {
        any_power(base.as_view(), exponent.as_view())
    }
}

fn any_power(base: IntView<'_>, exponent: IntView<'_>) -> Option<Int> {
    let count = u64::try_from(exponent.saturated()).ok()?;
    if let (Some(base), Ok(count)) = (base.word(), u32::try_from(count))
        && let Some(word) = base.checked_pow(count)
    {
        return Some(Int::Word(word));
    }
    let least_bits = count.saturating_mul((bit_length(&base) as u64).saturating_sub(1));
    let base = base.to_int();
    (least_bits <= MAX_BITS).then(|| by_squaring(Int::Word(1), &base, exponent, multiply))
}

/// `base ** exponent % modulus`. There is no result for a negative exponent or a modulus of zero.
pub fn mod_pow(base: IntView<'_>, exponent: IntView<'_>, modulus: IntView<'_>) -> Option<Int> {
    if let Some(modulus) = modulus.word() {
        return mod_pow_word(base, exponent, modulus).map(Int::Word);
    }
    let reduced_product = |a: &Int, b: &Int| modulo(&multiply(a, b), &modulus).unwrap_or_default();
    let (one, base) = (modulo(&1, &modulus)?, modulo(&base, &modulus)?);
    (exponent.saturated() >= 0).then(|| by_squaring(one, &base, exponent, reduced_product))
}

pub fn mod_pow_word(base: IntView<'_>, exponent: IntView<'_>, modulus: i64) -> Option<i64> {
    let base = modulo_word(&base, modulus).filter(|_| exponent.saturated() >= 0)?;
    let reduced_product = |&a: &i64, &b: &i64| match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (i128::from(a) * i128::from(b) % i128::from(modulus)) as i64,
    };
    modulo_word(&by_squaring(1, &base, exponent, reduced_product), modulus)
}

fn by_squaring<N>(one: N, base: &N, exponent: IntView<'_>, times: impl Fn(&N, &N) -> N) -> N {
    let exponent = exponent.signed();
    let exponent = exponent.digits();
    (0..digits::bit_length(exponent)).rfold(one, |power, bit| {
        let square = times(&power, &power);
        if exponent[(bit / 64) as usize] >> (bit % 64) & 1 == 1 { times(&square, base) } else { square }
    })
}
