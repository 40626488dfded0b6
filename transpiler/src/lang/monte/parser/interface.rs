//! Interfaces. The messages that one lists are read and dropped.

use super::block::{body, members};
use super::input::{Input, accept, advance, implied_verb, next, next_fixed, verb};
use super::object::{listed_after, own_name, signature, skip_docstring};
use super::unexpected::expected;
use super::unsupported::Unsupported;
use crate::lang::failure::Parsed;
use crate::lang::monte::ast::{ExprKind, Interface, Name};

pub fn interface(input: &mut Input<'_>) -> Parsed<ExprKind> {
    advance(input);
    let name = own_name(input)?;
    if next_fixed(input) == "guards" {
        return Err(Unsupported::Stamp.at(next(input).span).into());
    }
    let (extends, implements) = (listed_after(input, "extends")?, listed_after(input, "implements")?);
    if next_fixed(input) == "(" {
        message(input, implied_verb(input, "run"))?;
    } else {
        body(input, |input: &mut Input<'_>| {
            skip_docstring(input);
            members(input, member)
        })?;
    }
    Ok(ExprKind::Interface(Box::new(Interface { name, extends, implements })))
}

fn member(input: &mut Input<'_>) -> Parsed<()> {
    if accept(input, "pass")? {
        return Ok(());
    }
    if !accept(input, "to")? {
        return Err(expected(input, "`to`").into());
    }
    let verb = verb(input)?;
    message(input, verb)
}

/// What follows the verb: a signature, and perhaps a body with a docstring in it.
fn message(input: &mut Input<'_>, verb: Name) -> Parsed<()> {
    signature(input, verb)?;
    if matches!(next_fixed(input), ":" | "{") {
        body(input, |input: &mut Input<'_>| {
            skip_docstring(input);
            members(input, no_code)
        })?;
    }
    Ok(())
}

fn no_code(input: &mut Input<'_>) -> Parsed<()> {
    if accept(input, "pass")? {
        return Ok(());
    }
    Err(expected(input, "only a docstring in a message of an interface").into())
}
