//! Arithmetic and comparison on timestamps.

use std::fmt::Display;
use std::time::Duration;

use crate::rhai::{At, Error, Result, Timestamp};

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Later,
    Earlier,
}

impl Direction {
    fn reversed_if(self, is_negative: bool) -> Self {
        if (self == Self::Later) == is_negative { Self::Earlier } else { Self::Later }
    }

    fn apply(self, time: Timestamp, span: Duration) -> Option<Timestamp> {
        match self {
            Self::Later => time.0.checked_add(span).map(Timestamp),
            Self::Earlier => time.0.checked_sub(span).map(Timestamp),
        }
    }

    fn overflow(self, seconds: impl Display, at: At) -> Error {
        let doing = if self == Self::Later { "adding" } else { "subtracting" };
        Error::arithmetic(format_args!("Timestamp overflow when {doing} {seconds} second(s)"), at)
    }
}

pub fn add(time: Timestamp, seconds: i64, at: At) -> Result<Timestamp> {
    shift(time, Direction::Later, seconds, at)
}

pub fn sub(time: Timestamp, seconds: i64, at: At) -> Result<Timestamp> {
    shift(time, Direction::Earlier, seconds, at)
}

pub fn add_float(time: Timestamp, seconds: f64, at: At) -> Result<Timestamp> {
    shift_float(time, Direction::Later, seconds, at)
}

pub fn sub_float(time: Timestamp, seconds: f64, at: At) -> Result<Timestamp> {
    shift_float(time, Direction::Earlier, seconds, at)
}

/// `a - b` in seconds.
pub fn between(a: Timestamp, b: Timestamp) -> f64 {
    if b.0 > a.0 { -(b.0 - a.0).as_secs_f64() } else { (a.0 - b.0).as_secs_f64() }
}

fn shift(time: Timestamp, direction: Direction, seconds: i64, at: At) -> Result<Timestamp> {
    let span = Duration::from_secs(seconds.unsigned_abs());
    direction.reversed_if(seconds < 0).apply(time, span).ok_or_else(|| direction.overflow(seconds, at))
}

fn shift_float(time: Timestamp, direction: Direction, seconds: f64, at: At) -> Result<Timestamp> {
    let (direction, seconds) = (direction.reversed_if(seconds < 0.0), seconds.abs());
    if seconds > i64::MAX as f64 {
        let operation = if direction == Direction::Later { "add" } else { "subtract" };
        return Err(Error::arithmetic(
            format_args!("Integer overflow for timestamp {operation}: {seconds}"),
            at,
        ));
    }
    let span = Duration::from_millis((seconds * 1000.0) as u64);
    direction.apply(time, span).ok_or_else(|| direction.overflow(seconds, at))
}

macro_rules! comparisons {
    ($($name:ident)*) => {$(
        pub fn $name(a: Timestamp, b: Timestamp) -> bool {
            a.0.$name(&b.0)
        }
    )*};
}

comparisons!(eq ne lt le gt ge);
