//! [`Value`] as a type that serde reads and writes, and as a format of its own.

mod deserialize;
mod deserializer;
mod key;
mod serialize;
mod serializer;

use std::fmt;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Value;
use super::try_from::conversion_error;
use crate::Error;
use crate::stack::{self, Mark};

/// Makes a script's value of anything that serde can write.
///
/// Structs become maps, tuples arrays, and `None` unit. A variant becomes its name, or a map from its name to
/// its content. Keys that are integers, booleans or characters become strings.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Item { name: &'static str, price: f64 }
///
/// let item = ironloop_runtime::to_value(Item { name: "tea", price: 3.5 })?;
/// assert_eq!(item.to_string(), r#"#{"name": "tea", "price": 3.5}"#);
/// # Ok::<(), ironloop_runtime::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion), if a map has keys of another type, or `T` itself
/// refuses.
pub fn to_value<T: Serialize>(value: T) -> Result<Value, Error> {
    value.serialize(serializer::Serializer).map(Value).map_err(|Failure(message)| conversion_error(message))
}

/// Reads a script's value as any type that serde can read. It is the reverse of [`to_value`].
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Size { width: u16, height: Option<u16> }
///
/// let size: Size = ironloop_runtime::from_value([("width", 80)].into_iter().collect())?;
/// assert_eq!((size.width, size.height), (80, None));
/// # Ok::<(), ironloop_runtime::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion), if the value does not have the shape of `T`.
/// Closures, ranges, timestamps and the host's own types have no form in serde.
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T, Error> {
    T::deserialize(deserializer::Deserializer(&value.0)).map_err(|Failure(message)| conversion_error(message))
}

/// Keeps serde's traits out of the interface of [`Error`].
#[derive(Debug)]
pub struct Failure(String);

/// Makes sure of stack for one more level of a value, since serde recurses. The result has to be kept meanwhile.
fn descend() -> Result<Option<Mark>, Failure> {
    let mark = Mark::unless_marked();
    if stack::has_room() { Ok(mark) } else { Err(Failure("the value is nested too deeply".to_owned())) }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Failure {}

impl serde::ser::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(message.to_string())
    }
}

impl serde::de::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(message.to_string())
    }
}
