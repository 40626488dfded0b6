//! Regular expressions: `~`, `sub`, `gsub` and `split`.

mod cache;
mod flags;
mod matching;
mod pattern;
// The transpiler reads the table of built-ins even where it is built without a C compiler.
#[cfg_attr(not(feature = "riff"), path = "without_pcre2.rs")]
#[allow(unsafe_code)]
mod pcre2;
mod plain;
mod splitting;
mod substitution;
#[cfg(all(test, feature = "riff"))]
mod tests;
mod text;

pub use self::matching::{matches, matches_any};
use self::pattern::Pattern;
pub use self::splitting::{split, split_as_value, split_at_blanks};
pub use self::substitution::*;
use super::{At, Result, Str};
use crate::{MaybeSync, Rc};

/// Values drop a pattern only through this trait, so a program with no regex links no PCRE2.
trait Matcher: MaybeSync {
    fn pattern(&self) -> &Pattern;
}

impl Matcher for Pattern {
    fn pattern(&self) -> &Pattern {
        self
    }
}

/// A handle that is cheap to clone. It is one word, as a [`Value`](super::Value) needs.
#[derive(Clone)]
pub struct Regex(Rc<Box<dyn Matcher>>);

impl Regex {
    fn new(pattern: Pattern) -> Self {
        Self(Rc::new(Box::new(pattern)))
    }

    fn pattern(&self) -> &Pattern {
        self.0.pattern()
    }

    /// What tells it from other regexes, as a key and in print.
    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

/// Why a pattern does not compile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub message: String,
    /// In bytes from the start of the pattern.
    pub offset: usize,
}

/// `/pattern/flags`, which the transpiler has checked.
pub fn literal(pattern: &Str, flags: &Str, at: At) -> Result<Regex> {
    let options = flags::options(flags.as_bytes()).map_err(|mistake| mistake.into_error(at))?;
    cache::compile(pattern.as_bytes(), options, at)
}

/// Whether a literal is valid. Its flags count as following the pattern and a `/`.
pub fn check(pattern: &[u8], flags: &[u8]) -> std::result::Result<(), Mistake> {
    let options = flags::options(flags)
        .map_err(|mistake| Mistake { offset: pattern.len() + 1 + mistake.offset, ..mistake })?;
    Pattern::new(pattern, options).map(drop)
}

impl Mistake {
    #[cold]
    fn into_error(self, at: At) -> super::Error {
        let Self { message, offset } = self;
        super::Error::failed(format_args!("invalid regex: {message}, at byte {offset} of the pattern"), at)
    }
}
