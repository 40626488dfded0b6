//! The dynamic value that applications see.

mod equality;
mod from;
#[cfg(feature = "serde")]
pub mod serde;
mod try_from;

use std::fmt;

use super::host::{self, Program};
use super::{At, Error as ScriptError, FnPtr, Map, Str, Value as Inner, to_debug, to_string};
use crate::stack::Mark;
use crate::{Error, MaybeSync};

/// Any value of a script: what a function with no declared signature takes and gives.
///
/// It is cheap to clone, and a clone never sees a change to the original. With the feature `sync` it is
/// `Send + Sync`. `Display` writes it as the script's `print` does, and `Debug` as its `debug` does.
///
/// ```
/// use ironloop_runtime::Value;
///
/// let scores = Value::from(vec![3, 1, 2]);
/// assert_eq!(scores.to_string(), "[3, 1, 2]");
/// assert_eq!(scores.at(0), Some(Value::from(3)));
/// assert_eq!(Vec::<u8>::try_from(scores)?, [3, 1, 2]);
/// # Ok::<(), ironloop_runtime::Error>(())
/// ```
///
/// # Conversions
///
/// `From` makes a value of each Rust type below, and `TryFrom` goes back. They nest. A value that does not fit
/// gives an error of kind [`Conversion`](crate::ErrorKind::Conversion).
///
/// | Rust | Script | `TryFrom` |
/// | --- | --- | --- |
/// | `()`, `bool`, `char` | the same | |
/// | any integer | `i64`; a larger number is opaque to the script, but comes back exactly | checks the range, and refuses floats |
/// | `f32`, `f64` | `f64` | takes an integer only if no digit is lost; `f32` rounds a float, but refuses to overflow |
/// | `String`, `&str` | a string | |
/// | `Vec<T>`, `[T; N]`, `&[T]`, an iterator | an array | takes a blob too |
/// | `HashMap`, `BTreeMap`, an iterator of pairs | a map | |
/// | `Option<T>` | `T`, or unit for `None` | `Option<Value>` is always `Some`, by the standard library's rule |
///
/// # Equality
///
/// Two values are equal if they have the same type and equal contents. Unlike in a script, `1` differs from
/// `1.0`, and floats are compared exactly. A function equals only its own clones, and so does a value
/// of the host's type, unless a script that has run knows that type's `PartialEq`.
#[derive(Clone, Default)]
pub struct Value(Inner);

#[inline]
pub fn from_public(value: Value) -> Inner {
    value.0
}

#[inline]
pub fn to_public(value: Inner) -> Value {
    Value(value)
}

