//! Checks a regex literal with the very code that will compile it at run time.

/// Why a literal is refused.
#[derive(Debug, PartialEq, Eq)]
pub struct RegexMistake {
    pub message: String,
    /// In bytes from the start of the pattern. The flags follow it, after one byte for the closing `/`.
    pub offset: usize,
}

#[cfg(feature = "riff")]
pub fn check(pattern: &[u8], flags: &str) -> Result<(), RegexMistake> {
    ironloop_runtime::riff::regex::check(pattern, flags.as_bytes())
        .map_err(|mistake| RegexMistake { message: mistake.message, offset: mistake.offset })
}

#[cfg(not(feature = "riff"))]
pub fn check(_pattern: &[u8], _flags: &str) -> Result<(), RegexMistake> {
    let message = "a regex needs the feature `riff` of `ironloop`: turn it on in `[build-dependencies]`";
    Err(RegexMistake { message: message.to_owned(), offset: 0 })
}

#[cfg(all(test, feature = "riff"))]
mod tests {
    use super::{RegexMistake, check};

    #[test]
    fn a_mistake_has_a_reason_and_a_place() {
        let mistake = |message: &str, offset| Err(RegexMistake { message: message.to_owned(), offset });
        assert_eq!(check(br"(?<n>a)|(?<n>\y)", "ADJUimnsuxx"), Ok(()));
        assert_eq!(check(b"a(b", ""), mistake("missing closing parenthesis", 3));
        assert_eq!(check(b"ab", "ig"), mistake("unknown regex flag `g`", 4));
        assert_eq!(check(b"a#(", "x"), Ok(()));
    }
}
