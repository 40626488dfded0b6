//! Finding bytes in bytes. In UTF-8, a match always starts and ends between code points.

pub fn find(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    match *needle {
        [] => Some(0),
        [only] => haystack.iter().position(|&byte| byte == only),
        _ => haystack.windows(needle.len()).position(|window| is_match(window, needle)),
    }
}

pub fn find_last(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    if needle.is_empty() {
        return Some(haystack.len());
    }
    haystack.windows(needle.len()).rposition(|window| is_match(window, needle))
}

/// The two ends rule out most places without a call of `memcmp`.
#[inline(always)]
fn is_match(window: &[u8], needle: &[u8]) -> bool {
    window.first() == needle.first() && window.last() == needle.last() && window == needle
}

/// What lies around the first `limit` occurrences of a separator, which is not empty.
pub fn pieces<'h>(haystack: &'h [u8], separator: &[u8], mut limit: usize) -> impl Iterator<Item = &'h [u8]> {
    let mut rest = Some(haystack);
    std::iter::from_fn(move || {
        let whole = rest.take()?;
        let Some(end) = (limit > 0).then(|| find(whole, separator)).flatten() else { return Some(whole) };
        limit -= 1;
        rest = Some(&whole[end + separator.len()..]);
        Some(&whole[..end])
    })
}
