//! Every operation against `num-bigint`.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::*;

/// Integers around each change of representation, and long ones whose digits provoke carries and bad estimates.
fn samples() -> Vec<(Int, BigInt)> {
    let mut magnitudes: Vec<BigInt> = [0, 1, 2, 3, 10, 1_000_003].map(BigInt::from).into();
    for bits in [32, 53, 63, 64, 127, 128, 192] {
        magnitudes.extend([-1, 0, 1].map(|offset| (BigInt::from(1) << bits) + offset));
    }
    magnitudes.push(BigInt::from(10).pow(19 * 64));
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    for length in [2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 17, 40, 41, 79, 100, 170] {
        let digits = (0..length).map(|_| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            [0, 1, u64::MAX, u64::MAX - 1, 1 << 63, (1 << 63) - 1, state, state][(state >> 61) as usize]
        });
        magnitudes.push(digits.fold(BigInt::from(0), |number, digit| (number << 64) + digit));
    }
    magnitudes.into_iter().flat_map(|magnitude| [-&magnitude, magnitude]).map(|n| (ours(&n), n)).collect()
}

fn ours(number: &BigInt) -> Int {
    Int::of_digits(number.is_negative(), number.magnitude().to_u64_digits())
}

fn for_each_pair(check: impl Fn(&Int, &Int, &BigInt, &BigInt)) {
    let samples = samples();
    for (a, x) in &samples {
        samples.iter().for_each(|(b, y)| check(a, b, x, y));
    }
}

#[test]
fn what_fits_a_word_is_a_word() {
    for (a, x) in samples() {
        assert_eq!(a.word(), x.to_i64());
    }
    assert_eq!(size_of::<Result<Int, Box<u8>>>(), 2 * size_of::<i64>());
}

#[test]
fn arithmetic_agrees() {
    for_each_pair(|a, b, x, y| {
        assert_eq!(add(a, b), ours(&(x + y)));
        assert_eq!(subtract(a, b), ours(&(x - y)));
        assert_eq!(multiply(a, b), ours(&(x * y)));
        assert_eq!(floor_divide(a, b), (!y.is_zero()).then(|| ours(&x.div_floor(y))));
        assert_eq!(modulo(a, b), (!y.is_zero()).then(|| ours(&x.mod_floor(y))));
        assert_eq!((compare(a, b), equal(a, b)), (x.cmp(y), x == y));
    });
}

#[test]
fn division_corrects_an_estimate_that_is_too_high() {
    let (x, y) = ((BigInt::from(1) << 191) + 3, (BigInt::from(1) << 189) + 1);
    assert_eq!(floor_divide(&ours(&x), &ours(&y)), Some(Int::Word(3)));
    assert_eq!(modulo(&ours(&x), &ours(&y)), Some(ours(&(x % y))));
}

#[test]
fn bit_operations_agree() {
    for_each_pair(|a, b, x, y| {
        assert_eq!([and(a, b), or(a, b), xor(a, b)], [x & y, x | y, x ^ y].map(|n| ours(&n)));
    });
    for (a, x) in samples() {
        assert_eq!((complement(&a), abs(&a), bit_length(&a)), (ours(&!&x), ours(&x.abs()), x.bits() as i64));
        for count in [0_i64, 1, 31, 62, 63, 64, 65, 127, 128, 192, 1000, 20_000] {
            assert_eq!(shift_left(&a, &count), Some(ours(&(&x << count))));
            assert_eq!(shift_right(&a, &count), Some(ours(&(&x >> count))));
        }
        assert_eq!((shift_left(&a, &-1), shift_right(&a, &-1)), (None, None));
    }
}

#[test]
fn powers_agree() {
    for (a, x) in samples() {
        for exponent in [0, 1, 2, 3, 7] {
            assert_eq!(pow(&a, &i64::from(exponent)), Some(ours(&x.pow(exponent))));
        }
    }
    for_each_pair(|a, b, x, y| {
        for exponent in [0, 1, 77].into_iter().filter(|_| y.bits() < 400) {
            let expected = (!y.is_zero()).then(|| ours(&x.modpow(&exponent.into(), y)));
            assert_eq!(mod_pow(a.as_view(), IntView::Word(exponent), b.as_view()), expected);
        }
    });
}

#[test]
fn absurd_sizes_are_refused_unless_the_result_is_small() {
    let huge = ours(&((BigInt::from(1) << 100) + 1));
    assert_eq!([pow(&2, &huge), pow(&2, &-1), shift_left(&1, &huge)], [None, None, None]);
    assert_eq!([pow(&-1, &huge), pow(&0, &huge), shift_left(&0, &huge)], [-1, 0, 0].map(|n| Some(n.into())));
    assert_eq!(shift_right(&negate(&huge), &huge), Some(Int::Word(-1)));
}

#[test]
fn numerals_agree() {
    for (a, x) in samples() {
        assert_eq!(a.to_string(), x.to_string());
        for radix in [2, 10, 16, 36] {
            assert_eq!(parse(x.to_str_radix(radix).as_bytes(), radix).as_ref(), Some(&a));
        }
    }
    assert_eq!(["", "-", "_", "1x", "--1"].map(|text| parse(text.as_bytes(), 10)), [const { None }; 5]);
}

#[test]
fn floats_are_rounded_once_and_compared_exactly() {
    let ties = [0, 1].map(|more| (BigInt::from((1_u64 << 53) + 1) << 200) + more);
    let limits = [0, 1].map(|less| (BigInt::from((1_u64 << 54) - 1) << 970) - less);
    for x in samples().into_iter().map(|(_, x)| x).chain(ties).chain(limits) {
        let (a, float) = (ours(&x), x.to_string().parse::<f64>().unwrap());
        assert_eq!(to_float(&a), float);
        let back = BigInt::from_f64(float);
        assert_eq!(floor(float), back.as_ref().map(ours));
        let expected = back.map_or(0.0.partial_cmp(&float), |back| Some(x.cmp(&back)));
        assert_eq!((compare_with_float(&a, float), compare_with_float(&a, f64::NAN)), (expected, None));
    }
    assert_eq!([-2.5, -2.0, -0.0, 2.5].map(floor), [-3, -2, 0, 2].map(|n| Some(n.into())));
}

#[test]
fn a_ratio_is_rounded_once_down_to_the_least_float() {
    let numerator = BigInt::from(7).pow(400);
    for zeros in (0..700).step_by(3) {
        let expected: f64 = format!("-{numerator}e-{zeros}").parse().unwrap();
        assert_eq!(ratio(&ours(&numerator), &ours(&-BigInt::from(10).pow(zeros))), expected, "{zeros}");
    }
}
