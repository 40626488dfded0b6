//! What the types in a row of [`builtins!`](super::declare) mean, to a dispatcher and to the transpiler.

use std::marker::PhantomData;

use crate::rhai::value::View;
use crate::rhai::{Item, Result, Value};
#[cfg(feature = "compiler")]
use crate::table::{self, Mode, Param, Ty};

pub use crate::rhai::{
    Bits, Blob, Caught, Chars, FloatSteps, FnPtr, IntSteps, Map, Never, Number, Range, RangeInclusive, Str,
    Timestamp,
};

/// The row's type variable, where its values are only moved and cloned.
pub enum T {}
/// The row's type variable, where its values are also compared or printed.
pub enum I {}
/// What a callback gives.
pub enum U {}
/// Any item, whatever the other arguments are.
pub enum Any {}
/// Whether a callback gave `true`.
pub enum Truth {}
/// A known script function, which declares at least `REQUIRED` of the parameters in the tuple `P`.
pub struct Callback<P, R, const REQUIRED: usize>(PhantomData<(P, R)>);

/// A choice of Rust types for the type variables, with the bounds that any row function may rely on.
/// One that is flagged `clones` may also clone `T` and `U`.
pub trait Variables: 'static {
    type T: 'static;
    type I: Item;
    type U: 'static;
    type Any: Item;
}

impl Variables for Value {
    type T = Value;
    type I = Value;
    type U = Value;
    type Any = Value;
}

pub trait Type {
    type Rust<V: Variables>: 'static;
    #[cfg(feature = "compiler")]
    const TY: Ty;

    /// Whether a dynamic value can have this type. A `Vec<i64>`, for one, is only ever typed.
    const IS_DYNAMIC: bool = false;
    /// Whether this is `Value` to a dispatcher.
    const IS_VALUE: bool = false;

    /// Like [`Type::view`], but blind to what is under a tag.
    fn fits(_: &Value) -> bool {
        false
    }

    fn view(_: &Value) -> Option<&Self::Rust<Value>> {
        None
    }

    fn view_mut(_: &mut Value) -> Option<&mut Self::Rust<Value>> {
        None
    }
}

/// The methods of a [`Type`] that a dynamic value holds directly.
macro_rules! viewed {
    ($rust:ty) => {
        #[inline]
        fn fits(value: &Value) -> bool {
            <$rust as View>::of(value).is_some()
        }

        #[inline]
        fn view(value: &Value) -> Option<&$rust> {
            View::of(value.untagged())
        }

        #[inline]
        fn view_mut(value: &mut Value) -> Option<&mut $rust> {
            value.view_mut()
        }
    };
}

macro_rules! concrete_types {
    ($($rust:ty => $ty:expr,)*) => {$(
        impl Type for $rust {
            type Rust<V: Variables> = $rust;
            #[cfg(feature = "compiler")]
            const TY: Ty = $ty;
            const IS_DYNAMIC: bool = true;
            viewed!($rust);
        }
    )*};
}

#[cfg(feature = "compiler")]
const fn opaque(name: &'static str, rust: &'static str, is_copy: bool, item: Option<Ty>) -> table::Opaque {
    table::Opaque { name, rust, is_copy, is_cheap: is_copy, item }
}

#[cfg(feature = "compiler")]
pub(super) const POINTER: table::Opaque = opaque("Fn", "FnPtr", false, None);
#[cfg(feature = "compiler")]
pub(super) const CAUGHT: table::Opaque = opaque("error", "Caught", false, None);

