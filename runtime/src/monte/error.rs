//! Exceptions: making them, catching them, and the sealed form in which a script sees one.

use std::cell::OnceCell;
use std::slice;

use super::{
    At, Error, Kind, Message, Native, Never, Portrayal, Printer, Result, Value, Verbs, miranda, to_text,
};

/// Gives the body of a `try` or an `escape` a scope of its own for `?`.
#[inline(always)]
pub fn attempt(body: impl FnOnce() -> Result<()>) -> Result<()> {
    body()
}

impl Error {
    /// Fails with the error itself if it passes every `catch` and `finally`.
    #[inline]
    pub fn catch(self) -> Result<Self> {
        match self.kind() {
            Kind::StackOverflow | Kind::Stopped(_) | Kind::Unmetered => Err(self),
            _ => Ok(self),
        }
    }

    /// Fails with the error itself unless it is one that a `try` takes.
    pub(super) fn into_exception(self) -> Result<Self> {
        if matches!(self.kind(), Kind::Ejected(..)) { Err(self) } else { self.catch() }
    }

    /// Turns a thrown value into its text. That may run a `_printOn`, so it is done while the script still runs.
    #[cold]
    pub(super) fn rendered(mut self) -> Self {
        if let Kind::Thrown(problem) = self.kind()
            && let Ok(text) = to_text(problem, At::NOWHERE)
        {
            *self.kind_mut() = Kind::Raised(text.to_string());
        }
        self
    }
}

/// A caught exception. A script can only throw it again.
struct Sealed {
    error: Error,
    /// Stands for what was thrown, if the runtime raised the error. It is made when it is first compared.
    text: OnceCell<Value>,
}

impl Native for Sealed {
    fn verbs(&self) -> Verbs {
        &[]
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        miranda(receiver, message)
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        printer.write("<sealed exception>")
    }

    fn portrayal(&self) -> Option<Portrayal<'_>> {
        let problem = match self.error.kind() {
            Kind::Thrown(problem) => problem,
            _ => self.text.get_or_init(|| Value::Str(self.error.to_string().into())),
        };
        Some(Portrayal { kind: "sealed", parts: slice::from_ref(problem) })
    }
}

/// What the pattern of a `try`'s `catch` is matched against. An ejection goes on its way.
pub fn exception(error: Error, _: At) -> Result<Value> {
    if matches!(error.kind(), Kind::Ejected(..)) {
        Err(error)
    } else {
        Ok(Value::native(Sealed { error, text: OnceCell::new() }))
    }
}

#[inline(always)]
pub fn rethrow(error: Error, _: At) -> Result<Never> {
    Err(error)
}

#[inline(always)]
pub fn throw(problem: Value, at: At) -> Result<Never> {
    Err(thrown(problem, at))
}

#[cold]
#[inline(never)]
pub fn thrown(problem: Value, at: At) -> Error {
    match problem.as_native() {
        Some(Sealed { error, .. }) => error.clone(),
        None => Error::new(Kind::Thrown(problem), at),
    }
}

pub fn describe_no_match(name: &str, types: &[&str]) -> String {
    match types {
        [receiver, arguments @ ..] if !name.starts_with('$') => {
            format!("{receiver} does not respond to {name}({})", arguments.join(", "))
        }
        _ => format!("cannot apply '{}' to ({})", name.trim_start_matches('$'), types.join(", ")),
    }
}

#[cold]
#[inline(never)]
pub fn no_match(name: &str, types: &[&str], at: At) -> Error {
    Error::new(Kind::Failed(describe_no_match(name, types)), at)
}

#[cold]
#[inline(never)]
pub fn mismatch(expected: &str, actual: &str, at: At) -> Error {
    Error::failed(format_args!("expected {expected}, but got {actual}"), at)
}

/// The error of a result that would not fit in memory.
#[cold]
#[inline(never)]
pub(super) fn too_large(at: At) -> Error {
    Error::failed(format_args!("the result is too large"), at)
}

/// Using what may be null where null will not do.
pub trait Present<T> {
    /// Fails as the built-in `name` does for these `types`.
    fn present(&self, name: &str, types: &[&str], at: At) -> Result<&T>;
    fn into_present(self, name: &str, types: &[&str], at: At) -> Result<T>;
    /// The same for a first operand, when the second is optional too and otherwise has the type `other_type`.
    fn present_beside<U>(self, other: Option<U>, name: &str, other_type: &str, at: At) -> Result<T>;
    fn expect_some(self, expected: &str, at: At) -> Result<T>;
}

impl<T> Present<T> for Option<T> {
    #[inline(always)]
    fn present(&self, name: &str, types: &[&str], at: At) -> Result<&T> {
        self.as_ref().into_present(name, types, at)
    }

    #[inline(always)]
    fn into_present(self, name: &str, types: &[&str], at: At) -> Result<T> {
        self.ok_or_else(move || no_match(name, types, at))
    }

    #[inline(always)]
    fn present_beside<U>(self, other: Option<U>, name: &str, other_type: &str, at: At) -> Result<T> {
        self.ok_or_else(move || no_match(name, &["Void", other.map_or("Void", |_| other_type)], at))
    }

    #[inline(always)]
    fn expect_some(self, expected: &str, at: At) -> Result<T> {
        self.ok_or_else(move || mismatch(expected, "Void", at))
    }
}
