//! Lists, maps and comprehensions, and the items that they share with calls and patterns.

use super::assignment::expression;
use super::bracket::{enclosed, list, past_closing};
use super::control::{iterable, loop_head};
use super::input::{
    Input, accept, advance, after, ahead, next, next_fixed, noun, second, skip_newline, span_from,
};
use super::primary::{parenthesized, slot};
use super::unsupported::Unsupported;
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{Comprehension, Entry, Expr, ExprKind};
use crate::lang::monte::lexer::Kind;
use crate::source::{Diagnostic, Span};

/// What stands between two commas: an expression or a pattern, with or without a `=>`.
pub enum Item<P, K> {
    Plain(P, Span),
    Keyed(K, Span),
}

pub enum Items<P, K> {
    /// Perhaps none.
    Plain(Vec<P>),
    Keyed(Vec<K>),
}

/// Sorts arguments or parameters, which `what` names.
pub fn plain_then_keyed<P, K>(items: Vec<Item<P, K>>, what: &str) -> Parsed<(Vec<P>, Vec<K>)> {
    let (mut plain, mut keyed) = (Vec::new(), Vec::new());
    for item in items {
        match item {
            Item::Plain(item, _) if keyed.is_empty() => plain.push(item),
            Item::Keyed(item, _) => keyed.push(item),
            Item::Plain(_, span) => {
                let error = Diagnostic::error(span, format!("this {what} follows a named one"));
                return Err(error.with_help(format!("named {what}s come last")).into());
            }
        }
    }
    Ok((plain, keyed))
}

/// Tells a list from a map.
pub fn all_alike<P, K>(items: Vec<Item<P, K>>) -> Parsed<Items<P, K>> {
    let (mut plain, mut keyed) = (Vec::new(), Vec::new());
    for item in items {
        match item {
            Item::Plain(item, _) if keyed.is_empty() => plain.push(item),
            Item::Keyed(item, _) if plain.is_empty() => keyed.push(item),
            Item::Plain(_, span) | Item::Keyed(_, span) => {
                let error = Diagnostic::error(span, "these brackets mix the items of a list and of a map");
                return Err(error.with_help("give a key and a `=>` to every item, or to none").into());
            }
        }
    }
    Ok(if keyed.is_empty() { Items::Plain(plain) } else { Items::Keyed(keyed) })
}

/// From a `[`.
pub fn collection(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let first = ahead(input).iter().skip(1).find(|token| token.kind != Kind::Newline);
    if first.is_some_and(|token| token.fixed() == "for") {
        return enclosed(input, comprehension).map(ExprKind::Comprehension);
    }
    Ok(match all_alike(list(input, item)?)? {
        Items::Plain(items) => ExprKind::List(items),
        Items::Keyed(entries) => ExprKind::Map(entries),
    })
}

/// `value`, `key => value` or `=> name`
pub fn item(input: &mut Input<'_>) -> Parsed<Item<Expr, Entry>> {
    let start = next(input).span;
    if accept(input, "=>")? {
        return Ok(Item::Keyed(entry_of_name(input)?, span_from(input, start)));
    }
    let first = expression(input)?;
    Ok(match after(input, "=>", keyed_value)? {
        Some(value) => Item::Keyed(Entry { key: first, value }, span_from(input, start)),
        None => Item::Plain(first, span_from(input, start)),
    })
}

fn keyed_value(input: &mut Input<'_>) -> Parsed<Expr> {
    skip_newline(input);
    expression(input)
}

fn entry_of_name(input: &mut Input<'_>) -> Parsed<Entry> {
    let start = next(input).span;
    let (key, kind) = match next_fixed(input) {
        "&&" => return Err(Unsupported::Binding.at(start).into()),
        "&" => slot(input).map(|name| (format!("&{}", name.text), ExprKind::Slot(name)))?,
        _ => noun(input, "a name after `=>`").map(|name| (name.text.clone(), ExprKind::Name(name.text)))?,
    };
    let span = span_from(input, start);
    Ok(Entry { key: Expr { kind: ExprKind::Str(key), span }, value: Expr { kind, span } })
}

fn comprehension(input: &mut Input<'_>) -> Parsed<Box<Comprehension>> {
    // In `(items) (x + 1)`, the second parentheses are no call.
    let head =
        loop_head(
            input,
            |input| if next_fixed(input) == "(" { parenthesized(input) } else { iterable(input) },
        )?;
    skip_newline(input);
    let filter = if is_at_filter(input) {
        advance(input);
        Some(parenthesized(input)?)
    } else {
        None
    };
    skip_newline(input);
    let first = expression(input)?;
    skip_newline(input);
    Ok(Box::new(match after(input, "=>", keyed_value)? {
        Some(value) => Comprehension { head, filter, key: Some(first), value },
        None => Comprehension { head, filter, key: None, value: first },
    }))
}

/// An `if (test)` is a filter, unless a body makes it the start of the element.
fn is_at_filter(input: &Input<'_>) -> bool {
    match (next_fixed(input), second(input).fixed()) {
        ("?", _) => true,
        ("if", "(") => {
            past_closing(&ahead(input)[2..], ")").is_none_or(|token| !matches!(token.fixed(), "{" | ":"))
        }
        _ => false,
    }
}
