//! Operands: literals, names, containers, templates and whatever starts with a bracket or a keyword.

use winnow::Parser;
use winnow::combinator::separated_pair;

use super::chain::continues_name;
use super::checks;
use super::control::{do_loop, for_loop, if_else, while_loop};
use super::expression::{expression, grouped, implied};
use super::function::closure;
use super::input::{Input, accept, advance, fixed, list, next, node, require};
use super::statement::block;
use super::switch::switch;
use super::unexpected::{expected, unclosed};
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::{Expr, ExprKind, Literal, Name};
use crate::lang::rhai::lexer::{Kind, RESERVED_FUNCTIONS};
use crate::source::Diagnostic;

pub fn primary(input: &mut Input<'_>) -> Parsed<Expr> {
    let rule: fn(&mut Input<'_>) -> Parsed<ExprKind> = match &next(input).kind {
        Kind::Literal(literal) => {
            return Ok(Expr { kind: ExprKind::Literal(literal.clone()), span: advance(input) });
        }
        Kind::Name(text) => return Ok(variable(input, text)),
        Kind::Reserved(word)
            if RESERVED_FUNCTIONS.contains(word)
                && input.get(1).is_some_and(|after| starts_call(&after.kind)) =>
        {
            return Ok(variable(input, word));
        }
        Kind::Fixed("(") => return parenthesized(input),
        Kind::Fixed(".." | "..=") => return Ok(implied(input, Literal::Int(0))),
        Kind::Fixed("()") => |input| fixed("()").value(ExprKind::Literal(Literal::Unit)).parse_next(input),
        Kind::Fixed("this") => this,
        Kind::Fixed("[") => |input| list(input, "]", expression).map(ExprKind::Array),
        Kind::Fixed("#{") => map,
        Kind::Fixed("{") => |input| block(input).map(ExprKind::Block),
        Kind::Fixed("|" | "||") => closure,
        Kind::Fixed("if") => if_else,
        Kind::Fixed("switch") => switch,
        Kind::Fixed("while" | "loop") => while_loop,
        Kind::Fixed("do") => do_loop,
        Kind::Fixed("for") => for_loop,
        Kind::TemplateText(_) => template,
        Kind::Fixed(word @ ("try" | "return" | "throw" | "break" | "continue")) => {
            let help = format!("`{word}` starts a statement: put it in a block, `{{ {word} ... }}`");
            return Err(expected(input, "an expression").with_help(help).into());
        }
        _ => return Err(expected(input, "an expression").into()),
    };
    node(rule).parse_next(input)
}

/// Whether an expression is meant to start here. A reserved word or an invalid token counts.
pub fn starts_expression(kind: &Kind<'_>) -> bool {
    match *kind {
        Kind::Fixed(text) => matches!(
            text,
            "-" | "+"
                | "!"
                | "("
                | ".."
                | "..="
                | "()"
                | "this"
                | "["
                | "#{"
                | "{"
                | "|"
                | "||"
                | "if"
                | "switch"
                | "while"
                | "loop"
                | "do"
                | "for"
        ),
        Kind::End => false,
        _ => true,
    }
}

pub fn starts_call(kind: &Kind<'_>) -> bool {
    matches!(kind, Kind::Fixed("(" | "()" | "!"))
}

fn variable(input: &mut Input<'_>, text: &str) -> Expr {
    let span = advance(input);
    let name = Name { text: text.to_owned(), span };
    if !continues_name(input) {
        input.state.note_use(&name);
    }
    Expr { kind: ExprKind::Variable { modules: Vec::new(), name }, span }
}

fn this(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let span = advance(input);
    if input.state.place.frame == 0 {
        return Err(Diagnostic::error(span, "`this` can only be used in a function or a closure").into());
    }
    Ok(ExprKind::This)
}

fn parenthesized(input: &mut Input<'_>) -> Parsed<Expr> {
    let opening = next(input);
    advance(input);
    let inner = grouped(input)?;
    if accept(input, ")")? {
        return Ok(inner);
    }
    let error = unclosed(input, opening, "`)`");
    Err(match next(input).kind {
        Kind::Fixed(",") => error.with_help("Rhai has no tuples: use an array, `[a, b]`").into(),
        _ => error.into(),
    })
}

fn map(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let entries = list(input, "}", separated_pair(key, require(":", "after the key"), expression))?;
    checks::distinct(entries.iter().map(|(key, _)| key), "key")?;
    Ok(ExprKind::Map(entries))
}

fn key(input: &mut Input<'_>) -> Parsed<Name> {
    let text = match &next(input).kind {
        Kind::Name(text) => (*text).to_owned(),
        Kind::Literal(Literal::Str(text)) => text.clone(),
        Kind::Invalid(error) => return Err((**error).clone().into()),
        _ => {
            return Err(expected(input, "a key")
                .with_help("a key is a name, or any text in double quotes")
                .into());
        }
    };
    Ok(Name { text, span: advance(input) })
}

fn template(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let mut parts = Vec::new();
    loop {
        let token = next(input);
        let (Kind::TemplateText(text) | Kind::Literal(Literal::Str(text))) = &token.kind else {
            return Err(expected(input, "the rest of the template").into());
        };
        let span = advance(input);
        if !text.is_empty() {
            parts.push(Expr { kind: ExprKind::Literal(Literal::Str(text.clone())), span });
        }
        if matches!(token.kind, Kind::Literal(_)) {
            return Ok(ExprKind::Template(parts));
        }
        parts.push(node(block.map(ExprKind::Block)).parse_next(input)?);
    }
}
