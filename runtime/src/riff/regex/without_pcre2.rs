//! Takes the place of PCRE2 in a transpiler that is built without the feature `riff`: nothing compiles.

use std::ops::Range;

use super::Mistake;

pub enum Code {}

impl Code {
    pub fn compile(_pattern: &[u8], _options: u32) -> Result<Self, Mistake> {
        Err(Mistake { message: "regexes need the feature `riff`".to_owned(), offset: 0 })
    }

    pub fn find(&self, _subject: &[u8], _group: &mut dyn FnMut(Range<usize>)) -> Result<bool, String> {
        match *self {}
    }

    pub fn replace(&self, _subject: &[u8], _replacement: &[u8], _all: bool) -> Result<Vec<u8>, String> {
        match *self {}
    }
}
