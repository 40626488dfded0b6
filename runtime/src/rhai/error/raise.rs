//! The errors that generated code and dispatchers raise.

use super::{Error, Kind, Result};
use crate::rhai::{At, Never, Str, Value};

/// No row of the built-in `name` takes these types.
///
/// The names `[]`, `[]=`, `.x`, `.x=` and `for` stand for indexing, properties and iteration.
#[cold]
#[inline(never)]
pub fn no_match(name: &str, types: &[&str], at: At) -> Error {
    let kind = no_match_kind(name, types);
    let at = if matches!(kind, Kind::NoIndexer(_)) { at.column_before() } else { at };
    Error::new(kind, at)
}

#[cold]
#[inline(never)]
pub fn no_match_for(name: &str, arguments: &[&Value], at: At) -> Error {
    no_match(name, &arguments.iter().map(|argument| argument.type_name()).collect::<Vec<_>>(), at)
}

/// The message of [`no_match`].
pub fn describe_no_match(name: &str, types: &[&str]) -> String {
    no_match_kind(name, types).to_string()
}

fn no_match_kind(name: &str, types: &[&str]) -> Kind {
    let property = name.strip_prefix('.').filter(|rest| !rest.starts_with('.'));
    match (name, property, types) {
        ("for", ..) => Kind::NotIterable,
        ("Fn", _, [actual]) => mismatch_kind("string", actual),
        ("[]" | "[]=", _, [base, index, value @ ..]) => no_indexer(base, index, value.first().copied()),
        (_, Some(property), [base]) => Kind::NoProperty(format!(
            "Unknown property '{property}' - a getter is not registered for type '{base}'"
        )),
        (_, Some(property), [base, value]) => Kind::NoProperty(format!(
            "No writable property '{}' - a setter is not registered for type '{base}' to handle '{value}'",
            property.trim_end_matches('=')
        )),
        _ => {
            let spelled = types.iter().map(|&name| if name == "string" { STRING_PARAMETER } else { name });
            Kind::FunctionNotFound(format!("{name} ({})", spelled.collect::<Vec<_>>().join(", ")))
        }
    }
}

const STRING_PARAMETER: &str = "&str | ImmutableString | String";

fn no_indexer(base: &str, index: &str, value: Option<&str>) -> Kind {
    match (base, index, value) {
        ("string", "i64", Some(value)) => mismatch_kind("char", value),
        ("blob", "i64", Some(value)) => mismatch_kind("INT", value),
        ("i64", "i64", Some(value)) => mismatch_kind("bool", value),
        ("i64", "range" | "range=", Some(value)) => mismatch_kind("integer", value),
        ("array" | "blob" | "string" | "i64", ..) => mismatch_kind("i64", index),
        ("map", ..) => mismatch_kind("string", index),
        (.., None) => Kind::NoIndexer(format!("{base} [{index}]")),
        (.., Some(value)) => Kind::NoIndexer(format!("{base} [{index}] = {value}")),
    }
}

#[cold]
#[inline(never)]
pub fn mismatch(expected: &str, actual: &str, at: At) -> Error {
    Error::new(mismatch_kind(expected, actual), at)
}

fn mismatch_kind(expected: &str, actual: &str) -> Kind {
    let actual = if expected == "Fn" { actual } else { untranslated(actual) };
    Kind::Mismatch { expected: expected.into(), actual: actual.into() }
}

/// In some messages the interpreter lets Rust's name for a range through.
fn untranslated(type_name: &str) -> &str {
    match type_name {
        "range" => "core::ops::range::Range<i64>",
        "range=" => "core::ops::range::RangeInclusive<i64>",
        _ => type_name,
    }
}

#[cold]
#[inline(never)]
pub fn unbound_this(at: At) -> Error {
    Error::new(Kind::UnboundThis, at)
}

#[cold]
#[inline(never)]
pub fn constant_changed(name: &str, at: At) -> Error {
    Error::new(Kind::ConstantChanged(name.into()), at)
}

/// `method` is a function's name, or `.x=` for a setter.
#[cold]
#[inline(never)]
pub fn refused_by_constant(method: &str, at: At) -> Error {
    let method = match method.strip_prefix('.') {
        Some(setter) => format!("set${}", setter.trim_end_matches('=')),
        None => method.into(),
    };
    Error::new(Kind::RefusedByConstant(method), at)
}

#[inline]
pub fn throw(value: Value, at: At) -> Result<Never> {
    Err(thrown(value, at))
}

#[inline]
pub fn thrown(value: Value, at: At) -> Error {
    Error::new(Kind::Runtime(value), at)
}

#[cold]
pub fn unknown_variable(name: &Str, at: At) -> Result<Never> {
    Err(Error::variable_not_found(name.as_str(), at))
}

#[cold]
pub fn unknown_module(name: &Str, at: At) -> Result<Never> {
    Err(Error::new(Kind::ModuleNotFound(name.to_string()), at))
}

#[cold]
pub fn invalid_module(path: &Str, mistake: &Str, at: At) -> Result<Never> {
    Err(Error::new(Kind::Parsing(mistake.to_string()), At::NOWHERE).in_module(path.as_str(), at))
}

#[cold]
pub fn wrong_type(expected: &Str, actual: &Str, at: At) -> Result<Never> {
    Err(mismatch(expected.as_str(), actual.as_str(), at))
}
