//! `fmt` and `printf`.

use super::writing::write_view;
use crate::riff::format::format;
use crate::riff::io::standard;
use crate::riff::{At, Operand, Result, Str, Value, View};

macro_rules! arities {
    ($($fmt:ident $optional:ident $printf:ident($($operand:ident),*);)*) => {$(
        #[inline]
        pub fn $fmt(pattern: &Str, $($operand: &impl Operand,)* at: At) -> Result<Str> {
            format(pattern.as_bytes(), &[$($operand.view()),*], at)
        }

        /// It is null if the pattern is no string.
        #[inline]
        pub fn $optional(pattern: &impl Operand, $($operand: &impl Operand,)* at: At) -> Result<Option<Str>> {
            pattern.as_text_bytes().map(|pattern| format(pattern, &[$($operand.view()),*], at)).transpose()
        }

        #[inline]
        pub fn $printf(pattern: &impl Operand, $($operand: &impl Operand,)* at: At) -> Result<()> {
            print_views(pattern.view(), &[$($operand.view()),*], at)
        }
    )*};
}

arities! {
    fmt_0 fmt_optional_0 printf_0();
    fmt fmt_optional printf(a);
    fmt_2 fmt_optional_2 printf_2(a, b);
    fmt_3 fmt_optional_3 printf_3(a, b, c);
    fmt_4 fmt_optional_4 printf_4(a, b, c, d);
}

pub fn fmt_all(arguments: &[Value], at: At) -> Result<Option<Str>> {
    let [Value::Str(pattern), rest @ ..] = arguments else { return Ok(None) };
    format(pattern.as_bytes(), &views(rest), at).map(Some)
}

pub fn printf_all(arguments: &[Value], at: At) -> Result<()> {
    arguments.split_first().map_or(Ok(()), |(pattern, rest)| print_views(pattern.view(), &views(rest), at))
}

pub(super) fn views(values: &[Value]) -> Vec<View<'_>> {
    values.iter().map(Value::view).collect()
}

/// Given no pattern, it is `write`.
#[inline(never)]
fn print_views(pattern: View<'_>, arguments: &[View<'_>], at: At) -> Result<()> {
    match pattern {
        View::Str(pattern) => standard::write(format(pattern, arguments, at)?.as_bytes()),
        _ => write_view(pattern, arguments.first().copied().unwrap_or(View::Null)),
    }
    Ok(())
}
