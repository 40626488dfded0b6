//! The built-in guards.

mod interface;
mod specialized;
pub mod typed;

pub use self::interface::interface;
use self::specialized::Specialized;
use super::{
    At, Error, Message, Operand, Result, Str, Value, Verbs, ejected, miranda, quote, region, send, to_text,
    verb,
};

/// A guard without parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    Any,
    Void,
    Bool,
    Int,
    Double,
    Char,
    Str,
    Bytes,
    List,
    Map,
    Set,
    Pair,
    NullOk,
    Same,
    /// It admits anything, since nothing is audited.
    DeepFrozen,
}

impl Guard {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Any => "Any",
            Self::Void => "Void",
            Self::Bool => "Bool",
            Self::Int => "Int",
            Self::Double => "Double",
            Self::Char => "Char",
            Self::Str => "Str",
            Self::Bytes => "Bytes",
            Self::List => "List",
            Self::Map => "Map",
            Self::Set => "Set",
            Self::Pair => "Pair",
            Self::NullOk => "NullOk",
            Self::Same => "Same",
            Self::DeepFrozen => "DeepFrozen",
        }
    }

    fn admits(self, specimen: &Value) -> bool {
        match (self, specimen.resolved()) {
            (Self::Pair, Value::List(list)) => list.len() == 2,
            pair => matches!(
                pair,
                (Self::Any | Self::DeepFrozen, _)
                    | (Self::Void | Self::NullOk, Value::Unit)
                    | (Self::Bool, Value::Bool(_))
                    | (Self::Int, Value::Int(_) | Value::Big(_))
                    | (Self::Double, Value::Float(_))
                    | (Self::Char, Value::Char(_))
                    | (Self::Str, Value::Str(_))
                    | (Self::Bytes, Value::Bytes(_))
                    | (Self::List, Value::List(_))
                    | (Self::Map, Value::Map(_))
                    | (Self::Set, Value::Set(_))
            ),
        }
    }

    pub(super) fn verbs(self) -> Verbs {
        match self {
            Self::List | Self::Set | Self::NullOk => &[("coerce", 2), ("get", 1)],
            Self::Map | Self::Pair => &[("coerce", 2), ("get", 2)],
            Self::Any => &[("coerce", 2), ("get", 1), ("get", 2), ("get", 3), ("get", 4)],
            Self::Same => &[("get", 1)],
            Self::Int | Self::Double | Self::Char | Self::Str | Self::Bytes => {
                &[("coerce", 2), ("op__cmp", 1)]
            }
            _ => &[("coerce", 2)],
        }
    }

    pub(super) fn receive(self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        match (message.verb.name(), &mut *message.args) {
            ("coerce", [specimen, exit]) if self != Self::Same => {
                if self.admits(specimen) {
                    Ok(specimen.take())
                } else {
                    Err(reject(specimen, receiver, exit, message.at))
                }
            }
            ("get", parameters) if self == Self::Any || self.verbs().contains(&("get", parameters.len())) => {
                let parameters = parameters.iter_mut().map(Value::take).collect();
                Ok(Value::native(Specialized { guard: self, parameters }))
            }
            ("op__cmp", [point]) if self.verbs().contains(&("op__cmp", 1)) => {
                region::compared(self.name(), point, message.at)
            }
            _ => miranda(receiver, message),
        }
    }
}

/// What any guard makes of `specimen`.
pub(super) fn coerce(guard: &Value, specimen: Value, exit: &Value, at: At) -> Result<Value> {
    match guard {
        Value::Guard(guard) if guard.admits(&specimen) => Ok(specimen),
        _ => send(guard, const { verb("coerce") }, &mut [specimen, exit.clone()], at),
    }
}

/// The text that the guard of this name ejects with.
pub fn problem(specimen: &impl Operand, guard: &Str, at: At) -> Result<Str> {
    let mut problem = quote(specimen, at)?;
    problem.push_str(" does not conform to ");
    problem.append(guard);
    Ok(problem)
}

#[cold]
#[inline(never)]
fn reject(specimen: &Value, guard: &Value, exit: &Value, at: At) -> Error {
    match to_text(guard, at).and_then(|guard| problem(specimen, &guard, at)) {
        Ok(problem) => ejected(exit, Value::Str(problem), at),
        Err(error) => error,
    }
}
