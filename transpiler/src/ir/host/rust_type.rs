//! The Rust types that can cross between an application and a script.

use super::HostTypeId;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RustType {
    Unit,
    Bool,
    Char,
    /// With its name, from `i8` to `usize`.
    Int(&'static str),
    F32,
    F64,
    String,
    /// Stands only behind a reference.
    Str,
    /// The runtime's public dynamic value.
    Value,
    Host(HostTypeId),
    Vec(Box<Self>),
    /// Stands only behind a reference.
    Slice(Box<Self>),
    /// `[T; N]`, which only the application can make.
    FixedArray(Box<Self>),
    /// Never around unit, a `Value` or another `Option`, whose unit a script could not tell from `None`.
    Option(Box<Self>),
    /// From `String`s.
    Map(MapKind, Box<Self>),
    /// Never around another reference, but for `&&str`.
    Ref(Box<Self>),
    /// Only a whole parameter of a function, and not around anything that holds a reference.
    Mut(Box<Self>),
    /// Only a whole parameter or result.
    Closure(Box<Closure>),
    /// Only the whole result of a host's function.
    Iterator(Box<Iteration>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MapKind {
    Hash,
    BTree,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Closure {
    pub kind: ClosureKind,
    pub form: ClosureForm,
    /// None is `&mut`.
    pub params: Vec<RustType>,
    /// It holds no reference.
    pub result: RustType,
    /// The error of its `Result`, if it gives one.
    pub error: Option<ClosureError>,
    /// Whether it may be kept after the call: it is boxed or has a `'static` bound.
    pub is_static: bool,
    /// Whether it has a bound of `Send` or `Sync`.
    pub crosses_threads: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClosureKind {
    Fn,
    FnMut,
    FnOnce,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClosureForm {
    /// `impl Fn`, or a type parameter with that bound.
    Bare,
    /// `&dyn Fn` or `&impl Fn`
    Borrowed,
    /// `&mut dyn FnMut` or `&mut impl FnMut`
    Mutable,
    /// `Box<dyn Fn>`
    Boxed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClosureError {
    /// The runtime's public error.
    Script,
    String,
    /// `Box<dyn Error>`, with or without `Send + Sync`.
    Boxed,
}

/// Something that is `IntoIterator`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Iteration {
    pub item: RustType,
    /// Whether it is `Send`, as far as its declaration shows.
    pub is_send: bool,
}

impl RustType {
    /// The type that a reference leads to, or else this one.
    pub fn referent(&self) -> &Self {
        match self {
            Self::Ref(inner) | Self::Mut(inner) => inner.referent(),
            _ => self,
        }
    }

    /// The elements of what is, or refers to, a list.
    pub fn element(&self) -> Option<&Self> {
        match self.referent() {
            Self::Vec(element) | Self::Slice(element) | Self::FixedArray(element) => Some(element),
            _ => None,
        }
    }

    pub fn is_text(&self) -> bool {
        matches!(self.referent(), Self::String | Self::Str)
    }

    /// Whether `test` holds for this type or for one that its values contain or refer to.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.inner().is_some_and(|inner| inner.any(test))
    }

    pub fn inner(&self) -> Option<&Self> {
        match self {
            Self::Vec(inner)
            | Self::Slice(inner)
            | Self::FixedArray(inner)
            | Self::Option(inner)
            | Self::Map(_, inner)
            | Self::Ref(inner)
            | Self::Mut(inner) => Some(inner),
            Self::Iterator(iteration) => Some(&iteration.item),
            _ => None,
        }
    }

    pub fn holds_reference(&self) -> bool {
        self.any(&|ty| matches!(ty, Self::Ref(_) | Self::Mut(_)))
    }

    /// Whether it is `&T` or `Option<&T>`, for one of the host's own types.
    pub fn lends_host_type(&self) -> bool {
        match self {
            Self::Option(inner) => inner.lends_host_type(),
            Self::Ref(inner) => matches!(**inner, Self::Host(_)),
            _ => false,
        }
    }

    /// Whether a script's value can be turned into one.
    pub fn can_be_made(&self) -> bool {
        !self.any(&|ty| matches!(ty, Self::Ref(_) | Self::Mut(_) | Self::FixedArray(_)))
    }

    /// Whether it holds integers that a script's may be too small for.
    pub fn may_overflow(&self) -> bool {
        self.any(&|ty| matches!(ty, Self::Int("u64" | "usize" | "isize" | "i128" | "u128")))
    }

    /// The host's own type that it holds, if any.
    pub fn host_type(&self) -> Option<HostTypeId> {
        if let Self::Host(id) = self { Some(*id) } else { self.inner()?.host_type() }
    }

    /// The type that owns what this one borrows.
    pub fn owner(&self) -> Self {
        let inside = |inner: &Self| Box::new(inner.owner());
        match self.referent() {
            Self::Str => Self::String,
            Self::Vec(element) | Self::Slice(element) => Self::Vec(inside(element)),
            Self::Option(inner) => Self::Option(inside(inner)),
            other => other.clone(),
        }
    }
}
