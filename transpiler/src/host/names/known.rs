//! The items outside the host files whose meaning is known.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Known {
    Bool,
    Char,
    Int(&'static str),
    F32,
    F64,
    Str,
    String,
    Vec,
    Option,
    Box,
    HashMap,
    BTreeMap,
    Result,
    /// An alias of `Result` with an error of its own, which holds no reference.
    ResultAlias,
    /// The runtime's value, error and alias of `Result`.
    Value,
    ScriptError,
    ScriptResult,
    Range,
    SliceIter,
    VecIntoIter,
    Chars,
    // The rest are traits.
    Clone,
    Copy,
    Debug,
    Default,
    Display,
    Error,
    PartialEq,
    PartialOrd,
    Send,
    Sync,
    Sized,
    Fn,
    FnMut,
    FnOnce,
    Into,
    AsRef,
    ToString,
    /// Also the traits that extend it.
    Iterator,
    IntoIterator,
    UnaryOperator(&'static str),
    BinaryOperator(&'static str),
}

const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

/// Those that need no import.
const PRELUDE: &[(&str, Known)] = &[
    ("std::string::String", Known::String),
    ("std::string::ToString", Known::ToString),
    ("std::vec::Vec", Known::Vec),
    ("std::option::Option", Known::Option),
    ("std::boxed::Box", Known::Box),
    ("std::result::Result", Known::Result),
    ("std::clone::Clone", Known::Clone),
    ("std::default::Default", Known::Default),
    ("std::cmp::PartialEq", Known::PartialEq),
    ("std::cmp::PartialOrd", Known::PartialOrd),
    ("std::marker::Copy", Known::Copy),
    ("std::marker::Send", Known::Send),
    ("std::marker::Sync", Known::Sync),
    ("std::marker::Sized", Known::Sized),
    ("std::ops::Fn", Known::Fn),
    ("std::ops::FnMut", Known::FnMut),
    ("std::ops::FnOnce", Known::FnOnce),
    ("std::convert::Into", Known::Into),
    ("std::convert::AsRef", Known::AsRef),
    ("std::iter::Iterator", Known::Iterator),
    ("std::iter::DoubleEndedIterator", Known::Iterator),
    ("std::iter::ExactSizeIterator", Known::Iterator),
    ("std::iter::IntoIterator", Known::IntoIterator),
];

const IMPORTED: &[(&str, Known)] = &[
    ("std::collections::HashMap", Known::HashMap),
    ("std::collections::hash_map::HashMap", Known::HashMap),
    ("std::collections::BTreeMap", Known::BTreeMap),
    ("std::collections::btree_map::BTreeMap", Known::BTreeMap),
    ("std::io::Result", Known::ResultAlias),
    ("std::fmt::Result", Known::ResultAlias),
    ("anyhow::Result", Known::ResultAlias),
    ("eyre::Result", Known::ResultAlias),
    ("color_eyre::Result", Known::ResultAlias),
    ("color_eyre::eyre::Result", Known::ResultAlias),
    ("miette::Result", Known::ResultAlias),
    ("serde_json::Result", Known::ResultAlias),
    ("ironloop_runtime::Value", Known::Value),
    ("ironloop_runtime::Error", Known::ScriptError),
    ("ironloop_runtime::Result", Known::ScriptResult),
    ("std::ops::Range", Known::Range),
    ("std::ops::RangeInclusive", Known::Range),
    ("std::ops::RangeFrom", Known::Range),
    ("std::slice::Iter", Known::SliceIter),
    ("std::vec::IntoIter", Known::VecIntoIter),
    ("std::str::Chars", Known::Chars),
    ("std::fmt::Debug", Known::Debug),
    ("std::fmt::Display", Known::Display),
    ("std::error::Error", Known::Error),
    ("std::iter::FusedIterator", Known::Iterator),
    ("std::ops::Neg", Known::UnaryOperator("-")),
    ("std::ops::Not", Known::UnaryOperator("!")),
    ("std::ops::Add", Known::BinaryOperator("+")),
    ("std::ops::Sub", Known::BinaryOperator("-")),
    ("std::ops::Mul", Known::BinaryOperator("*")),
    ("std::ops::Div", Known::BinaryOperator("/")),
    ("std::ops::Rem", Known::BinaryOperator("%")),
    ("std::ops::BitAnd", Known::BinaryOperator("&")),
    ("std::ops::BitOr", Known::BinaryOperator("|")),
    ("std::ops::BitXor", Known::BinaryOperator("^")),
];

impl Known {
    /// `path` starts with `std` for the items of `core` and `alloc` too.
    pub fn at(path: &[String]) -> Option<Self> {
        let path = path.join("::");
        let listed = PRELUDE.iter().chain(IMPORTED).find(|(known, _)| *known == path);
        listed.map(|&(_, known)| known).or_else(|| Self::primitive(path.strip_prefix("std::primitive::")?))
    }

    /// What `name` means where nothing is defined or imported.
    pub fn unqualified(name: &str) -> Option<Self> {
        Self::primitive(name).or_else(|| Self::at(&path_in_prelude(name)?))
    }

    pub fn primitive(name: &str) -> Option<Self> {
        match name {
            "bool" => Some(Self::Bool),
            "char" => Some(Self::Char),
            "f32" => Some(Self::F32),
            "f64" => Some(Self::F64),
            "str" => Some(Self::Str),
            _ => INTEGERS.into_iter().find(|&integer| integer == name).map(Self::Int),
        }
    }
}

pub(super) fn path_in_prelude(name: &str) -> Option<Vec<String>> {
    let (path, _) = PRELUDE.iter().find(|(path, _)| path.rsplit("::").next() == Some(name))?;
    Some(path.split("::").map(str::to_owned).collect())
}

/// The known names that a glob of the outside module `module` brings in.
pub(super) fn members(module: &[String]) -> impl Iterator<Item = &'static str> {
    let module = module.join("::");
    let split = PRELUDE.iter().chain(IMPORTED).filter_map(|(path, _)| path.rsplit_once("::"));
    split.filter(move |(parent, _)| *parent == module).map(|(_, name)| name)
}
