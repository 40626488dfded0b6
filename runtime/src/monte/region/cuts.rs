//! The places where a region starts and stops.

use std::cmp::Ordering;

use crate::monte::compare::of_like_scalars;
use crate::monte::{At, Boxable, Error, Int, Integer, Peek, Result, Value, int, mismatch};

/// A place just beside a value.
#[derive(Clone)]
pub struct Cut {
    pub point: Value,
    pub side: Side,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Below,
    Above,
}

impl Cut {
    pub fn order(&self, other: &Self) -> Ordering {
        order(&self.point, &other.point).then(self.side.cmp(&other.side))
    }

    pub fn is_below(&self, point: &Value) -> bool {
        order(&self.point, point).then(self.side.cmp(&Side::Above)).is_lt()
    }

    /// The least integer or code point above the cut, in a type that can be counted through.
    pub fn successor(&self) -> Option<Int> {
        let number = match self.point.peek() {
            Peek::Int(number) => number.to_int(),
            Peek::Char(character) => Int::Word(u32::from(character).into()),
            _ => return None,
        };
        Some(int::add(&number, &i64::from(self.side == Side::Above)))
    }

    /// Whether no value lies between the cuts, as between two neighbouring integers.
    pub fn touches(&self, other: &Self) -> bool {
        self.successor().is_some_and(|successor| Some(successor) == other.successor())
    }
}

fn order(a: &Value, b: &Value) -> Ordering {
    match (a, b) {
        (Value::Bytes(a), Value::Bytes(b)) => a.cmp(b),
        _ => of_like_scalars(a.peek(), b.peek()).flatten().unwrap_or(Ordering::Equal),
    }
}

pub fn is_nan(point: &Value) -> bool {
    matches!(point, Value::Float(number) if number.is_nan())
}

/// A value that can bound a region of the type `space`.
pub fn bound(point: &Value, space: &str, at: At) -> Result<Value> {
    let point = point.resolved();
    if !matches!(space, "Int" | "Double" | "Char" | "Str" | "Bytes") {
        Err(Error::failed(format_args!("values of type {space} make no range"), at))
    } else if point.type_name() != space {
        Err(mismatch(space, point.type_name(), at))
    } else if is_nan(point) {
        Err(Error::failed(format_args!("a range cannot end at NaN"), at))
    } else {
        Ok(point.clone())
    }
}
