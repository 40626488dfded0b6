//! The operator `~`.

use super::text::{regex_of, text_of};
use super::{Pattern, Regex};
use crate::riff::{At, Operand, Result, Str, Value, View, set_field};

/// `subject ~ regex`
#[inline]
pub fn matches(subject: &impl Operand, regex: &Regex) -> bool {
    matches_view(subject.view(), regex, true)
}

/// `subject ~ pattern`, where the pattern may be anything.
#[inline]
pub fn matches_any(subject: &impl Operand, pattern: &impl Operand, at: At) -> Result<bool> {
    matches_any_view(subject.view(), pattern.view(), at)
}

fn matches_any_view(subject: View<'_>, pattern: View<'_>, at: At) -> Result<bool> {
    let fills_fields = matches!(pattern, View::Regex(_) | View::Str(_));
    // What has no text is the empty pattern.
    Ok(regex_of(pattern, at)?.is_none_or(|regex| matches_view(subject, &regex, fills_fields)))
}

fn matches_view(subject: View<'_>, regex: &Regex, fills_fields: bool) -> bool {
    let mut digits = Str::new();
    let subject = text_of(subject, &mut digits).unwrap_or_default();
    let pattern = regex.pattern();
    let found = if fills_fields { find_fields(pattern, subject) } else { pattern.find(subject, &mut drop) };
    // A search that PCRE2 gives up on is no match to the interpreter either.
    found.unwrap_or(false)
}

/// Whether it matches. If so its groups go to the field table, where later fields keep what they had.
pub(super) fn find_fields(pattern: &Pattern, subject: &[u8]) -> std::result::Result<bool, String> {
    let mut key: i64 = 0;
    pattern.find(subject, &mut |group| {
        // `\K` can move a match's start past its end.
        let text = if group.is_empty() { Str::new() } else { Str::piece_of(subject, group) };
        set_field(&key, Value::Str(text));
        key += 1;
    })
}
