//! Where in a script something happened, and through which calls.

use std::fmt;

use crate::At;

/// A place in a script. It displays as `file:line:column`.
///
/// ```
/// fn line_of(error: &ironloop_runtime::Error) -> Option<u32> {
///     error.position().map(|position| position.line())
/// }
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Position {
    file: &'static str,
    line: u32,
    column: u32,
}

impl Position {
    pub(crate) fn new(at: At) -> Self {
        Self { file: at.source().path, line: at.line(), column: at.column() }
    }

    pub(crate) fn if_known(at: At) -> Option<Self> {
        (!at.is_nowhere()).then(|| Self::new(at))
    }

    /// The script's path, as it was named when the script was compiled.
    #[must_use]
    pub fn file(&self) -> &str {
        self.file
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> u32 {
        self.line
    }

    /// The column, counted in characters from 1.
    #[must_use]
    pub fn column(&self) -> u32 {
        self.column
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One entry of [`Error::call_stack`](crate::Error::call_stack): a call that the error came out of.
///
/// ```
/// fn functions(error: &ironloop_runtime::Error) -> Vec<&str> {
///     error.call_stack().iter().map(|call| call.function()).collect()
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub(crate) function: String,
    /// In the words of the script's language, such as "in call to function 'total'".
    pub(crate) description: String,
    pub(crate) position: Option<Position>,
}

impl Call {
    /// The name of the function that was called: `<closure>` for a closure, and the module's path for the
    /// top level of an imported module.
    #[must_use]
    pub fn function(&self) -> &str {
        &self.function
    }

    /// Where the call stands. A call that the application made has no position.
    #[must_use]
    pub fn position(&self) -> Option<&Position> {
        self.position.as_ref()
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description)?;
        self.position.map_or(Ok(()), |position| write!(f, " at {position}"))
    }
}
