//! The macro with which a language offers its commonest functions as methods, which chain and so read better.

/// Declares traits whose methods stand for functions, and `METHODS`, which tells the transpiler so.
///
/// A method's first parameter is the type of its `self`. The function's path starts at `language`.
macro_rules! aliases {
    ($(trait $name:ident $(<$generic:ident $(: $bound:ident)?>)? for $type:ty {$(
        fn $method:ident($receiver:ty $(, $param:ident: $param_type:ty)*) -> $result:ty
            = $first:ident $(:: $path:ident)*;
    )*})*) => {
        $(
            pub trait $name $(<$generic>)? {
                $(fn $method(self: $receiver $(, $param: $param_type)*) -> $result;)*
            }

            impl $(<$generic $(: $bound)?>)? $name $(<$generic>)? for $type {$(
                #[inline(always)]
                fn $method(self: $receiver $(, $param: $param_type)*) -> $result {
                    language::$first $(:: $path)*(self $(, $param)*)
                }
            )*}
        )*

        #[cfg(feature = "compiler")]
        pub(super) const METHODS: &[$crate::table::Alias] = &[$($($crate::table::Alias {
            function: concat!(stringify!($first) $(, "::", stringify!($path))*),
            name: stringify!($method),
        },)*)*];
    };
}
