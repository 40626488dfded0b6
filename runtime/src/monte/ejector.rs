//! Ejectors that are values. An ejection unwinds as an error that only its own `escape` takes.

use std::cell::Cell;

use super::{At, Error, Kind, Never, Rc, Result, Value, send, thrown, verb};

/// The way out of one run of an `escape`. It holds whether it is spent.
#[derive(Clone, Debug)]
pub struct Ejector(Rc<Cell<bool>>);

impl Ejector {
    #[inline(always)]
    pub(super) fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    fn ejecting(&self, value: Value, at: At) -> Error {
        if self.0.replace(true) {
            return Error::failed(
                format_args!("the ejector is spent: it has fired, or its escape has ended"),
                at,
            );
        }
        Error::new(Kind::Ejected(self.clone(), value), at)
    }
}

#[inline]
pub fn ejector() -> Ejector {
    Ejector(Rc::default())
}

/// Makes it good for one more run.
#[inline(always)]
pub fn renew(ejector: &Ejector) {
    ejector.0.set(false);
}

#[inline(always)]
pub fn spend(ejector: &Ejector) {
    ejector.0.set(true);
}

#[inline(always)]
pub fn fire(ejector: &Ejector, value: Value, at: At) -> Result<Never> {
    Err(ejector.ejecting(value, at))
}

#[inline(always)]
pub fn fire_null(ejector: &Ejector, at: At) -> Result<Never> {
    fire(ejector, Value::Unit, at)
}

/// Ends an `escape` whose body has failed: gives what its ejector was fired with, or fails on.
#[inline]
pub fn ejection(mut error: Error, ejector: &Ejector, _: At) -> Result<Value> {
    spend(ejector);
    match error.kind_mut() {
        Kind::Ejected(fired, value) if fired.identity() == ejector.identity() => Ok(value.take()),
        _ => Err(error),
    }
}

/// `throw.eject`: calls `exit`, and throws if that is null or returns.
#[inline(always)]
pub fn eject(exit: &Value, problem: Value, at: At) -> Result<Never> {
    Err(ejected(exit, problem, at))
}

#[inline(never)]
pub(super) fn ejected(exit: &Value, problem: Value, at: At) -> Error {
    match exit.resolved() {
        Value::Ejector(ejector) => ejector.ejecting(problem, at),
        Value::Unit => thrown(problem, at),
        other => match send(other, const { verb("run") }, &mut [problem.clone()], at) {
            Ok(_) => thrown(problem, at),
            Err(error) => error,
        },
    }
}

methods! {
    pub(super) const EJECTOR_VERBS;
    pub(super) fn receive_as_ejector(ejector: &Ejector, at) {
        "run"() => fire_null(ejector, at)?,
        "run"(value) => fire(ejector, value.take(), at)?,
        "disable"() => spend(ejector),
    }
}
