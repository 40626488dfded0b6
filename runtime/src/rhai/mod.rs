//! Rhai's values, errors and built-ins. Generated code knows this module as `rt`.

mod builtins;
#[cfg(feature = "engine")]
pub mod engine;
mod entry;
mod error;
mod extensions;
pub mod foreign;
mod format;
pub mod host;
mod interval;
mod item;
mod library;
mod methods;
mod notation;
mod operators;
mod pointer;
mod printing;
pub(crate) mod public;
mod switch;
mod value;

#[cfg(feature = "compiler")]
pub use self::builtins::LIBRARY;
pub use self::builtins::{call_builtin, dynamic};
pub use self::entry::{exit, exit_with, main, main_printing};
pub use self::error::*;
pub use self::extensions::*;
pub use self::format::Style;
pub use self::interval::{Range, RangeInclusive, through, until};
pub use self::item::Item;
pub use self::library::*;
pub use self::operators::int::{add, div, mul, neg, pow, rem, shl, shr, sub};
pub use self::operators::number::Number;
pub use self::operators::{byte, compare, concat, float, instant, int, logic, number};
pub use self::pointer::*;
pub use self::printing::*;
pub use self::switch::*;
pub use self::value::{Folded, Items, Missing, Object, Value, View, set_tag, tag};
pub use crate::stack::with_deep_stack;
pub use crate::{
    At, Depth, Extended, Global, IntoCounted, Key, Map, Never, Rc, Shared, Source, Str, Unshare, is_set,
    release, set_global, text,
};
pub use std::mem::{replace, take};
pub use std::process::ExitCode;

/// The types that generated code names, and the traits whose methods it calls.
pub mod prelude {
    pub use super::methods::{
        ArrayMethods as _, CharMethods as _, ClosureMethods as _, FloatMethods as _, IntMethods as _,
        MapMethods as _, SliceMethods as _, TextMethods as _,
    };
    pub use super::{At, Depth, ExitCode, Map, Never, Number, Rc, Shared, Source, Str, This, Value};
    pub use super::{
        Deeper as _, Extended as _, Frames as _, Indexed as _, IntoCounted as _, Item as _, Locked as _,
        Present as _, Unshare as _, foreign::Text as _,
    };
}
