//! A built-in first, and the engine for the types that the built-in does not take.

use super::arithmetic::{of_floats, of_integers, order_of_integers};
use super::calls::{call, finish, with_arguments};
use super::custom::Custom;
use super::rhai::{Dynamic, EvalAltResult};
use super::session::{with_context, with_session};
use crate::rhai::{At, Error, Kind, Result, This, Value, call_builtin};

/// What a pointer finds by a name that no function of the script has.
pub fn call_by_name(name: &str, arguments: &mut [Value], at: At) -> Option<Result<Value>> {
    if !arguments.first().is_some_and(is_custom) {
        match call_builtin(name, arguments, at) {
            Some(Err(error)) if has_no_row(&error, name) => {}
            Some(result) => return Some(result),
            None => {}
        }
    }
    // The engine would find the script's own function, and give it `this` as an argument.
    if with_session(|session| session.script.has_function(name))? {
        return None;
    }
    Some(match arguments {
        [] => call(name, This::Unbound, &mut [], at),
        [first, rest @ ..] => call(name, This::Mutable(first), &mut rest.to_vec(), at),
    })
}

/// One of the built-ins' dispatchers, which takes `N` arguments after its first.
pub trait Dispatcher<const N: usize> {
    fn dispatch(self, first: &Value, rest: [&Value; N], at: At) -> Result<Value>;
}

/// The same for a first argument that can be changed, whether the dispatcher does so or not.
pub trait Method<Kind, const N: usize> {
    fn dispatch_on(self, first: &mut Value, rest: [&Value; N], at: At) -> Result<Value>;
}

pub enum Reading {}
pub enum Changing {}

macro_rules! dispatchers {
    ($($count:literal: $($name:ident)*;)*) => {$(
        impl<F, R> Dispatcher<$count> for F
        where
            F: FnOnce(&Value, $(dispatchers!(@type $name),)* At) -> Result<R>,
            R: Into<Value>,
        {
            #[inline(always)]
            fn dispatch(self, first: &Value, [$($name),*]: [&Value; $count], at: At) -> Result<Value> {
                self(first, $($name,)* at).map(R::into)
            }
        }

        impl<F, R> Method<Changing, $count> for F
        where
            F: FnOnce(&mut Value, $(dispatchers!(@type $name),)* At) -> Result<R>,
            R: Into<Value>,
        {
            #[inline(always)]
            fn dispatch_on(self, first: &mut Value, [$($name),*]: [&Value; $count], at: At) -> Result<Value> {
                self(first, $($name,)* at).map(R::into)
            }
        }
    )*};
    (@type $name:ident) => { &Value };
}

dispatchers! { 0: ; 1: a; 2: a b; 3: a b c; 4: a b c d; }

impl<F: Dispatcher<N>, const N: usize> Method<Reading, N> for F {
    #[inline(always)]
    fn dispatch_on(self, first: &mut Value, rest: [&Value; N], at: At) -> Result<Value> {
        self.dispatch(first, rest, at)
    }
}

/// Calls a built-in on values that it only reads, or else the engine's function of that name.
#[inline(always)]
pub fn function<const N: usize>(
    builtin: impl Dispatcher<N>,
    name: &str,
    first: &Value,
    rest: &[&Value; N],
    at: At,
) -> Result<Value> {
    match (first, rest.as_slice()) {
        (&Value::Int(a), &[&Value::Int(b)]) => {
            if let Some(result) = of_integers(name, a, b, at) {
                return Ok(Value::Int(result?));
            }
            if let Some(truth) = order_of_integers(name, a, b) {
                return Ok(Value::Bool(truth));
            }
        }
        (&Value::Float(a), &[&Value::Float(b)]) => {
            if let Some(result) = of_floats(name, a, b) {
                return Ok(Value::Float(result));
            }
        }
        (&Value::Float(a), []) if name == "-" => return Ok(Value::Float(-a)),
        _ => {}
    }
    any_function(builtin, name, first, rest, at)
}

#[inline(never)]
fn any_function<const N: usize>(
    builtin: impl Dispatcher<N>,
    name: &str,
    first: &Value,
    rest: &[&Value; N],
    at: At,
) -> Result<Value> {
    if let Some(answer) = measure_parked(name, first, rest) {
        return Ok(answer);
    }
    if !belongs_to_engine(name, first, rest) {
        match builtin.dispatch(first, *rest, at) {
            Err(error) if has_no_row(&error, name) => {}
            result => return result,
        }
    }
    call_on_copies(name, first, rest, at)
}

/// The same as a method of a constant, which the engine may refuse.
#[inline(always)]
pub fn constant_method<const N: usize>(
    builtin: impl Dispatcher<N>,
    name: &str,
    first: &Value,
    rest: &[&Value; N],
    at: At,
) -> Result<Value> {
    match is_custom(first) {
        true => call_with_copies(name, This::Constant(first), rest, at),
        false => function(builtin, name, first, rest, at),
    }
}

