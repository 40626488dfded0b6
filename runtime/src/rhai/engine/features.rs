//! Refuses the features of the `rhai` crate under which a script means something else than ironloop compiles.

use std::marker::PhantomData;

use super::rhai::{Dynamic, FLOAT, INT};

const _: () = assert!(
    size_of::<INT>() == 8,
    "ironloop compiles integers of 64 bits: turn off the feature `only_i32` of the crate `rhai`"
);

const _: () = assert!(
    size_of::<FLOAT>() == 8,
    "ironloop compiles floats of 64 bits: turn off the feature `f32_float` of the crate `rhai`"
);

const _: () = assert!(
    Probe::<Dynamic>::IS_SEND == cfg!(feature = "sync"),
    "the crate `rhai` has its feature `sync`: turn on the feature `sync` of `ironloop-runtime` too"
);

/// Its own constant hides the trait's, but only where `T` is `Send`.
struct Probe<T>(PhantomData<T>);

#[allow(dead_code, reason = "each build uses one of the two constants")]
impl<T: Send> Probe<T> {
    const IS_SEND: bool = true;
}

#[allow(dead_code, reason = "each build uses one of the two constants")]
trait NotSend {
    const IS_SEND: bool = false;
}

impl<T> NotSend for Probe<T> {}
