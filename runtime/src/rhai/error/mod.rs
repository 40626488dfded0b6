//! Run-time errors, and how they pass through calls.

mod catch;
#[cfg(feature = "engine")]
mod engine;
mod message;
mod public;
mod raise;

use std::fmt;

pub use self::catch::{Caught, attempt, caught, rethrow, rethrow_from_eval};
pub use self::raise::*;
use super::{At, Str, Value};
use crate::embed::meter::{Limit, Stop};

pub type Result<T> = std::result::Result<T, Error>;

/// An error, an `exit` or a thrown value on its way out. It is one pointer, to keep results small.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: Kind,
    at: At,
    /// What the error has come out of, innermost first.
    frames: Vec<Frame>,
    /// Whether a bare `throw` gave it its position.
    is_rethrown: bool,
}

/// The innermost cause of an [`Error`]. `V` is another type only while the application holds the error.
#[derive(Clone, Debug)]
pub enum Kind<V = Value> {
    Arithmetic(String),
    ArrayBounds {
        length: usize,
        index: i64,
    },
    StringBounds {
        length: usize,
        index: i64,
    },
    BitFieldBounds {
        length: usize,
        index: i64,
    },
    /// It holds the name and the types of the arguments.
    FunctionNotFound(String),
    VariableNotFound(String),
    ModuleNotFound(String),
    Mismatch {
        expected: String,
        actual: String,
    },
    OutputMismatch {
        expected: String,
        actual: String,
    },
    /// It holds the types that were indexed.
    NoIndexer(String),
    /// It holds the whole message.
    NoProperty(String),
    NotIterable,
    UnboundThis,
    ConstantChanged(String),
    RefusedByConstant(String),
    /// With the argument that holds the locked variable, if that is how it was found.
    DataRace(String),
    /// A thrown value.
    Runtime(V),
    Exit(V),
    StackOverflow,
    DataTooLarge(String),
    Parsing(String),
    /// The error of a host function. To a script, its message was thrown.
    Host(crate::Error),
    /// A limit that the application set.
    Stopped(Limit),
    /// The application set a limit, which the script was not built to keep.
    Unmetered,
    /// An error that only an engine has a form for.
    #[cfg(feature = "engine")]
    Engine(V),
}

#[derive(Clone, Debug)]
struct Frame {
    callee: Callee,
    at: At,
}

#[derive(Clone, Debug)]
enum Callee<S = Str> {
    /// `source` is the module that defines it.
    Function {
        name: S,
        source: &'static str,
    },
    Module(S),
}

impl Kind {
    /// Whether it passes a `try`, and script calls without gaining a frame.
    fn ends_script(&self) -> bool {
        match self {
            Self::Exit(_) | Self::StackOverflow | Self::DataTooLarge(_) | Self::Parsing(_) => true,
            #[cfg(feature = "engine")]
            Self::Engine(error) => engine::Foreign::of(error).is_some_and(|error| !error.can_be_caught),
            _ => false,
        }
    }
}

impl Error {
    #[cold]
    #[inline(never)]
    pub fn new(kind: Kind, at: At) -> Self {
        Self(Box::new(Details { kind, at, frames: Vec::new(), is_rethrown: false }))
    }

    #[cold]
    #[inline(never)]
    pub fn arithmetic(message: fmt::Arguments<'_>, at: At) -> Self {
        Self::new(Kind::Arithmetic(fmt::format(message)), at)
    }

    #[cold]
    #[inline(never)]
    pub fn stack_overflow() -> Self {
        Self::new(Kind::StackOverflow, At::NOWHERE)
    }

    #[cold]
    #[inline(never)]
    pub fn data_race(subject: &str, at: At) -> Self {
        Self::new(Kind::DataRace(subject.into()), at)
    }

    #[cold]
    #[inline(never)]
    pub fn variable_not_found(name: &str, at: At) -> Self {
        Self::new(Kind::VariableNotFound(name.into()), at)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn stopped(Stop { limit, at }: Stop) -> Self {
        Self::new(Kind::Stopped(limit), at)
    }

    /// Whether it comes of the application's limits. No `try` takes it then, whatever it has come out of.
    pub(super) fn is_limit(&self) -> bool {
        matches!(self.0.kind, Kind::Stopped(_) | Kind::Unmetered)
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The cause, unless the error has come out of a call.
    pub(super) fn direct_kind(&self) -> Option<&Kind> {
        self.0.frames.is_empty().then_some(&self.0.kind)
    }

    /// Whether this says only that no function `name` took the arguments.
    pub(super) fn is_not_found(&self, name: &Str) -> bool {
        matches!(self.direct_kind(), Some(Kind::FunctionNotFound(call)) if call.starts_with(name.as_str()))
    }

    /// Adds the frame of a call of a script function.
    #[cold]
    #[inline(never)]
    #[must_use]
    pub fn in_call(mut self, function: &str, at: At) -> Self {
        match self.direct_kind() {
            // The application's call has no position to give.
            Some(kind) if kind.ends_script() && at.is_nowhere() => {}
            Some(kind) if kind.ends_script() => self.0.at = at,
            _ => {
                // A function of the main script counts as part of the module that calls it.
                let [own, callers] = [self.outermost_at(), at].map(|at| at.source().module_name);
                let source = if own.is_empty() { callers } else { own };
                self.0.frames.push(Frame { callee: Callee::Function { name: function.into(), source }, at });
            }
        }
        self
    }

    /// Adds the frame of a built-in that ran a callback. That makes any error but a limit's one that can be caught.
    #[cold]
    #[inline(never)]
    #[must_use]
    pub fn in_builtin(mut self, function: &str, at: At) -> Self {
        let source = at.source().module_name;
        self.0.frames.push(Frame { callee: Callee::Function { name: function.into(), source }, at });
        self
    }

    /// Adds the frame of an `import`.
    #[cold]
    #[inline(never)]
    #[must_use]
    pub fn in_module(mut self, path: &str, at: At) -> Self {
        self.0.frames.push(Frame { callee: Callee::Module(path.into()), at });
        self
    }

    /// The value that `exit` was given, if that is what this is.
    pub fn into_exit_value(self) -> Result<Value> {
        match self.direct_kind() {
            Some(Kind::Exit(value)) => Ok(value.clone()),
            _ => Err(self),
        }
    }

    /// The innermost position that is known.
    fn place(&self) -> Option<At> {
        std::iter::once(self.0.at)
            .chain(self.0.frames.iter().map(|frame| frame.at))
            .find(|at| !at.is_nowhere())
    }

    fn outermost_at(&self) -> At {
        self.0.frames.last().map_or(self.0.at, |frame| frame.at)
    }
}

impl std::error::Error for Error {}
