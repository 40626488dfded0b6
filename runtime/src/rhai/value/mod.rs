//! The value of anything whose type is known only at run time.

#[cfg(not(feature = "sync"))]
mod anchor;
mod boxing;
mod convert;
mod detached;
mod fold;
mod iterate;
mod nested;
mod pairs;
mod place;

use std::any::Any;
use std::cmp::Ordering;
use std::{fmt, mem};

pub(super) use self::boxing::box_node;
pub use self::convert::View;
pub(super) use self::detached::Detached;
pub use self::fold::Folded;
pub use self::iterate::Items;
pub(super) use self::nested::Nested;
pub(super) use self::pairs::{Within, all_pairs, is_alike};
pub use self::place::Missing;
use super::library::rust_name;
use super::{At, Blob, Error, FnPtr, Key, Locked, Map, Result, Shared, Str, Style, mismatch, text, to_debug};
use crate::unshare::unshare;
use crate::{MaybeSync, Rc};

/// A dynamic value. Containers are copied when one of their owners writes, so cloning is cheap.
#[derive(Default)]
pub enum Value {
    #[default]
    Unit,
    Bool(bool),
    Int(i64),
    Float(f64),
    Char(char),
    Byte(u8),
    Str(Str),
    Array(Rc<Nested<Vec<Value>>>),
    Map(Rc<Nested<Map<Value>>>),
    Blob(Rc<Blob>),
    FnPtr(FnPtr),
    /// A range, a timestamp or the like, or a type of the host's.
    Object(Rc<Boxed>),
    /// A value whose tag is not zero.
    Tagged(Rc<Tagged>),
    /// A captured variable on its way to a parameter. It stands only among the arguments of a pointer.
    Alias(Shared<Value>),
    /// An array or a map of an engine's. Like a tag, it hides a value that [`Value::untagged`] gives.
    #[cfg(feature = "engine")]
    Parked(Rc<super::engine::Parked>),
}

const _: () = assert!(size_of::<Value>() == 16 && size_of::<Str>() == 16);

/// A type that has no variant of its own in [`Value`].
pub trait Object: Any + MaybeSync {
    /// What `type_of` gives.
    fn name(&self) -> &'static str;

    fn duplicate(&self) -> Box<dyn Object>;

    fn print(&self, out: &mut Str, _: Style) {
        out.push_str(self.name());
    }

    /// `==`, if the type has it and `other` is of that type.
    fn equals(&self, _other: &dyn Object) -> Option<bool> {
        None
    }

    /// `partial_cmp`, if the type has it and `other` is of that type.
    fn compare(&self, _other: &dyn Object) -> Option<Option<Ordering>> {
        None
    }

    /// What a `for` loop gets from it, if it can be iterated.
    fn items(&self) -> Option<Box<dyn Iterator<Item = Value>>> {
        None
    }
}

/// Keeps the wide pointer to an [`Object`] out of [`Value`].
pub struct Boxed(pub Box<dyn Object>);

impl Clone for Boxed {
    fn clone(&self) -> Self {
        Self(self.0.duplicate())
    }
}

#[derive(Clone)]
pub struct Tagged {
    tag: i32,
    /// Never tagged itself.
    value: Value,
}

impl Value {
    pub fn object(object: impl Object) -> Self {
        Self::Object(Rc::new(Boxed(Box::new(object))))
    }

    #[inline]
    pub fn as_object(&self) -> Option<&dyn Object> {
        if let Self::Object(object) = self.untagged() { Some(&*object.0) } else { None }
    }

    pub fn alias(variable: Shared<Value>) -> Self {
        Self::Alias(variable)
    }

    /// The value itself, or a copy of the variable that it is an alias of.
    #[inline]
    pub fn unaliased(self, at: At) -> Result<Self> {
        match self {
            Self::Alias(variable) => variable.read(at).map(|value| value.clone()),
            _ => Ok(self),
        }
    }

    /// Moves the value out, and leaves unit.
    #[inline]
    pub fn take(&mut self) -> Self {
        mem::take(self)
    }

    #[inline(always)]
    pub fn untagged(&self) -> &Self {
        match self {
            Self::Tagged(tagged) => &tagged.value,
            #[cfg(feature = "engine")]
            Self::Parked(parked) => parked.converted(),
            _ => self,
        }
    }

    /// What is written here keeps the tag, and must have none of its own.
    #[inline(always)]
    pub fn untagged_mut(&mut self) -> &mut Self {
        match self {
            Self::Tagged(tagged) => Tagged::value_mut(tagged),
            #[cfg(feature = "engine")]
            Self::Parked(_) => super::engine::Parked::settle(self),
            _ => self,
        }
    }

    #[inline(always)]
    pub fn view<T: View>(&self) -> Option<&T> {
        match self {
            Self::Tagged(tagged) => T::of(Tagged::value(tagged)),
            #[cfg(feature = "engine")]
            Self::Parked(parked) if parked.type_name() == T::name() => T::of(parked.converted()),
            _ => T::of(self),
        }
    }

    #[inline(always)]
    pub fn view_mut<T: View>(&mut self) -> Option<&mut T> {
        T::of_mut(self.untagged_mut())
    }

    #[inline(always)]
    pub fn expect<T: View + Clone>(&self, at: At) -> Result<T> {
        self.view().cloned().ok_or_else(move || self.is_not(T::name(), at))
    }

    #[cold]
    #[inline(never)]
    pub(super) fn is_not(&self, expected: &str, at: At) -> Error {
        // Only where it wants a pointer does the interpreter translate the names of its own types.
        mismatch(expected, if expected == "Fn" { self.type_name() } else { rust_name(self) }, at)
    }

    #[inline]
    pub fn is_unit(&self) -> bool {
        self.view::<()>().is_some()
    }

