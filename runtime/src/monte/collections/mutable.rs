//! What the mutable collections have in common: an identity, and perhaps guards.

use std::any::Any;
use std::cell::{Ref, RefCell, RefMut};

use crate::monte::{At, Rc, Result, Value, coerce};

/// Contents that all owners share. No borrow of them lasts while a script's code runs.
pub(super) struct Mutable<C>(Rc<Inner<C>>);

struct Inner<C> {
    contents: RefCell<C>,
    /// The arguments of `diverge`. Only a dynamic message passes any, so typed code never checks them.
    guards: Box<[Value]>,
    /// The typed collection of which this is a boxed copy, and whose identity it shares.
    original: Option<Rc<dyn Any>>,
}

impl<C: 'static> Mutable<C> {
    #[inline]
    pub fn new(contents: C, guards: Box<[Value]>) -> Self {
        Self(Rc::new(Inner { contents: RefCell::new(contents), guards, original: None }))
    }

    /// A stand-in, which is the same as this collection but holds `contents`.
    pub fn boxed_as<B>(self, contents: B) -> Mutable<B> {
        let contents = RefCell::new(contents);
        Mutable(Rc::new(Inner { contents, guards: Box::default(), original: Some(self.0) }))
    }

    #[inline(always)]
    pub fn read(&self) -> Ref<'_, C> {
        self.0.contents.borrow()
    }

    #[inline(always)]
    pub fn write(&self) -> RefMut<'_, C> {
        self.0.contents.borrow_mut()
    }

    #[inline]
    pub fn identity(&self) -> usize {
        self.0.original.as_ref().map_or(Rc::as_ptr(&self.0).addr(), |original| Rc::as_ptr(original).addr())
    }

    pub fn guards(&self) -> &[Value] {
        &self.0.guards
    }

    /// What the guard at `position`, if there is one, makes of `value`.
    #[inline]
    pub fn admit(&self, position: usize, value: Value, at: At) -> Result<Value> {
        match self.0.guards.get(position) {
            Some(guard) => coerce(guard, value, &Value::Unit, at),
            None => Ok(value),
        }
    }
}

impl<C> Clone for Mutable<C> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}
