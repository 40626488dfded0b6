//! How a program starts and ends.

use super::io::standard;
use super::{ExitCode, Kind, Result, clock};
use crate::output;
use crate::stack::Mark;

pub fn main(run: fn() -> Result<()>) -> ExitCode {
    main_printing(run)
}

/// The same as [`main`], as a Riff script has no final value to print.
#[inline]
pub fn main_printing<T>(run: fn() -> Result<T>) -> ExitCode {
    let _mark = start();
    finish(run().map(drop))
}

fn start() -> Option<Mark> {
    clock();
    standard::take_over();
    Mark::unless_marked()
}

fn finish(outcome: Result<()>) -> ExitCode {
    let written = standard::finish();
    output::finish();
    if let Err(loss) = &written {
        output::report(&loss.report());
    }
    match status(outcome) {
        ExitCode::SUCCESS if written.is_err() => ExitCode::FAILURE,
        status => status,
    }
}

fn status(outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    if let Kind::Exit(status) = error.kind() {
        return ExitCode::from(*status as u8);
    }
    output::report(&error.report());
    ExitCode::FAILURE
}
