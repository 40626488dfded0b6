//! Places in a script.

use std::fmt;

/// A script file.
#[derive(Debug)]
pub struct Source {
    pub path: &'static str,
    /// The path that imports the file, or nothing for the main script.
    pub module_name: &'static str,
}

impl Source {
    pub const fn new(path: &'static str, module_name: &'static str) -> Self {
        Self { path, module_name }
    }
}

/// A place in a script. It has two fields so that it travels in two registers.
#[derive(Clone, Copy, Debug)]
pub struct At {
    source: &'static Source,
    line_and_column: u64,
}

impl At {
    /// The place of an error that has none.
    pub const NOWHERE: Self = Self::new(&Source::new("", ""), 0, 0);

    /// Lines and columns count from 1.
    #[inline(always)]
    pub const fn new(source: &'static Source, line: u32, column: u32) -> Self {
        Self { source, line_and_column: (line as u64) << 32 | column as u64 }
    }

    pub const fn source(self) -> &'static Source {
        self.source
    }

    pub const fn line(self) -> u32 {
        (self.line_and_column >> 32) as u32
    }

    pub const fn column(self) -> u32 {
        self.line_and_column as u32
    }

    pub const fn is_nowhere(self) -> bool {
        self.line() == 0
    }

    #[must_use]
    pub const fn column_before(self) -> Self {
        Self::new(self.source, self.line(), self.column().saturating_sub(1))
    }
}

impl fmt::Display for At {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.source.path, self.line(), self.column())
    }
}
