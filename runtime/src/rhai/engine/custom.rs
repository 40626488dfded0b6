//! A value of a type that only the engine knows. It passes through a script untouched.

use std::any::Any;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::Outcome;
use super::rhai::{Dynamic, EvalAltResult, Position};
use super::session::{interned, with_context, with_session};
use crate::Rc;
use crate::rhai::{Object, Str, Style, Value};
use crate::shared::Lock;
use crate::unshare::unshare;

pub struct Custom {
    /// The engine wants `&mut` even for a getter, which a script calls on a value that it only reads.
    dynamic: Lock<Dynamic>,
    rust_name: &'static str,
    /// Whether a method or a setter has had it.
    is_touched: AtomicBool,
    /// Whether it stays a constant to the engine even where the script changes it.
    pub is_frozen: bool,
}

/// A copy of a custom constant on which to try an assignment, or unit for any other value. The engine allows a setter
/// that is registered as pure, which is how a constant handle changes what it points to.
pub fn frozen(constant: &Value) -> Value {
    let freeze = |custom: &Custom| Custom { is_frozen: true, ..Custom::new(custom.copy().into_read_only()) };
    Custom::of(constant).map(freeze).map(Value::object).unwrap_or_default()
}

impl Custom {
    pub fn wrap(dynamic: Dynamic) -> Value {
        Value::object(Self::new(dynamic))
    }

    fn new(dynamic: Dynamic) -> Self {
        Self {
            rust_name: dynamic.type_name(),
            dynamic: Lock::new(dynamic),
            is_touched: false.into(),
            is_frozen: false,
        }
    }

    /// Moves the engine's value out if it has no other owner, and gives any other value back.
    pub fn unwrap(mut value: Value) -> Result<Dynamic, Value> {
        let has_one_owner = matches!(&mut value, Value::Object(object) if Rc::strong_count(object) == 1);
        let take = |dynamic: &mut Dynamic| {
            Ok(if has_one_owner && !dynamic.is_read_only() { dynamic.take() } else { dynamic.clone() })
        };
        Self::of(&value).map(|custom| custom.lend(take).unwrap_or_default()).ok_or(value)
    }

    #[inline]
    pub fn of(value: &Value) -> Option<&Self> {
        match value {
            Value::Object(object) => <dyn Any>::downcast_ref(&*object.0),
            Value::Tagged(_) => <dyn Any>::downcast_ref(value.as_object()?),
            _ => None,
        }
    }

    /// For a getter, which is trusted to change nothing.
    #[inline]
    pub fn lend<T>(&self, body: impl FnOnce(&mut Dynamic) -> Outcome<T>) -> Outcome<T> {
        match self.dynamic.try_borrow_mut() {
            Ok(mut dynamic) => body(&mut dynamic),
            Err(_) => Err(EvalAltResult::ErrorDataRace(String::new(), Position::NONE).into()),
        }
    }

    /// For a method of a constant, which the engine then refuses or allows as the function was registered.
    pub fn lend_as_constant<T>(&self, body: impl FnOnce(&mut Dynamic) -> Outcome<T>) -> Outcome<T> {
        self.is_touched.store(true, Relaxed);
        self.lend(|dynamic| {
            *dynamic = dynamic.take().into_read_only();
            body(dynamic)
        })
    }

    /// The value as a method or a setter may have it, if it is custom.
    #[inline]
    pub fn to_change(value: &mut Value) -> Option<&Self> {
        Self::of(value)?;
        let Value::Object(object) = value.untagged_mut() else { return None };
        let custom = <dyn Any>::downcast_ref::<Self>(&*unshare(object).0)?;
        custom.is_touched.store(true, Relaxed);
        Some(custom)
    }

    pub fn is_touched(&self) -> bool {
        self.is_touched.load(Relaxed)
    }

    fn copy(&self) -> Dynamic {
        self.lend(|dynamic| Ok(dynamic.clone())).unwrap_or_default()
    }
}

impl Object for Custom {
    fn name(&self) -> &'static str {
        with_session(|session| interned(session.context.engine().map_type_name(self.rust_name)))
            .unwrap_or(self.rust_name)
    }

    fn duplicate(&self) -> Box<dyn Object> {
        Box::new(Self::new(self.copy()))
    }

    fn print(&self, out: &mut Str, style: Style) {
        let function = match style {
            Style::Display => "to_string",
            Style::Debug => "to_debug",
        };
        let text = self.lend(|dynamic| {
            with_context(|context| context.call_native_fn_raw(function, true, &mut [dynamic]))
        });
        match text.map(Dynamic::into_immutable_string) {
            Ok(Ok(text)) => out.push_str(&text),
            _ => out.push_str(self.name()),
        }
    }

    fn equals(&self, other: &dyn Object) -> Option<bool> {
        let operands = &mut [&mut self.copy(), &mut <dyn Any>::downcast_ref::<Self>(other)?.copy()];
        with_context(|context| context.call_native_fn_raw("==", false, operands)).ok()?.as_bool().ok()
    }
}
