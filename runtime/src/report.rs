//! What a program that ends with an error says on standard error.

use std::fmt::{Display, Write};

use crate::At;

/// How many frames a report shows at each end of a long run.
const FRAMES_AT_EACH_END: usize = 8;

/// `frames` are what the error has come out of, innermost first.
pub fn of_error(
    message: &dyn Display,
    place: Option<At>,
    frames: impl ExactSizeIterator<Item = (impl Display, At)>,
) -> String {
    let mut report = format!("error: {message}\n");
    if let Some(at) = place {
        _ = writeln!(report, "  --> {at}");
    }
    let elided = FRAMES_AT_EACH_END..frames.len().saturating_sub(FRAMES_AT_EACH_END);
    for (level, (callee, at)) in frames.enumerate() {
        if elided.len() < 2 || !elided.contains(&level) {
            _ = writeln!(report, "  {callee} at {at}");
        } else if level == elided.start {
            _ = writeln!(report, "  ... {} more calls", elided.len());
        }
    }
    report
}
