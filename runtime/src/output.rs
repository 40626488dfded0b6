//! The script's standard output.

use std::cell::RefCell;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process;

const BUFFER_SIZE: usize = 1 << 15;

struct Output {
    pending: Vec<u8>,
    /// How many bytes may wait. None may until [`start_buffering`], for a host would not flush them.
    limit: usize,
}

thread_local! {
    static OUTPUT: RefCell<Output> = const { RefCell::new(Output { pending: Vec::new(), limit: 0 }) };
}

/// Holds lines back from now on, unless someone is watching. The caller must [`flush`] at the end.
pub fn start_buffering() {
    if !io::stdout().is_terminal() {
        OUTPUT.with_borrow_mut(|output| output.limit = BUFFER_SIZE);
    }
}

pub fn write_line(line: &[u8]) {
    OUTPUT.with_borrow_mut(|output| {
        output.pending.extend_from_slice(line);
        output.pending.push(b'\n');
        if output.pending.len() > output.limit {
            output.flush();
        }
    });
}

/// Writes what is pending. If that fails the process ends: quietly when the reader has gone away.
pub fn flush() {
    OUTPUT.with_borrow_mut(Output::flush);
}

impl Output {
    fn flush(&mut self) {
        let mut stdout = io::stdout().lock();
        match stdout.write_all(&self.pending).and_then(|()| stdout.flush()) {
            Ok(()) => self.pending.clear(),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => process::exit(0),
            Err(error) => {
                report(&format!("error: cannot write to standard output: {error}\n"));
                process::exit(1);
            }
        }
    }
}

/// Writes to standard error. A failure there has nowhere to be reported.
pub fn report(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}