concrete_types! {
    () => Ty::Unit,
    bool => Ty::Bool,
    i64 => Ty::Int,
    f64 => Ty::Float,
    char => Ty::Char,
    Str => Ty::Str,
    FnPtr => Ty::Opaque(&POINTER),
    u8 => Ty::Opaque(&opaque("u8", "u8", true, None)),
    Range => Ty::Opaque(&opaque("range", "Range", true, Some(Ty::Int))),
    RangeInclusive => Ty::Opaque(&opaque("range=", "RangeInclusive", true, Some(Ty::Int))),
    IntSteps => Ty::Opaque(&opaque("range", "IntSteps", true, Some(Ty::Int))),
    FloatSteps => Ty::Opaque(&opaque("range", "FloatSteps", true, Some(Ty::Float))),
    Bits => Ty::Opaque(&opaque("range", "Bits", true, Some(Ty::Bool))),
    Chars => Ty::Opaque(&opaque("range", "Chars", false, Some(Ty::Char))),
    Blob => Ty::Opaque(&opaque("blob", "Blob", false, Some(u8::TY))),
    Timestamp => Ty::Opaque(&opaque("timestamp", "Timestamp", true, None)),
}

impl Type for Truth {
    type Rust<V: Variables> = bool;
    #[cfg(feature = "compiler")]
    const TY: Ty = Ty::Truth;
}

impl Type for Number {
    type Rust<V: Variables> = Number;
    #[cfg(feature = "compiler")]
    const TY: Ty = Ty::Number;
}

macro_rules! variable_types {
    ($($marker:ty => $rust:ty, $ty:expr;)*) => {$(
        impl Type for $marker {
            type Rust<V: Variables> = $rust;
            #[cfg(feature = "compiler")]
            const TY: Ty = $ty;
            const IS_DYNAMIC: bool = true;
            const IS_VALUE: bool = true;

            #[inline]
            fn fits(_: &Value) -> bool {
                true
            }

            #[inline]
            fn view(value: &Value) -> Option<&Value> {
                Some(value)
            }

            #[inline]
            fn view_mut(value: &mut Value) -> Option<&mut Value> {
                Some(value)
            }
        }
    )*};
}

variable_types! {
    Value => Value, Ty::Dynamic;
    T => V::T, Ty::Element;
    I => V::I, Ty::Item;
    U => V::U, Ty::Output;
    Any => V::Any, Ty::Any;
}

macro_rules! container_types {
    ($($container:ident => $ty:path,)*) => {$(
        impl<X: Type> Type for $container<X> {
            type Rust<V: Variables> = $container<X::Rust<V>>;
            #[cfg(feature = "compiler")]
            const TY: Ty = $ty(&X::TY);
            const IS_DYNAMIC: bool = X::IS_VALUE;

            #[inline]
            fn fits(value: &Value) -> bool {
                <$container<Value>>::of(value).is_some()
            }

            // The downcasts succeed just when `X` is `Value`, and cost nothing.
            #[inline]
            fn view(value: &Value) -> Option<&Self::Rust<Value>> {
                <dyn std::any::Any>::downcast_ref(value.view::<$container<Value>>()?)
            }

            #[inline]
            fn view_mut(value: &mut Value) -> Option<&mut Self::Rust<Value>> {
                <dyn std::any::Any>::downcast_mut(value.view_mut::<$container<Value>>()?)
            }
        }
    )*};
}

container_types! {
    Vec => Ty::Array,
    Map => Ty::Map,
}

impl<X: Type> Type for Option<X> {
    type Rust<V: Variables> = Option<X::Rust<V>>;
    #[cfg(feature = "compiler")]
    const TY: Ty = Ty::Optional(&X::TY);
}

impl Type for Never {
    type Rust<V: Variables> = Never;
    #[cfg(feature = "compiler")]
    const TY: Ty = Ty::Never;
}

impl Type for Caught {
    type Rust<V: Variables> = Caught;
    #[cfg(feature = "compiler")]
    const TY: Ty = Ty::Opaque(&CAUGHT);
}

