//! What `try` and `catch` do with an error.

use super::{Callee, Error, Kind, Result, throw};
use crate::rhai::host::check_limits;
use crate::rhai::{At, Map, Never, Str, Value};

/// An error that a `catch` has taken.
#[derive(Clone, Debug)]
pub struct Caught(Error);

/// Gives the body of a `try` a scope of its own for `?`.
#[inline(always)]
pub fn attempt(body: impl FnOnce() -> Result<()>) -> Result<()> {
    body()
}

impl Error {
    /// Fails with the error itself if it passes every `try`.
    pub fn catch(self) -> Result<Caught> {
        if self.is_limit() || self.direct_kind().is_some_and(Kind::ends_script) {
            return Err(self);
        }
        // A host function may have made an error of its own out of a limit's.
        check_limits()?;
        Ok(Caught(self))
    }
}

/// A `throw` in a catch block, where unit throws the original again.
pub fn rethrow(original: &Caught, value: Value, at: At) -> Result<Never> {
    if !value.is_unit() {
        return throw(value, at);
    }
    let mut error = original.0.clone();
    match error.0.frames.last_mut() {
        Some(frame) => frame.at = at,
        None => (error.0.at, error.0.is_rethrown) = (at, true),
    }
    Err(error)
}

/// Passes on an error that has come out of the text of an `eval`.
pub fn rethrow_from_eval(Caught(error): &Caught, at: At) -> Result<Never> {
    Err(error.clone().in_builtin("eval", at))
}

/// The value of the variable in `catch (e)`: what was thrown, or else a map that describes the error.
pub fn caught(Caught(error): &Caught) -> Value {
    match error.kind() {
        Kind::Runtime(value) => return value.clone(),
        Kind::Host(error) => return string(error.message()),
        _ => {}
    }
    let mut map = Map::new();
    map.insert("message", Str::from(error.to_string()).into());
    // An error that left its file has a frame, so the outermost position is in the file that catches it.
    let module = error.outermost_at().source().module_name;
    if !module.is_empty() {
        map.insert("source", string(module));
    }
    let outermost = error.0.frames.last();
    let at = outermost.map_or(error.visible_at(), |frame| frame.at);
    if !at.is_nowhere() {
        map.insert("line", Value::Int(at.line().into()));
        map.insert("position", Value::Int(at.column().into()));
    }
    let (name, fields) = match outermost.map(|frame| &frame.callee) {
        Some(Callee::Function { name, source }) => {
            ("ErrorInFunctionCall", vec![("function", name.clone().into()), ("source", string(source))])
        }
        Some(Callee::Module(path)) => ("ErrorInModule", vec![("module", path.clone().into())]),
        None => describe(error.kind()),
    };
    map.insert("error", string(name));
    for (key, value) in fields {
        map.insert(key, value);
    }
    map.into()
}

fn string(content: &str) -> Value {
    Value::Str(content.into())
}

/// The interpreter's name for a cause, and the fields that go with it.
fn describe(kind: &Kind) -> (&'static str, Vec<(&'static str, Value)>) {
    let one = |key, content: &str| vec![(key, string(content))];
    let bounds =
        |length: usize, index| vec![("length", Value::Int(length as i64)), ("index", Value::Int(index))];
    let types = |expected, actual| [one("requested", expected), one("actual", actual)].concat();
    match kind {
        Kind::Arithmetic(_) => ("ErrorArithmetic", vec![]),
        Kind::ArrayBounds { length, index } => ("ErrorArrayBounds", bounds(*length, *index)),
        Kind::StringBounds { length, index } => ("ErrorStringBounds", bounds(*length, *index)),
        Kind::BitFieldBounds { length, index } => ("ErrorBitFieldBounds", bounds(*length, *index)),
        Kind::FunctionNotFound(signature) => ("ErrorFunctionNotFound", one("function", signature)),
        Kind::VariableNotFound(name) => ("ErrorVariableNotFound", one("variable", name)),
        Kind::ModuleNotFound(name) => ("ErrorModuleNotFound", one("module", name)),
        Kind::Mismatch { expected, actual } => ("ErrorMismatchDataType", types(expected, actual)),
        Kind::OutputMismatch { expected, actual } => ("ErrorMismatchOutputType", types(expected, actual)),
        Kind::NoIndexer(types) => ("ErrorIndexingType", one("type", types)),
        Kind::NoProperty(message) => ("ErrorDotExpr", one("property", message)),
        Kind::NotIterable => ("ErrorFor", vec![]),
        Kind::UnboundThis => ("ErrorUnboundThis", vec![]),
        Kind::ConstantChanged(name) => ("ErrorAssignmentToConstant", one("variable", name)),
        Kind::RefusedByConstant(method) => ("ErrorNonPureMethodCallOnConstant", one("function", method)),
        Kind::DataRace(subject) => ("ErrorDataRace", one("variable", subject)),
        Kind::Runtime(_) | Kind::Host(_) => ("ErrorRuntime", vec![]),
        Kind::Exit(_) => ("Exit", vec![]),
        Kind::StackOverflow => ("ErrorStackOverflow", vec![]),
        Kind::DataTooLarge(what) => ("ErrorDataTooLarge", one("type", what)),
        Kind::Parsing(_) => ("ErrorParsing", vec![]),
        Kind::Stopped(_) | Kind::Unmetered => ("ErrorTerminated", vec![]),
        #[cfg(feature = "engine")]
        Kind::Engine(error) => (
            error.type_name(),
            super::engine::Foreign::of(error).and_then(|error| error.field.clone()).into_iter().collect(),
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rhai::{Source, exit, no_match, to_string};

    const AT: At = At::new(&Source::new("main.rhai", ""), 19, 20);

    fn map_of(error: Error) -> Str {
        to_string(&caught(&error.catch().unwrap()))
    }

    #[test]
    fn a_missing_indexer_is_reported_at_the_bracket() {
        assert_eq!(
            map_of(no_match("[]", &["f64", "i64"], AT)).as_str(),
            r#"#{"error": "ErrorIndexingType", "line": 19, "message": "Indexer unavailable: f64 [i64]", "position": 19, "type": "f64 [i64]"}"#
        );
    }

    #[test]
    fn a_thrown_value_comes_through_calls_as_itself() {
        assert_eq!(map_of(throw(Value::Int(7), AT).unwrap_err().in_call("f", AT)).as_str(), "7");
    }

    #[test]
    fn exit_can_be_caught_only_out_of_a_callback() {
        let error = exit(AT).unwrap_err().in_call("f", AT).catch().unwrap_err();
        assert!(error.in_builtin("map", AT).catch().is_ok());
    }
}
