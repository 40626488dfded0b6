//! The built-ins that generated code calls as methods.

use crate::riff as language;

aliases! {
    trait IntMethods for i64 {
        fn plus(Self, other: i64) -> i64 = int::add;
        fn minus(Self, other: i64) -> i64 = int::subtract;
        fn times(Self, other: i64) -> i64 = int::multiply;
    }
}
