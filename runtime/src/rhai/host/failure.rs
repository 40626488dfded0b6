//! Makes a script's error of whatever a host function fails with.
//!
//! Method lookup takes references off `&&&&&Probe<E>` one at a time, and stops at the first [`Convert`] whose
//! bounds `E` meets. So an implementation for more references wins.

use std::any::type_name;
use std::fmt::{Debug, Display};
use std::marker::PhantomData;

use super::from_public;
use crate::ErrorKind;
use crate::rhai::{At, Error, Kind};

/// `failure!(error, at)` gives the script's error for a host's `error` of any type.
#[doc(hidden)]
#[macro_export]
macro_rules! __host_failure {
    ($error:expr, $at:expr $(,)?) => {{
        use $crate::rhai::host::Convert as _;
        match $error {
            error => (&&&&&$crate::rhai::host::Probe::of(&error)).convert(error, $at),
        }
    }};
}

#[derive(Debug)]
pub struct Probe<E>(PhantomData<E>);

impl<E> Probe<E> {
    pub fn of(_: &E) -> Self {
        Self(PhantomData)
    }
}

pub trait Convert<E> {
    fn convert(&self, error: E, at: At) -> Error;
}

type SendableError = Box<dyn std::error::Error + Send + Sync>;

macro_rules! exact_types {
    ($($type:ty => $convert:expr;)*) => {$(
        impl Convert<$type> for &&&&Probe<$type> {
            #[cold]
            fn convert(&self, error: $type, at: At) -> Error {
                $convert(error, at)
            }
        }
    )*};
}

exact_types! {
    Error => |error, _| error;
    crate::Error => Error::from_public;
    crate::Value => |value, at| Error::new(Kind::Runtime(from_public(value)), at);
    Box<dyn std::error::Error> => from_local_error;
    // These convert to a boxed error too, but one that would say nothing more as a source.
    String => from_message;
    &str => |text: &str, at| from_message(text.into(), at);
}

/// Standard errors, boxes of them, and wrappers such as `anyhow::Error`.
impl<E: Into<SendableError>> Convert<E> for &&&Probe<E> {
    #[cold]
    fn convert(&self, error: E, at: At) -> Error {
        from_sendable_error(error.into(), at)
    }
}

impl<E: Display> Convert<E> for &&Probe<E> {
    #[cold]
    fn convert(&self, error: E, at: At) -> Error {
        from_message(error.to_string(), at)
    }
}

impl<E: Debug> Convert<E> for &Probe<E> {
    #[cold]
    fn convert(&self, error: E, at: At) -> Error {
        from_message(format!("{error:?}"), at)
    }
}

impl<E> Convert<E> for Probe<E> {
    #[cold]
    fn convert(&self, _: E, at: At) -> Error {
        from_message(super::objects::short_name(type_name::<E>()).into(), at)
    }
}

fn from_sendable_error(error: SendableError, at: At) -> Error {
    let public = error.downcast::<crate::Error>().map_or_else(
        |other| crate::Error::outside_script(ErrorKind::Host, other.to_string(), Some(other.into())),
        |public| *public,
    );
    Error::from_public(public, at)
}

fn from_local_error(error: Box<dyn std::error::Error>, at: At) -> Error {
    Error::from_public(error.downcast().map_or_else(crate::Error::new, |public| *public), at)
}

fn from_message(message: String, at: At) -> Error {
    Error::from_public(crate::Error::outside_script(ErrorKind::Host, message, None), at)
}
