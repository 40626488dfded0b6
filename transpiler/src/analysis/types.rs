//! The types that inference assigns.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use ironloop_runtime::table::{self, Container, Library};

use crate::ir::host::{HostTypeId, RustType};
use crate::ir::{FunctionId, Pattern};

/// Maps with one set of keys, or short arrays of one length, which become one struct.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ShapeId {
    pub index: usize,
    pub kind: ShapeKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ShapeKind {
    Map,
    /// An array that is only ever indexed by constants.
    Tuple,
    /// No struct, but shared tables that have one type of element.
    Table,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// No value: what does not finish, or an element of an array that stays empty.
    Never,
    Unit,
    Bool,
    Int,
    /// An integer of any size.
    BigInt,
    Float,
    /// An integer or a float.
    Number,
    Char,
    Str,
    /// A value or unit. Only a built-in's result may have a type inside that includes unit itself.
    Optional(Rc<Type>),
    Array(Rc<Type>),
    Map(Rc<Type>),
    Record(ShapeId),
    /// A reference to a shared table.
    Table(&'static Container, ShapeId),
    /// A reference to an object of this class.
    Object(FunctionId),
    /// A pointer to a known function, which is just its captures.
    Function(FunctionId),
    Opaque(Opaque),
    /// A struct or an enum of the host's.
    Host(Rc<HostRef>),
    /// A value that is still as the host keeps it. Only variables and the operands of conversions have one.
    Foreign(Rc<Foreign>),
    /// Where a captured variable lives, when closures must share it.
    Cell(Rc<Type>),
    Dynamic,
    /// A `&'static str` or the like, which the runtime takes and no script sees.
    Name,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct HostRef {
    pub id: HostTypeId,
    pub name: String,
    pub is_copy: bool,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Foreign {
    pub rust: RustType,
    /// What it is converted to.
    pub native: Type,
}

#[derive(Clone, Copy, Debug)]
pub struct Opaque(pub &'static table::Opaque);

impl PartialEq for Opaque {
    fn eq(&self, other: &Self) -> bool {
        self.0.rust == other.0.rust
    }
}

impl Eq for Opaque {}

impl Hash for Opaque {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.rust.hash(state);
    }
}

impl Type {
    pub fn array(element: Self) -> Self {
        Self::Array(Rc::new(element))
    }

    pub fn map(value: Self) -> Self {
        Self::Map(Rc::new(value))
    }

    pub fn cell(content: Self) -> Self {
        Self::Cell(Rc::new(content))
    }

    pub fn opaque(opaque: &'static table::Opaque) -> Self {
        Self::Opaque(Opaque(opaque))
    }

    pub fn of_pattern(pattern: &Pattern) -> Self {
        match pattern {
            Pattern::Bool(_) => Self::Bool,
            Pattern::Ints(..) => Self::Int,
            Pattern::Char(_) => Self::Char,
            Pattern::Str(_) => Self::Str,
        }
    }

    /// The least type that holds these values and unit.
    pub fn or_unit(self) -> Self {
        match self {
            Self::Never => Self::Unit,
            _ if self.includes_unit() => self,
            _ => Self::Optional(Rc::new(self)),
        }
    }

    pub fn includes_unit(&self) -> bool {
        matches!(self, Self::Unit | Self::Optional(_) | Self::Dynamic)
    }

    pub fn is_never(&self) -> bool {
        *self == Self::Never
    }

    pub fn is_dynamic(&self) -> bool {
        *self == Self::Dynamic
    }

    /// Whether only a look at the value, at run time, tells which of several types it has.
    pub fn has_variants(&self) -> bool {
        matches!(self, Self::Dynamic | Self::Number)
    }

    /// Whether a value of this type might be an `other`, which is not itself optional or dynamic.
    pub fn may_be(&self, other: &Self) -> bool {
        match self {
            Self::Dynamic => true,
            Self::Number => matches!(other, Self::Int | Self::Float),
            Self::Optional(inner) => *other == Self::Unit || inner.may_be(other),
            _ => self == other,
        }
    }

    /// Whether scripts might call a value of this type by this name.
    pub fn may_be_named(&self, name: &str, library: &Library) -> bool {
        match self {
            Self::Dynamic => true,
            Self::Number => [Self::Int, Self::Float].iter().any(|ty| ty.may_be_named(name, library)),
            Self::Optional(inner) => name == library.type_names.unit || inner.may_be_named(name, library),
            _ => self.script_name(library) == Some(name),
        }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Bool | Self::Int | Self::Float | Self::Char)
    }

    pub fn is_copy(&self) -> bool {
        match self {
            Self::Never | Self::Unit | Self::Number | Self::Name => true,
            Self::Optional(inner) => inner.is_copy(),
            Self::Opaque(Opaque(opaque)) => opaque.is_copy,
            Self::Host(host) => host.is_copy,
            Self::Foreign(foreign) => foreign.is_copy(),
            _ => self.is_scalar(),
        }
    }

    /// Whether a clone takes constant time.
    pub fn is_cheap(&self) -> bool {
        match self {
            Self::BigInt | Self::Str | Self::Table(..) | Self::Object(_) | Self::Dynamic => true,
            Self::Opaque(Opaque(opaque)) => opaque.is_cheap,
            Self::Optional(inner) => inner.is_cheap(),
            _ => self.is_copy(),
        }
    }

    /// The type directly inside, for those that have just one.
    pub fn inner(&self) -> Option<&Self> {
        match self {
            Self::Optional(inner) | Self::Array(inner) | Self::Map(inner) | Self::Cell(inner) => Some(inner),
            _ => None,
        }
    }

    /// The type of the values other than unit.
    pub fn present(&self) -> &Self {
        if let Self::Optional(inner) = self { inner } else { self }
    }

    /// The family of a table, or of an optional one.
    pub fn family(&self) -> Option<ShapeId> {
        if let Self::Table(_, family) = self.present() { Some(*family) } else { None }
    }

    pub fn foreign(&self) -> Option<&RustType> {
        if let Self::Foreign(foreign) = self { Some(&foreign.rust) } else { None }
    }

    /// The type that a script sees.
    pub fn native(&self) -> &Self {
        if let Self::Foreign(foreign) = self { &foreign.native } else { self }
    }

    /// The type of the variable that a local of this type holds.
    pub fn content(&self) -> &Self {
        if let Self::Cell(content) = self { content } else { self }
    }

    /// What is left when every array, map, option and cell is peeled off.
    pub fn innermost(&self) -> &Self {
        self.inner().map_or(self, Self::innermost)
    }

    pub fn depth(&self) -> usize {
        self.inner().map_or(0, |inner| 1 + inner.depth())
    }

    /// What scripts call a value of this type, where that is one name.
    pub fn script_name(&self, library: &Library) -> Option<&str> {
        let names = &library.type_names;
        Some(match self {
            Self::Unit => names.unit,
            Self::Bool => names.bool,
            Self::Int | Self::BigInt => names.int,
            Self::Float => names.float,
            Self::Char => names.char,
            Self::Str => names.string,
            Self::Array(_) | Self::Record(ShapeId { kind: ShapeKind::Tuple, .. }) => names.array,
            Self::Map(_) | Self::Record(_) => names.map,
            Self::Table(container, _) => container.name,
            Self::Function(_) | Self::Object(_) => library.pointer.name,
            Self::Opaque(Opaque(opaque)) => opaque.name,
            Self::Host(host) => &host.name,
            Self::Foreign(foreign) => return foreign.native.script_name(library),
            Self::Never | Self::Number | Self::Optional(_) | Self::Cell(_) | Self::Dynamic | Self::Name => {
                return None;
            }
        })
    }
}
