//! Calls of the engine's functions and operators.

use super::custom::Custom;
use super::rhai::Dynamic;
use super::session::with_context;
use super::{Outcome, export, import, places, snippets};
use crate::rhai::{At, Error, Result, This, Value};

/// Calls the engine's function or operator. The names of properties and indexers are those of the built-ins.
#[inline(always)]
pub fn call(name: &str, this: This<'_>, arguments: &mut [Value], at: At) -> Result<Value> {
    if matches!(name.as_bytes(), [b'.' | b'[', ..]) && !name.starts_with("..") {
        return places::access(name, this, arguments, at);
    }
    if let ("debug", This::Unbound, [value]) = (name, &this, &mut *arguments) {
        return snippets::debug(value.take(), at);
    }
    call_function(name, this, arguments, at)
}

fn call_function(name: &str, this: This<'_>, arguments: &mut [Value], at: At) -> Result<Value> {
    let is_lent = !matches!(this, This::Unbound);
    let outcome = with_arguments(this, arguments, |all| {
        with_context(|context| context.call_native_fn_raw(name, is_lent, all))
    });
    finish(outcome, at)
}

#[inline(always)]
pub(super) fn finish(outcome: Outcome, at: At) -> Result<Value> {
    outcome.map(import).map_err(|error| Error::from_engine(error, at))
}

/// Gives `body` the receiver, if there is one, and the arguments. What it does to the receiver is kept.
#[inline]
pub(super) fn with_arguments<T>(
    this: This<'_>,
    arguments: &mut [Value],
    body: impl FnOnce(&mut [&mut Dynamic]) -> Outcome<T>,
) -> Outcome<T> {
    let convert = |argument: &mut Value| match argument {
        Value::Int(number) => Dynamic::from(*number),
        Value::Str(text) => text.as_str().into(),
        _ => export(argument.take()),
    };
    let with_rest = |first: Option<&mut Dynamic>| match (first, arguments) {
        (None, []) => body(&mut []),
        (None, [a]) => body(&mut [&mut convert(a)]),
        (None, [a, b]) => body(&mut [&mut convert(a), &mut convert(b)]),
        (Some(first), []) => body(&mut [first]),
        (Some(first), [a]) => body(&mut [first, &mut convert(a)]),
        (Some(first), [a, b]) => body(&mut [first, &mut convert(a), &mut convert(b)]),
        (first, arguments) => {
            let mut rest: Vec<Dynamic> = arguments.iter_mut().map(convert).collect();
            body(&mut first.into_iter().chain(&mut rest).collect::<Vec<_>>())
        }
    };
    match this {
        This::Unbound => with_rest(None),
        This::Constant(value) => match Custom::of(value) {
            Some(custom) => custom.lend_as_constant(|first| with_rest(Some(first))),
            None => with_rest(Some(&mut export(value.clone()).into_read_only())),
        },
        This::Mutable(value) => super::values::lend(value, |first| with_rest(Some(first))),
    }
}
