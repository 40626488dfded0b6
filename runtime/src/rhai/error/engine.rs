//! Between a script's error and the engine's.

use std::any::Any;

use super::{Callee, Details, Error, Frame, Kind};
use crate::embed::meter::Limit;
use crate::rhai::engine::rhai::{EvalAltResult as Raised, LexError, Position};
use crate::rhai::engine::{export, import, interned};
use crate::rhai::{At, Object, Shared, Str, Style, Value};

/// An error that only the engine has a form for. It goes back as itself.
#[derive(Clone)]
pub(super) struct Foreign {
    message: String,
    name: &'static str,
    pub field: Option<(&'static str, Value)>,
    pub can_be_caught: bool,
    /// It has no `Clone`, so only the first copy to go back gets it.
    original: Shared<Option<Box<Raised>>>,
}

impl Foreign {
    fn wrap(error: Box<Raised>) -> Value {
        let text = |text: &str| Value::Str(text.into());
        let (name, field) = match &*error {
            Raised::ErrorVariableExists(name, _) => ("ErrorVariableExists", Some(("variable", text(name)))),
            Raised::ErrorForbiddenVariable(name, _) => {
                ("ErrorForbiddenVariable", Some(("variable", text(name))))
            }
            Raised::ErrorPropertyNotFound(name, _) => {
                ("ErrorPropertyNotFound", Some(("variable", text(name))))
            }
            Raised::ErrorIndexNotFound(index, _) => {
                ("ErrorIndexNotFound", Some(("index", import(index.clone()))))
            }
            _ => ("ErrorSystem", None),
        };
        let (message, can_be_caught) = (error.to_string(), error.is_catchable());
        Value::object(Self { message, name, field, can_be_caught, original: Shared::new(Some(error)) })
    }

    pub fn of(value: &Value) -> Option<&Self> {
        <dyn Any>::downcast_ref(value.as_object()?)
    }
}

impl Object for Foreign {
    fn name(&self) -> &'static str {
        self.name
    }

    fn duplicate(&self) -> Box<dyn Object> {
        Box::new(self.clone())
    }

    fn print(&self, out: &mut Str, _: Style) {
        out.push_str(&self.message);
    }
}

impl Error {
    /// The error of a call of the engine at `at`.
    #[cold]
    #[inline(never)]
    pub fn from_engine(mut error: Box<Raised>, at: At) -> Self {
        let mut frames = Vec::new();
        let mut place = place_of(error.take_position(), at).unwrap_or(at);
        let kind = loop {
            let (callee, mut inner) = match *error {
                Raised::ErrorInFunctionCall(name, source, inner, _) => {
                    (Callee::Function { name: name.into(), source: interned(&source) }, inner)
                }
                Raised::ErrorInModule(path, inner, _) => (Callee::Module(path.into()), inner),
                _ => break kind_of(error),
            };
            frames.push(Frame { callee, at: place });
            place = place_of(inner.take_position(), at).unwrap_or(At::NOWHERE);
            error = inner;
        };
        frames.reverse();
        Self(Box::new(Details { kind, at: place, frames, is_rethrown: true }))
    }

    #[cold]
    #[inline(never)]
    pub fn into_engine(self) -> Box<Raised> {
        // The interpreter reports a limit at the outermost call, and without the calls.
        if self.is_limit() {
            return raised(self.0.kind.clone(), position_of(self.outermost_at()));
        }
        let at = self.visible_at();
        let Details { kind, frames, .. } = *self.0;
        frames.into_iter().fold(raised(kind, position_of(at)), |inner, Frame { callee, at }| {
            Box::new(match callee {
                Callee::Function { name, source } => {
                    Raised::ErrorInFunctionCall(name.into_string(), source.into(), inner, position_of(at))
                }
                Callee::Module(path) => Raised::ErrorInModule(path.into_string(), inner, position_of(at)),
            })
        })
    }
}

fn place_of(position: Position, near: At) -> Option<At> {
    let [line, column] = [position.line()?, position.position().unwrap_or(0)].map(u32::try_from);
    Some(At::new(near.source(), line.ok()?, column.ok()?))
}

fn position_of(at: At) -> Position {
    let [line, column] = [at.line(), at.column()].map(|place| place.try_into().unwrap_or(u16::MAX));
    if at.is_nowhere() { Position::NONE } else { Position::new(line, column) }
}

