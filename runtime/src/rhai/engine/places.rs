//! Properties and elements that may be the engine's to get and set.

use std::cell::Cell;

use super::calls::finish;
use super::custom::Custom;
use super::parked::Slot;
use super::rhai::{Dynamic, EvalAltResult, NativeCallContext};
use super::session::with_context;
use super::values::{is_unchanged, lend};
use super::{Outcome, Parked, export};
use crate::rhai::{At, Error, Kind, Missing, Result, This, Value};

/// What is done to a property or an element, which decides whether a setter is called afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// It is the target of a compound assignment, and so needs a setter.
    Whole,
    /// A part of it is assigned to.
    Part,
    /// It is the receiver of a method, which may leave it as it is.
    Method,
    /// It is `this` to a script's function. The interpreter calls no setter then.
    ScriptMethod,
}

#[derive(Clone, Copy)]
enum Step<'k> {
    Property(&'k str),
    Index(&'k Value),
}

#[inline(always)]
pub fn property(base: &Value, name: &str, at: At) -> Result<Value> {
    match base {
        Value::Map(_) => base.property(name, at),
        _ => other_property(base, name, at),
    }
}

#[inline(never)]
fn other_property(base: &Value, name: &str, at: At) -> Result<Value> {
    if let Value::Parked(parked) = base {
        let length = |array: &mut Dynamic| array.as_array_ref().ok()?.len().try_into().ok().map(Value::Int);
        let direct = match parked.type_name() {
            "map" => parked.get(Slot::Key(name)),
            _ if name == "len" => parked.lend(length),
            _ => None,
        };
        if let Some(value) = direct {
            return Ok(value);
        }
    }
    if Custom::of(base).is_none() || name == "tag" {
        match base.property(name, at) {
            Err(error) if is_missing(&error) => {}
            result => return result,
        }
    }
    Step::Property(name).get(base, at)
}

/// An element of a custom value, or of a parked container that need not be converted for it.
#[inline]
pub fn index(base: &Value, index: &Value, at: At) -> Option<Result<Value>> {
    match base {
        Value::Parked(parked) => parked.get(Slot::of(index)?).map(Ok),
        _ => Custom::of(base).map(|_| Step::Index(index).get(base, at)),
    }
}

#[inline(always)]
pub fn set_property(base: &mut Value, name: &str, value: Value, at: At) -> Result<()> {
    match base {
        Value::Map(_) => base.set_property(name, value, at),
        Value::Object(_) if name != "tag" => Step::Property(name).set(base, value, at),
        _ => Step::Property(name).store(base, value, at),
    }
}

#[inline(always)]
pub fn set_index(base: &mut Value, index: &Value, value: Value, at: At) -> Result<()> {
    match base {
        Value::Array(_) | Value::Map(_) => base.set_index(index, value, at),
        _ => Step::Index(index).store(base, value, at),
    }
}

#[inline]
pub fn update_property<R>(
    base: &mut Value,
    name: &str,
    change: Change,
    at: At,
    body: impl FnOnce(&mut Value) -> Result<R>,
) -> Result<R> {
    Step::Property(name).update(base, change, at, body)
}

#[inline]
pub fn update_index<R>(
    base: &mut Value,
    index: &Value,
    change: Change,
    at: At,
    body: impl FnOnce(&mut Value) -> Result<R>,
) -> Result<R> {
    Step::Index(index).update(base, change, at, body)
}

/// A step from a typed value, by the name that its built-in would have: `.x`, `.x=`, `[]` or `[]=`.
pub(super) fn access(name: &str, this: This<'_>, arguments: &mut [Value], at: At) -> Result<Value> {
    let mut copy;
    let (base, rest) = match (this, arguments) {
        (This::Mutable(base), rest) | (This::Unbound, [base, rest @ ..]) => (base, rest),
        (this, rest) => {
            copy = this.value().cloned().unwrap_or_default();
            (&mut copy, rest)
        }
    };
    let (step, value) = match (name.strip_prefix('.'), rest) {
        (None, [index, value @ ..]) => (Step::Index(index), value.first_mut()),
        (property, value) => {
            (Step::Property(property.unwrap_or(name).trim_end_matches('=')), value.first_mut())
        }
    };
    match value {
        None => step.get(base, at),
        Some(value) => step.set(base, value.take(), at).map(Value::from),
    }
}

/// A part that was taken out of its place, and how it goes back.
enum Taken {
    FromParked(Value),
    /// With what it was, unless it is custom and so knows itself whether it was touched.
    FromGetter(Value, Option<Value>),
}

impl<'k> Step<'k> {
    #[inline]
    fn update<R>(
        self,
        base: &mut Value,
        change: Change,
        at: At,
        body: impl FnOnce(&mut Value) -> Result<R>,
    ) -> Result<R> {
        let taken = match base {
            Value::Array(_) if matches!(self, Self::Index(_)) => None,
            Value::Map(_) => None,
            _ => self.take(base, change, at)?,
        };
        let Some(mut taken) = taken else {
            let missing = if change == Change::Whole { Missing::Insert } else { Missing::Skip };
            return match self {
                Self::Property(name) => base.update_property(name, missing, at, body),
                Self::Index(index) => base.update_index(index, missing, at, body),
            };
        };
        let (Taken::FromParked(part) | Taken::FromGetter(part, _)) = &mut taken;
        let result = body(part);
        self.put_back(base, taken, result.is_ok().then_some(change), at)?;
        result
    }

    /// Gives nothing if the step is the runtime's own to take.
    #[inline(never)]
    fn take(self, base: &mut Value, change: Change, at: At) -> Result<Option<Taken>> {
        if let Some(part) = Parked::with_one_owner(base).and_then(|parked| parked.take(self.slot()?)) {
            return Ok(Some(Taken::FromParked(part)));
        }
        let is_engines = match self {
            Self::Property("tag") => false,
            _ if Custom::of(base).is_some() => true,
            Self::Property(name) => base.property(name, at).is_err_and(|error| is_missing(&error)),
            Self::Index(_) => false,
        };
        if !is_engines {
            return Ok(None);
        }
        let part = self.get(base, at)?;
        let before = (change == Change::Method && Custom::of(&part).is_none()).then(|| part.clone());
        Ok(Some(Taken::FromGetter(part, before)))
    }

    /// `change` is none if it has failed.
    #[inline(never)]
    fn put_back(self, base: &mut Value, taken: Taken, change: Option<Change>, at: At) -> Result<()> {
        let (part, before) = match taken {
            Taken::FromParked(part) => return self.store(base, part, at),
            Taken::FromGetter(part, before) => (part, before),
        };
        let is_as_it_was = || match &before {
            Some(before) => is_unchanged(before, &part),
            None => Custom::of(&part).is_some_and(|custom| !custom.is_touched()),
        };
        match change {
            None | Some(Change::ScriptMethod) => Ok(()),
            Some(Change::Method) if is_as_it_was() => Ok(()),
            Some(Change::Whole) => self.set(base, part, at),
            Some(_) => {
                self.set(base, part, at).or_else(|error| if is_missing(&error) { Ok(()) } else { Err(error) })
            }
        }
    }

    #[inline(never)]
    fn store(self, base: &mut Value, mut value: Value, at: At) -> Result<()> {
        if Parked::with_one_owner(base).and_then(|parked| parked.put(self.slot()?, &mut value)).is_some() {
            return Ok(());
        }
        match self {
            Self::Property(name) if name == "tag" || base.has_type("map") => {
                base.set_property(name, value, at)
            }
            Self::Index(index) if Custom::of(base).is_none() => base.set_index(index, value, at),
            _ => self.set(base, value, at),
        }
    }

    fn slot(self) -> Option<Slot<'k>> {
        match self {
            Self::Property(name) => Some(Slot::Key(name)),
            Self::Index(index) => Slot::of(index),
        }
    }

    fn get(self, base: &Value, at: At) -> Result<Value> {
        let get = |base: &mut Dynamic| with_context(|context| self.call(context, base, None));
        let outcome = match Custom::of(base) {
            Some(custom) => custom.lend(get),
            None => get(&mut export(base.clone())),
        };
        finish(outcome, self.reported_at(at))
    }

    fn set(self, base: &mut Value, value: Value, at: At) -> Result<()> {
        let mut value = export(value);
        match lend(base, |base| with_context(|context| self.call(context, base, Some(&mut value)))) {
            Ok(_) => Ok(()),
            Err(error) => Err(Error::from_engine(error, self.reported_at(at))),
        }
    }

    /// A property that has no accessor is tried as an index.
    #[inline(always)]
    fn call(
        self,
        context: &NativeCallContext<'_>,
        base: &mut Dynamic,
        mut value: Option<&mut Dynamic>,
    ) -> Outcome {
        let name = match self {
            Self::Index(Value::Str(key)) => return call_indexer(context, base, key.as_str().into(), value),
            Self::Index(index) => return call_indexer(context, base, export(index.clone()), value),
            Self::Property(name) => name,
        };
        match call_accessor(context, base, name, value.as_deref_mut()) {
            Err(error) if matches!(*error, EvalAltResult::ErrorDotExpr(..)) => {
                call_indexer(context, base, name.into(), value).map_err(|other| {
                    if matches!(*other, EvalAltResult::ErrorIndexingType(..)) { error } else { other }
                })
            }
            outcome => outcome,
        }
    }

    fn reported_at(self, at: At) -> At {
        match self {
            Self::Property(_) => at,
            Self::Index(_) => at.column_before(),
        }
    }
}

