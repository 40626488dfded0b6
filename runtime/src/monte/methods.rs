//! The built-ins that generated code calls as methods.

use super::{At, Int, Integer, Result};
use crate::monte as language;

aliases! {
    trait IntMethods<T: Integer> for T {
        fn plus(&Self, other: &impl Integer) -> Int = int::add;
        fn minus(&Self, other: &impl Integer) -> Int = int::subtract;
        fn times(&Self, other: &impl Integer) -> Int = int::multiply;
        fn modulo(&Self, other: i64, at: At) -> Result<i64> = numbers::modulo_word;
    }
}
