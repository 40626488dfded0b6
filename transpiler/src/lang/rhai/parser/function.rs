//! Function definitions and closures.

use winnow::Parser;

use super::checks;
use super::input::{Input, accept, advance, list, name, next, parenthesized_list, require, span_from};
use super::state::in_frame;
use super::statement::{block, lone_statement};
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::{ExprKind, Function, Literal};
use crate::lang::rhai::lexer::Kind;
use crate::source::Diagnostic;

/// `[private] fn [TYPE.]NAME(PARAMS) BLOCK`, which joins the script's functions.
pub fn definition(input: &mut Input<'_>) -> Parsed<()> {
    let is_private = accept(input, "private")?;
    let keyword = require("fn", "after `private`").parse_next(input)?;
    if input.state.place.is_in_block {
        let error = Diagnostic::error(keyword, "a function can only be defined at the top level");
        return Err(error.with_help("move it out, or use a closure: `let f = |x| x + 1;`").into());
    }
    let receiver_type = receiver_type(input);
    let function_name = name("a function's name").parse_next(input)?;
    let params = parenthesized_list(input, name("a parameter"))?;
    checks::distinct(&params, "parameter")?;
    let body = in_frame(input, &params, block)?.code;
    input.state.define(Function { name: function_name, receiver_type, params, is_private, body })
}

fn receiver_type(input: &mut Input<'_>) -> Option<String> {
    input.get(1).filter(|after| after.kind == Kind::Fixed("."))?;
    let written = match &next(input).kind {
        Kind::Name(text) => text,
        Kind::Literal(Literal::Str(text)) => text.as_str(),
        _ => return None,
    };
    advance(input);
    advance(input);
    let spelled = match written {
        "int" => "i64",
        "float" => "f64",
        other => other,
    };
    Some(spelled.to_owned())
}

/// `|PARAMS| STATEMENT`.
pub fn closure(input: &mut Input<'_>) -> Parsed<ExprKind> {
    let start = next(input).span;
    let params = if accept(input, "||")? { Vec::new() } else { list(input, "|", name("a parameter"))? };
    checks::distinct(&params, "parameter")?;
    let body = in_frame(input, &params, lone_statement)?;
    if !body.names_outer_variables {
        let span = span_from(input, start);
        input.state.note_literal_closure(span);
    }
    Ok(ExprKind::Closure { params, body: Box::new(body.code) })
}
