//! What the three fuzzers do with an input.

#[path = "../../src/any_input.rs"]
mod any_input;

use any_input::Use;
pub use ironloop::internal::Language;

/// The length chooses the use, so that every input is a plain script.
pub fn fuzz(language: Language, bytes: &[u8]) {
    any_input::check(language, bytes, Use::ALL[bytes.len() % Use::ALL.len()]);
}
