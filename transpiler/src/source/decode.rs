//! From the bytes that an editor saved to the text that the lexers read.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::{error, fmt};

use super::{Diagnostic, SourceFile, Sources, Span};

const MOST_MEBIBYTES: u64 = 8;

#[derive(Debug)]
pub enum ReadError {
    Io(io::Error),
    TooLarge,
    /// The bytes are not text. `sources` holds the nearest text to them, for drawing `diagnostic`.
    Encoding {
        sources: Sources,
        diagnostic: Box<Diagnostic>,
    },
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::TooLarge => write!(f, "a script may be {MOST_MEBIBYTES} MiB at most"),
            Self::Encoding { sources, diagnostic } => {
                let name = sources.file(diagnostic.span.file).name();
                let at = sources.position(diagnostic.span);
                write!(f, "{name}:{}:{}: {}", at.line, at.column, diagnostic.message)
            }
        }
    }
}

impl error::Error for ReadError {}

impl SourceFile {
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        Self::read(path.to_string_lossy(), File::open(path).map_err(ReadError::Io)?)
    }

    /// Reads UTF-8 or UTF-16, with or without a byte-order mark, and with any kind of line end.
    pub fn read(name: impl Into<String>, reader: impl Read) -> Result<Self, ReadError> {
        let most_bytes = MOST_MEBIBYTES << 20;
        let mut bytes = Vec::new();
        reader.take(most_bytes + 1).read_to_end(&mut bytes).map_err(ReadError::Io)?;
        if bytes.len() as u64 > most_bytes {
            return Err(ReadError::TooLarge);
        }
        let Decoded { text, flaw } = decode(&bytes);
        let file = Self::new(name, unify_line_ends(&text));
        let Some(flaw) = flaw else { return Ok(file) };

        let start = unify_line_ends(&text[..flaw.offset]).len();
        let mut sources = Sources::default();
        let span = Span::new(sources.add(file), start..start + char::REPLACEMENT_CHARACTER.len_utf8());
        let diagnostic = Diagnostic::error(span, flaw.message).with_help("save the file as UTF-8");
        Err(ReadError::Encoding { sources, diagnostic: Box::new(diagnostic) })
    }
}

#[derive(Default)]
struct Decoded {
    /// Has a replacement character for each piece that could not be decoded.
    text: String,
    flaw: Option<Flaw>,
}

/// The first piece that could not be decoded.
struct Flaw {
    offset: usize,
    message: String,
}

impl Decoded {
    fn push_flaw(&mut self, message: impl FnOnce() -> String) {
        self.flaw.get_or_insert_with(|| Flaw { offset: self.text.len(), message: message() });
        self.text.push(char::REPLACEMENT_CHARACTER);
    }
}

fn decode(bytes: &[u8]) -> Decoded {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=0x7F, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0x7F, ..] => {
            let mut decoded = Decoded::default();
            decoded.push_flaw(|| "the file is UTF-32, which is not supported".to_owned());
            decoded
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] => decode_utf8(rest),
        [0xFF, 0xFE, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        // Without a mark, UTF-16 shows in the zero half of its first character.
        [1..=0x7F, 0, ..] => decode_utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7F, ..] => decode_utf16(bytes, u16::from_be_bytes),
        _ => decode_utf8(bytes),
    }
}

fn decode_utf8(bytes: &[u8]) -> Decoded {
    let mut decoded = Decoded::default();
    for chunk in bytes.utf8_chunks() {
        decoded.text.push_str(chunk.valid());
        if let [byte, ..] = chunk.invalid() {
            decoded.push_flaw(|| {
                format!("byte 0x{byte:02X} is not UTF-8: the file may be in a legacy code page such as Windows-1252")
            });
        }
    }
    decoded
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let mut decoded = Decoded::default();
    let (pairs, odd_byte) = bytes.as_chunks();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => decoded.text.push(character),
            Err(error) => decoded.push_flaw(|| {
                format!("0x{:04X} is only half of a UTF-16 character", error.unpaired_surrogate())
            }),
        }
    }
    if !odd_byte.is_empty() {
        decoded.push_flaw(|| "the file ends in the middle of a UTF-16 character".to_owned());
    }
    decoded
}

fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> Result<String, String> {
        SourceFile::read("x", bytes).map(|file| file.text().to_owned()).map_err(|error| error.to_string())
    }

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let clean = "#日 é\n\n\"😀\"\n";
        for mark in ["", "\u{FEFF}"] {
            for line_end in ["\n", "\r\n", "\r"] {
                let text = format!("{mark}{}", clean.replace('\n', line_end));
                for bytes in
                    [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()]
                {
                    assert_eq!(read(&bytes).as_deref(), Ok(clean), "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn the_shortest_files_are_read() {
        assert_eq!(read(b"").as_deref(), Ok(""));
        assert_eq!(read(b"\xFF\xFE").as_deref(), Ok(""));
        assert_eq!(read(b"1\0").as_deref(), Ok("1"));
    }

    #[test]
    fn the_first_flaw_is_named_with_its_place() {
        let flaws: [(&[u8], &str); 4] = [
            (b"a\r\n\r\n\xC3\xA9 \xE9 \xFF", "x:3:3: byte 0xE9 is not UTF-8"),
            (b"\xFF\xFEa\0\x00\xD8b\0", "x:1:2: 0xD800 is only half"),
            (b"\xFF\xFEa\0\n\0b", "x:2:1: the file ends in the middle"),
            (b"\xFF\xFE\0\0a\0\0\0", "x:1:1: the file is UTF-32"),
        ];
        for (bytes, expected) in flaws {
            let message = read(bytes).unwrap_err();
            assert!(message.starts_with(expected), "{message}");
        }
    }

    #[test]
    fn an_endless_input_is_refused() {
        assert!(matches!(SourceFile::read("x", io::repeat(b' ')), Err(ReadError::TooLarge)));
    }
}
