//! `sub` and `gsub`.

use super::matching::find_fields;
use super::text::{regex_of, text_of};
use crate::riff::{At, Boxable, Error, FnPtr, Operand, Result, Str, Value, View};

/// Declares one of the two built-ins: with and without a replacement, for any operands and for those that cannot
/// give null, and as a value.
macro_rules! substitution {
    ($name:literal, $all:literal, $any:ident, $text:ident, $remove_any:ident, $remove_text:ident, $value:ident) => {
        #[inline]
        pub fn $any(
            subject: &impl Operand,
            pattern: &impl Operand,
            replacement: &impl Operand,
            at: At,
        ) -> Result<Option<Str>> {
            substitute(subject.view(), pattern.view(), replacement.view(), $all, at)
        }

        /// For a pattern that is a regex or a string.
        #[inline]
        pub fn $text(
            subject: &Str,
            pattern: &impl Operand,
            replacement: &impl Operand,
            at: At,
        ) -> Result<Str> {
            $any(subject, pattern, replacement, at).map(Option::unwrap_or_default)
        }

        #[inline]
        pub fn $remove_any(subject: &impl Operand, pattern: &impl Operand, at: At) -> Result<Option<Str>> {
            $any(subject, pattern, &(), at)
        }

        /// For a pattern that is a regex or a string.
        #[inline]
        pub fn $remove_text(subject: &Str, pattern: &impl Operand, at: At) -> Result<Str> {
            $text(subject, pattern, &(), at)
        }

        pub fn $value() -> FnPtr {
            FnPtr::builtin($name, |arguments, at| call(arguments, $all, at))
        }
    };
}

substitution!("sub", false, sub_any, sub, remove_first_any, remove_first, sub_as_value);
substitution!("gsub", true, gsub_any, gsub, remove_all_any, remove_all, gsub_as_value);

fn call(arguments: &[Value], all: bool, at: At) -> Result<Value> {
    let argument = |position: usize| arguments.get(position).map_or(View::Null, Value::view);
    substitute(argument(0), argument(1), argument(2), all, at).map(Boxable::into_value)
}

fn substitute(
    subject: View<'_>,
    pattern: View<'_>,
    replacement: View<'_>,
    all: bool,
    at: At,
) -> Result<Option<Str>> {
    let (mut subject_digits, mut replacement_digits) = (Str::new(), Str::new());
    let Some(subject) = text_of(subject, &mut subject_digits) else { return Ok(None) };
    let Some(regex) = regex_of(pattern, at)? else { return Ok(None) };
    // The interpreter reads a replacement up to its first NUL.
    let replacement = text_of(replacement, &mut replacement_digits).unwrap_or_default();
    let replacement = replacement.split(|&byte| byte == 0).next().unwrap_or_default();

    let pattern = regex.pattern();
    let replaced = find_fields(pattern, subject).and_then(|found| {
        if found { pattern.replace(subject, replacement, all).map(Str::from) } else { Ok(subject.into()) }
    });
    replaced.map(Some).map_err(|reason| Error::failed(format_args!("cannot substitute: {reason}"), at))
}
