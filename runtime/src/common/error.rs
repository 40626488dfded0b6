//! Run-time errors, and how they pass through calls.

use std::fmt;
use std::sync::Arc;

use crate::embed::error::Details as PublicDetails;
use crate::embed::meter::{Limit, Stop};
#[cfg(any(feature = "monte", feature = "compiler"))]
use crate::monte;
use crate::{At, Call, ErrorKind, Position};

pub type Result<T> = std::result::Result<T, Error>;

/// An error, an `exit` or an ejection on its way out. It is one pointer, to keep results small.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: Kind,
    at: At,
    /// The calls that the error has come out of, innermost first.
    frames: Vec<(Callee, At)>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Failed(String),
    /// What the script threw, as text.
    Raised(String),
    /// What a Monte script threw. It becomes text only if nothing catches it.
    #[cfg(any(feature = "monte", feature = "compiler"))]
    Thrown(monte::Value),
    #[cfg(any(feature = "monte", feature = "compiler"))]
    Ejected(monte::Ejector, monte::Value),
    /// A result does not fit the type that the application asked for.
    Conversion(String),
    Exit(i64),
    StackOverflow,
    /// A limit that the application set.
    Stopped(Limit),
    /// The application set a limit, which the script was not built to keep.
    Unmetered,
}

#[derive(Clone, Copy, Debug)]
struct Callee(&'static str);

impl Error {
    #[cold]
    #[inline(never)]
    pub fn new(kind: Kind, at: At) -> Self {
        Self(Box::new(Details { kind, at, frames: Vec::new() }))
    }

    /// An operation that cannot be done.
    #[cold]
    #[inline(never)]
    pub fn failed(message: fmt::Arguments<'_>, at: At) -> Self {
        Self::new(Kind::Failed(fmt::format(message)), at)
    }

    #[cold]
    #[inline(never)]
    pub fn stack_overflow() -> Self {
        Self::new(Kind::StackOverflow, At::NOWHERE)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn stopped(Stop { limit, at }: Stop) -> Self {
        Self::new(Kind::Stopped(limit), at)
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    #[cfg(any(feature = "monte", feature = "compiler"))]
    pub(crate) fn kind_mut(&mut self) -> &mut Kind {
        &mut self.0.kind
    }

    /// Adds the frame of a call of a script function.
    #[cold]
    #[inline(never)]
    #[must_use]
    pub fn in_call(mut self, function: &'static str, at: At) -> Self {
        match self.0.kind {
            // An overflow has millions of frames, all alike. The innermost call is its position.
            Kind::StackOverflow if self.0.at.is_nowhere() => self.0.at = at,
            Kind::StackOverflow | Kind::Exit(_) => {}
            #[cfg(any(feature = "monte", feature = "compiler"))]
            Kind::Ejected(..) => {}
            _ => self.0.frames.push((Callee(function), at)),
        }
        self
    }

    /// The innermost position that is known.
    fn place(&self) -> Option<At> {
        std::iter::once(self.0.at).chain(self.0.frames.iter().map(|&(_, at)| at)).find(|at| !at.is_nowhere())
    }

    /// What a program that ends with this error says on standard error.
    pub fn report(&self) -> String {
        crate::report::of_error(self, self.place(), self.0.frames.iter().copied())
    }

    #[cold]
    #[inline(never)]
    pub fn into_public(self) -> crate::Error {
        let call = |&(callee, at): &(Callee, At)| Call {
            function: callee.0.into(),
            description: callee.to_string(),
            position: Position::if_known(at),
        };
        crate::Error(Arc::new(PublicDetails {
            kind: match self.0.kind {
                Kind::Failed(_) | Kind::Exit(_) => ErrorKind::Failed,
                Kind::Raised(_) => ErrorKind::Thrown,
                #[cfg(any(feature = "monte", feature = "compiler"))]
                Kind::Thrown(_) | Kind::Ejected(..) => ErrorKind::Thrown,
                Kind::Conversion(_) => ErrorKind::Conversion,
                Kind::StackOverflow | Kind::Stopped(Limit::CallDepth) => ErrorKind::StackOverflow,
                Kind::Stopped(Limit::Operations) => ErrorKind::OperationLimit,
                Kind::Stopped(Limit::Cancellation) => ErrorKind::Cancelled,
                Kind::Unmetered => ErrorKind::Unmetered,
            },
            message: self.to_string(),
            position: self.place().and_then(Position::if_known),
            call_stack: self.0.frames.iter().map(call).collect(),
            cause: None,
            original: None,
        }))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.kind {
            Kind::Failed(message) | Kind::Raised(message) | Kind::Conversion(message) => f.write_str(message),
            #[cfg(any(feature = "monte", feature = "compiler"))]
            Kind::Thrown(problem) => write!(f, "a value of type {} was thrown", problem.type_name()),
            #[cfg(any(feature = "monte", feature = "compiler"))]
            Kind::Ejected(..) => f.write_str("an ejector was fired across a call from the application"),
            Kind::Exit(status) => write!(f, "the script exited with status {status}"),
            Kind::StackOverflow | Kind::Stopped(Limit::CallDepth) => f.write_str("stack overflow"),
            Kind::Stopped(Limit::Operations) => f.write_str("too many operations"),
            Kind::Stopped(Limit::Cancellation) => f.write_str("the script was cancelled"),
            Kind::Unmetered => f.write_str(
                "a limit is set, but the script was built without `.limits(true)` and cannot keep it",
            ),
        }
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Callee {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in call to function '{}'", self.0)
    }
}
