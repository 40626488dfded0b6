//! The text of errors: the interpreter's, which scripts can read, and the report that ends a program.

use std::fmt::{self, Display, Formatter};

use super::{Callee, Error, Frame, Kind};
use crate::ErrorKind;
use crate::embed::meter::Limit;
use crate::rhai::format::Thrown;
use crate::rhai::{ANONYMOUS, At};

impl Display for Kind {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Arithmetic(message) | Self::NoProperty(message) => f.write_str(message),
            Self::ArrayBounds { length, index } => bounds(f, ["Array", "array", "element"], *length, *index),
            Self::StringBounds { length, index } => {
                bounds(f, ["String", "string", "character"], *length, *index)
            }
            Self::BitFieldBounds { length, index } => {
                write!(f, "Bit-field index {index} out of bounds: only {length} bits in bit-field")
            }
            Self::FunctionNotFound(signature) => write!(f, "Function not found: {signature}"),
            Self::VariableNotFound(name) => write!(f, "Variable not found: {name}"),
            Self::ModuleNotFound(name) => write!(f, "Module not found: {name}"),
            Self::Mismatch { expected, actual } => incorrect(f, "Data", expected, actual),
            Self::OutputMismatch { expected, actual } => incorrect(f, "Output", expected, actual),
            Self::NoIndexer(types) => write!(f, "Indexer unavailable: {types}"),
            Self::NotIterable => f.write_str("For loop expects iterable type"),
            Self::UnboundThis => f.write_str("'this' not bound"),
            Self::ConstantChanged(name) => write!(f, "Cannot modify constant {name}"),
            Self::RefusedByConstant(method) => match method.strip_prefix("set$") {
                Some(property) => write!(f, "Cannot modify property '{property}' of constant"),
                None => write!(f, "Non-pure method '{method}' cannot be called on constant"),
            },
            Self::DataRace(subject) if subject.is_empty() => f.write_str("Data race detected"),
            Self::DataRace(subject) => write!(f, "Data race detected on {subject}"),
            Self::Runtime(value) => match Thrown(value).to_string().as_str() {
                "" => f.write_str("Runtime error"),
                text => write!(f, "Runtime error: {text}"),
            },
            Self::Exit(_) => f.write_str("NOT AN ERROR - exit value"),
            Self::StackOverflow | Self::Stopped(Limit::CallDepth) => f.write_str("Stack overflow"),
            Self::DataTooLarge(what) => write!(f, "{what} too large"),
            Self::Parsing(message) => write!(f, "Syntax error: {message}"),
            Self::Host(error) if error.kind() == ErrorKind::Conversion => f.write_str(error.message()),
            Self::Host(error) => write!(f, "Runtime error: {}", error.message()),
            Self::Stopped(Limit::Operations) => f.write_str("Too many operations"),
            Self::Stopped(Limit::Cancellation) => f.write_str("Script terminated"),
            #[cfg(feature = "engine")]
            Self::Engine(error) => Thrown(error).fmt(f),
            Self::Unmetered => f.write_str(
                "The controls have a limit or a cancellation, which this script cannot keep: \
                 build it with `.limits(true)`",
            ),
        }
    }
}

fn bounds(f: &mut Formatter<'_>, [title, whole, part]: [&str; 3], length: usize, index: i64) -> fmt::Result {
    write!(f, "{title} index {index} out of bounds: ")?;
    match length {
        0 => write!(f, "{whole} is empty"),
        1 => write!(f, "only 1 {part} in {whole}"),
        _ => write!(f, "only {length} {part}s in {whole}"),
    }
}

fn incorrect(f: &mut Formatter<'_>, what: &str, expected: &str, actual: &str) -> fmt::Result {
    match (expected, actual) {
        (_, "") => write!(f, "{what} type incorrect, expecting {expected}"),
        ("", _) => write!(f, "{what} type incorrect: {actual}"),
        _ => write!(f, "{what} type incorrect: {actual} (expecting {expected})"),
    }
}

impl Display for Callee {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Function { name, .. } if name.as_str() == ANONYMOUS => f.write_str("in closure call"),
            Self::Function { name, .. } => write!(f, "in call to function '{name}'"),
            Self::Module(path) => write!(f, "in module '{path}'"),
        }
    }
}

/// The message that a `catch` sees: the cause and each frame, all but the last with a position.
impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.kind.fmt(f)?;
        let mut inner = self.visible_at();
        for Frame { callee, at } in &self.0.frames {
            let source = match callee {
                Callee::Function { source, .. } => source,
                Callee::Module(_) => "",
            };
            if !source.is_empty() {
                write!(f, " @ '{source}'")?;
            }
            if !inner.is_nowhere() {
                write!(f, " (line {}, position {})", inner.line(), inner.column())?;
            }
            write!(f, "\n{callee}")?;
            if !source.is_empty() {
                write!(f, " (from '{source}')")?;
            }
            inner = *at;
        }
        Ok(())
    }
}

impl Error {
    /// The position of the cause, as far as a script can tell. The interpreter gives a data race none.
    pub(super) fn visible_at(&self) -> At {
        if matches!(self.0.kind, Kind::DataRace(_)) && !self.0.is_rethrown { At::NOWHERE } else { self.0.at }
    }

    /// What a program that ends with this error says on standard error.
    pub fn report(&self) -> String {
        let frames = self.0.frames.iter().map(|Frame { callee, at }| (callee, *at));
        crate::report::of_error(&self.0.kind, self.place(), frames)
    }
}

#[cfg(test)]
mod tests {
    use crate::rhai::{At, Error, Source, div};

    static MAIN: Source = Source::new("main.rhai", "");

    fn failure() -> Error {
        div(1, 0, At::new(&MAIN, 1, 20)).unwrap_err()
    }

    #[test]
    fn a_message_places_all_but_the_outermost_frame() {
        let at = At::new(&MAIN, 1, 11);
        assert_eq!(
            failure().in_call("anon$", at).in_builtin("map", at).to_string(),
            "Division by zero: 1 / 0 (line 1, position 20)\n\
             in closure call (line 1, position 11)\n\
             in call to function 'map'"
        );
    }

    #[test]
    fn a_report_elides_a_long_run_of_calls() {
        let report = (0..100).fold(failure(), |error, _| error.in_call("f", At::new(&MAIN, 2, 3))).report();
        let lines: Vec<_> = report.lines().collect();
        assert_eq!(
            lines[..3],
            [
                "error: Division by zero: 1 / 0",
                "  --> main.rhai:1:20",
                "  in call to function 'f' at main.rhai:2:3"
            ]
        );
        assert_eq!((lines[10], lines.len()), ("  ... 84 more calls", 19));
    }
}
