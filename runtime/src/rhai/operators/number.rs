//! A variable that is an integer at some times and a float at others, such as a sum of floats begun as `0`.

use std::any::Any;

use super::{float, int};
use crate::rhai::{At, Item, Result, Str, Style, Value, View, mismatch};

/// Unlike a [`Value`] it is `Copy`, and so stays in registers.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    Int(i64),
    Float(f64),
}

/// The same questions as a [`Value`] answers.
impl Number {
    #[inline(always)]
    pub fn view<T: Any>(&self) -> Option<&T> {
        match self {
            Self::Int(number) => (number as &dyn Any).downcast_ref(),
            Self::Float(number) => (number as &dyn Any).downcast_ref(),
        }
    }

    #[inline(always)]
    pub fn view_mut<T: Any>(&mut self) -> Option<&mut T> {
        match self {
            Self::Int(number) => (number as &mut dyn Any).downcast_mut(),
            Self::Float(number) => (number as &mut dyn Any).downcast_mut(),
        }
    }

    #[inline(always)]
    pub fn expect<T: View + Any + Clone>(&self, at: At) -> Result<T> {
        let actual = self.type_name();
        self.view().cloned().ok_or_else(move || mismatch(T::name(), actual, at))
    }

    #[inline(always)]
    pub fn has_type(&self, name: &str) -> bool {
        match self {
            Self::Int(_) => name == "i64",
            Self::Float(_) => name == "f64",
        }
    }
}

impl float::Operand for Number {
    #[inline(always)]
    fn widen(self) -> f64 {
        match self {
            Self::Int(number) => number as f64,
            Self::Float(number) => number,
        }
    }
}

impl Item for Number {
    #[inline]
    fn into_value(self) -> Value {
        match self {
            Self::Int(number) => Value::Int(number),
            Self::Float(number) => Value::Float(number),
        }
    }

    #[inline]
    fn type_name(&self) -> &'static str {
        if matches!(self, Self::Int(_)) { "i64" } else { "f64" }
    }

    fn write(&self, out: &mut Str, style: Style) {
        self.into_value().write(out, style);
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        number.into_value()
    }
}

macro_rules! operators {
    (arithmetic: $($arithmetic:ident)*; comparisons: $($comparison:ident)*) => {
        $(#[inline(always)]
        pub fn $arithmetic(a: Number, b: Number, at: At) -> Result<Number> {
            Ok(match (a, b) {
                (Number::Int(a), Number::Int(b)) => Number::Int(int::$arithmetic(a, b, at)?),
                _ => Number::Float(float::$arithmetic(a, b)),
            })
        })*

        $(#[inline(always)]
        pub fn $comparison(a: Number, b: Number) -> bool {
            match (a, b) {
                (Number::Int(a), Number::Int(b)) => super::compare::$comparison(a, b),
                _ => float::$comparison(a, b),
            }
        })*
    };
}

operators! {
    arithmetic: add sub mul div rem pow;
    comparisons: eq ne lt le gt ge
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rhai::to_debug;

    #[test]
    fn only_two_integers_give_an_integer() {
        let operands = [(Number::Int(7), Number::Int(2)), (Number::Int(7), Number::Float(2.0))];
        let quotients = operands.map(|(a, b)| to_debug(&div(a, b, At::NOWHERE).unwrap()).to_string());
        assert_eq!(quotients, ["3", "3.5"]);
    }

    #[test]
    fn integers_compare_exactly_and_floats_fuzzily() {
        let large = 1 << 53;
        assert!(ne(Number::Int(large), Number::Int(large + 1)));
        assert!(eq(Number::Float(large as f64), Number::Int(large + 1)));
    }
}
