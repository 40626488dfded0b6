//! What the types in a row of [`builtins!`](crate::table::declare) mean to the transpiler.

pub use self::concrete::*;
use crate::table::{Container, Mode, Nature, Opaque, Param, Ty};

/// The types that stand for themselves.
mod concrete {
    pub use crate::monte::region::{CharRange, CharSteps, Count, IntRange, IntSteps, WordRange, WordSteps};
    pub use crate::monte::text::{Characters, Octets};
    pub use crate::monte::{
        Bytes, Ejector, Endless, Error, FlexSet, Int, Items, Keys, Never, Region, Set, Step, Str, Value,
    };
}

/// The elements of the row's collections, or whatever else the row only moves and clones.
pub enum T {}
/// Any operand.
pub enum Any {}
/// An `i64` or an `Int`.
pub enum Integer {}

// Each holds `T`.
pub enum List {}
pub enum FlexList {}
pub enum Map {}
pub enum FlexMap {}

pub trait Type {
    const TY: Ty;
}

/// A [`Type`], and how it is passed.
pub trait Parameter {
    const PARAM: Param;
}

const fn opaque(name: &'static str, rust: &'static str, is_copy: bool, item: Option<Ty>) -> Opaque {
    Opaque { name, rust, is_copy, is_cheap: true, item }
}

const fn container(name: &'static str, nature: Nature) -> Container {
    Container { name, rust: name, nature }
}

pub const LIST: Container = container("List", Nature::Immutable);
/// A function is an object, so this only gives objects their name.
pub const POINTER: Opaque = opaque("Object", "Never", true, None);
pub const CAUGHT: Opaque = opaque("", "Error", false, None);

macro_rules! types {
    ($($rust:ty => $ty:expr,)*) => {$(
        impl Type for $rust {
            const TY: Ty = $ty;
        }

        impl Parameter for $rust {
            const PARAM: Param = Param { ty: $ty, mode: Mode::Owned };
        }
    )*};
}

types! {
    Never => Ty::Never,
    () => Ty::Unit,
    bool => Ty::Bool,
    i64 => Ty::Int,
    Int => Ty::BigInt,
    Integer => Ty::BigInt,
    f64 => Ty::Float,
    char => Ty::Char,
    Str => Ty::Str,
    Value => Ty::Dynamic,
    T => Ty::Element,
    Any => Ty::Any,
    List => Ty::Table(&LIST),
    FlexList => Ty::Table(&container("FlexList", Nature::Mutable)),
    Map => Ty::Table(&container("Map", Nature::Immutable)),
    FlexMap => Ty::Table(&container("FlexMap", Nature::Mutable)),
    Bytes => Ty::Opaque(&opaque("Bytes", "Bytes", false, None)),
    Set => Ty::Opaque(&opaque("Set", "Set", false, None)),
    FlexSet => Ty::Opaque(&opaque("FlexSet", "FlexSet", false, None)),
    Region => Ty::Opaque(&opaque("Region", "Region", false, None)),
    WordRange => Ty::Opaque(&opaque("Region", "region::WordRange", false, None)),
    IntRange => Ty::Opaque(&opaque("Region", "region::IntRange", false, None)),
    CharRange => Ty::Opaque(&opaque("Region", "region::CharRange", false, None)),
    Count => Ty::Opaque(&opaque("items", "region::Count", false, Some(i64::TY))),
    WordSteps => Ty::Opaque(&opaque("items", "region::WordSteps", false, Some(i64::TY))),
    IntSteps => Ty::Opaque(&opaque("items", "region::IntSteps", false, Some(Int::TY))),
    CharSteps => Ty::Opaque(&opaque("items", "region::CharSteps", false, Some(char::TY))),
    Characters => Ty::Opaque(&opaque("items", "text::Characters", false, Some(char::TY))),
    Octets => Ty::Opaque(&opaque("items", "text::Octets", false, Some(i64::TY))),
    Ejector => Ty::Opaque(&opaque("Ejector", "Ejector", false, None)),
    Error => Ty::Opaque(&CAUGHT),
    Items => Ty::Opaque(&opaque("items", "Items", false, Some(Step::TY))),
    Endless => Ty::Opaque(&opaque("items", "Endless", false, Some(Ty::Unit))),
    Step => Ty::Opaque(&opaque("step", "Step", false, None)),
    Keys => Ty::Opaque(&opaque("keys", "Keys", false, None)),
}

impl<X: Type> Type for Option<X> {
    const TY: Ty = Ty::Optional(&X::TY);
}

impl<X: Type> Type for Vec<X> {
    const TY: Ty = Ty::Array(&X::TY);
}

impl<X: Type> Parameter for Option<X> {
    const PARAM: Param = Param { ty: Self::TY, mode: Mode::Owned };
}

impl<X: Type> Parameter for Vec<X> {
    const PARAM: Param = Param { ty: Self::TY, mode: Mode::Owned };
}

impl<X: Type> Parameter for &X {
    const PARAM: Param = Param { ty: X::TY, mode: Mode::Borrowed };
}

/// The same names as Rust types that offer no more than a row may rely on.
#[cfg(test)]
pub mod samples {
    pub use super::concrete::*;
    pub use crate::monte::Result;
    use crate::monte::{self, Item};

    #[derive(Clone)]
    pub struct T;
    pub type Any = Option<T>;
    pub type Integer = monte::IntView<'static>;
    pub type List = monte::List<T>;
    pub type FlexList = monte::FlexList<T>;
    pub type Map = monte::Map<T>;
    pub type FlexMap = monte::FlexMap<T>;

    impl Item for T {
        fn type_name(&self) -> &'static str {
            "Void"
        }

        fn into_value(self) -> Value {
            Value::Unit
        }
    }

    /// An argument for a call that is compiled but never made.
    pub fn any<X>() -> X {
        unreachable!("signatures are only type-checked")
    }
}
