//! Checked arithmetic on integers.

use crate::rhai::{At, Error, Result};

/// Declares the five basic operators for an integer type. Each has its own cold half, which needs no more than
/// the operands and the position.
macro_rules! checked {
    ($int:ty) => {
        checked! {
            $int:
            add(checked_add) else addition;
            sub(checked_sub) else subtraction;
            mul(checked_mul) else multiplication;
            div(checked_div) else division;
            rem(checked_rem) else modulo;
        }
    };
    ($int:ty: $($name:ident($check:ident) else $failure:ident;)*) => {$(
        #[inline(always)]
        pub fn $name(a: $int, b: $int, at: At) -> Result<$int> {
            match a.$check(b) {
                Some(result) => Ok(result),
                None => Err(failure::$failure(i64::from(a), i64::from(b), at)),
            }
        }
    )*};
}
pub(super) use checked;

checked!(i64);

#[inline]
pub fn pow(a: i64, b: i64, at: At) -> Result<i64> {
    u32::try_from(b).ok().and_then(|b| a.checked_pow(b)).ok_or_else(move || failure::power(a, b, at))
}

#[inline(always)]
pub fn neg(a: i64, at: At) -> Result<i64> {
    a.checked_neg().ok_or_else(move || failure::negation(at))
}

/// A negative count shifts the other way.
#[inline(always)]
pub fn shl(a: i64, count: i64) -> i64 {
    if count < 0 { right(a, count.unsigned_abs()) } else { left(a, count.unsigned_abs()) }
}

#[inline(always)]
pub fn shr(a: i64, count: i64) -> i64 {
    if count < 0 { left(a, count.unsigned_abs()) } else { right(a, count.unsigned_abs()) }
}

#[inline(always)]
fn left(a: i64, count: u64) -> i64 {
    if count < 64 { a << count } else { 0 }
}

#[inline(always)]
fn right(a: i64, count: u64) -> i64 {
    a >> count.min(63)
}

pub(super) mod failure {
    use super::{At, Error};

    macro_rules! failures {
        ($($name:ident($a:ident, $b:ident) $operator:literal: $reason:expr;)*) => {$(
            #[cold]
            #[inline(never)]
            pub fn $name($a: i64, $b: i64, at: At) -> Error {
                Error::arithmetic(format_args!("{}: {} {} {}", $reason, $a, $operator, $b), at)
            }
        )*};
    }

    failures! {
        addition(a, b) "+": "Addition overflow";
        subtraction(a, b) "-": "Subtraction overflow";
        multiplication(a, b) "*": "Multiplication overflow";
        division(a, b) "/": if b == 0 { "Division by zero" } else { "Division overflow" };
        modulo(a, b) "%": "Modulo division by zero or overflow";
        power(a, b) "**": if b < 0 { "Integer raised to a negative power" } else { "Exponential overflow" };
    }

    #[cold]
    #[inline(never)]
    pub fn negation(at: At) -> Error {
        Error::arithmetic(format_args!("integer overflow"), at)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shifts_take_any_count() {
        let counts = [i64::MIN, -64, -1, 0, 1, 64, i64::MAX];
        assert_eq!(counts.map(|count| shl(-6, count)), [-1, -1, -3, -6, -12, 0, 0]);
        assert_eq!(counts.map(|count| shr(6, count)), [0, 0, 12, 6, 3, 0, 0]);
    }

    #[test]
    fn messages_quote_both_operands() {
        let message = |result: Result<i64>| result.unwrap_err().to_string();
        assert_eq!(message(div(i64::MIN, -1, At::NOWHERE)), "Division overflow: -9223372036854775808 / -1");
        assert_eq!(message(pow(2, -1, At::NOWHERE)), "Integer raised to a negative power: 2 ** -1");
        assert_eq!(message(pow(1, 1 << 32, At::NOWHERE)), "Exponential overflow: 1 ** 4294967296");
    }
}