impl Value {
    /// Wraps a value of the application's own type. Scripts use it through the host's fields and methods.
    ///
    /// With the feature `sync`, the type must be `Send + Sync`. For numbers, strings and collections use
    /// `From`, as a script cannot look into what is wrapped here.
    ///
    /// ```
    /// use ironloop_runtime::Value;
    ///
    /// #[derive(Clone)]
    /// struct Order { items: u32 }
    ///
    /// assert_eq!(Value::host(Order { items: 2 }).type_name(), "Order");
    /// ```
    #[must_use]
    pub fn host<T: Clone + MaybeSync + 'static>(value: T) -> Self {
        Self(host::boxed(value))
    }

    /// The application's own value, if this holds a `T`.
    ///
    /// ```
    /// use ironloop_runtime::Value;
    /// use std::time::Duration;
    ///
    /// let value = Value::host(Duration::from_secs(3));
    /// assert_eq!(value.downcast_ref::<Duration>().map(Duration::as_secs), Some(3));
    /// ```
    #[must_use]
    pub fn downcast_ref<T: 'static>(&self) -> Option<&T> {
        self.0.host()
    }

    /// The application's own value, to change, if this holds a `T`. Clones keep the old value.
    ///
    /// ```
    /// use ironloop_runtime::Value;
    /// use std::time::Duration;
    ///
    /// let mut value = Value::host(Duration::from_secs(3));
    /// *value.downcast_mut::<Duration>().unwrap() *= 2;
    /// assert_eq!(value.downcast_ref(), Some(&Duration::from_secs(6)));
    /// ```
    #[must_use]
    pub fn downcast_mut<T: 'static>(&mut self) -> Option<&mut T> {
        self.0.host_mut()
    }

    /// What the script's `type_of` gives.
    ///
    /// ```
    /// assert_eq!(ironloop_runtime::Value::from("tea").type_name(), "string");
    /// ```
    #[must_use]
    pub fn type_name(&self) -> &str {
        self.0.type_name()
    }

    /// Whether this is `()`, which is also the default value.
    ///
    /// ```
    /// assert!(ironloop_runtime::Value::from(None::<i64>).is_unit());
    /// ```
    #[must_use]
    pub fn is_unit(&self) -> bool {
        self.0.is_unit()
    }

    /// The boolean, if this is one.
    ///
    /// ```
    /// assert_eq!(ironloop_runtime::Value::from(true).as_bool(), Some(true));
    /// ```
    #[must_use]
    pub fn as_bool(&self) -> Option<bool> {
        self.0.view().copied()
    }

    /// The integer, if this is one that fits `i64`.
    ///
    /// ```
    /// assert_eq!(ironloop_runtime::Value::from(7_u8).as_int(), Some(7));
    /// ```
    #[must_use]
    pub fn as_int(&self) -> Option<i64> {
        self.0.view::<i64>().copied().or_else(|| self.0.view::<u8>().map(|&byte| byte.into()))
    }

    /// The float, if this is one. `f64::try_from` takes an integer too.
    ///
    /// ```
    /// assert_eq!(ironloop_runtime::Value::from(0.5).as_float(), Some(0.5));
    /// ```
    #[must_use]
    pub fn as_float(&self) -> Option<f64> {
        self.0.view().copied()
    }

    /// The string, if this is one.
    ///
    /// ```
    /// assert_eq!(ironloop_runtime::Value::from("tea").as_str(), Some("tea"));
    /// ```
    #[must_use]
    pub fn as_str(&self) -> Option<&str> {
        self.0.view().map(Str::as_str)
    }

    /// The entry under `key`, if this is a map that has one.
    ///
    /// ```
    /// let prices = ironloop_runtime::Value::from_iter([("tea", 3), ("cake", 5)]);
    /// assert_eq!(prices.get("cake").unwrap(), 5);
    /// assert_eq!(prices.get("soup"), None);
    /// ```
    #[must_use]
    pub fn get(&self, key: &str) -> Option<Self> {
        self.0.view::<Map<Inner>>()?.get(key).cloned().map(Self)
    }

    /// The element at `index`, if this is an array that has one.
    ///
    /// ```
    /// assert_eq!(ironloop_runtime::Value::from(["tea", "cake"]).at(1).unwrap(), "cake");
    /// ```
    #[must_use]
    pub fn at(&self, index: usize) -> Option<Self> {
        self.0.view::<Vec<Inner>>()?.get(index).cloned().map(Self)
    }

    /// Calls a closure or function pointer that a script gave, under the current
    /// [`Controls`](crate::Controls).
    ///
    /// ```
    /// use ironloop_runtime::{Error, Value};
    ///
    /// /// `discount` is what a script's `|price, percent| ...` became.
    /// fn reduced(discount: &Value, price: f64) -> Result<f64, Error> {
    ///     discount.call([price.into(), 10.into()])?.try_into()
    /// }
    /// ```
    ///
    /// # Errors
    ///
    /// If this is not a function, takes another number of arguments, or fails.
    pub fn call(&self, arguments: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        self.call_with(&mut arguments.into_iter().map(from_public).collect::<Vec<Inner>>())
    }

    fn call_with(&self, arguments: &mut [Inner]) -> Result<Self, Error> {
        /// Code that is not a script's has nothing to count, and so may run under any limits.
        static HOST: Program = Program { is_metered: true, recurses: false, may_unwind: true, names: None };

        let program = self.0.view().and_then(FnPtr::home).unwrap_or(&HOST);
        let _mark = Mark::unless_marked();
        let call = || host::call(&self.0, arguments, At::NOWHERE).or_else(ScriptError::into_exit_value);
        host::enter(program, call).map(Self)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(to_string(&self.0).as_str())
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(to_debug(&self.0).as_str())
    }
}
