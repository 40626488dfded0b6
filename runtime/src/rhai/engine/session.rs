//! The engine that the running script was called with.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use scoped_tls_hkt::scoped_thread_local;

use super::rhai::{AST, CallFnOptions, Dynamic, Engine, EvalAltResult, FnPtr, NativeCallContext, Scope};
use super::{Outcome, Script, snippets};
use crate::rhai::{At, Error, Result};

#[derive(Clone, Copy)]
pub struct Session<'a> {
    pub context: &'a NativeCallContext<'a>,
    pub script: &'static Script,
}

scoped_thread_local!(static CURRENT: for<'a> Session<'a>);
scoped_thread_local!(static mut WAITING: for<'a> &'a mut (dyn FnMut(&NativeCallContext<'_>) + 'a));

impl Session<'_> {
    pub fn run<T>(self, body: impl FnOnce() -> T) -> T {
        CURRENT.set(self, body)
    }
}

/// Gives nothing if a value has outlived the call that brought it, as one that another script keeps may.
#[inline]
pub fn with_session<T>(body: impl FnOnce(Session<'_>) -> T) -> Option<T> {
    CURRENT.is_set().then(|| CURRENT.with(body))
}

#[inline(always)]
pub fn with_context<T>(body: impl FnOnce(&NativeCallContext<'_>) -> Outcome<T>) -> Outcome<T> {
    if !CURRENT.is_set() {
        return Err("a value of the engine's is used outside any call with an engine".into());
    }
    CURRENT.with(|session| body(session.context))
}

/// Only a function that the engine calls is given a context, so this has it call `body`.
pub fn open_context<T>(
    engine: &Engine,
    functions: &AST,
    tag: Option<Dynamic>,
    body: impl FnOnce(&NativeCallContext<'_>) -> Outcome<T>,
) -> Outcome<T> {
    thread_local! {
        static RESUME: Option<FnPtr> = super::pointers::native("resume", |context, _| {
            WAITING.with(|body| body(&context));
            Ok(Dynamic::UNIT)
        });
    }
    let (mut body, mut outcome) = (Some(body), None);
    let mut run = |context: &NativeCallContext<'_>| outcome = body.take().map(|body| body(context));
    WAITING.set(&mut run, || {
        RESUME.with(|resume| match (resume, tag) {
            (None, _) => Ok(()),
            (Some(resume), None) => resume.call(engine, functions, ()),
            (Some(resume), Some(tag)) => {
                let ast = snippets::compiled("fn ironloop_resume(body) { body.call() }")?.merge(functions);
                let options = CallFnOptions::new().with_tag(tag);
                engine.call_fn_with_options(
                    options,
                    &mut Scope::new(),
                    &ast,
                    "ironloop_resume",
                    (resume.clone(),),
                )
            }
        })
    })?;
    outcome.unwrap_or_else(|| Err("the engine did not call the script".into()))
}

/// Lets the engine's `on_progress` end the script. The engine runs that before any call, and offers no other way.
pub fn report_progress(at: At) -> Result<()> {
    let call = |context: &NativeCallContext<'_>| {
        context.call_native_fn_raw("==", false, &mut [&mut true.into(), &mut true.into()])
    };
    match with_context(call) {
        Err(error) if matches!(*error, EvalAltResult::ErrorTerminated(..)) => {
            Err(Error::from_engine(error, at))
        }
        _ => Ok(()),
    }
}

/// The names of types and sources are few, and the runtime wants them `'static`.
pub fn interned(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    names.get(name).copied().unwrap_or_else(|| {
        let name = Box::leak(name.into());
        names.insert(name);
        name
    })
}
