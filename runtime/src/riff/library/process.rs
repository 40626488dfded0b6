//! The process: its arguments, its clock, and the ways to end it.

use std::env;
use std::ffi::OsString;
use std::sync::LazyLock;
use std::time::Instant;

use crate::riff::{At, Error, Kind, Never, Operand, Result, Str, View, to_text};

/// The start of the program, or inside an application the first look at the clock.
static START: LazyLock<Instant> = LazyLock::new(Instant::now);

/// The elements of `arg` from 0 up.
pub fn arguments(script: &Str) -> Vec<Str> {
    std::iter::once(script.clone()).chain(env::args_os().skip(1).map(bytes_of)).collect()
}

/// `arg[-1]`
pub fn program() -> Str {
    env::args_os().next().map(bytes_of).unwrap_or_default()
}

fn bytes_of(argument: OsString) -> Str {
    argument.into_encoded_bytes().into()
}

/// Seconds since the start.
pub fn clock() -> f64 {
    START.elapsed().as_secs_f64()
}

pub fn exit(at: At) -> Result<Never> {
    exit_with(&0, at)
}

#[inline]
pub fn exit_with(status: &impl Operand, at: At) -> Result<Never> {
    Err(Error::new(Kind::Exit(status.to_int()), at))
}

pub fn error(at: At) -> Result<Never> {
    error_with(&(), at)
}

#[inline]
pub fn error_with(message: &impl Operand, at: At) -> Result<Never> {
    Err(raised(message.view(), "the script called error", at))
}

pub fn assert_nothing(at: At) -> Result<Never> {
    Err(Error::failed(format_args!("assert needs a value to test"), at))
}

#[inline(always)]
pub fn assert(condition: &impl Operand, at: At) -> Result<()> {
    assert_with(condition, &(), at)
}

#[inline(always)]
pub fn assert_with(condition: &impl Operand, message: &impl Operand, at: At) -> Result<()> {
    if condition.is_true() { Ok(()) } else { Err(raised(message.view(), "assertion failed", at)) }
}

#[cold]
#[inline(never)]
fn raised(message: View<'_>, default: &str, at: At) -> Error {
    let message = to_text(&message).into_string();
    // The interpreter adds no line feed to a message, so scripts often bring their own.
    let message = message.trim_end_matches('\n');
    Error::new(Kind::Raised(if message.is_empty() { default } else { message }.into()), at)
}
