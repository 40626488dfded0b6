//! Monte's values, errors and built-ins. Generated code knows this module as `rt`.
//!
//! A method of a built-in type is a function that is generic over its operands. Generated code calls it
//! directly where a row of the table fits, and [`send`] reaches the same function with dynamic values.

#[macro_use]
mod message;

#[cfg(feature = "compiler")]
mod builtins;
pub mod collections;
pub mod compare;
mod curried;
mod dispatch;
pub mod dynamic;
mod ejector;
mod entry;
mod error;
pub mod foreign;
pub mod guards;
pub mod host;
pub mod int;
mod item;
mod iteration;
mod methods;
pub mod numbers;
mod object;
mod operand;
pub mod operators;
pub mod patterns;
mod placeholder;
pub mod predefined;
mod printing;
pub mod region;
mod sameness;
#[cfg(test)]
mod tests;
pub mod text;
mod value;

pub use std::mem::{replace, take};
pub use std::process::ExitCode;
pub use std::rc::Rc;

#[cfg(feature = "compiler")]
pub use self::builtins::LIBRARY;
pub use self::collections::{
    FlexList, FlexMap, FlexSet, List, Map, Set, flex_list, flex_map, flex_set, list, map, set, table,
};
pub use self::curried::curry;
pub use self::dispatch::*;
pub use self::ejector::*;
pub use self::entry::{main, main_printing};
pub use self::error::*;
pub use self::guards::Guard;
use self::guards::coerce;
pub use self::int::{Int, IntView, Integer};
pub use self::item::{Boxable, Boxable as Item, Element, itself};
pub use self::iteration::*;
pub use self::message::{Message, Verb, Verbs, verb};
pub use self::object::{Class, Native, Object, Portrayal, Predefined};
pub use self::operand::{Operand, Peek};
pub use self::placeholder::*;
pub use self::printing::*;
pub use self::region::Region;
pub use self::sameness::{differs, equal, same, unequal};
pub use self::text::{Bytes, Str, Template, template, text};
pub use self::value::{Value, View};
pub use crate::common::{Deeper, Depth, Error, Frames, Kind, Locked, Result, global};
pub use crate::stack::with_deep_stack;
pub use crate::{At, Extended, Global, IntoCounted, Never, Shared, Source, is_set, release, set_global};

/// The types that generated code names, and the traits whose methods it calls.
pub mod prelude {
    pub use super::methods::IntMethods as _;
    pub use super::{
        At, Depth, ExitCode, FlexList, FlexMap, Int, List, Map, Never, Rc, Shared, Source, Str, Value,
    };
    pub use super::{
        Boxable as _, Deeper as _, Extended as _, Frames as _, IntoCounted as _, Locked as _, Present as _,
        foreign::Text as _,
    };
}