#[inline(always)]
fn call_accessor(
    context: &NativeCallContext<'_>,
    base: &mut Dynamic,
    property: &str,
    value: Option<&mut Dynamic>,
) -> Outcome {
    thread_local! {
        /// Kept between calls, to save an allocation in each.
        static NAME: Cell<String> = const { Cell::new(String::new()) };
    }
    let mut name = NAME.take();
    name.clear();
    name.push_str(if value.is_some() { "set$" } else { "get$" });
    name.push_str(property);
    let outcome = match value {
        None => context.call_native_fn_raw(&name, true, &mut [base]),
        Some(value) => context.call_native_fn_raw(&name, true, &mut [base, value]),
    };
    NAME.set(name);
    outcome
}

fn call_indexer(
    context: &NativeCallContext<'_>,
    base: &mut Dynamic,
    mut index: Dynamic,
    value: Option<&mut Dynamic>,
) -> Outcome {
    match value {
        None => context.call_native_fn_raw("index$get$", true, &mut [base, &mut index]),
        Some(value) => context.call_native_fn_raw("index$set$", true, &mut [base, &mut index, value]),
    }
}

fn is_missing(error: &Error) -> bool {
    matches!(error.direct_kind(), Some(Kind::NoProperty(_) | Kind::NoIndexer(_)))
}
