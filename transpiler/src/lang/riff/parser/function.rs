//! Function definitions and literals.

use std::rc::Rc;

use super::input::{Input, accept, close, name, next, next_fixed, open, skip, span_from};
use super::state::with_jumps;
use super::statement::block;
use super::unexpected::{expected, expected_parameter};
use crate::lang::failure::Parsed;
use crate::lang::riff::ast::{Function, Name};
use crate::lang::riff::lexer::{Due, Kind};
use crate::source::Span;

pub fn named_function(input: &mut Input<'_>) -> Parsed<Rc<Function>> {
    let start = skip(input);
    let name = name(input, "the name of the function", Due::Operand)?;
    definition(input, start, Some(name))
}

pub fn anonymous_function(input: &mut Input<'_>) -> Parsed<Rc<Function>> {
    let start = skip(input);
    definition(input, start, None)
}

fn definition(input: &mut Input<'_>, start: Span, name: Option<Name>) -> Parsed<Rc<Function>> {
    let params = if next_fixed(input) == "(" { parameters(input)? } else { Vec::new() };
    if next_fixed(input) != "{" {
        let error = expected(input, "`{` to start the function's body");
        return Err(match next(input).kind {
            Kind::Fixed(word)
                if word.starts_with(char::is_alphabetic) && input.state.previous_fixed == "fn" =>
            {
                error.with_help(format!("Riff keeps `{word}` for itself: choose another name"))
            }
            Kind::Name(_) if input.state.previous_fixed == "fn" => {
                error.with_help("a function in an expression has no name")
            }
            Kind::Invalid(_) => error,
            _ => error.with_help("unlike the body of a loop, that of a function needs braces"),
        }
        .into());
    }
    let body = with_jumps(input, false, block)?;
    Ok(Rc::new(Function { name, params, body, span: span_from(input, start) }))
}

/// Commas may be doubled, or come first or last.
fn parameters(input: &mut Input<'_>) -> Parsed<Vec<Name>> {
    let bracket = open(input);
    let mut params = Vec::new();
    loop {
        if let Kind::Name(_) = next(input).kind {
            params.push(name(input, "a parameter", Due::Operand)?);
        }
        if !accept(input, ",")? {
            break;
        }
    }
    if !matches!(next(input).kind, Kind::Fixed(")") | Kind::End) {
        return Err(expected_parameter(input).into());
    }
    close(input, bracket, Due::Operand)?;
    Ok(params)
}