/// The same where the engine's function may change the first.
#[inline(always)]
pub fn method<K, const N: usize>(
    builtin: impl Method<K, N>,
    name: &str,
    first: &mut Value,
    rest: &[&Value; N],
    at: At,
) -> Result<Value> {
    if let Some(answer) = measure_parked(name, first, rest) {
        return Ok(answer);
    }
    if !(belongs_to_engine(name, first, rest) || grows_parked(name, first)) {
        match builtin.dispatch_on(first, *rest, at) {
            Err(error) if has_no_row(&error, name) => {}
            result => return result,
        }
    }
    call_with_copies(name, This::Mutable(first), rest, at)
}

/// A compound assignment, whose `name` is such as `+=`.
#[inline(always)]
pub fn assign(
    builtin: impl Method<Changing, 1>,
    name: &str,
    target: &mut Value,
    value: &Value,
    at: At,
) -> Result<()> {
    if let (Value::Int(a), &Value::Int(b)) = (&mut *target, value)
        && let Some(result) = of_integers(name, *a, b, at)
    {
        *a = result?;
    } else if let (Value::Float(a), &Value::Float(b)) = (&mut *target, value)
        && let Some(result) = of_floats(name, *a, b)
    {
        *a = result;
    } else {
        assign_any(builtin, name, target, value, at)?;
    }
    Ok(())
}

#[inline(never)]
fn assign_any(
    builtin: impl Method<Changing, 1>,
    name: &str,
    target: &mut Value,
    value: &Value,
    at: At,
) -> Result<()> {
    if !belongs_to_engine(name, target, &[value]) || target.has_type("array") {
        match builtin.dispatch_on(target, [value], at) {
            Err(error) if has_no_row(&error, name.trim_end_matches('=')) => {}
            result => return result.map(drop),
        }
    }
    assign_through_engine(name, target, value, at)
}

#[inline(never)]
pub fn assign_through_engine(name: &str, target: &mut Value, value: &Value, at: At) -> Result<()> {
    let attempt = |name: &str, target: &mut Value| {
        with_arguments(This::Mutable(target), &mut [value.clone()], |all| {
            with_context(|context| context.call_native_fn_raw(name, true, all))
        })
    };
    match attempt(name, target) {
        Err(error) if matches!(&*error, EvalAltResult::ErrorFunctionNotFound(call, _) if call.starts_with(name)) =>
        {
            *target = finish(attempt(&name[..name.len() - 1], target), at)?;
            Ok(())
        }
        outcome => finish(outcome, at).map(drop),
    }
}

#[inline(always)]
fn is_custom(value: &Value) -> bool {
    matches!(value, Value::Object(_) | Value::Tagged(_)) && Custom::of(value).is_some()
}

/// Some operators have a row for any operands, which would hide the engine's. A function's other arguments are
/// mostly things to store, and for those its rows are right.
#[inline(always)]
fn belongs_to_engine(name: &str, first: &Value, rest: &[&Value]) -> bool {
    is_custom(first) || is_operator(name) && rest.iter().any(|operand| is_custom(operand))
}

#[inline(always)]
fn is_operator(name: &str) -> bool {
    !name.as_bytes().first().is_some_and(u8::is_ascii_alphabetic)
}

#[cold]
fn has_no_row(error: &Error, name: &str) -> bool {
    matches!(error.direct_kind(), Some(Kind::FunctionNotFound(call)) if call.starts_with(name))
}

/// Answers a question that takes constant time, without converting a parked container.
#[inline(always)]
fn measure_parked(name: &str, first: &Value, rest: &[&Value]) -> Option<Value> {
    let Value::Parked(parked) = first else { return None };
    let answer = |container: &mut Dynamic| {
        let length = container.as_array_ref().map(|array| array.len());
        let length = length.or_else(|_| container.as_map_ref().map(|map| map.len())).ok()?;
        match (name, rest) {
            ("len", []) => length.try_into().ok().map(Value::Int),
            ("is_empty", []) => Some(Value::Bool(length == 0)),
            ("contains", [Value::Str(key)]) => {
                Some(Value::Bool(container.as_map_ref().ok()?.contains_key(key.as_str())))
            }
            _ => None,
        }
    };
    parked.lend(answer)
}

/// Whether the engine had better make a small change to a parked container where it lies.
#[inline(always)]
fn grows_parked(name: &str, first: &Value) -> bool {
    matches!(name, "push" | "pop" | "remove" | "set")
        && super::Parked::with_one_owner(first).and_then(|parked| parked.lend(|_| Some(()))).is_some()
}

#[inline(never)]
fn call_on_copies(name: &str, first: &Value, rest: &[&Value], at: At) -> Result<Value> {
    match rest {
        &[second] => call(name, This::Unbound, &mut [first.clone(), second.clone()], at),
        _ => call_with_copies(name, This::Unbound, &[&[first], rest].concat(), at),
    }
}

#[inline(never)]
fn call_with_copies(name: &str, this: This<'_>, arguments: &[&Value], at: At) -> Result<Value> {
    match arguments {
        [] => call(name, this, &mut [], at),
        &[a] => call(name, this, &mut [a.clone()], at),
        _ => call(name, this, &mut arguments.iter().copied().cloned().collect::<Vec<_>>(), at),
    }
}