#[allow(clippy::useless_conversion, reason = "so that `only_i32` meets our refusal, and no other error")]
fn kind_of(error: Box<Raised>) -> Kind {
    match *error {
        Raised::ErrorRuntime(value, _) => Kind::Runtime(import(value)),
        Raised::Exit(value, _) => Kind::Exit(import(value)),
        Raised::ErrorArithmetic(message, _) => Kind::Arithmetic(message),
        Raised::ErrorArrayBounds(length, index, _) => Kind::ArrayBounds { length, index: index.into() },
        Raised::ErrorStringBounds(length, index, _) => Kind::StringBounds { length, index: index.into() },
        Raised::ErrorBitFieldBounds(length, index, _) => Kind::BitFieldBounds { length, index: index.into() },
        Raised::ErrorFunctionNotFound(signature, _) => Kind::FunctionNotFound(signature),
        Raised::ErrorVariableNotFound(name, _) => Kind::VariableNotFound(name),
        Raised::ErrorModuleNotFound(name, _) => Kind::ModuleNotFound(name),
        Raised::ErrorMismatchDataType(expected, actual, _) => Kind::Mismatch { expected, actual },
        Raised::ErrorMismatchOutputType(expected, actual, _) => Kind::OutputMismatch { expected, actual },
        Raised::ErrorIndexingType(types, _) => Kind::NoIndexer(types),
        Raised::ErrorDotExpr(message, _) => Kind::NoProperty(message),
        Raised::ErrorFor(_) => Kind::NotIterable,
        Raised::ErrorUnboundThis(_) => Kind::UnboundThis,
        Raised::ErrorAssignmentToConstant(name, _) => Kind::ConstantChanged(name),
        Raised::ErrorNonPureMethodCallOnConstant(name, _) => Kind::RefusedByConstant(name),
        Raised::ErrorDataRace(subject, _) => Kind::DataRace(subject),
        Raised::ErrorStackOverflow(_) => Kind::StackOverflow,
        Raised::ErrorDataTooLarge(what, _) => Kind::DataTooLarge(what),
        Raised::ErrorTooManyOperations(_) => Kind::Stopped(Limit::Operations),
        _ => Kind::Engine(Foreign::wrap(error)),
    }
}

#[allow(clippy::unnecessary_fallible_conversions, clippy::useless_conversion, reason = "as above")]
fn raised(kind: Kind, at: Position) -> Box<Raised> {
    let int = |index: i64| index.try_into().unwrap_or_default();
    Box::new(match kind {
        Kind::Runtime(value) => Raised::ErrorRuntime(export(value), at),
        Kind::Exit(value) => Raised::Exit(export(value), at),
        Kind::Arithmetic(message) => Raised::ErrorArithmetic(message, at),
        Kind::ArrayBounds { length, index } => Raised::ErrorArrayBounds(length, int(index), at),
        Kind::StringBounds { length, index } => Raised::ErrorStringBounds(length, int(index), at),
        Kind::BitFieldBounds { length, index } => Raised::ErrorBitFieldBounds(length, int(index), at),
        Kind::FunctionNotFound(signature) => Raised::ErrorFunctionNotFound(signature, at),
        Kind::VariableNotFound(name) => Raised::ErrorVariableNotFound(name, at),
        Kind::ModuleNotFound(name) => Raised::ErrorModuleNotFound(name, at),
        Kind::Mismatch { expected, actual } => Raised::ErrorMismatchDataType(expected, actual, at),
        Kind::OutputMismatch { expected, actual } => Raised::ErrorMismatchOutputType(expected, actual, at),
        Kind::NoIndexer(types) => Raised::ErrorIndexingType(types, at),
        Kind::NoProperty(message) => Raised::ErrorDotExpr(message, at),
        Kind::NotIterable => Raised::ErrorFor(at),
        Kind::UnboundThis => Raised::ErrorUnboundThis(at),
        Kind::ConstantChanged(name) => Raised::ErrorAssignmentToConstant(name, at),
        Kind::RefusedByConstant(name) => Raised::ErrorNonPureMethodCallOnConstant(name, at),
        Kind::DataRace(subject) => Raised::ErrorDataRace(subject, at),
        Kind::StackOverflow | Kind::Stopped(Limit::CallDepth) => Raised::ErrorStackOverflow(at),
        Kind::DataTooLarge(what) => Raised::ErrorDataTooLarge(what, at),
        Kind::Stopped(Limit::Operations) => Raised::ErrorTooManyOperations(at),
        Kind::Stopped(Limit::Cancellation) => Raised::ErrorTerminated(().into(), at),
        Kind::Parsing(message) => Raised::ErrorParsing(LexError::Runtime(message).into(), at),
        Kind::Host(error) => Raised::ErrorRuntime(error.message().into(), at),
        Kind::Unmetered => Raised::ErrorSystem(String::new(), kind.to_string().into()),
        Kind::Engine(value) => match Foreign::of(&value).and_then(|it| it.original.try_lock()?.take()) {
            Some(mut original) => {
                original.set_position(at);
                return original;
            }
            None => Raised::ErrorRuntime(crate::rhai::to_string(&value).as_str().into(), at),
        },
    })
}
