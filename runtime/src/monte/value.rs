//! The dynamic value.

use std::fmt;

use super::int::SharedBig;
use super::{
    At, Bytes, Ejector, FlexList, FlexMap, FlexSet, Guard, List, Map, Native, Object, Placeholder,
    Predefined, Rc, Region, Result, Set, Str, mismatch, quote,
};

/// Any value of a script.
///
/// A bound placeholder stands for its value, so whatever matches on the variants starts from
/// [`resolved`](Self::resolved), or falls back on something that does.
// A tag as wide as a word costs no space, and spares each move the odd bytes after a narrow one.
#[repr(u64)]
#[derive(Default)]
pub enum Value {
    /// What scripts call null.
    #[default]
    Unit,
    Bool(bool),
    Int(i64),
    Float(f64),
    Char(char),
    /// A guard without parameters, such as `Int`.
    Guard(Guard),
    Predefined(&'static Predefined),
    /// An integer that does not fit a word.
    Big(SharedBig),
    Str(Str),
    Bytes(Bytes),
    List(List<Value>),
    FlexList(FlexList<Value>),
    Map(Map<Value>),
    FlexMap(FlexMap<Value>),
    Set(Set),
    FlexSet(FlexSet),
    Region(Region),
    Ejector(Ejector),
    Object(Rc<dyn Object>),
    Native(Rc<dyn Native>),
    Placeholder(Placeholder),
}

impl Value {
    /// Leaves null in its place.
    #[inline(always)]
    #[must_use]
    pub fn take(&mut self) -> Self {
        std::mem::take(self)
    }

    /// The value itself, unless it is a bound placeholder.
    #[inline(always)]
    pub fn resolved(&self) -> &Self {
        if let Self::Placeholder(placeholder) = self { placeholder.target().unwrap_or(self) } else { self }
    }

    #[inline(always)]
    pub fn is_unit(&self) -> bool {
        matches!(self.resolved(), Self::Unit)
    }

    #[inline(always)]
    pub fn view<T: View>(&self) -> Option<&T> {
        T::of(self.resolved())
    }

    #[inline(always)]
    pub fn expect<T: View + Clone>(&self, at: At) -> Result<T> {
        self.expect_ref(at).cloned()
    }

    #[inline(always)]
    pub fn expect_ref<T: View>(&self, at: At) -> Result<&T> {
        self.view().ok_or_else(move || mismatch(T::NAME, self.type_name(), at))
    }

    /// For a literal name, this is a test of the variant.
    #[inline(always)]
    pub fn has_type(&self, name: &str) -> bool {
        let value = self.resolved();
        match name {
            "Void" => matches!(value, Self::Unit),
            "Bool" => matches!(value, Self::Bool(_)),
            "Int" => matches!(value, Self::Int(_) | Self::Big(_)),
            "Double" => matches!(value, Self::Float(_)),
            "Char" => matches!(value, Self::Char(_)),
            "Str" => matches!(value, Self::Str(_)),
            "Bytes" => matches!(value, Self::Bytes(_)),
            "List" => matches!(value, Self::List(_)),
            "Map" => matches!(value, Self::Map(_)),
            "Set" => matches!(value, Self::Set(_)),
            "FlexList" => matches!(value, Self::FlexList(_)),
            "FlexMap" => matches!(value, Self::FlexMap(_)),
            "FlexSet" => matches!(value, Self::FlexSet(_)),
            "Region" => matches!(value, Self::Region(_)),
            "Ejector" => matches!(value, Self::Ejector(_)),
            _ => value.type_name() == name,
        }
    }

    pub fn type_name(&self) -> &'static str {
        match self.resolved() {
            Self::Unit => "Void",
            Self::Bool(_) => "Bool",
            Self::Int(_) | Self::Big(_) => "Int",
            Self::Float(_) => "Double",
            Self::Char(_) => "Char",
            Self::Str(_) => "Str",
            Self::Bytes(_) => "Bytes",
            Self::List(_) => "List",
            Self::FlexList(_) => "FlexList",
            Self::Map(_) => "Map",
            Self::FlexMap(_) => "FlexMap",
            Self::Set(_) => "Set",
            Self::FlexSet(_) => "FlexSet",
            Self::Region(_) => "Region",
            Self::Ejector(_) => "Ejector",
            Self::Guard(_) | Self::Predefined(_) | Self::Object(_) | Self::Native(_) => "Object",
            Self::Placeholder(_) => "Placeholder",
        }
    }

    #[inline(never)]
    fn clone_any(&self) -> Self {
        match self {
            Self::Unit => Self::Unit,
            Self::Bool(truth) => Self::Bool(*truth),
            Self::Int(number) => Self::Int(*number),
            Self::Float(number) => Self::Float(*number),
            Self::Char(character) => Self::Char(*character),
            Self::Guard(guard) => Self::Guard(*guard),
            Self::Predefined(object) => Self::Predefined(object),
            Self::Big(number) => Self::Big(number.clone()),
            Self::Str(text) => Self::Str(text.clone()),
            Self::Bytes(bytes) => Self::Bytes(bytes.clone()),
            Self::List(list) => Self::List(list.clone()),
            Self::FlexList(list) => Self::FlexList(list.clone()),
            Self::Map(map) => Self::Map(map.clone()),
            Self::FlexMap(map) => Self::FlexMap(map.clone()),
            Self::Set(set) => Self::Set(set.clone()),
            Self::FlexSet(set) => Self::FlexSet(set.clone()),
            Self::Region(region) => Self::Region(region.clone()),
            Self::Ejector(ejector) => Self::Ejector(ejector.clone()),
            Self::Object(object) => Self::Object(Rc::clone(object)),
            Self::Native(object) => Self::Native(Rc::clone(object)),
            Self::Placeholder(placeholder) => Self::Placeholder(placeholder.clone()),
        }
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self {
            Self::Int(number) => Self::Int(*number),
            Self::Float(number) => Self::Float(*number),
            _ => self.clone_any(),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match quote(self, At::NOWHERE) {
            Ok(text) => f.write_str(text.as_str()),
            Err(_) => f.write_str(self.type_name()),
        }
    }
}

/// A type that one variant of [`Value`] holds.
pub trait View {
    const NAME: &'static str;

    fn of(value: &Value) -> Option<&Self>;
}

macro_rules! views {
    ($($name:literal: $variant:ident($type:ty),)*) => {$(
        impl View for $type {
            const NAME: &'static str = $name;

            #[inline(always)]
            fn of(value: &Value) -> Option<&Self> {
                if let Value::$variant(content) = value { Some(content) } else { None }
            }
        }
    )*};
}

views! {
    "Bool": Bool(bool),
    "Double": Float(f64),
    "Char": Char(char),
    "Str": Str(Str),
    "Bytes": Bytes(Bytes),
    "List": List(List<Value>),
    "Map": Map(Map<Value>),
    "Set": Set(Set),
    "Region": Region(Region),
}
