//! Statements and blocks. Line breaks mean nothing, and a `;` is never needed.

use winnow::Parser;
use winnow::combinator::separated;

use super::assignment::apart;
use super::chain::chain_without_steps;
use super::control::{conditional, do_loop, endless_loop, for_loop, jump, return_statement, while_loop};
use super::expression::{expression, expression_from};
use super::function::named_function;
use super::input::{Input, accept, close, fixed, next, next_fixed, open, second, skip, span_from};
use super::state::{nested, recovering};
use super::unexpected::expected_name;
use crate::lang::failure::Parsed;
use crate::lang::riff::ast::{Block, Expr, ExprKind, Name, Stmt, StmtKind};
use crate::lang::riff::habits::KEYWORDS;
use crate::lang::riff::lexer::{Due, Kind, Token};
use crate::source::Diagnostic;

pub fn top_level(input: &mut Input<'_>) -> Parsed<Vec<Stmt>> {
    let statements = statements(input)?;
    if next(input).kind != Kind::End {
        return Err(Diagnostic::error(next(input).span, "this `}` closes nothing").into());
    }
    Ok(statements)
}

/// Statements in braces, the first of which the caller has looked at.
pub fn block(input: &mut Input<'_>) -> Parsed<Block> {
    let bracket = open(input);
    let statements = apart(input, |input: &mut Input<'_>| nested(input, statements))?;
    close(input, bracket, Due::Operand)?;
    Ok(Block { statements, span: span_from(input, bracket.span) })
}

/// A block, or a single statement.
pub fn body(input: &mut Input<'_>) -> Parsed<Block> {
    if next_fixed(input) == "{" {
        return block(input);
    }
    let start = next(input).span;
    let statements = nested(input, statement)?;
    Ok(Block { statements, span: span_from(input, start) })
}

fn statements(input: &mut Input<'_>) -> Parsed<Vec<Stmt>> {
    let mut statements = Vec::new();
    while !matches!(next(input).kind, Kind::End | Kind::Fixed("}")) {
        statements.extend(recovering(input, statement)?.unwrap_or_default());
    }
    Ok(statements)
}

/// What is written as one statement is several in the tree if it has commas, and none if it is a `;`.
fn statement(input: &mut Input<'_>) -> Parsed<Vec<Stmt>> {
    let statements = match next_fixed(input) {
        ";" => fixed(";").map(|_| Vec::new()).parse_next(input)?,
        "break" | "continue" => single(input, jump)?,
        "do" => single(input, do_loop)?,
        "fn" if matches!(second(input).kind, Kind::Name(_)) => {
            single(input, |input| named_function(input).map(StmtKind::Function))?
        }
        "for" => single(input, for_loop)?,
        "if" => single(input, conditional)?,
        "local" if second(input).kind == Kind::Fixed("fn") => single(input, local_function)?,
        "local" => locals(input)?,
        "loop" => single(input, endless_loop)?,
        "return" => single(input, return_statement)?,
        "until" | "while" => single(input, while_loop)?,
        _ => separated(1.., expression_statement, fixed(",")).parse_next(input)?,
    };
    accept(input, ";")?;
    Ok(statements)
}

/// Gives a statement the span of all that its rule consumed.
pub fn single(input: &mut Input<'_>, rule: fn(&mut Input<'_>) -> Parsed<StmtKind>) -> Parsed<Vec<Stmt>> {
    let start = next(input).span;
    let kind = rule(input)?;
    Ok(vec![Stmt { kind, span: span_from(input, start) }])
}

fn expression_statement(input: &mut Input<'_>) -> Parsed<Stmt> {
    let start = next(input).span;
    if let Kind::Name(word) = next(input).kind
        && let Some(help) = KEYWORDS.help(word)
        && matches!(second(input).kind, Kind::Name(_))
    {
        input.state.foreign_keyword = Some((start, help));
    }
    let kind = StmtKind::Expr(expression(input)?);
    Ok(Stmt { kind, span: span_from(input, start) })
}

fn local_function(input: &mut Input<'_>) -> Parsed<StmtKind> {
    skip(input);
    named_function(input).map(StmtKind::LocalFunction)
}

fn locals(input: &mut Input<'_>) -> Parsed<Vec<Stmt>> {
    skip(input);
    let variables: Vec<Vec<Stmt>> = separated(1.., local, fixed(",")).parse_next(input)?;
    Ok(variables.into_iter().flatten().collect())
}

/// Any expression that starts with the variable will do: `local t[0] = 1` declares `t` and then assigns.
fn local(input: &mut Input<'_>) -> Parsed<Vec<Stmt>> {
    let start = next(input).span;
    let variable = if matches!(next_fixed(input), "++" | "--") { second(input) } else { next(input).clone() };
    let Token { kind: Kind::Name(text), span } = variable else {
        return Err(expected_name(input, "the name of a variable").into());
    };
    let name = Name { text: text.to_owned(), span };
    let expr = expression_from(input, chain_without_steps)?;
    let kinds = match expr.kind {
        ExprKind::Name(_) => vec![StmtKind::Local(name, None)],
        ExprKind::Assign { target, operator: None, value, .. } if target.span == name.span => {
            vec![StmtKind::Local(name, Some(*value))]
        }
        kind => vec![StmtKind::Local(name, None), StmtKind::Expr(Expr { kind, ..expr })],
    };
    Ok(kinds.into_iter().map(|kind| Stmt { kind, span: span_from(input, start) }).collect())
}
