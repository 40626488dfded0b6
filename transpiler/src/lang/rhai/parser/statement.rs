//! Blocks, and the statements that are not also expressions.

use winnow::Parser;
use winnow::combinator::{opt, preceded};

use super::checks;
use super::control::{do_loop, for_loop, if_else, try_catch, while_loop};
use super::expression::{expression, implied};
use super::function::definition;
use super::input::{Input, accept, advance, fixed, name, next, next_fixed, node, span_from};
use super::primary::starts_expression;
use super::state::{Access, Place, nested, recovering, scoped};
use super::switch::switch;
use super::unexpected::{expected, missing_semicolon, unclosed};
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::{BinaryOp, Block, Expr, ExprKind, Literal, Name};
use crate::lang::rhai::lexer::Kind;
use crate::source::Diagnostic;

pub fn top_level(input: &mut Input<'_>) -> Parsed<Vec<Expr>> {
    statements(input, &Kind::End)
}

pub fn block(input: &mut Input<'_>) -> Parsed<Block> {
    let opening = next(input);
    if !accept(input, "{")? {
        let error = expected(input, "`{`");
        let help =
            error.help.clone().unwrap_or_else(|| "a body needs braces, even around one statement".to_owned());
        return Err(error.with_help(help).into());
    }
    let place = Place { is_in_block: true, ..input.state.place };
    let statements = scoped(input, place, [], |input: &mut Input<'_>| statements(input, &Kind::Fixed("}")))?;
    if !accept(input, "}")? {
        return Err(unclosed(input, opening, "`}`").into());
    }
    Ok(Block { statements, span: span_from(input, opening.span) })
}

/// Stops before `closing`, or at the end of the script.
fn statements(input: &mut Input<'_>, closing: &Kind<'_>) -> Parsed<Vec<Expr>> {
    let is_done = |input: &Input<'_>| [closing, &Kind::End].contains(&&next(input).kind);
    let mut statements = Vec::new();
    while !is_done(input) {
        recovering(input, |input: &mut Input<'_>| {
            let needs_semicolon = needs_separator(input);
            let Some(statement) = statement(input)? else { return Ok(()) };
            statements.push(statement);
            if needs_semicolon && !accept(input, ";")? && !is_done(input) {
                return Err(missing_semicolon(input).into());
            }
            Ok(())
        })?;
    }
    Ok(statements)
}

/// Whether the statement that starts here must be parted from the next, by `;` or in a `switch` by `,`.
pub fn needs_separator(input: &Input<'_>) -> bool {
    !matches!(next_fixed(input), "{" | "if" | "switch" | "while" | "loop" | "for" | "try")
}

/// The body of a closure or of an arm. A declaration gets a block to live in.
pub fn lone_statement(input: &mut Input<'_>) -> Parsed<Expr> {
    let nothing = implied(input, Literal::Unit);
    let statement = statement(input)?.unwrap_or(nothing);
    let span = statement.span;
    Ok(match statement.kind {
        ExprKind::Let { .. } | ExprKind::Import { .. } | ExprKind::Export { .. } => {
            Expr { kind: ExprKind::Block(Block { statements: vec![statement], span }), span }
        }
        _ => statement,
    })
}

/// `None` for an empty statement or a function's definition.
fn statement(input: &mut Input<'_>) -> Parsed<Option<Expr>> {
    let rule: fn(&mut Input<'_>) -> Parsed<ExprKind> = match next(input).kind {
        Kind::End => return Ok(None),
        Kind::Fixed(";") => return fixed(";").value(None).parse_next(input),
        Kind::Fixed("fn" | "private") => return definition(input).map(|()| None),
        Kind::Fixed("{") => |input| block(input).map(ExprKind::Block),
        Kind::Fixed("if") => if_else,
        Kind::Fixed("switch") => switch,
        Kind::Fixed("while" | "loop") => while_loop,
        Kind::Fixed("do") => do_loop,
        Kind::Fixed("for") => for_loop,
        Kind::Fixed("try") => try_catch,
        Kind::Fixed("break" | "continue" | "return" | "throw") => jump,
        Kind::Fixed("let" | "const") => declaration,
        Kind::Fixed("import") => import,
        Kind::Fixed("export") => export,
        _ => return expression_or_assignment(input).map(Some),
    };
    nested(input, node(rule)).map(Some)
}

fn expression_or_assignment(input: &mut Input<'_>) -> Parsed<Expr> {
    let start = next(input).span;
    let target = expression(input)?;
    let op = match next_fixed(input) {
        "=" => None,
        symbol @ ("+=" | "-=" | "*=" | "/=" | "%=" | "**=" | "<<=" | ">>=" | "&=" | "|=" | "^=") => {
            Some(BinaryOp::Builtin(symbol.trim_end_matches('=')))
        }
        _ => return Ok(target),
    };
    checks::assignable(&input.state, &target)?;
    let at = advance(input);
    let value = Box::new(expression(input)?);
    Ok(Expr {
        kind: ExprKind::Assign { target: Box::new(target), op, at, value },
        span: span_from(input, start),
    })
}

/// `break`, `continue`, `return` or `throw`.
pub fn jump(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let keyword = next_fixed(input);
    let span = advance(input);
    match keyword {
        "return" => carried_value(input).map(ExprKind::Return),
        "throw" => carried_value(input).map(ExprKind::Throw),
        _ if !input.state.place.is_in_loop => {
            let error = Diagnostic::error(span, format!("`{keyword}` can only be used in a loop"));
            let help = (input.state.place.frame > 0)
                .then(|| "leave a function or a closure with `return`".to_owned());
            Err(Diagnostic { help, ..error }.into())
        }
        "break" => carried_value(input).map(ExprKind::Break),
        _ => Ok(ExprKind::Continue),
    }
}

fn carried_value(input: &mut Input<'_>) -> Parsed<Option<Box<Expr>>> {
    starts_expression(&next(input).kind).then(|| expression(input).map(Box::new)).transpose()
}

/// `[export] let NAME [= VALUE]`, or the same with `const`.
fn declaration(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let is_exported = accept(input, "export")?;
    let is_constant = next_fixed(input) == "const";
    advance(input);
    let (name, value) =
        (name("a variable's name"), opt(preceded(fixed("="), expression))).parse_next(input)?;
    input.state.declare(&name, if is_constant { Access::Constant } else { Access::Variable });
    Ok(ExprKind::Let { name, value: value.map(Box::new), is_constant, is_exported })
}

fn import(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let (_, path, alias) = (fixed("import"), expression, alias).parse_next(input)?;
    Ok(ExprKind::Import { path: Box::new(path), alias })
}

fn export(input: &mut Input<'_>) -> Parsed<ExprKind> {
    if input.state.place.is_in_block {
        return Err(Diagnostic::error(next(input).span, "`export` can only be used at the top level").into());
    }
    match input.get(1).map(|after| (&after.kind, after.span)) {
        Some((Kind::Fixed("let" | "const"), _)) => declaration(input),
        Some((Kind::Fixed("fn"), span)) => Err(Diagnostic::error(span, "only variables can be exported")
            .with_help("functions are public unless marked `private`")
            .into()),
        _ => {
            let (_, name, alias) =
                (fixed("export"), name("a variable to export"), alias).parse_next(input)?;
            Ok(ExprKind::Export { name, alias })
        }
    }
}

fn alias(input: &mut Input<'_>) -> Parsed<Option<Name>> {
    opt(preceded(fixed("as"), name("a name after `as`"))).parse_next(input)
}
