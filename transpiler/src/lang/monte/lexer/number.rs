//! Integers and doubles.

use winnow::Parser;
use winnow::combinator::{alt, opt, preceded};
use winnow::stream::{AsChar, Location};
use winnow::token::{one_of, take_while};

use super::Kind;
use crate::lang::failure::{Failure, Parsed};
use crate::lang::monte::ast::Int;
use crate::lang::scan::{Input, continues_name, read, span_from};
use crate::source::Diagnostic;

pub fn number<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    let start = input.current_token_start();
    let hexadecimal = preceded(alt(("0x", "0X")), digits(AsChar::is_hex_digit)).map(|text| int(text, 16));
    let kind = read(input, alt((hexadecimal, decimal)))?;
    if read(input, take_while(0.., continues_name))?.is_empty() {
        return Ok(kind);
    }
    let error = Diagnostic::error(span_from(input, start), "invalid number");
    Err(error.with_help("numbers look like `1_000`, `0xFF`, `0.5` and `2.5e-3`").into())
}

fn decimal<'s>(input: &mut Input<'s>) -> Parsed<Kind<'s>> {
    let run = || digits(AsChar::is_dec_digit);
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), run());
    match read(input, (run(), opt(('.', run())), opt(exponent)).with_taken())? {
        ((_, None, None), text) => Ok(int(text, 10)),
        (_, text) => text.replace('_', "").parse().map(Kind::Double).map_err(|_| Failure::Mismatch),
    }
}

/// A digit, and then digits and `_`.
fn digits<'s>(is_digit: fn(char) -> bool) -> impl Parser<Input<'s>, &'s str, Failure> {
    (one_of(is_digit), take_while(0.., (is_digit, '_'))).take()
}

fn int<'s>(text: &str, radix: u32) -> Kind<'s> {
    let digits = text.replace('_', "");
    Kind::Int(i64::from_str_radix(&digits, radix).map_or(Int::Big { digits, radix }, Int::Small))
}
