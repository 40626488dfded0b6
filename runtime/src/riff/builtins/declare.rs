//! The macro that declares built-ins.

use crate::table::Row;

/// Declares `SECTION`, a section of built-ins. A name and arity stand once in all sections.
///
/// ```text
/// builtins! {
///     "#" {
///         (&Str) -> i64 = length;
///         (&Any) -> i64 = length, world;
///     }
///     "open" {
///         (&Str) -> Result<File> = open;
///     }
/// }
/// ```
///
/// A row is the signature of its function, whose path starts at [`crate::riff`]. Its types are those of
/// [`signature`](super::signature). A function that gives a `Result` also takes an `At`. After the path may come
/// `operator("+")` and `world`. Every row but the last is a special case, and the last has to take anything.
///
/// In tests, each row is also checked against its function.
macro_rules! builtins {
    ($($name:literal {$(
        ($($param:ty),*) -> $head:tt $(<$inner:ty>)? = $first:ident $(:: $path:ident)*
        $(, $flag:ident $(($($value:tt)*))?)*;
    )*})*) => {
        pub(super) const SECTION: &[$crate::table::Builtin] = {
            use $crate::riff::builtins::signature::*;
            &[$($crate::table::Builtin {
                name: $name,
                rows: &$crate::riff::builtins::declare::with_special_cases([$(
                    builtins!(
                        @row [$head $($inner)?]
                        &[$(<$param as Parameter>::PARAM),*],
                        concat!(stringify!($first) $(, "::", stringify!($path))*)
                    )
                    $(.$flag($($($value)*)?))*
                ),*]),
                dispatcher: None,
            }),*]
        };

        #[cfg(test)]
        #[allow(dead_code, unreachable_code, clippy::unit_arg)]
        fn check_signatures() {
            use $crate::riff::builtins::signature::samples::*;
            $($(
                let _: fn() -> $head $(<$inner>)? =
                    || builtins!(@call $head [$first $(:: $path)*] $(any::<$param>()),*);
            )*)*
        }
    };
    (@row [Result $result:ty] $params:expr, $function:expr) => {
        $crate::table::Row::new($params, <$result as Type>::TY, $function).fallible()
    };
    (@row [$head:tt $($inner:ty)?] $params:expr, $function:expr) => {
        $crate::table::Row::new($params, <$head $(<$inner>)? as Type>::TY, $function)
    };
    (@call Result [$($path:tt)*] $($argument:expr),*) => {
        $crate::riff::$($path)*($($argument,)* $crate::At::NOWHERE)
    };
    (@call $head:tt [$($path:tt)*] $($argument:expr),*) => {
        $crate::riff::$($path)*($($argument),*)
    };
}

pub(super) const fn with_special_cases<const N: usize>(mut rows: [Row; N]) -> [Row; N] {
    let mut position = 0;
    while position + 1 < N {
        rows[position].is_special_case = true;
        position += 1;
    }
    rows
}
