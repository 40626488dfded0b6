//! The error that a call of a script gives its application.

use std::any::Any;
use std::convert::Infallible;
use std::fmt;
use std::sync::Arc;

use super::{Call, Position};

/// How many calls are displayed at each end of a long stack.
const CALLS_AT_EACH_END: usize = 8;

pub type Cause = Arc<dyn std::error::Error + Send + Sync>;

/// Why a script failed, or a value could not be converted.
///
/// It is one pointer wide, cheap to clone, and `Send + Sync` with any features. Both `Display` and `Debug`
/// give the position and the message, with the call stack under them:
///
/// ```text
/// scripts/pricing.rhai:2:11: Division by zero: 100 / 0
///   in call to function 'share' at scripts/pricing.rhai:6:5
///   in call to function 'total'
/// ```
///
/// If a host function failed with a standard error, [`source`](std::error::Error::source) gives it back:
///
/// ```
/// use std::error::Error as _;
///
/// fn is_io(error: &ironloop_runtime::Error) -> bool {
///     error.source().is_some_and(|source| source.is::<std::io::Error>())
/// }
/// ```
///
/// A host function may return the error of a script that it called. The calling script then sees the
/// original: the same thrown value, or the same limit that it cannot catch.
#[derive(Clone)]
pub struct Error(pub(crate) Arc<Details>);

pub struct Details {
    pub kind: ErrorKind,
    pub message: String,
    pub position: Option<Position>,
    pub call_stack: Vec<Call>,
    pub cause: Option<Cause>,
    /// What the script's language needs to make its own error of this again.
    pub original: Option<Box<dyn Any + Send + Sync>>,
}

/// The sort of an [`Error`].
///
/// ```
/// use ironloop_runtime::{Error, ErrorKind};
///
/// fn ran_too_long(error: &Error) -> bool {
///     matches!(error.kind(), ErrorKind::OperationLimit | ErrorKind::Cancelled)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The script threw a value, and nothing caught it.
    Thrown,
    /// An operation of the script failed, such as a division by zero or an index out of bounds.
    Failed,
    /// A host function returned an error, and nothing caught it.
    Host,
    /// A value does not fit the Rust type that was asked for.
    Conversion,
    /// The script used up [`Controls::max_operations`](crate::Controls::max_operations).
    OperationLimit,
    /// Calls nested too deep for the stack or for [`Controls::max_call_depth`](crate::Controls::max_call_depth).
    StackOverflow,
    /// A [`Cancellation`](crate::Cancellation) was raised.
    Cancelled,
    /// The controls have a limit or a cancellation, but the script was built without `.limits(true)`.
    /// It did not run.
    Unmetered,
}

impl Error {
    /// An error of kind [`ErrorKind::Host`], for a host function to return. A script catches the message.
    ///
    /// ```
    /// use ironloop_runtime::{Error, ErrorKind};
    ///
    /// let error = Error::new("out of stock");
    /// assert_eq!((error.kind(), error.message()), (ErrorKind::Host, "out of stock"));
    /// ```
    #[must_use]
    pub fn new(message: impl fmt::Display) -> Self {
        Self::outside_script(ErrorKind::Host, message.to_string(), None)
    }

    pub(crate) fn outside_script(kind: ErrorKind, message: String, cause: Option<Cause>) -> Self {
        Self(Arc::new(Details {
            kind,
            message,
            position: None,
            call_stack: Vec::new(),
            cause,
            original: None,
        }))
    }

    /// The sort of error.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the position or the call stack.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where it went wrong, if that was in a script.
    #[must_use]
    pub fn position(&self) -> Option<&Position> {
        self.0.position.as_ref()
    }

    /// The calls that the error came out of, innermost first.
    #[must_use]
    pub fn call_stack(&self) -> &[Call] {
        &self.0.call_stack
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(position) = self.position() {
            write!(f, "{position}: ")?;
        }
        f.write_str(self.message())?;
        let elided = CALLS_AT_EACH_END..self.call_stack().len().saturating_sub(CALLS_AT_EACH_END);
        for (level, call) in self.call_stack().iter().enumerate() {
            if elided.len() < 2 || !elided.contains(&level) {
                write!(f, "\n  {call}")?;
            } else if level == elided.start {
                write!(f, "\n  ... {} more calls", elided.len())?;
            }
        }
        Ok(())
    }
}

/// The same as `Display`, since this is what `unwrap` and a failing `main` show.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.0.cause.as_deref()?)
    }
}

impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}
