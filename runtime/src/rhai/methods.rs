//! The built-ins that generated code calls as methods.

use super::{ANONYMOUS, At, Frames, Item, Map, Result, Str};
use crate::rhai as language;

aliases! {
    trait IntMethods for i64 {
        fn plus(Self, other: i64, at: At) -> Result<i64> = add;
        fn minus(Self, other: i64, at: At) -> Result<i64> = sub;
        fn times(Self, other: i64, at: At) -> Result<i64> = mul;
        fn over(Self, other: i64, at: At) -> Result<i64> = div;
        fn modulo(Self, other: i64, at: At) -> Result<i64> = rem;
        fn to_float(Self) -> f64 = math::to_float;
    }
    trait FloatMethods for f64 {
        fn to_int(Self, at: At) -> Result<i64> = math::to_int;
    }
    trait CharMethods for char {
        fn to_int(Self) -> i64 = character::to_int;
    }
    trait TextMethods for Str {
        fn length(&Self) -> i64 = string::len;
        fn push_text(&mut Self, item: &impl Item) -> () = concat::append;
    }
    trait SliceMethods<T> for [T] {
        fn length(&Self) -> i64 = array::len;
    }
    trait ArrayMethods<T> for Vec<T> {
        fn push_back(&mut Self, element: T) -> () = array::push;
    }
    trait MapMethods<T> for Map<T> {
        fn length(&Self) -> i64 = map::len;
    }
}

/// Declares [`ClosureMethods`] and `CLOSURE_METHODS`. A method's second parameter is the signature of its closure.
macro_rules! closure_methods {
    ($(
        fn $method:ident $(<$generic:ident>)? (
            $receiver:ty, ($($given:ident: $given_type:ty),*) -> $answer:ty $(, $param:ident: $param_type:ty)?
        ) -> $result:ty $(where T: $bound:ident)? = $function:ident;
    )*) => {
        /// These take a script's closure written in place, and add the frame of its call to an error.
        pub trait ClosureMethods<T> {$(
            fn $method $(<$generic>)? (
                self: $receiver,
                closure: impl FnMut($($given_type),*) -> Result<$answer>,
                $($param: $param_type,)?
                at: At,
            ) -> Result<$result> $(where T: $bound)?;
        )*}

        impl<T> ClosureMethods<T> for [T] {$(
            #[inline(always)]
            fn $method $(<$generic>)? (
                self: $receiver,
                mut closure: impl FnMut($($given_type),*) -> Result<$answer>,
                $($param: $param_type,)?
                at: At,
            ) -> Result<$result> $(where T: $bound)? {
                let framed = |$($given: $given_type),*| closure($($given),*).in_call(ANONYMOUS, at);
                language::array::$function(self, framed, $($param,)? at)
            }
        )*}

        #[cfg(feature = "compiler")]
        pub(super) const CLOSURE_METHODS: &[crate::table::Alias] = &[$(crate::table::Alias {
            function: concat!("array::", stringify!($function)),
            name: stringify!($method),
        }),*];
    };
}

closure_methods! {
    fn mapped<U>(&Self, (element: &T, index: i64) -> U) -> Vec<U> = map;
    fn filtered(&Self, (element: &T, index: i64) -> bool) -> Vec<T> where T: Clone = filter;
    fn folded<U>(&Self, (sum: U, element: &T, index: i64) -> U, seed: U) -> U = fold;
    fn reduced<U>(&Self, (sum: Option<U>, element: &T, index: i64) -> U) -> Option<U> = reduce;
    fn has_some(&Self, (element: &T, index: i64) -> bool) -> bool = some;
    fn has_only(&Self, (element: &T, index: i64) -> bool) -> bool = all;
    fn first_where(&Self, (element: &T, index: i64) -> bool) -> Option<T> where T: Clone = find;
    fn index_where(&Self, (element: &T, index: i64) -> bool) -> i64 = position;
    fn visit_each<U>(&mut Self, (element: &mut T, index: i64) -> U) -> () = for_each;
    fn sort_with(&mut Self, (a: &T, b: &T) -> i64) -> () where T: Item = sort_by;
}
