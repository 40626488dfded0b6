//! Between Rust's closures and function pointers.

use crate::MaybeSync;
use crate::rhai::{self, At, FnPtr, Locked, Result, Shared, This, Value};

/// Calls a pointer with no `this`. The callee takes from `arguments`.
#[inline]
pub fn call(pointer: &Value, arguments: &mut [Value], at: At) -> Result<Value> {
    rhai::call(pointer, This::Unbound, arguments, at)
}

/// A pointer to a Rust closure that has state. Calling it while it runs is a data race.
pub fn closure(arity: usize, call: impl FnMut(&mut [Value]) -> Result<Value> + MaybeSync + 'static) -> Value {
    let call = Shared::new(call);
    pure_closure(arity, move |arguments| (*call.lock(At::NOWHERE)?)(arguments))
}

/// A pointer to a Rust closure, which is only ever given `arity` arguments.
pub fn pure_closure(
    arity: usize,
    call: impl Fn(&mut [Value]) -> Result<Value> + MaybeSync + 'static,
) -> Value {
    Value::FnPtr(FnPtr::of_host(arity, move |_, arguments| {
        unalias(arguments)?;
        call(arguments)
    }))
}

/// The host gets copies of captured variables.
fn unalias(arguments: &mut [Value]) -> Result<()> {
    for argument in arguments {
        *argument = argument.take().unaliased(At::NOWHERE)?;
    }
    Ok(())
}
