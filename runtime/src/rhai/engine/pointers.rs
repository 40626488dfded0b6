//! Closures and function pointers, both ways.

use super::calls::{finish, with_arguments};
use super::loans::lend_to_script;
use super::rhai::{self, Dynamic, EvalAltResult, NativeCallContext};
use super::session::{with_context, with_session};
use super::{Outcome, Script};
use crate::MaybeSync;
use crate::rhai::{At, FnPtr, Result, This, Value, curry, no_match_for};

/// The engine takes only an identifier as the name of a Rust function.
const CLOSURE: &str = "compiled_closure";

/// The argument by which a pointer that has been to the engine is asked for the script's own, and its answer.
#[derive(Clone)]
struct Homecoming(Option<FnPtr>);

/// Gives nothing if `name` is no identifier.
pub fn native(
    name: &str,
    function: impl Fn(NativeCallContext<'_>, &mut [&mut Dynamic]) -> Outcome + MaybeSync + 'static,
) -> Option<rhai::FnPtr> {
    #[allow(deprecated, reason = "that marks it as volatile, and there is no other way")]
    rhai::FnPtr::from_fn(name, function).ok()
}

pub fn export(pointer: FnPtr) -> Dynamic {
    if let Some(foreign) = pointer.foreign() {
        let mut foreign = foreign.clone();
        foreign.extend(pointer.curried().iter().cloned().map(super::export));
        return foreign.into();
    }
    let name = if pointer.is_anonymous() { CLOSURE.into() } else { pointer.name().clone() };
    let wrapper = with_session(|session| {
        let script = session.script;
        native(name.as_str(), move |context, arguments| call_compiled(script, &pointer, &context, arguments))
    });
    wrapper.flatten().map_or(Dynamic::UNIT, Into::into)
}

fn call_compiled(
    script: &'static Script,
    pointer: &FnPtr,
    context: &NativeCallContext<'_>,
    arguments: &mut [&mut Dynamic],
) -> Outcome {
    if matches!(arguments, [only] if only.is::<Homecoming>()) {
        return Ok(Dynamic::from(Homecoming(Some(pointer.clone()))));
    }
    script.serve(context, || {
        // The engine gives a Rust function its `this` as one more argument, so only their number tells.
        let count = arguments.len();
        let has_this = !pointer.takes(count) && count > 0 && pointer.takes(count - 1);
        if pointer.is_anonymous() && !pointer.takes(count) && !has_this {
            let types: Vec<_> =
                arguments.iter().map(|it| context.engine().map_type_name(it.type_name())).collect();
            let call = format!("{CLOSURE} ({})", types.join(", "));
            return Err(EvalAltResult::ErrorFunctionNotFound(call, context.call_position()).into());
        }
        let (this, arguments) = arguments.split_at_mut(usize::from(has_this));
        // For the same reason a first argument may be the caller's own.
        let take = |(position, it): (usize, &mut &mut Dynamic)| {
            super::import(if position == 0 && !has_this { it.clone() } else { it.take() })
        };
        let mut arguments: Vec<Value> = arguments.iter_mut().enumerate().map(take).collect();
        lend_to_script(this.first_mut().map(|this| &mut **this), |this| {
            script.run(|| pointer.invoke(this, &mut arguments, At::NOWHERE)).map(super::export)
        })
    })
}

pub fn import(pointer: rhai::FnPtr) -> FnPtr {
    let Some(own) = own_pointer(&pointer) else { return FnPtr::of_engine(pointer) };
    let mut more: Vec<Value> = pointer.iter_curry().cloned().map(super::import).collect();
    match curry(&Value::FnPtr(own.clone()), &mut more, At::NOWHERE) {
        Ok(Value::FnPtr(curried)) => curried,
        _ => own,
    }
}

fn own_pointer(pointer: &rhai::FnPtr) -> Option<FnPtr> {
    let name = pointer.fn_name();
    let mut bare = (name == CLOSURE || with_session(|session| session.script.has_function(name))?)
        .then(|| pointer.clone())?;
    bare.set_curry([]);
    // A function that a mere name leads to must not get the question.
    if name != CLOSURE && !is_a(&bare, "Fn#") {
        return None;
    }
    let answer = with_context(|context| bare.call_raw(context, None, [Dynamic::from(Homecoming(None))]));
    answer.ok()?.try_cast::<Homecoming>()?.0
}

/// Only its debug form tells what a pointer leads to: `Fn(` starts that of a name, and `Fn#` that of a Rust function.
fn is_a(pointer: &rhai::FnPtr, prefix: &str) -> bool {
    format!("{pointer:?}").starts_with(prefix)
}

/// Calls a pointer that the engine made. It leaves `arguments` alone, so that a caller may try again.
pub fn call_foreign(pointer: &rhai::FnPtr, this: This<'_>, arguments: &[Value], at: At) -> Result<Value> {
    let (name, count) = (pointer.fn_name(), pointer.curry().len() + arguments.len());
    // To the engine a script's function is a Rust one, which would get `this` as an argument.
    let script =
        with_session(|session| session.script).filter(|it| it.has_function(name) && is_a(pointer, "Fn("));
    let this = match script.map(|script| script.uses_this(name, count)) {
        Some(None) => return Err(no_match_for(name, &arguments.iter().collect::<Vec<_>>(), at)),
        Some(Some(false)) => This::Unbound,
        Some(Some(true)) | None => this,
    };
    let mut arguments: Vec<Dynamic> = arguments.iter().cloned().map(super::export).collect();
    let outcome = with_arguments(this, &mut [], |this| {
        with_context(|context| {
            pointer.call_raw(context, this.first_mut().map(|this| &mut **this), &mut arguments)
        })
    });
    finish(outcome, at)
}
