//! The ways to read from any source. A failure counts as the end.

use std::io::{BufRead, Read};

use crate::riff::{Str, scan};

/// A line without its line feed. At the end it is empty.
#[inline]
pub fn read_line(source: &mut (impl BufRead + ?Sized)) -> Str {
    let buffered = source.fill_buf().unwrap_or_default();
    // Asking a terminal again would take a second end of input.
    if buffered.is_empty() {
        return Str::new();
    }
    if let Some(end) = find_line_feed(buffered) {
        let line = Str::piece_of(buffered, 0..end);
        source.consume(end + 1);
        return line;
    }
    let mut line = Vec::new();
    _ = source.read_until(b'\n', &mut line);
    line.pop_if(|last| *last == b'\n');
    line.into()
}

/// Looks at eight bytes at once.
fn find_line_feed(bytes: &[u8]) -> Option<usize> {
    let (words, rest) = bytes.as_chunks();
    for (index, word) in words.iter().enumerate() {
        let found = scan::positions_of(b'\n', u64::from_le_bytes(*word));
        if found != 0 {
            return Some(8 * index + found.trailing_zeros() as usize / 8);
        }
    }
    Some(8 * words.len() + rest.iter().position(|&byte| byte == b'\n')?)
}

pub fn read_all(source: &mut dyn BufRead) -> Str {
    let mut bytes = Vec::new();
    _ = source.read_to_end(&mut bytes);
    bytes.into()
}

/// Fewer only at the end.
pub fn read_bytes(source: &mut dyn BufRead, count: u64) -> Str {
    let buffered = source.fill_buf().unwrap_or_default();
    if buffered.is_empty() || count <= buffered.len() as u64 {
        let piece = Str::piece_of(buffered, 0..buffered.len().min(count as usize));
        source.consume(piece.len());
        return piece;
    }
    read_all(&mut source.take(count))
}

#[inline]
pub fn read_byte(source: &mut impl BufRead) -> Option<u8> {
    let byte = *source.fill_buf().ok()?.first()?;
    source.consume(1);
    Some(byte)
}

pub fn has_more(source: &mut dyn BufRead) -> bool {
    source.fill_buf().is_ok_and(|buffered| !buffered.is_empty())
}
