//! `if`, the loops and `try`.

use winnow::Parser;
use winnow::combinator::{alt, opt, preceded, separated_pair, terminated};

use super::checks;
use super::expression::expression;
use super::input::{Input, accept, advance, fixed, name, next_fixed, node, require};
use super::state::{Place, nested, scoped};
use super::statement::block;
use super::unexpected::expected;
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::{Block, DoTest, Expr, ExprKind, Name};

pub fn if_else(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let (_, condition, then, otherwise) =
        (fixed("if"), condition, block, opt(preceded(fixed("else"), else_branch))).parse_next(input)?;
    Ok(ExprKind::If { condition: Box::new(condition), then, otherwise: otherwise.map(Box::new) })
}

fn else_branch(input: &mut Input<'_>) -> Parsed<Expr> {
    match next_fixed(input) {
        "if" => nested(input, node(if_else)),
        _ => node(block.map(ExprKind::Block)).parse_next(input),
    }
}

pub fn condition(input: &mut Input<'_>) -> Parsed<Expr> {
    let condition = header(input, "a condition")?;
    checks::boolean(&input.state, &condition)?;
    Ok(condition)
}

/// The expression before a body. If it started with a brace, it would more likely be the body itself.
fn header(input: &mut Input<'_>, what: &str) -> Parsed<Expr> {
    if next_fixed(input) == "{" {
        return Err(expected(input, what).into());
    }
    expression(input)
}

/// `while CONDITION BLOCK` or `loop BLOCK`.
pub fn while_loop(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let condition =
        alt((fixed("loop").value(None), preceded(fixed("while"), condition).map(Some))).parse_next(input)?;
    Ok(ExprKind::While { condition: condition.map(Box::new), body: loop_body(input, [])? })
}

pub fn do_loop(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    let body = loop_body(input, [])?;
    let test = opt(alt((fixed("while").value(DoTest::While), fixed("until").value(DoTest::Until))))
        .parse_next(input)?
        .ok_or_else(|| expected(input, "`while` or `until` after the body of `do`"))?;
    Ok(ExprKind::Do { body, test, condition: Box::new(condition(input)?) })
}

pub fn for_loop(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    let (item, counter) = loop_variables(input)?;
    let variables = || std::iter::once(&item).chain(&counter);
    checks::distinct(variables(), "loop variable")?;
    require("in", "after the loop variable").parse_next(input)?;
    let iterable = header(input, "something to iterate over")?;
    checks::iterable(&iterable)?;
    let body = loop_body(input, variables())?;
    Ok(ExprKind::For { item, counter, iterable: Box::new(iterable), body })
}

/// `item` or `(item, counter)`.
fn loop_variables(input: &mut Input<'_>) -> Parsed<(Name, Option<Name>)> {
    if !accept(input, "(")? {
        return Ok((name("a loop variable").parse_next(input)?, None));
    }
    let pair = separated_pair(
        name("a loop variable"),
        require(",", "before the counter"),
        name("a counter").map(Some),
    );
    terminated(pair, require(")", "after the counter")).parse_next(input).map_err(|failure| {
        let error = failure.explain(|| expected(input, "loop variables"));
        let help = match next_fixed(input) {
            ";" => "an endless loop is `loop { … }`; count with `for i in 0..10`",
            _ => "write `for item in 0..10`, or `for (item, index) in items`",
        };
        error.with_help(help).into()
    })
}

fn loop_body<'n>(input: &mut Input<'_>, variables: impl IntoIterator<Item = &'n Name>) -> Parsed<Block> {
    scoped(input, Place { is_in_loop: true, ..input.state.place }, variables, block)
}

pub fn try_catch(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let error =
        preceded(fixed("("), terminated(name("a name for the error"), require(")", "after the name")));
    let (_, body, _, error) =
        (fixed("try"), block, require("catch", "after the body of `try`"), opt(error)).parse_next(input)?;
    let handler = scoped(input, input.state.place, &error, block)?;
    Ok(ExprKind::Try { body, error, handler })
}
