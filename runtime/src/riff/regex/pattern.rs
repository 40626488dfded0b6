//! A pattern, and the choice between searching for it in Rust and with PCRE2.

use std::ops::Range;
use std::sync::OnceLock;

use super::pcre2::Code;
use super::plain::Plain;
use super::{Mistake, flags};

pub struct Pattern {
    source: Box<[u8]>,
    options: u32,
    plain: Option<Plain>,
    /// A plain pattern needs this only for a replacement that has a `$`.
    code: OnceLock<Result<Code, Mistake>>,
}

impl Pattern {
    pub fn new(source: &[u8], options: u32) -> Result<Self, Mistake> {
        let plain = if options == flags::DEFAULT { Plain::recognize(source) } else { None };
        let code = match plain {
            Some(_) => OnceLock::new(),
            None => Ok(Code::compile(source, options)?).into(),
        };
        Ok(Self { source: source.into(), options, plain, code })
    }

    pub fn is(&self, source: &[u8], options: u32) -> bool {
        self.options == options && *self.source == *source
    }

    pub fn plain(&self) -> Option<&Plain> {
        self.plain.as_ref()
    }

    /// As [`Code::find`].
    pub fn find(&self, subject: &[u8], group: &mut dyn FnMut(Range<usize>)) -> Result<bool, String> {
        match &self.plain {
            Some(plain) => Ok(plain.find(subject, 0).map(group).is_some()),
            None => self.code()?.find(subject, group),
        }
    }

    /// As [`Code::replace`].
    pub fn replace(&self, subject: &[u8], replacement: &[u8], all: bool) -> Result<Vec<u8>, String> {
        match &self.plain {
            Some(plain) if !replacement.contains(&b'$') => Ok(plain.replace(subject, replacement, all)),
            _ => self.code()?.replace(subject, replacement, all),
        }
    }

    fn code(&self) -> Result<&Code, String> {
        let code = self.code.get_or_init(|| Code::compile(&self.source, self.options));
        code.as_ref().map_err(|mistake| mistake.message.clone())
    }
}
