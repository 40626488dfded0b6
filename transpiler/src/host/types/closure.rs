//! Closures, which cross in both directions.

use super::shape::{Bounds, Form, Lifetime, Named, Shape};
use super::{Catalog, Direction};
use crate::host::names::Known;
use crate::host::obstacle::Misfit;
use crate::ir::host::{Closure, ClosureError, ClosureForm, ClosureKind, RustType};

/// A type that is a closure, whether or not a script can use it.
pub struct ClosureShape<'s> {
    whole: &'s Shape,
    form: ClosureForm,
    bounds: &'s Bounds,
    call: &'s Named,
}

impl Bounds {
    pub(super) fn closure(&self) -> Option<&Named> {
        self.find(&[Known::Fn, Known::FnMut, Known::FnOnce])
    }
}

impl<'s> ClosureShape<'s> {
    pub fn of(whole: &'s Shape) -> Option<Self> {
        let behind = |inner: &'s Shape| match &inner.form {
            Form::Impl(bounds) | Form::Dyn(bounds) => Some(bounds),
            _ => None,
        };
        let (form, bounds) = match &whole.form {
            Form::Impl(bounds) => (ClosureForm::Bare, bounds),
            Form::Ref(_, inner) => (ClosureForm::Borrowed, behind(inner)?),
            Form::Mut(_, inner) => (ClosureForm::Mutable, behind(inner)?),
            _ => (ClosureForm::Boxed, whole.boxed_bounds()?),
        };
        Some(Self { whole, form, bounds, call: bounds.closure()? })
    }

    /// A script's closure, for a host's function to call.
    pub fn callback(&self, catalog: &Catalog) -> Result<Closure, Misfit> {
        if let Form::Ref(Lifetime::Static, _) | Form::Mut(Lifetime::Static, _) = self.whole.form {
            return Err(self.whole.misfit("must live longer than a script's values do", "use `Box<dyn Fn>`"));
        }
        self.model(catalog, Direction::FromScript)
    }

    /// One that its receiver keeps. `may_capture` is whether an `impl Fn` would hold a borrow without saying so.
    pub fn kept(
        &self,
        catalog: &Catalog,
        direction: Direction,
        may_capture: bool,
    ) -> Result<Closure, Misfit> {
        let closure = self.model(catalog, direction)?;
        if matches!(self.form, ClosureForm::Borrowed | ClosureForm::Mutable) {
            return Err(self.whole.misfit("is borrowed, and may be kept", "use `impl Fn` or `Box<dyn Fn>`"));
        }
        if closure.kind == ClosureKind::FnOnce {
            return Err(self.whole.misfit("can be called only once", "use `Fn` or `FnMut`"));
        }
        let captures = self.form == ClosureForm::Bare && may_capture && self.bounds.captures != Some(0);
        if !closure.is_static && (captures || !self.bounds.lifetimes.is_empty()) {
            let remedy = "make it own what it captures, and give it the bound `'static`";
            return Err(self.whole.misfit("may borrow, and may be kept", remedy));
        }
        Ok(Closure { is_static: true, ..closure })
    }

    pub fn is_send_and_sync(&self) -> bool {
        self.bounds.has(Known::Send) && self.bounds.has(Known::Sync)
    }

    /// `direction` is that of the closure itself, and so of its result.
    fn model(&self, catalog: &Catalog, direction: Direction) -> Result<Closure, Misfit> {
        if !self.bounds.has_one_besides(&[Known::Send, Known::Sync, Known::Sized]) {
            let remedy = "give it no bounds but `Send`, `Sync` and lifetimes";
            return Err(self.whole.misfit("is a closure with other bounds", remedy));
        }
        let Some(output) = &self.call.associated else {
            return Err(self.whole.misfit("does not list its parameters", "write it as `Fn(A) -> B`"));
        };
        let parameter = |shape| parameter(catalog, shape, direction.opposite());
        let params = self.call.types.iter().map(parameter).collect::<Result<_, _>>()?;
        let (value, error) = split_error(output)?;
        if value.contains(&|part| matches!(part.form, Form::Ref(..))) {
            return Err(
                value.misfit("is a closure's result with a reference", "use a type that owns its data")
            );
        }
        let kind = match self.call.known() {
            Some(Known::Fn) => ClosureKind::Fn,
            Some(Known::FnMut) => ClosureKind::FnMut,
            _ => ClosureKind::FnOnce,
        };
        let is_plain_box = self.form == ClosureForm::Boxed && self.bounds.lifetimes.is_empty();
        Ok(Closure {
            kind,
            form: self.form,
            params,
            result: catalog.data(value, direction)?,
            error,
            is_static: is_plain_box || self.bounds.is_static(),
            crosses_threads: self.bounds.has(Known::Send) || self.bounds.has(Known::Sync),
        })
    }
}

fn parameter(catalog: &Catalog, shape: &Shape, direction: Direction) -> Result<RustType, Misfit> {
    if direction == Direction::ToScript {
        return catalog.data(shape, direction);
    }
    if shape.contains(&|part| matches!(part.form, Form::Ref(Lifetime::Named, _))) {
        return Err(shape.misfit("must live longer than one call", "leave out the lifetime"));
    }
    catalog.lent(shape)
}

fn split_error(output: &Shape) -> Result<(&Shape, Option<ClosureError>), Misfit> {
    const REMEDY: &str = "make its error `ironloop_runtime::Error`, `String` or `Box<dyn Error>`";
    const FLAW: &str = "has an error that cannot stand for a script's";
    let (value, error) = match output.known() {
        Some((Known::ScriptResult, [value])) => return Ok((value, Some(ClosureError::Script))),
        Some((Known::Result | Known::ScriptResult, [value, error])) => (value, error),
        Some((Known::ResultAlias, _)) => return Err(output.misfit(FLAW, REMEDY)),
        _ => return Ok((output, None)),
    };
    let is_boxed_error = |bounds: &Bounds| {
        bounds.has(Known::Error)
            && bounds.has_one_besides(&[Known::Send, Known::Sync])
            && bounds.has(Known::Send) == bounds.has(Known::Sync)
            && bounds.lifetimes.iter().all(|&lifetime| lifetime == Lifetime::Static)
    };
    let error = match error.known() {
        Some((Known::ScriptError, [])) => ClosureError::Script,
        Some((Known::String, [])) => ClosureError::String,
        _ if error.boxed_bounds().is_some_and(is_boxed_error) => ClosureError::Boxed,
        _ => return Err(output.misfit(FLAW, REMEDY)),
    };
    Ok((value, Some(error)))
}
