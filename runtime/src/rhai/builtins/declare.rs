//! The macro that declares built-ins.

/// Declares a section of built-ins. A name and arity stand once in all sections.
///
/// ```text
/// builtins! {
///     "len" as len(a) -> i64 {
///         inline {
///             (&[T]) -> i64 = array::len;
///         }
///         (&Str) -> i64 = string::len;
///     }
///     "pop" as pop(&mut a) -> Value {
///         (&mut Vec<T>) -> Option<T> = array::pop, refused_by_constant;
///     }
///     "some" as some(&mut a, b) -> bool {
///         (&[T], Callback<(&T, i64), bool, 1>) -> Result<bool> = array::some;
///         (&mut Vec<Value>, &Str) -> Result<bool> = array::some_named, names_function(1);
///     }
///     "$caught" {
///         (&Caught) -> Value = caught;
///     }
/// }
/// ```
///
/// `as` names the dispatcher, with its arguments and what its `Result` holds. `by NAME` stands for one
/// that is written by hand in [`dynamic`](super::dynamic). Rows in `inline` are also tried at the call site.
///
/// A row is the signature of its function, whose path starts at [`crate::rhai`]. Its types are those of
/// [`signature`](super::signature). A function that gives a `Result` also takes an `At`. After the path
/// may come `operator("+")`, `right_identity(0)`, `world`, `clones`, `displays`,
/// `refused_by_constant` and `names_function(POSITION)`.
///
/// The section gets a module `dynamic` of dispatchers, `call_by_name`, and `SECTION` for the transpiler.
/// In tests, each row is also checked against its function for every choice of the type variables.
macro_rules! builtins {
    ($(
        $name:literal $(by $custom:ident)? $(as $dispatcher:ident $arguments:tt -> $result:ty)? {
            $(inline { $($inline:tt)* })?
            $(
                ($($param:tt)*) -> $head:tt $(<$inner:ty>)? = $($path:ident)::+
                $(, $flag:ident $(($($value:tt)*))?)*;
            )*
        }
    )*) => {
        builtins!(@section $({
            $name [$($custom)?] [$($dispatcher $arguments $result)?] [$($($inline)*)?]
            [$($($inline)*)? $(($($param)*) -> $head $(<$inner>)? = $($path)::+ $(, $flag $(($($value)*))?)*;)*]
        })*);
    };

    (@section $({ $name:literal $custom:tt $dispatcher:tt $inline:tt $rows:tt })*) => {
        #[allow(unused_imports)]
        use $crate::rhai::{At, Result, Value, builtins::{declare::convert, signature::*}};

        pub mod dynamic {
            #[allow(unused_imports)]
            use super::*;
            $(builtins!(@dispatcher $name $dispatcher $inline $rows);)*
        }

        /// Calls the built-in of this name and arity, if this section has it.
        #[allow(unused_variables)]
        pub(crate) fn call_by_name(name: &str, arguments: &mut [Value], at: At) -> Option<Result<Value>> {
            $(builtins!(@by_name $name $dispatcher name arguments at);)*
            None
        }

        #[cfg(feature = "compiler")]
        pub(super) const SECTION: &[$crate::table::Builtin] = &[$(
            $crate::rhai::builtins::describe::builtin(
                $name,
                builtins!(@describe_rows $rows),
                builtins!(@describe_dispatcher $custom $dispatcher),
            )
        ),*];

        #[cfg(test)]
        #[allow(dead_code)]
        fn check_signatures<Unbounded: Variables, Cloneable: Variables<T: Clone, U: Clone>>() {
            $(builtins!(@check $rows);)*
        }
    };

    // Dispatchers.
    (@dispatcher $name:literal [] $inline:tt $rows:tt) => {};
    (@dispatcher $name:literal [$function:ident (&mut $first:ident $(, $rest:ident)*) $result:ty]
        $inline:tt $rows:tt
    ) => {
        builtins!(@function $name $function [$first: &mut Value; $($rest: &Value;)*] $result, $inline $rows);
    };
    (@dispatcher $name:literal [$function:ident ($($argument:ident),*) $result:ty] $inline:tt $rows:tt) => {
        builtins!(@function $name $function [$($argument: &Value;)*] $result, $inline $rows);
    };
    (@function $name:literal $function:ident [$($argument:ident: $type:ty;)*] $result:ty, [] $rows:tt) => {
        #[inline(never)]
        pub fn $function($($argument: $type,)* at: At) -> Result<$result> {
            builtins!(@try_rows [$($argument $argument.untagged(),)*] at $result, $rows);
            Err($crate::rhai::error::no_match_for($name, &[$(&*$argument),*], at))
        }
    };
    (@function $name:literal $function:ident [$($argument:ident: $type:ty;)*] $result:ty,
        $inline:tt $rows:tt
    ) => {
        #[inline]
        pub fn $function($($argument: $type,)* at: At) -> Result<$result> {
            builtins!(@function $name any_row [$($argument: $type;)*] $result, [] $rows);
            builtins!(@try_rows [$($argument $argument,)*] at $result, $inline);
            any_row($($argument,)* at)
        }
    };
    (@try_rows $arguments:tt $at:ident $result:ty, [$(
        $params:tt -> $head:tt $(<$inner:ty>)? = $($path:ident)::+ $(, $flag:ident $(($($value:tt)*))?)*;
    )*]) => {
        $(builtins!(@try_row $arguments $params $head [$($path)::+] $at $result);)*
    };
    (@try_row [$($argument:ident $tested:expr,)*] ($($param:ty),*) $head:tt $path:tt $at:ident $result:ty) => {
        // Nothing is cloned or unshared until every argument is known to fit.
        if const { true $(&& <<$param as Parameter>::Of as Type>::IS_DYNAMIC)* }
            $(&& <<$param as Parameter>::Of as Type>::fits($tested))*
            $(&& let Some($argument) = <$param as Parameter>::fetch($argument))*
        {
            return builtins!(@answer $head $result, builtins!(@call $head $path ($($argument),*) $at));
        }
    };
    (@call Result [$($path:tt)*] ($($argument:expr),*) $at:expr) => {
        $crate::rhai::$($path)*($($argument,)* $at)
    };
    (@call $head:tt [$($path:tt)*] ($($argument:expr),*) $at:expr) => {
        $crate::rhai::$($path)*($($argument),*)
    };
    (@answer Result $result:ty, $outcome:expr) => { convert::<_, $result>($outcome) };
    (@answer $head:tt $result:ty, $outcome:expr) => { Ok(<$result>::from($outcome)) };

    // Calls by name.
    (@by_name $name:literal [] $($unused:ident)*) => {};
    (@by_name $name:literal [$function:ident (&mut $($argument:ident),*) $result:ty] $($context:ident)*) => {
        builtins!(@by_name $name [$function ($($argument),*) $result] $($context)*);
    };
    (@by_name $name:literal [$function:ident ($($argument:ident),*) $result:ty]
        $wanted:ident $arguments:ident $at:ident
    ) => {
        if let ($name, [$($argument),*]) = ($wanted, &mut *$arguments) {
            return Some(convert(dynamic::$function($($argument,)* $at)));
        }
    };

    // Descriptions.
    (@describe_dispatcher [] []) => { None };
    (@describe_dispatcher [$function:ident] []) => { builtins!(@describe_dispatcher [] [$function () Value]) };
    (@describe_dispatcher [] [$function:ident $arguments:tt $result:ty]) => {
        Some($crate::table::Dispatcher {
            function: concat!("dynamic::", stringify!($function)),
            result: <$result as Type>::TY,
        })
    };
    (@describe_rows [$(
        ($($param:ty),*) -> $head:tt $(<$inner:ty>)? = $first:ident $(:: $path:ident)*
        $(, $flag:ident $(($($value:tt)*))?)*;
    )*]) => {
        &[$(
            builtins!(
                @describe_row [$head $($inner)?]
                &[$(<$param as Parameter>::PARAM),*],
                concat!(stringify!($first) $(, "::", stringify!($path))*)
            )
            $(.$flag($($($value)*)?))*
        ),*]
    };
    (@describe_row [Result $result:ty] $params:expr, $function:expr) => {
        $crate::table::Row::new($params, <$result as Type>::TY, $function).fallible()
    };
    (@describe_row [$head:tt $($inner:ty)?] $params:expr, $function:expr) => {
        $crate::table::Row::new($params, <$head $(<$inner>)? as Type>::TY, $function)
    };

    // Checks of signatures.
    (@check [$(
        ($($param:ty),*) -> $head:tt $(<$inner:ty>)? = $($path:ident)::+ $(, $flag:ident $(($($value:tt)*))?)*;
    )*]) => {$(
        builtins!(@check_flagged [$($flag)*] ($($param),*) $head [$($inner)?] [$($path)::+]);
    )*};
    (@check_flagged [] $($row:tt)*) => { builtins!(@check_row Unbounded $($row)*) };
    (@check_flagged [clones $($flag:ident)*] $($row:tt)*) => { builtins!(@check_row Cloneable $($row)*) };
    (@check_flagged [$other:ident $($flag:ident)*] $($row:tt)*) => { builtins!(@check_flagged [$($flag)*] $($row)*) };
    (@check_row $variables:ident ($($param:ty),*) $head:tt [$($inner:ty)?] $path:tt) => {
        let _: builtins!(@returned $variables $head $($inner)?) = builtins!(
            @call $head $path
            ($($crate::rhai::builtins::declare::any::<<$param as Parameter>::Passed<'_, $variables>>()),*)
            At::NOWHERE
        );
    };
    (@returned $variables:ident Result $result:ty) => { Result<<$result as Type>::Rust<$variables>> };
    (@returned $variables:ident $head:tt $($inner:ty)?) => { <$head $(<$inner>)? as Type>::Rust<$variables> };
}

/// From what a row gives to what its dispatcher does.
#[inline]
pub(super) fn convert<A, B: From<A>>(outcome: crate::rhai::Result<A>) -> crate::rhai::Result<B> {
    outcome.map(B::from)
}

/// An argument for a call that is compiled but never made.
#[cfg(test)]
pub(super) fn any<T>() -> T {
    unreachable!("signatures are only type-checked")
}
