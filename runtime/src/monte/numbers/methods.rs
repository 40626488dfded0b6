//! Messages to numbers and truths.

use super::{
    Number, above_zero, at_least_zero, at_most_zero, below_zero, div_mod, double, floor_divide, is_zero,
    mod_pow, modulo, owned_int, plain, pow, shift_left, shift_right,
};
use crate::monte::{Boxable, Int, Message, Operand, Result, Value, compare, int, miranda};

/// Answers for an `Int`, a `Double` or a `Bool`.
pub fn receive(receiver: &Value, message: Message<'_>) -> Result<Value> {
    match receiver {
        Value::Int(word) => receive_as_int(&Int::Word(*word), receiver, message),
        Value::Big(big) => receive_as_int(&Int::Big(big.clone()), receiver, message),
        Value::Float(number) => receive_as_double(*number, receiver, message),
        Value::Bool(truth) => receive_as_bool(*truth, receiver, message),
        _ => miranda(receiver, message),
    }
}

methods! {
    pub const INT_VERBS;
    fn receive_as_int(a: &Int, at) {
        "add"(b) => match Number::expect(b, at)? {
            Number::Int(b) => int::add(a, &b).into_value(),
            Number::Float(b) => Value::Float(double::add(a, &b)),
        },
        "subtract"(b) => match Number::expect(b, at)? {
            Number::Int(b) => int::subtract(a, &b).into_value(),
            Number::Float(b) => Value::Float(double::subtract(a, &b)),
        },
        "multiply"(b) => match Number::expect(b, at)? {
            Number::Int(b) => int::multiply(a, &b).into_value(),
            Number::Float(b) => Value::Float(double::multiply(a, &b)),
        },
        "approxDivide"(b) => double::divide_any(a, b, at)?,
        "floorDivide"(b) => match Number::expect(b, at)? {
            Number::Int(b) => floor_divide(a, &b, at)?,
            Number::Float(b) => double::floor_divide(a, &b, at)?,
        },
        "mod"(b) => modulo(a, &b.expect_int(at)?, at)?,
        "divMod"(b) => div_mod(a, &b.expect_int(at)?, at)?,
        "pow"(exponent) => pow(a, &exponent.expect_int(at)?, at)?,
        "modPow"(exponent, modulus) => mod_pow(a, &exponent.expect_int(at)?, &modulus.expect_int(at)?, at)?,
        "negate"() => int::negate(a),
        "abs"() => int::abs(a),
        "next"() => int::next(a),
        "previous"() => int::previous(a),
        "min"(b) => int::min(a, &owned_int(b, at)?),
        "max"(b) => int::max(a, &owned_int(b, at)?),
        "and"(b) => int::and(a, &b.expect_int(at)?),
        "or"(b) => int::or(a, &b.expect_int(at)?),
        "xor"(b) => int::xor(a, &b.expect_int(at)?),
        "complement"() => int::complement(a),
        "shiftLeft"(count) => shift_left(a, &count.expect_int(at)?, at)?,
        "shiftRight"(count) => shift_right(a, &count.expect_int(at)?, at)?,
        "bitLength"() => int::bit_length(a),
        "asDouble"() => int::to_float(a),
        "op__cmp"(b) => compare::answer(a, b, at)?,
        "belowZero"() => below_zero(a),
        "atMostZero"() => at_most_zero(a),
        "aboveZero"() => above_zero(a),
        "atLeastZero"() => at_least_zero(a),
        "isZero"() => is_zero(a),
    }
}

methods! {
    pub const DOUBLE_VERBS;
    fn receive_as_double(a: f64, at) {
        "add"(b) => double::add_any(a, b, at)?,
        "subtract"(b) => double::subtract_any(a, b, at)?,
        "multiply"(b) => double::multiply_any(a, b, at)?,
        "approxDivide"(b) => double::divide_any(&a, b, at)?,
        "floorDivide"(b) => double::floor_divide(&a, &Number::expect(b, at)?, at)?,
        "mod"(b) => double::modulo(a, b.expect(at)?),
        "pow"(exponent) => double::pow(a, &Number::expect(exponent, at)?, at)?,
        "negate"() => -a,
        "abs"() => double::abs(a),
        "min"(b) => plain::min(a, b.expect(at)?),
        "max"(b) => plain::max(a, b.expect(at)?),
        "floor"() => double::floor(a, at)?,
        "squareRoot"() => double::square_root(a, at)?,
        "euclidean"(b) => double::euclidean(a, b.expect(at)?),
        "exponential"() => double::exponential(a),
        "logarithm"() => double::logarithm(a, at)?,
        "logarithm"(base) => double::logarithm_in(a, &Number::expect(base, at)?, at)?,
        "sine"() => double::sine(a, at)?,
        "cosine"() => double::cosine(a, at)?,
        "tangent"() => double::tangent(a, at)?,
        "arcSine"() => double::arc_sine(a, at)?,
        "arcCosine"() => double::arc_cosine(a, at)?,
        "arcTangent"(x) => double::arc_tangent(a, x.expect(at)?),
        "op__cmp"(b) => compare::answer(&a, b, at)?,
        "belowZero"() => below_zero(&a),
        "atMostZero"() => at_most_zero(&a),
        "aboveZero"() => above_zero(&a),
        "atLeastZero"() => at_least_zero(&a),
        "isZero"() => is_zero(&a),
    }
}

methods! {
    pub const BOOL_VERBS;
    fn receive_as_bool(a: bool, at) {
        "and"(b) => a & b.expect::<bool>(at)?,
        "or"(b) => a | b.expect::<bool>(at)?,
        "xor"(b) => a ^ b.expect::<bool>(at)?,
        "butNot"(b) => plain::but_not(a, b.expect(at)?),
        "not"() => !a,
        "pick"(if_true, if_false) => plain::pick(a, if_true, if_false).take(),
        "op__cmp"(b) => compare::answer(&a, b, at)?,
    }
}