macro_rules! callback_types {
    ($(($($param:ident $life:lifetime),*))*) => {$(
        impl<$($param: Parameter + 'static,)* R: Type, const REQUIRED: usize> Type
            for Callback<($($param,)*), R, REQUIRED>
        {
            type Rust<V: Variables> = for<$($life),*> fn($($param::Passed<$life, V>),*) -> Result<R::Rust<V>>;
            #[cfg(feature = "compiler")]
            const TY: Ty = Ty::Callback(&table::Callback {
                params: &[$($param::PARAM),*],
                required: REQUIRED,
                result: R::TY,
            });
        }

        impl<$($param: Parameter + 'static,)* R: Type, const REQUIRED: usize> Parameter
            for Callback<($($param,)*), R, REQUIRED>
        {
            owned!(Self);
        }
    )*};
}

/// A [`Type`], and how it is passed.
pub trait Parameter {
    type Of: Type;
    /// What a dispatcher must have of the argument: `&Value` or `&mut Value`.
    type Argument<'a>;
    type Passed<'a, V: Variables>;
    #[cfg(feature = "compiler")]
    const PARAM: Param;

    fn fetch<'a>(value: Self::Argument<'a>) -> Option<Self::Passed<'a, Value>>;
}

/// The body of a [`Parameter`] that is passed by value.
macro_rules! owned {
    ($type:ty) => {
        type Of = $type;
        type Argument<'a> = &'a Value;
        type Passed<'a, V: Variables> = <$type as Type>::Rust<V>;
        #[cfg(feature = "compiler")]
        const PARAM: Param = Param { ty: <$type as Type>::TY, mode: Mode::Owned };

        #[inline]
        fn fetch<'a>(value: Self::Argument<'a>) -> Option<Self::Passed<'a, Value>> {
            <$type as Type>::view(value).cloned()
        }
    };
}

macro_rules! owned_parameters {
    ($($type:ty),*) => {$(
        impl Parameter for $type {
            owned!($type);
        }
    )*};
}

owned_parameters!((), bool, i64, f64, char, u8, Str, Value, T, I, U, FnPtr, Blob, Timestamp, Chars);
owned_parameters!(Number, Range, RangeInclusive, IntSteps, FloatSteps, Bits);
callback_types! { (A 'a) (A 'a, B 'b) (A 'a, B 'b, C 'c) }

macro_rules! owned_containers {
    ($($container:ident),*) => {$(
        impl<X: Type<Rust<Value>: Clone>> Parameter for $container<X> {
            owned!($container<X>);
        }
    )*};
}

owned_containers!(Vec, Map, Option);

impl<X: Type> Parameter for &X {
    type Of = X;
    type Argument<'a> = &'a Value;
    type Passed<'a, V: Variables> = &'a X::Rust<V>;
    #[cfg(feature = "compiler")]
    const PARAM: Param = Param { ty: X::TY, mode: Mode::Borrowed };

    #[inline]
    fn fetch<'a>(value: Self::Argument<'a>) -> Option<Self::Passed<'a, Value>> {
        X::view(value)
    }
}

impl<X: Type> Parameter for &[X] {
    type Of = Vec<X>;
    type Argument<'a> = &'a Value;
    type Passed<'a, V: Variables> = &'a [X::Rust<V>];
    #[cfg(feature = "compiler")]
    const PARAM: Param = Param { ty: <Vec<X>>::TY, mode: Mode::Borrowed };

    #[inline]
    fn fetch<'a>(value: Self::Argument<'a>) -> Option<Self::Passed<'a, Value>> {
        <Vec<X> as Type>::view(value).map(Vec::as_slice)
    }
}

impl<X: Type> Parameter for &mut X {
    type Of = X;
    type Argument<'a> = &'a mut Value;
    type Passed<'a, V: Variables> = &'a mut X::Rust<V>;
    #[cfg(feature = "compiler")]
    const PARAM: Param = Param { ty: X::TY, mode: Mode::Mutable };

    #[inline]
    fn fetch<'a>(value: Self::Argument<'a>) -> Option<Self::Passed<'a, Value>> {
        X::view_mut(value)
    }
}
