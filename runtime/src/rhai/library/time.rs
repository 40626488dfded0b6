//! The clock.

use std::time::{Duration, Instant};

use crate::embed::meter;
use crate::rhai::{Error, Result};
use crate::{At, output};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Timestamp(pub Instant);

pub fn now() -> Timestamp {
    Timestamp(Instant::now())
}

pub fn elapsed(since: Timestamp, at: At) -> Result<f64> {
    match Instant::now().checked_duration_since(since.0) {
        Some(duration) => Ok(duration.as_secs_f64()),
        None => Err(Error::arithmetic(format_args!("Time-stamp is later than now"), at)),
    }
}

pub fn sleep(seconds: i64) {
    pause(Duration::from_secs(seconds.max(0).unsigned_abs()));
}

pub fn sleep_float(seconds: f64) {
    if seconds > 0.0 && seconds.is_finite() {
        pause(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    }
}

fn pause(duration: Duration) {
    // Whoever reads a pipe should not have to wait for lines that were printed before.
    output::flush();
    meter::sleep(duration);
}