    /// Whether `type_of` gives `name`. For a literal, this is a test of the variant.
    #[inline(always)]
    pub fn has_type(&self, name: &str) -> bool {
        match name {
            "()" => self.is_unit(),
            "bool" => self.view::<bool>().is_some(),
            "i64" => self.view::<i64>().is_some(),
            "f64" => self.view::<f64>().is_some(),
            "char" => self.view::<char>().is_some(),
            "string" => self.view::<Str>().is_some(),
            #[cfg(feature = "engine")]
            "array" | "map" if matches!(self, Self::Parked(_)) => self.type_name() == name,
            "array" => self.view::<Vec<Value>>().is_some(),
            "map" => self.view::<Map<Value>>().is_some(),
            _ => self.type_name() == name,
        }
    }

    /// What `type_of` gives.
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Unit => "()",
            Self::Bool(_) => "bool",
            Self::Int(_) => "i64",
            Self::Float(_) => "f64",
            Self::Char(_) => "char",
            Self::Byte(_) => "u8",
            Self::Str(_) => "string",
            Self::Array(_) => "array",
            Self::Map(_) => "map",
            Self::Blob(_) => "blob",
            Self::FnPtr(_) => "Fn",
            Self::Object(object) => object.0.name(),
            Self::Tagged(tagged) => tagged.value.type_name(),
            Self::Alias(variable) => variable.try_read().map_or("<shared>", |value| value.type_name()),
            #[cfg(feature = "engine")]
            Self::Parked(parked) => parked.type_name(),
        }
    }

    /// [`Value::type_name`] as a script's string. The commonest need no copying.
    #[inline]
    pub fn type_of(&self) -> Str {
        match self {
            Self::Int(_) => text(&"i64"),
            Self::Float(_) => text(&"f64"),
            Self::Str(_) => text(&"string"),
            Self::Array(_) => text(&"array"),
            Self::Map(_) => text(&"map"),
            _ => self.type_name().into(),
        }
    }

    /// This tells apart the several types that `type_of` calls `range`.
    pub fn same_type(&self, other: &Self) -> bool {
        match (self.untagged(), other.untagged()) {
            (Self::Object(a), Self::Object(b)) => <dyn Any>::type_id(&*a.0) == <dyn Any>::type_id(&*b.0),
            (a, b) => mem::discriminant(a) == mem::discriminant(b),
        }
    }

    /// The pointer that a map holds under `name`.
    #[inline]
    pub fn method(&self, name: &str) -> Option<Value> {
        #[cfg(feature = "engine")]
        if let Self::Parked(parked) = self {
            return parked.method(name);
        }
        self.view::<Map<Value>>()?.method(name)
    }
}

impl Clone for Value {
    /// Numbers are copied at the call site, where the optimizer can then see what they are.
    #[inline]
    fn clone(&self) -> Self {
        match *self {
            Self::Int(number) => Self::Int(number),
            Self::Float(number) => Self::Float(number),
            _ => clone_any(self),
        }
    }
}

#[inline(never)]
fn clone_any(value: &Value) -> Value {
    match value {
        Value::Unit => Value::Unit,
        Value::Bool(truth) => Value::Bool(*truth),
        Value::Int(number) => Value::Int(*number),
        Value::Float(number) => Value::Float(*number),
        Value::Char(character) => Value::Char(*character),
        Value::Byte(byte) => Value::Byte(*byte),
        Value::Str(text) => Value::Str(text.clone()),
        Value::Array(array) => Value::Array(array.clone()),
        Value::Map(map) => Value::Map(map.clone()),
        Value::Blob(blob) => Value::Blob(blob.clone()),
        Value::FnPtr(pointer) => Value::FnPtr(pointer.clone()),
        Value::Object(object) => Value::Object(object.clone()),
        Value::Tagged(tagged) => Value::Tagged(tagged.clone()),
        Value::Alias(variable) => Value::Alias(variable.clone()),
        #[cfg(feature = "engine")]
        Value::Parked(parked) => Value::Parked(parked.clone()),
    }
}

impl Tagged {
    #[cold]
    #[inline]
    fn value(&self) -> &Value {
        &self.value
    }

    #[cold]
    #[inline(never)]
    fn value_mut(tagged: &mut Rc<Self>) -> &mut Value {
        &mut Rc::make_mut(tagged).value
    }
}

impl Map<Value> {
    #[inline]
    pub fn entry_or_unit(&self, key: impl Key) -> &Value {
        self.get(key).unwrap_or(&Value::Unit)
    }

    /// The pointer under `name`.
    #[inline]
    pub fn method(&self, name: impl Key) -> Option<Value> {
        self.get(name)?.view().cloned().map(Value::FnPtr)
    }
}

impl Shared<Value> {
    /// The cell of a parameter: the caller's own if the argument is an alias, or else a new one.
    pub fn from_argument(argument: Value) -> Self {
        match argument {
            Value::Alias(variable) => variable,
            _ => Self::new(argument),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(to_debug(self).as_str())
    }
}

pub fn tag(value: &Value) -> i64 {
    if let Value::Tagged(tagged) = value { tagged.tag.into() } else { 0 }
}

pub fn set_tag(value: &mut Value, tag: i64, at: At) -> Result<()> {
    let Ok(tag) = i32::try_from(tag) else {
        let (size, min, max) = (if tag < 0 { "small" } else { "large" }, i32::MIN, i32::MAX);
        return Err(Error::arithmetic(
            format_args!("{tag} is too {size} to fit into a tag (must be between {min} and {max})"),
            at,
        ));
    };
    let plain = value.untagged().clone();
    *value = if tag == 0 { plain } else { Value::Tagged(Rc::new(Tagged { tag, value: plain })) };
    Ok(())
}
