//! Functions as values, and calls of them.

use super::error::refusal;
use super::{At, Deeper, Error, Frames, Result, Value};
use crate::stack::Headroom;
use crate::{MaybeSync, Rc};

/// Arguments up to this many are padded without an allocation.
const FEW_PARAMETERS: usize = 6;

/// What a called function has as `this`. Riff has no methods, so its calls leave it unbound.
#[derive(Debug)]
pub enum This<'a> {
    Unbound,
    Mutable(&'a mut Value),
    Constant(&'a Value),
}

#[derive(Clone)]
pub struct FnPtr(Rc<Function>);

struct Function {
    name: &'static str,
    body: Body,
}

enum Body {
    Script { arity: usize, entry: Box<dyn Entry> },
    Builtin(fn(&[Value], At) -> Result<Value>),
}

trait Entry: Fn(This<'_>, &mut [Value]) -> Result<Value> + MaybeSync {}
impl<F: Fn(This<'_>, &mut [Value]) -> Result<Value> + MaybeSync> Entry for F {}

impl FnPtr {
    /// A function of the script. `entry` is only ever given `arity` arguments.
    #[inline]
    pub fn new(
        name: &'static str,
        arity: usize,
        _uses_this: bool,
        entry: impl Fn(This<'_>, &mut [Value]) -> Result<Value> + MaybeSync + 'static,
    ) -> Self {
        Self(Rc::new(Function { name, body: Body::Script { arity, entry: Box::new(entry) } }))
    }

    /// A built-in, which gets the arguments as they were given.
    pub(super) fn builtin(name: &'static str, entry: fn(&[Value], At) -> Result<Value>) -> Self {
        Self(Rc::new(Function { name, body: Body::Builtin(entry) }))
    }

    /// What tells it from other functions: its name, and whether it is a built-in.
    pub(super) fn identity(&self) -> (&'static str, bool) {
        (self.0.name, matches!(self.0.body, Body::Builtin(_)))
    }
}

/// Calls what has to be a function. Missing arguments are null, and extra ones are dropped.
pub fn call(callee: &Value, this: This<'_>, arguments: &mut [Value], at: At) -> Result<Value> {
    let Some(FnPtr(function)) = callee.as_function() else { return Err(refusal("call", callee, at)) };
    match &function.body {
        Body::Builtin(entry) => entry(arguments, at),
        Body::Script { arity, entry } => Headroom::here()
            .deeper()
            .and_then(|_| match arguments.get_mut(..*arity) {
                Some(arguments) => entry(this, arguments),
                None => call_padded(entry, *arity, this, arguments),
            })
            .in_call(function.name, at),
    }
}

#[inline(never)]
fn call_padded(entry: &dyn Entry, arity: usize, this: This<'_>, given: &mut [Value]) -> Result<Value> {
    let mut few = [const { Value::Unit }; FEW_PARAMETERS];
    let mut many;
    let arguments = match few.get_mut(..arity) {
        Some(arguments) => arguments,
        None => {
            many = vec![Value::Unit; arity];
            &mut many[..]
        }
    };
    arguments[..given.len()].swap_with_slice(given);
    entry(this, arguments)
}

/// The error of [`call`] when there is no function at all.
#[cold]
pub fn unit_called(at: At) -> Error {
    refusal("call", &Value::Unit, at)
}
