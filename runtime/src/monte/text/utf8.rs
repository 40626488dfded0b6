//! Code points in bytes that are known to be UTF-8.

#[inline(always)]
fn starts_code_point(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

#[inline]
pub fn count(bytes: &[u8]) -> usize {
    if bytes.is_ascii() { bytes.len() } else { bytes.iter().filter(|&&byte| starts_code_point(byte)).count() }
}

/// The offset of the code point at `index`, or else of the end, found from an index whose offset is known.
pub fn seek(bytes: &[u8], (known_index, known_offset): (usize, usize), index: usize) -> usize {
    let is_start = |&offset: &usize| starts_code_point(bytes[offset]);
    let found = match index.checked_sub(known_index) {
        Some(ahead) => (known_offset..bytes.len()).filter(is_start).nth(ahead),
        None => (0..known_offset).filter(is_start).nth_back(known_index - index - 1),
    };
    found.unwrap_or(bytes.len())
}

/// The first code point, and how many bytes it has.
#[inline(always)]
pub fn decode(bytes: &[u8]) -> Option<(char, usize)> {
    let &first = bytes.first()?;
    if first.is_ascii() {
        return Some((first.into(), 1));
    }
    let len = first.leading_ones() as usize;
    let lead = u32::from(first) & 0x7f >> len;
    let code = bytes.get(1..len)?.iter().fold(lead, |code, &byte| code << 6 | u32::from(byte & 0x3f));
    Some((char::from_u32(code)?, len))
}

/// The bytes of a code point as one integer, and how many they are.
#[inline(always)]
pub fn encode(character: char) -> (u32, usize) {
    let mut bytes = [0; 4];
    let len = character.encode_utf8(&mut bytes).len();
    (u32::from_le_bytes(bytes), len)
}
