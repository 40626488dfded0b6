//! Output.

use super::formatting::views;
use super::strings::{char, char_all, characters_of_views};
use crate::riff::io::standard;
use crate::riff::{At, Error, Operand, Result, Str, Value, View, to_text};

for_each_arity! {
    print_0() -> i64 = print_views;
    print(a) -> i64 = print_views;
    print_2(a, b) -> i64 = print_views;
    print_3(a, b, c) -> i64 = print_views;
    print_4(a, b, c, d) -> i64 = print_views;
    print_5(a, b, c, d, e) -> i64 = print_views;
    print_6(a, b, c, d, e, f) -> i64 = print_views;
    putc_2(a, b) -> i64 = put_views;
    putc_3(a, b, c) -> i64 = put_views;
}

pub fn print_all(values: &[Value]) -> i64 {
    print_views(&views(values))
}

#[inline(never)]
fn print_views(values: &[View<'_>]) -> i64 {
    standard::write_with(|line| {
        for (position, value) in values.iter().enumerate() {
            if position > 0 {
                line.push(b' ');
            }
            with_text(*value, |text| line.extend_from_slice(text));
        }
        line.push(b'\n');
    });
    values.len() as i64
}

#[inline(always)]
fn with_text(value: View<'_>, then: impl FnOnce(&[u8])) {
    match value {
        View::Str(bytes) => then(bytes),
        View::Int(number) => then(to_text(&number).as_bytes()),
        _ => then(to_text(&value).as_bytes()),
    }
}

#[inline]
pub fn write(value: &impl Operand) {
    write_view(value.view(), View::Null);
}

/// Anything but a file means standard output.
#[inline]
pub fn write_to(value: &impl Operand, file: &impl Operand) {
    write_view(value.view(), file.view());
}

#[inline(never)]
pub(super) fn write_view(value: View<'_>, file: View<'_>) {
    with_text(value, |text| match file {
        View::File(file) => file.write(text),
        _ => standard::write(text),
    });
}

/// Gives the number of bytes that it wrote.
#[inline]
pub fn putc(code: &impl Operand) -> i64 {
    match code.to_int() {
        code @ 0..0x80 => put_byte(code as u8),
        code => put_text(&char(&code)),
    }
}

pub fn putc_all(codes: &[Value]) -> i64 {
    put_text(&char_all(codes))
}

fn put_views(codes: &[View<'_>]) -> i64 {
    put_text(&characters_of_views(codes))
}

#[inline(never)]
fn put_byte(byte: u8) -> i64 {
    standard::write_with(|out| out.push(byte));
    1
}

#[inline(never)]
fn put_text(text: &Str) -> i64 {
    standard::write(text.as_bytes());
    text.len() as i64
}

pub fn flush_output() {
    standard::flush();
}

pub fn flush(file: &impl Operand, at: At) -> Result<()> {
    let View::File(file) = file.view() else {
        flush_output();
        return Ok(());
    };
    file.flush().map_err(|error| Error::failed(format_args!("cannot write to the file: {error}"), at))
}
