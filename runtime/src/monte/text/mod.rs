//! `Str`, `Bytes` and `Char`, their methods, and quasi-literals.

mod bytes;
pub mod character;
pub mod makers;
mod methods;
mod operations;
mod quasi;
mod quoting;
mod search;
mod sequence;
mod string;
mod template;
#[cfg(test)]
mod tests;
mod utf8;

pub use self::bytes::{Bytes, bytes, to_bytes};
pub use self::methods::{BYTES_VERBS, CHAR_VERBS, STR_VERBS, receive};
pub use self::operations::*;
pub use self::quasi::{quasi_match, quasi_match_bytes};
pub use self::quoting::{quote_char, quote_str};
pub use self::sequence::{Characters, Elements, Octets, Sequence, elements};
pub use self::string::{Str, text};
pub use self::template::{Piece, Template, template};
