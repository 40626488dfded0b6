//! The script's standard output.

use std::cell::RefCell;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process;
use std::sync::Once;

const BUFFER_SIZE: usize = 1 << 15;

struct Output {
    pending: Vec<u8>,
    /// How many bytes may wait.
    limit: usize,
}

thread_local! {
    /// Nothing, unless the script is the whole program. Inside an application, no one would flush a buffer.
    static OUTPUT: RefCell<Option<Output>> = const { RefCell::new(None) };
}

/// Takes over standard output until [`finish`], and holds lines back unless someone is watching.
pub fn start_buffering() {
    let limit = if io::stdout().is_terminal() { 0 } else { BUFFER_SIZE };
    OUTPUT.set(Some(Output { pending: Vec::new(), limit }));
}

pub fn write_line(line: &[u8]) {
    let is_written = with_own_output(|output| {
        output.pending.extend_from_slice(line);
        output.pending.push(b'\n');
        if output.pending.len() > output.limit {
            output.flush();
        }
    });
    if !is_written {
        write_for_application(&[line, b"\n"]);
    }
}

/// Lets `add` append any bytes to what is pending, and gives `true`, if the script is the whole program.
#[inline]
pub fn try_write(add: impl FnOnce(&mut Vec<u8>)) -> bool {
    with_own_output(|output| {
        add(&mut output.pending);
        if output.pending.len() > output.limit {
            output.flush();
        }
    })
}

/// A failure here is no reason to end the script, let alone the application. The first is reported.
#[cold]
pub fn write_for_application(pieces: &[&[u8]]) {
    static FIRST_FAILURE: Once = Once::new();
    let mut stdout = io::stdout().lock();
    if let Err(error) = pieces.iter().try_for_each(|piece| stdout.write_all(piece))
        && error.kind() != ErrorKind::BrokenPipe
    {
        FIRST_FAILURE.call_once(|| report_failed_write(&error));
    }
}

fn report_failed_write(error: &io::Error) {
    report(&format!("error: cannot write to standard output: {error}\n"));
}

/// Writes what is pending. If that fails the process ends: quietly when the reader has gone away.
pub fn flush() {
    with_own_output(Output::flush);
}

/// Flushes, and gives standard output back.
pub fn finish() {
    flush();
    OUTPUT.set(None);
}

/// Runs `action` and gives `true` if the script is the whole program.
#[inline]
fn with_own_output(action: impl FnOnce(&mut Output)) -> bool {
    OUTPUT.try_with(|output| output.borrow_mut().as_mut().map(action).is_some()).unwrap_or(false)
}

impl Output {
    fn flush(&mut self) {
        let mut stdout = io::stdout().lock();
        match stdout.write_all(&self.pending).and_then(|()| stdout.flush()) {
            Ok(()) => self.pending.clear(),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => process::exit(0),
            Err(error) => {
                report_failed_write(&error);
                process::exit(1);
            }
        }
    }
}

/// Writes to standard error. A failure there has nowhere to be reported.
pub fn report(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}
