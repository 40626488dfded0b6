//! Methods that give ordinary Rust types the errors of a script.

use std::thread::LocalKey;

use super::{Error, Result};
use crate::shared::{Ref, RefMut};
use crate::stack::Headroom;
use crate::{At, Global, Rc, Shared};

/// Notes what an error has come out of.
pub trait Frames {
    #[must_use]
    fn in_call(self, function: &'static str, at: At) -> Self;
}

impl<T> Frames for Result<T> {
    #[inline(always)]
    fn in_call(self, function: &'static str, at: At) -> Self {
        self.map_err(move |error| error.in_call(function, at))
    }
}

/// How much deeper calls may nest: as deep as the stack lets them, since tail calls go millions deep.
#[derive(Clone, Copy, Debug)]
pub struct Depth(Headroom);

impl Depth {
    pub const START: Self = Self(Headroom::UNKNOWN);
}

pub trait Deeper: Sized {
    /// The depth inside a call. The caller's frame gives an overflow its position.
    fn deeper(self) -> Result<Self>;
}

impl Deeper for Depth {
    #[inline(always)]
    fn deeper(self) -> Result<Self> {
        if self.0.is_left() { Ok(self) } else { look_up_limit().map(Self) }
    }
}

#[cold]
#[inline(never)]
fn look_up_limit() -> Result<Headroom> {
    Headroom::here().deeper()
}

impl Deeper for Headroom {
    #[inline(always)]
    fn deeper(self) -> Result<Self> {
        if self.is_left() { Ok(self) } else { Err(Error::stack_overflow()) }
    }
}

/// Access to a variable that functions share. Generated code holds no guard across a call, so none clash.
pub trait Locked<T> {
    fn read(&self, at: At) -> Result<Ref<'_, T>>;
    fn lock(&self, at: At) -> Result<RefMut<'_, T>>;

    #[inline(always)]
    fn get(&self, at: At) -> Result<T>
    where
        T: Clone,
    {
        Ok(self.read(at)?.clone())
    }

    #[inline(always)]
    fn set(&self, value: T, at: At) -> Result<()> {
        *self.lock(at)? = value;
        Ok(())
    }
}

impl<T> Locked<T> for Shared<T> {
    #[inline(always)]
    fn read(&self, at: At) -> Result<Ref<'_, T>> {
        self.try_read().ok_or_else(move || in_use(at))
    }

    #[inline(always)]
    fn lock(&self, at: At) -> Result<RefMut<'_, T>> {
        self.try_lock().ok_or_else(move || in_use(at))
    }
}

#[cold]
#[inline(never)]
fn in_use(at: At) -> Error {
    Error::failed(format_args!("the variable is in use"), at)
}

/// What the top level has left for an exported function.
#[inline]
pub fn global<T>(global: &'static LocalKey<Global<T>>, name: &str, at: At) -> Result<Rc<T>> {
    crate::get_global(global)
        .ok_or_else(move || Error::failed(format_args!("`{name}` needs the top level to have run"), at))
}
