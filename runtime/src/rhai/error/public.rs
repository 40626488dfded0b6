//! Between a script's error and the one that its application sees.

use std::sync::Arc;

use super::{Callee, Details, Error, Frame, Kind};
use crate::embed::error::Details as PublicDetails;
use crate::embed::meter::Limit;
use crate::rhai::value::Detached;
use crate::rhai::{ANONYMOUS, At, Str, to_debug};
use crate::{Call, ErrorKind, Position};

/// An [`Error`] in a form that any thread may hold.
struct Original {
    kind: Kind<Detached>,
    at: At,
    frames: Vec<(Callee<String>, At)>,
    is_rethrown: bool,
}

impl Error {
    #[cold]
    #[inline(never)]
    pub fn into_public(self) -> crate::Error {
        let position = self.place().and_then(Position::if_known);
        let Details { kind, at, frames, is_rethrown } = *self.0;
        let original = Original {
            kind: kind.map_value(Detached::new),
            at,
            frames: frames.iter().map(|frame| (frame.callee.map_name(Str::to_string), frame.at)).collect(),
            is_rethrown,
        };
        crate::Error(Arc::new(PublicDetails {
            kind: kind.public(),
            message: match &kind {
                Kind::Exit(value) => format!("The script exited with {}", to_debug(value)),
                _ => kind.to_string(),
            },
            position,
            call_stack: frames.iter().map(Frame::public).collect(),
            cause: if let Kind::Host(error) = &kind { error.0.cause.clone() } else { None },
            original: Some(Box::new(original)),
        }))
    }

    /// The error of a host function that was called at `at`.
    #[cold]
    #[inline(never)]
    pub fn from_public(error: crate::Error, at: At) -> Self {
        let Some(original) = error.original() else { return Self::new(Kind::Host(error), at) };
        let frames = original.frames.iter();
        let frames = frames
            .map(|(callee, at)| Frame { callee: callee.map_name(|name| name.as_str().into()), at: *at });
        let mut details = Details {
            kind: original.kind.map_value(Detached::to_value),
            at: original.at,
            frames: frames.collect(),
            is_rethrown: original.is_rethrown,
        };
        // The host's call of the script had no position. The script's call of the host stands in for it.
        let outermost = details.frames.last_mut().map_or(&mut details.at, |frame| &mut frame.at);
        if outermost.is_nowhere() {
            *outermost = at;
        }
        Self(Box::new(details))
    }
}

impl crate::Error {
    /// The value that the script threw, if the kind is [`ErrorKind::Thrown`].
    ///
    /// Without the feature `sync`, closures, iterators and the host's own types cannot leave the thread that
    /// threw them. On any other thread, each of those is replaced by its text.
    ///
    /// ```
    /// /// The 404 of `throw #{ status: 404 }`.
    /// fn status(error: &ironloop_runtime::Error) -> Option<i64> {
    ///     error.thrown()?.get("status")?.as_int()
    /// }
    /// ```
    #[must_use]
    pub fn thrown(&self) -> Option<crate::Value> {
        match &self.original()?.kind {
            Kind::Runtime(value) => Some(crate::rhai::host::to_public(value.to_value())),
            _ => None,
        }
    }

    fn original(&self) -> Option<&Original> {
        self.0.original.as_ref()?.downcast_ref()
    }
}

impl Frame {
    fn public(&self) -> Call {
        let function = match &self.callee {
            Callee::Function { name, .. } if name.as_str() == ANONYMOUS => "<closure>",
            Callee::Function { name, .. } | Callee::Module(name) => name.as_str(),
        };
        let position = Position::if_known(self.at);
        Call { function: function.into(), description: self.callee.to_string(), position }
    }
}

impl<S> Callee<S> {
    fn map_name<R>(&self, convert: impl FnOnce(&S) -> R) -> Callee<R> {
        match self {
            Self::Function { name, source } => Callee::Function { name: convert(name), source },
            Self::Module(path) => Callee::Module(convert(path)),
        }
    }
}

impl<V> Kind<V> {
    fn public(&self) -> ErrorKind {
        match self {
            Self::Runtime(_) => ErrorKind::Thrown,
            Self::Host(error) => error.kind(),
            Self::OutputMismatch { .. } => ErrorKind::Conversion,
            Self::StackOverflow | Self::Stopped(Limit::CallDepth) => ErrorKind::StackOverflow,
            Self::Stopped(Limit::Operations) => ErrorKind::OperationLimit,
            Self::Stopped(Limit::Cancellation) => ErrorKind::Cancelled,
            Self::Unmetered => ErrorKind::Unmetered,
            _ => ErrorKind::Failed,
        }
    }

    fn map_value<W>(&self, convert: impl FnOnce(&V) -> W) -> Kind<W> {
        match self {
            Self::Runtime(value) => Kind::Runtime(convert(value)),
            Self::Exit(value) => Kind::Exit(convert(value)),
            Self::Arithmetic(message) => Kind::Arithmetic(message.clone()),
            &Self::ArrayBounds { length, index } => Kind::ArrayBounds { length, index },
            &Self::StringBounds { length, index } => Kind::StringBounds { length, index },
            &Self::BitFieldBounds { length, index } => Kind::BitFieldBounds { length, index },
            Self::FunctionNotFound(signature) => Kind::FunctionNotFound(signature.clone()),
            Self::VariableNotFound(name) => Kind::VariableNotFound(name.clone()),
            Self::ModuleNotFound(name) => Kind::ModuleNotFound(name.clone()),
            Self::Mismatch { expected, actual } => {
                Kind::Mismatch { expected: expected.clone(), actual: actual.clone() }
            }
            Self::OutputMismatch { expected, actual } => {
                Kind::OutputMismatch { expected: expected.clone(), actual: actual.clone() }
            }
            Self::NoIndexer(types) => Kind::NoIndexer(types.clone()),
            Self::NoProperty(message) => Kind::NoProperty(message.clone()),
            Self::NotIterable => Kind::NotIterable,
            Self::UnboundThis => Kind::UnboundThis,
            Self::ConstantChanged(name) => Kind::ConstantChanged(name.clone()),
            Self::RefusedByConstant(method) => Kind::RefusedByConstant(method.clone()),
            Self::DataRace(subject) => Kind::DataRace(subject.clone()),
            Self::StackOverflow => Kind::StackOverflow,
            Self::DataTooLarge(what) => Kind::DataTooLarge(what.clone()),
            Self::Parsing(message) => Kind::Parsing(message.clone()),
            Self::Host(error) => Kind::Host(error.clone()),
            Self::Stopped(limit) => Kind::Stopped(*limit),
            Self::Unmetered => Kind::Unmetered,
            #[cfg(feature = "engine")]
            Self::Engine(error) => Kind::Engine(convert(error)),
        }
    }
}
