//! Opening files, and input.

use std::io::BufRead;

use crate::riff::io::{self, standard};
use crate::riff::{At, File, Operand, Result, Str, Value, View};

pub fn open(path: &Str, at: At) -> Result<File> {
    open_as(path, &(), at)
}

/// A mode that is no string means reading.
pub fn open_as(path: &Str, mode: &impl Operand, at: At) -> Result<File> {
    File::open(path.as_bytes(), mode.as_text_bytes().unwrap_or(b"r"), at)
}

/// It is null if the path is no string.
pub fn open_optional(path: &impl Operand, at: At) -> Result<Option<File>> {
    open_optional_as(path, &(), at)
}

pub fn open_optional_as(path: &impl Operand, mode: &impl Operand, at: At) -> Result<Option<File>> {
    path.as_text_bytes().map(|path| open_as(&path.into(), mode, at)).transpose()
}

pub fn close(file: &impl Operand) {
    if let View::File(file) = file.view() {
        file.close();
    }
}

pub fn getc() -> Option<i64> {
    standard::read_byte().map(i64::from)
}

/// Anything but a file means standard input.
#[inline]
pub fn getc_from(file: &impl Operand) -> Option<i64> {
    if let View::File(file) = file.view() { file.read_byte().map(i64::from) } else { getc() }
}

pub fn read_line() -> Str {
    standard::read_line()
}

pub fn read_line_from(file: &File) -> Str {
    file.read(|source| io::read_line(source))
}

pub fn read_text(mode: &Str) -> Str {
    standard::read(reader_for(mode.as_bytes()))
}

pub fn read_text_from(file: &File, mode: &Str) -> Str {
    file.read(reader_for(mode.as_bytes()))
}

fn reader_for(mode: &[u8]) -> fn(&mut dyn BufRead) -> Str {
    if let [b'a' | b'A', ..] = mode { io::read_all } else { |source| io::read_line(source) }
}

/// `read(file)`, `read(mode)` or `read(count)`.
#[inline]
pub fn read(file_or_amount: &impl Operand) -> Value {
    read_views(file_or_amount.view(), View::Str(b"l"))
}

/// The amount counts only after a file.
#[inline]
pub fn read_from(file: &impl Operand, amount: &impl Operand) -> Value {
    read_views(file.view(), amount.view())
}

#[inline(never)]
fn read_views(first: View<'_>, second: View<'_>) -> Value {
    match first {
        View::File(file) => file.read(|source| read_amount(source, second)),
        _ => standard::read(|source| read_amount(source, first)),
    }
}

/// A count of bytes gives the integer 0 at the end, and a count of 0 tells whether there is more.
fn read_amount(source: &mut dyn BufRead, amount: View<'_>) -> Value {
    if let View::Str(mode) = amount {
        return Value::Str(reader_for(mode)(source));
    }
    match amount.to_int() {
        0 => Value::Int(io::has_more(source).into()),
        ..0 => Value::Int(0),
        count => match io::read_bytes(source, count as u64) {
            bytes if bytes.is_empty() => Value::Int(0),
            bytes => Value::Str(bytes),
        },
    }
}
