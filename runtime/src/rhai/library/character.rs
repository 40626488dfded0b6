//! Functions of one character.

#[inline]
pub fn to_int(character: char) -> i64 {
    u32::from(character).into()
}

#[inline]
pub fn to_upper(character: char) -> char {
    if character.is_ascii() { character.to_ascii_uppercase() } else { unicode_upper(character) }
}

#[inline]
pub fn to_lower(character: char) -> char {
    if character.is_ascii() { character.to_ascii_lowercase() } else { unicode_lower(character) }
}

#[inline]
pub fn make_upper(character: &mut char) {
    *character = to_upper(*character);
}

#[inline]
pub fn make_lower(character: &mut char) {
    *character = to_lower(*character);
}

#[inline]
pub fn min(left: char, right: char) -> char {
    left.min(right)
}

#[inline]
pub fn max(left: char, right: char) -> char {
    left.max(right)
}

fn unicode_upper(character: char) -> char {
    only(character.to_uppercase()).unwrap_or(character)
}

fn unicode_lower(character: char) -> char {
    only(character.to_lowercase()).unwrap_or(character)
}

/// A character whose other case takes several, as `ß` does, stays as it is.
fn only(mut other_case: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if other_case.len() == 1 { other_case.next() } else { None }
}
