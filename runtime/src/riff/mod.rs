//! Riff's values, errors and built-ins. Generated code knows this module as `rt`.

mod access;
#[cfg(feature = "compiler")]
mod builtins;
pub mod dynamic;
mod entry;
mod error;
mod fields;
pub mod foreign;
mod format;
mod function;
mod guarded;
mod hints;
pub mod host;
mod io;
mod item;
mod library;
mod loops;
mod methods;
mod number;
mod operand;
mod operators;
mod range;
pub mod regex;
pub mod resume;
mod scan;
mod string;
mod table;
#[cfg(test)]
mod tests;
mod value;

pub use std::mem::{replace, take};
pub use std::process::ExitCode;

pub use self::access::*;
#[cfg(feature = "compiler")]
pub use self::builtins::LIBRARY;
pub use self::entry::{main, main_printing};
pub use self::error::{describe_no_match, no_match};
pub use self::fields::{field, group, set_field};
pub use self::format::{Template, template, to_text};
pub use self::function::{FnPtr, This, call, unit_called};
pub use self::io::{File, stderr, stdin, stdout};
pub use self::item::{Boxable, Item};
pub use self::library::*;
pub use self::loops::*;
pub use self::number::Number;
pub use self::operand::{AnyTable, Operand, View};
pub use self::operators::*;
pub use self::range::{Range, range, range_by};
pub use self::regex::Regex;
pub use self::string::{Str, bytes, text};
pub use self::table::{Element, KeyType, Slot, Table, table, table_with_holes};
pub use self::value::Value;
pub use crate::common::conversions::mismatch;
pub use crate::common::{Deeper, Depth, Error, Frames, Kind, Locked, Result, global};
pub use crate::stack::with_deep_stack;
pub use crate::{At, Extended, Global, IntoCounted, Never, Rc, Shared, Source, is_set, set_global};

/// The types that generated code names, and the traits whose methods it calls.
pub mod prelude {
    pub use super::methods::IntMethods as _;
    pub use super::{At, Depth, ExitCode, Never, Number, Shared, Source, Str, Table, This, Value};
    pub use super::{
        Boxable as _, Deeper as _, Extended as _, Frames as _, IntoCounted as _, Locked as _,
        foreign::Text as _,
    };
}
