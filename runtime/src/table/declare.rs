//! The macro with which Riff and Monte declare their built-ins.

use super::Row;

/// Declares `SECTION`, a section of built-ins.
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
/// A row is the signature of its function. A function that gives a `Result` also takes an `At`. After the path
/// may come `operator("+")`, `passes(0)`, `boxes_elements` and `world`.
///
/// The parent of the section's module supplies `language`, where the paths start, `signature`, which has the
/// types, and `ENDS_IN_GENERAL_ROW`. Every row is a special case, but for the last if that is true.
///
/// In tests, each row is also checked against its function.
macro_rules! builtins {
    ($($name:literal {$(
        ($($param:ty),*) -> $head:tt $(<$inner:ty>)? = $first:ident $(:: $path:ident)*
        $(, $flag:ident $(($($value:tt)*))?)*;
    )*})*) => {
        pub(super) const SECTION: &[$crate::table::Builtin] = {
            use super::signature::*;
            &[$($crate::table::Builtin {
                name: $name,
                rows: &$crate::table::declare::with_special_cases(super::ENDS_IN_GENERAL_ROW, [$(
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
            use super::signature::samples::*;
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
        super::language::$($path)*($($argument,)* $crate::At::NOWHERE)
    };
    (@call $head:tt [$($path:tt)*] $($argument:expr),*) => {
        super::language::$($path)*($($argument),*)
    };
}

pub(crate) const fn with_special_cases<const N: usize>(
    ends_in_general_row: bool,
    mut rows: [Row; N],
) -> [Row; N] {
    let mut position = 0;
    while position + (ends_in_general_row as usize) < N {
        rows[position].is_special_case = true;
        position += 1;
    }
    rows
}
