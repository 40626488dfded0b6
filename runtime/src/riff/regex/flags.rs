//! The letters after a regex literal, as PCRE2's options.

use super::Mistake;

/// Two groups may share a name, with or without the flag `J`.
pub const DEFAULT: u32 = DUPLICATE_NAMES;

const CASELESS: u32 = 1 << 3;
const DOLLAR_END_ONLY: u32 = 1 << 4;
const DOT_ALL: u32 = 1 << 5;
const DUPLICATE_NAMES: u32 = 1 << 6;
const EXTENDED: u32 = 1 << 7;
const MULTILINE: u32 = 1 << 10;
const NO_AUTO_CAPTURE: u32 = 1 << 13;
const UNICODE_PROPERTIES: u32 = 1 << 17;
const UNGREEDY: u32 = 1 << 18;
const EXTENDED_MORE: u32 = 1 << 24;
const ANCHORED: u32 = 1 << 31;

/// The offset of a mistake is within `flags`.
pub fn options(flags: &[u8]) -> Result<u32, Mistake> {
    let mut options = DEFAULT;
    for (offset, &flag) in flags.iter().enumerate() {
        options |= match flag {
            b'A' => ANCHORED,
            b'D' => DOLLAR_END_ONLY,
            b'J' => DUPLICATE_NAMES,
            b'U' => UNGREEDY,
            b'i' => CASELESS,
            b'm' => MULTILINE,
            b'n' => NO_AUTO_CAPTURE,
            b's' => DOT_ALL,
            b'u' => UNICODE_PROPERTIES,
            b'x' if flags.get(offset + 1) == Some(&b'x') => EXTENDED_MORE,
            b'x' => EXTENDED,
            _ => {
                let message = format!("unknown regex flag `{}`", flag.escape_ascii());
                return Err(Mistake { message, offset });
            }
        };
    }
    Ok(options)
}
