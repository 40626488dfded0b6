//! What follows an operand: paths, calls, properties, indices and methods.

use std::mem;

use winnow::Parser;

use super::checks;
use super::expression::expression;
use super::input::{Input, accept, advance, name, next, next_fixed, parenthesized_list, span_from};
use super::primary::{primary, starts_call};
use super::state::deepen;
use super::unexpected::{expected, unclosed};
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::{Call, Expr, ExprKind, Link, LinkKind, Name};
use crate::lang::rhai::lexer::{Kind, RESERVED_METHODS};
use crate::source::{Diagnostic, Span};

/// Parentheses never split a chain: `(a[0]).push(1)` changes `a`.
pub fn chain(input: &mut Input<'_>) -> Parsed<Expr> {
    let start = next(input).span;
    let root = match primary(input)? {
        Expr { kind: ExprKind::Variable { modules, name }, .. } if continues_name(input) => {
            let kind = path_or_call(input, modules, name)?;
            Expr { kind, span: span_from(input, start) }
        }
        other => other,
    };
    let added = links(input)?;
    match added.first() {
        None => return Ok(root),
        Some(Link { kind: LinkKind::Index(index), .. }) => checks::index(&root, index)?,
        Some(_) => {}
    }
    let kind = match root.kind {
        ExprKind::Chain { root, mut links } => {
            links.extend(added);
            ExprKind::Chain { root, links }
        }
        _ => ExprKind::Chain { root: Box::new(root), links: added },
    };
    Ok(Expr { kind, span: span_from(input, start) })
}

/// Whether the name just read is a module's or a function's.
pub fn continues_name(input: &Input<'_>) -> bool {
    next_fixed(input) == "::" || starts_call(&next(input).kind)
}

fn path_or_call(input: &mut Input<'_>, mut modules: Vec<Name>, mut last: Name) -> Parsed<ExprKind> {
    while accept(input, "::")? {
        modules.push(mem::replace(&mut last, name("a name after `::`").parse_next(input)?));
    }
    if !starts_call(&next(input).kind) {
        return Ok(ExprKind::Variable { modules, name: last });
    }
    let (bang, args) = arguments(input)?;
    if let Some(bang) = bang.filter(|_| !modules.is_empty()) {
        return Err(Diagnostic::error(bang, "a module's function cannot be called with `!`").into());
    }
    Ok(ExprKind::Call(Call { modules, name: last, args, shares_scope: bang.is_some() }))
}

/// `(args)` or `!(args)`, with the place of the `!`.
fn arguments(input: &mut Input<'_>) -> Parsed<(Option<Span>, Vec<Expr>)> {
    let bang = (next_fixed(input) == "!").then(|| advance(input));
    Ok((bang, parenthesized_list(input, expression)?))
}

fn links(input: &mut Input<'_>) -> Parsed<Vec<Link>> {
    let mut links = Vec::new();
    loop {
        match next_fixed(input) {
            "[" | "?[" => links.extend(indices(input)?),
            "." | "?." => links.push(member(input)?),
            _ => return Ok(links),
        }
    }
}

/// A run of indices. The interpreter honours a `?[` as written only in the last index of a chain:
/// any other index takes the `?` of the one after it, and a dot after the run cancels them all.
fn indices(input: &mut Input<'_>) -> Parsed<Vec<Link>> {
    let mut run: Vec<Link> = Vec::new();
    while let symbol @ ("[" | "?[") = next_fixed(input) {
        deepen(input)?;
        let opening = next(input);
        advance(input);
        let index = expression(input)?;
        if !accept(input, "]")? {
            return Err(unclosed(input, opening, "`]` after the index").into());
        }
        let is_optional = symbol == "?[";
        if let Some(previous) = run.last_mut() {
            previous.is_optional = is_optional;
        }
        run.push(Link { kind: LinkKind::Index(index), is_optional });
    }
    if matches!(next_fixed(input), "." | "?.") {
        run.iter_mut().for_each(|link| link.is_optional = false);
    }
    Ok(run)
}

/// `.property` or `.method(args)`.
fn member(input: &mut Input<'_>) -> Parsed<Link> {
    deepen(input)?;
    let is_optional = next_fixed(input) == "?.";
    advance(input);
    let name = member_name(input)?;
    if !starts_call(&next(input).kind) {
        return Ok(Link { kind: LinkKind::Property(name), is_optional });
    }
    let (bang, args) = arguments(input)?;
    // In the middle of a chain the interpreter ignores the `!`.
    if let Some(bang) = bang.filter(|_| !matches!(next_fixed(input), "." | "?." | "[" | "?[")) {
        return Err(Diagnostic::error(bang, "a method cannot be called with `!`").into());
    }
    Ok(Link { kind: LinkKind::Method { name, args }, is_optional })
}

fn member_name(input: &mut Input<'_>) -> Parsed<Name> {
    let is_called = input.get(1).is_some_and(|after| starts_call(&after.kind));
    let help = match next(input).kind {
        Kind::Name(text) => return Ok(Name { text: text.to_owned(), span: advance(input) }),
        Kind::Reserved(word) if is_called && RESERVED_METHODS.contains(&word) => {
            return Ok(Name { text: word.to_owned(), span: advance(input) });
        }
        Kind::Reserved(word) if is_called => Some(format!("`{word}` cannot be called as a method")),
        Kind::Reserved(word) | Kind::Fixed(word) if word.starts_with(char::is_alphabetic) => {
            Some(format!("reach a key of that name with `[\"{word}\"]`"))
        }
        _ => None,
    };
    let error = expected(input, "a property or a method");
    Err(Diagnostic { help: help.or(error.help), ..error }.into())
}
