//! The standard streams, which are the script's own in a program and borrowed inside an application.

use std::cell::{Cell, RefCell};
use std::io::{self, BufRead, BufReader, Read, Write};

use crate::embed::current;
use crate::output;
use crate::riff::{Result, Str};

const INPUT_BUFFER_SIZE: usize = 1 << 16;

thread_local! {
    /// Nothing, unless the script is the whole program. It must not read ahead of an application.
    static INPUT: RefCell<Option<BufReader<Input>>> = const { RefCell::new(None) };
    /// The start of a line for the application, whose sink takes whole lines.
    static UNFINISHED_LINE: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    /// Whether the end of the application's call has anything to write.
    static HAS_PENDING_OUTPUT: Cell<bool> = const { Cell::new(false) };
}

struct Input;

impl Read for Input {
    /// This may wait, and whoever is to answer may be waiting for the output.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        output::flush();
        io::stdin().read(buffer)
    }
}

/// Makes standard input and output the script's own.
pub fn take_over() {
    output::start_buffering();
    INPUT.set(Some(BufReader::with_capacity(INPUT_BUFFER_SIZE, Input)));
}

#[inline]
pub fn read<T>(read: impl FnOnce(&mut dyn BufRead) -> T) -> T {
    INPUT.with_borrow_mut(|input| match input {
        Some(input) => read(input),
        None => read(&mut io::stdin().lock()),
    })
}

pub fn read_line() -> Str {
    INPUT.with_borrow_mut(|input| match input {
        Some(input) => super::input::read_line(input),
        None => super::input::read_line(&mut io::stdin().lock() as &mut dyn BufRead),
    })
}

#[inline]
pub fn read_byte() -> Option<u8> {
    INPUT.with_borrow_mut(|input| match input {
        Some(input) => super::input::read_byte(input),
        None => super::input::read_byte(&mut io::stdin().lock()),
    })
}

#[inline]
pub fn write(bytes: &[u8]) {
    write_with(|out| out.extend_from_slice(bytes));
}

/// Writes what `add` appends to a buffer.
#[inline]
pub fn write_with(add: impl Fn(&mut Vec<u8>)) {
    if !output::try_write(&add) {
        write_for_application(&add);
    }
}

pub fn write_error(bytes: &[u8]) {
    output::flush();
    _ = io::stderr().write_all(bytes);
}

/// A failure here is no reason to end the script, let alone the application.
#[cold]
fn write_for_application(add: &dyn Fn(&mut Vec<u8>)) {
    let mut bytes = Vec::new();
    add(&mut bytes);
    note_pending_output();
    for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
        UNFINISHED_LINE.with_borrow_mut(|line| line.extend_from_slice(piece));
        if piece.ends_with(b"\n") {
            hand_over_line();
        }
    }
}

/// The sink may call scripts, so the line is taken out first.
fn hand_over_line() {
    let line = UNFINISHED_LINE.try_with(RefCell::take).unwrap_or_default();
    if line.is_empty() {
        return;
    }
    match current::innermost(|settings| &settings.print) {
        Some(sink) => sink(&String::from_utf8_lossy(line.strip_suffix(b"\n").unwrap_or(&line))),
        None => output::write_for_application(&[&line]),
    }
}

/// Writes what is held back, but for the start of a line that a sink would take for a whole one.
pub fn flush() {
    output::flush();
    if HAS_PENDING_OUTPUT.get() && current::innermost(|settings| &settings.print).is_none() {
        hand_over_line();
        _ = io::stdout().flush();
    }
}

pub fn note_pending_output() {
    HAS_PENDING_OUTPUT.set(true);
}

/// Writes all that is held back, at the end of a program or of a call from the application.
#[inline(always)]
pub fn finish() -> Result<()> {
    if HAS_PENDING_OUTPUT.get() { write_pending_output() } else { Ok(()) }
}

#[cold]
#[inline(never)]
fn write_pending_output() -> Result<()> {
    hand_over_line();
    let written = super::flush_files();
    HAS_PENDING_OUTPUT.set(false);
    written
}
