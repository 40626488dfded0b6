//! Objects, their methods, and functions.

use winnow::Parser;
use winnow::combinator::separated;

use super::block::{block, body, members};
use super::bracket::{list, past_closing};
use super::collection::plain_then_keyed;
use super::control::arm;
use super::expression::order;
use super::input::{
    Input, accept, advance, after, ahead, fixed, implied_verb, next, next_fixed, skip_newline, span_from,
    verb,
};
use super::pattern::{guard, item, name_pattern};
use super::unexpected::{expected, expected_name};
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{
    EntryPattern, Expr, ExprKind, Method, MethodKind, Name, Object, Pattern, PatternKind,
};
use crate::lang::monte::lexer::Kind;
use crate::source::{Diagnostic, Span};

/// What a method says of itself before its body.
pub struct Signature {
    verb: Name,
    params: Vec<Pattern>,
    named: Vec<EntryPattern>,
    result_guard: Option<Expr>,
}

pub fn object(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    let name = own_name(input)?;
    object_named(input, name)
}

/// The name of an object or an interface.
pub fn own_name(input: &mut Input<'_>) -> Parsed<Pattern> {
    match next(input).kind {
        Kind::Name(_) | Kind::Fixed("::" | "_" | "var" | "bind") => name_pattern(input),
        _ => Err(expected_name(input, "a name or `_`").into()),
    }
}

/// What follows an object's name.
pub fn object_named(input: &mut Input<'_>, name: Pattern) -> Parsed<ExprKind> {
    let extends = after(input, "extends", order)?;
    let mut object = Object { extends, ..audited(input, name)? };
    body(input, |input: &mut Input<'_>| {
        skip_docstring(input);
        members(input, |input: &mut Input<'_>| member(input, &mut object))
    })?;
    Ok(ExprKind::Object(Box::new(object)))
}

/// What follows the name in `def f(...)` or `def o.verb(...)`, which began at `start`.
pub fn function(input: &mut Input<'_>, start: Span, name: Pattern) -> Parsed<ExprKind> {
    let verb = after(input, ".", verb)?.unwrap_or_else(|| Name { text: "run".to_owned(), span: name.span });
    let signature = signature(input, verb)?;
    let mut object = audited(input, name)?;
    object.methods.push(method(input, start, MethodKind::To, signature)?);
    Ok(ExprKind::Object(Box::new(object)))
}

/// `fn params { body }`
pub fn lambda(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let verb = implied_verb(input, "run");
    let start = advance(input);
    if next_fixed(input) == "(" && !is_at_computed_key(input) {
        let error = Diagnostic::error(next(input).span, "the parameters of a `fn` have no parentheses");
        return Err(error.with_help("write `fn a, b { a + b }`").into());
    }
    let mut items = Vec::new();
    while next_fixed(input) != "{" {
        items.push(item(input)?);
        if !accept(input, ",")? && next_fixed(input) != "{" {
            return Err(expected(input, "`,` or `{`").into());
        }
        skip_newline(input);
    }
    let (params, named) = plain_then_keyed(items, "parameter")?;
    let run =
        method(input, start, MethodKind::Method, Signature { verb, params, named, result_guard: None })?;
    let name = Pattern { kind: PatternKind::Ignore { guard: None }, span: start };
    Ok(ExprKind::Object(Box::new(Object { methods: vec![run], ..empty(name) })))
}

/// `(key) =>`
fn is_at_computed_key(input: &Input<'_>) -> bool {
    past_closing(&ahead(input)[1..], ")").is_some_and(|token| token.fixed() == "=>")
}

fn empty(name: Pattern) -> Object {
    Object {
        name,
        extends: None,
        audited_as: None,
        implements: Vec::new(),
        methods: Vec::new(),
        matchers: Vec::new(),
    }
}

/// An object that has, so far, only what its `as` and its `implements` say.
fn audited(input: &mut Input<'_>, name: Pattern) -> Parsed<Object> {
    Ok(Object {
        audited_as: after(input, "as", order)?,
        implements: listed_after(input, "implements")?,
        ..empty(name)
    })
}

/// `keyword a, b`, or nothing.
pub fn listed_after(input: &mut Input<'_>, keyword: &'static str) -> Parsed<Vec<Expr>> {
    let comma = |input: &mut Input<'_>| fixed(",").parse_next(input).map(|_| skip_newline(input));
    after(input, keyword, separated(1.., order, comma)).map(Option::unwrap_or_default)
}

pub fn skip_docstring(input: &mut Input<'_>) {
    if matches!(next(input).kind, Kind::Str(_)) {
        advance(input);
    }
}

fn member(input: &mut Input<'_>, object: &mut Object) -> Parsed<()> {
    match next_fixed(input) {
        "to" | "method" if !object.matchers.is_empty() => {
            let error = Diagnostic::error(next(input).span, "this method follows a `match`");
            return Err(error.with_help("an object's methods come first").into());
        }
        "to" => object.methods.push(declared_method(input, MethodKind::To)?),
        "method" => object.methods.push(declared_method(input, MethodKind::Method)?),
        "match" => object.matchers.push(arm(input)?),
        _ if accept(input, "pass")? => {}
        "def" | "var" => {
            let help = "a method starts with `to`, and an object's variables are defined before the object";
            return Err(expected(input, "`to`, `method` or `match`").with_help(help).into());
        }
        _ => return Err(expected(input, "`to`, `method` or `match`").into()),
    }
    Ok(())
}

fn declared_method(input: &mut Input<'_>, kind: MethodKind) -> Parsed<Method> {
    let start = advance(input);
    let verb = verb(input)?;
    let signature = signature(input, verb)?;
    method(input, start, kind, signature)
}

/// What follows the verb.
pub fn signature(input: &mut Input<'_>, verb: Name) -> Parsed<Signature> {
    if next_fixed(input) != "(" {
        return Err(expected(input, "`(` and the parameters").into());
    }
    let (params, named) = plain_then_keyed(list(input, item)?, "parameter")?;
    Ok(Signature { verb, params, named, result_guard: guard(input)?.map(|guard| *guard) })
}

/// Reads the body of the method that began at `start`.
fn method(input: &mut Input<'_>, start: Span, kind: MethodKind, signature: Signature) -> Parsed<Method> {
    let Signature { verb, params, named, result_guard } = signature;
    Ok(Method { kind, verb, params, named, result_guard, body: block(input)?, span: span_from(input, start) })
}
