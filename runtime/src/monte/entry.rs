//! How a program starts and ends.

use super::{At, Boxable, Error, ExitCode, Result, Value, quote, write_line};
use crate::output;
use crate::stack::Mark;

pub fn main(run: fn() -> Result<()>) -> ExitCode {
    main_printing(run)
}

/// Prints the script's final value in quoted form, unless it is null.
pub fn main_printing<T: Boxable>(run: fn() -> Result<T>) -> ExitCode {
    output::start_buffering();
    let _mark = Mark::unless_marked();
    finish(run().map(T::into_value))
}

fn finish(outcome: Result<Value>) -> ExitCode {
    let outcome = outcome.and_then(|value| print_result(&value)).map_err(Error::rendered);
    output::finish();
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    output::report(&error.report());
    ExitCode::FAILURE
}

fn print_result(value: &Value) -> Result<()> {
    if !value.is_unit() {
        write_line(&quote(value, At::NOWHERE)?);
    }
    Ok(())
}
