//! Arithmetic and fuzzy comparison where an operand is a float.
//!
//! The interpreter compares `(a - b) / scale` with epsilon. Epsilon is a power of two and the scale is never
//! tiny, so their product is exact, and comparing `a - b` with it gives the same answer without a division.

/// An operand, which becomes a float.
pub trait Operand: Copy {
    fn widen(self) -> f64;
}

impl Operand for f64 {
    #[inline(always)]
    fn widen(self) -> f64 {
        self
    }
}

impl Operand for i64 {
    #[inline(always)]
    fn widen(self) -> f64 {
        self as f64
    }
}

macro_rules! operators {
    ($($name:ident($a:ident, $b:ident) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        pub fn $name($a: impl Operand, $b: impl Operand) -> $result {
            let ($a, $b) = ($a.widen(), $b.widen());
            $body
        }
    )*};
}

operators! {
    add(a, b) -> f64 = a + b;
    sub(a, b) -> f64 = a - b;
    mul(a, b) -> f64 = a * b;
    div(a, b) -> f64 = a / b;
    rem(a, b) -> f64 = a % b;
    pow(a, b) -> f64 = a.powf(b);

    eq(a, b) -> bool =
        if (a - b).is_finite() { (a - b).abs() <= tolerance(a, b) } else { (a - b).is_nan() && has_zero(a, b) };
    ne(a, b) -> bool = (a - b).abs() > tolerance(a, b);
    gt(a, b) -> bool = a > b && a - b > tolerance(a, b);
    ge(a, b) -> bool = if a >= b {
        a < f64::INFINITY && b > f64::NEG_INFINITY
    } else if a < b {
        b - a < tolerance(a, b)
    } else {
        has_zero(a, b)
    };
    lt(a, b) -> bool = gt(b, a);
    le(a, b) -> bool = ge(b, a);
}

#[inline(always)]
pub fn neg(a: f64) -> f64 {
    -a
}

/// The interpreter's scale is the larger size, which ignores NaN. Where that is zero, it calls the two equal.
#[inline(always)]
fn has_zero(a: f64, b: f64) -> bool {
    a == 0.0 || b == 0.0
}

/// How far apart two numbers may be and still be equal.
#[inline(always)]
fn tolerance(a: f64, b: f64) -> f64 {
    // `f64::max` would spend instructions on NaN, which makes a comparison with this false anyway.
    let larger = if a.abs() > b.abs() { a.abs() } else { b.abs() };
    if a * b == 0.0 { f64::EPSILON } else { larger * f64::EPSILON }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_agrees_with_division(a: f64, b: f64) {
        const E: f64 = f64::EPSILON;
        let scale = if a * b == 0.0 { 1.0 } else { a.abs().max(b.abs()) };
        // Only NaN beside zero has no scale, and the interpreter calls those two equal.
        let d = if scale == 0.0 { 0.0 } else { (a - b) / scale };
        assert_eq!(
            [eq(a, b), ne(a, b), gt(a, b), ge(a, b), lt(a, b), le(a, b)],
            [d.abs() <= E, d.abs() > E, d > E, d > -E, -d > E, -d > -E],
            "{a:e} and {b:e}"
        );
    }

    fn neighbours(number: f64) -> impl Iterator<Item = f64> + Clone {
        (-4..=4).map(move |steps| f64::from_bits(number.to_bits().wrapping_add_signed(steps)))
    }

    #[test]
    fn edges_agree_with_the_plain_formula() {
        let edges = [0.0, f64::MIN_POSITIVE, 1.5e-162, 1e-154, f64::EPSILON, 0.3, 1.0, 2.0, 1e154, f64::MAX];
        let numbers = edges.into_iter().flat_map(neighbours).flat_map(|number| [number, -number]);
        for a in numbers.clone() {
            numbers.clone().for_each(|b| assert_agrees_with_division(a, b));
        }
    }

    #[test]
    fn random_numbers_agree_with_the_plain_formula() {
        let (mut bits, mut previous) = (1_u64, 0.0);
        for _ in 0..100_000 {
            bits = bits.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            let a = f64::from_bits(bits);
            neighbours(a).chain([previous, 0.0]).for_each(|b| assert_agrees_with_division(a, b));
            previous = a;
        }
    }
}
