//! What is Riff's own about errors.

use super::{At, Boxable, Error, Kind, Result, Value};

impl Error {
    /// Riff's `exit` gives a status and no value, so an application gets it as the error that it is.
    pub fn into_exit_value(self) -> Result<Value> {
        Err(self)
    }
}

pub fn describe_no_match(name: &str, types: &[&str]) -> String {
    format!("cannot apply '{name}' to ({})", types.join(", "))
}

#[cold]
#[inline(never)]
pub fn no_match(name: &str, types: &[&str], at: At) -> Error {
    Error::new(Kind::Failed(describe_no_match(name, types)), at)
}

/// The error of doing `action` to a value whose type does not allow it.
#[cold]
#[inline(never)]
pub(super) fn refusal(action: &str, value: &Value, at: At) -> Error {
    Error::failed(format_args!("cannot {action} a value of type {}", value.type_name()), at)
}
