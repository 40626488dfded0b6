//! How a program starts and ends.

use super::{At, Error, ExitCode, Item, Kind, Never, Result, Value, print, to_debug};
use crate::output;

pub fn main(run: fn() -> Result<()>) -> ExitCode {
    output::start_buffering();
    finish(run().or_else(|error| error.into_exit_value().map(drop)))
}

/// Like [`main`], and prints the script's final value unless it is unit.
pub fn main_printing<T: Item>(run: fn() -> Result<T>) -> ExitCode {
    output::start_buffering();
    finish_printing(run().map(T::into_value))
}

fn finish_printing(outcome: Result<Value>) -> ExitCode {
    finish(outcome.or_else(Error::into_exit_value).map(|value| {
        if !value.is_unit() {
            print(&to_debug(&value));
        }
    }))
}

fn finish(outcome: Result<()>) -> ExitCode {
    output::finish();
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::report(&error.report());
            ExitCode::FAILURE
        }
    }
}

pub fn exit(at: At) -> Result<Never> {
    exit_with(Value::Unit, at)
}

pub fn exit_with(value: Value, at: At) -> Result<Never> {
    Err(Error::new(Kind::Exit(value), at))
}
