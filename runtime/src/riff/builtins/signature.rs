//! What the types in a row of [`builtins!`](crate::table::declare) mean to the transpiler.

pub use crate::riff::{
    File, FnPtr, Items, Letters, Never, Number, OptionalLetters, OptionalSteps, Positions, Range, Regex,
    Slot, Steps, Str, Value,
};
use crate::table::{Container, Mode, Nature, Opaque, Param, Ty};

/// The elements of the row's table, or whatever else the row only moves and clones.
pub enum T {}
/// A table of [`T`].
pub enum Table {}
/// Any operand.
pub enum Any {}
/// Any operand, which the row's table is to keep as a key.
pub enum Key {}
/// In a result, the type of the keys of the row's table.
pub enum K {}

pub trait Type {
    const TY: Ty;
}

const fn opaque(name: &'static str, rust: &'static str, is_copy: bool, item: Option<Ty>) -> Opaque {
    Opaque { name, rust, is_copy, is_cheap: is_copy, item }
}

pub const TABLE: Container = Container { name: "table", rust: "Table", nature: Nature::Sparse };
pub const POINTER: Opaque = opaque("function", "FnPtr", false, None);
/// Riff catches nothing, so no value has this type.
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
    f64 => Ty::Float,
    Number => Ty::Number,
    Str => Ty::Str,
    Value => Ty::Dynamic,
    T => Ty::Element,
    Table => Ty::Table(&TABLE),
    Any => Ty::Any,
    Key => Ty::Key,
    K => Ty::Key,
    FnPtr => Ty::Opaque(&POINTER),
    Range => Ty::Opaque(&opaque("range", "Range", true, None)),
    Regex => Ty::Opaque(&opaque("regex", "Regex", false, None)),
    File => Ty::Opaque(&opaque("file", "File", false, None)),
    Slot => Ty::Opaque(&opaque("slot", "Slot", true, None)),
    Positions => Ty::Opaque(&opaque("positions", "Positions", true, None)),
    Steps => Ty::Opaque(&opaque("items", "Steps", true, Some(Ty::Int))),
    Letters => Ty::Opaque(&opaque("items", "Letters", false, Some(Ty::Str))),
    OptionalSteps => Ty::Opaque(&opaque("items", "OptionalSteps", false, Some(Ty::Optional(&Ty::Int)))),
    OptionalLetters => Ty::Opaque(&opaque("items", "OptionalLetters", false, Some(Ty::Optional(&Ty::Str)))),
    Items => Ty::Opaque(&opaque("items", "Items", false, Some(Ty::Dynamic))),
}

impl<X: Type> Type for Option<X> {
    const TY: Ty = Ty::Optional(&X::TY);
}

impl<X: Type> Type for Vec<X> {
    const TY: Ty = Ty::Array(&X::TY);
}

/// A [`Type`], and how it is passed.
pub trait Parameter {
    const PARAM: Param;
}

impl<X: Type> Parameter for Option<X> {
    const PARAM: Param = Param { ty: Self::TY, mode: Mode::Owned };
}

impl<X: Type> Parameter for &X {
    const PARAM: Param = Param { ty: X::TY, mode: Mode::Borrowed };
}

impl<X: Type> Parameter for &[X] {
    const PARAM: Param = Param { ty: <Vec<X>>::TY, mode: Mode::Borrowed };
}

/// The same names as Rust types that offer no more than a row may rely on.
#[cfg(test)]
pub mod samples {
    pub use super::{
        File, FnPtr, Items, Letters, Never, Number, OptionalLetters, OptionalSteps, Positions, Range, Regex,
        Slot, Steps, Str, Value,
    };
    pub use crate::riff::Result;
    use crate::riff::{Item, Operand, View};

    #[derive(Clone)]
    pub struct T;
    pub struct Any;
    pub type Table = crate::riff::Table<T>;
    pub type Key = Any;
    pub type K = Number;

    impl Item for T {
        fn type_name(&self) -> &'static str {
            "null"
        }

        fn into_value(self) -> Value {
            Value::Unit
        }
    }

    impl Operand for Any {
        fn view(&self) -> View<'_> {
            View::Null
        }
    }

    /// An argument for a call that is compiled but never made.
    pub fn any<X>() -> X {
        unreachable!("signatures are only type-checked")
    }
}
