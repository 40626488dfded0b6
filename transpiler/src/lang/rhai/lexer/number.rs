//! Integer and float literals.

use winnow::Parser;
use winnow::combinator::{alt, opt, peek, preceded};
use winnow::stream::Location;
use winnow::token::{none_of, one_of, take_while};

use super::is_word_char;
use crate::lang::failure::Parsed;
use crate::lang::rhai::ast::Literal;
use crate::lang::scan::{Input, read, span_from};
use crate::source::Diagnostic;

pub fn number(input: &mut Input<'_>) -> Parsed<Literal> {
    let start = input.current_token_start();
    let sign = read(input, opt('-'))?;
    let value = match opt(radix_prefix).parse_next(input)? {
        Some(radix) => {
            let digits = digits(radix).parse_next(input)?.replace('_', "");
            match u64::from_str_radix(&digits, radix) {
                _ if sign.is_some() => Err("only a decimal number takes a sign: put a space after the `-`"),
                Ok(bits) => Ok(Literal::Int(bits.cast_signed())),
                Err(_) if digits.is_empty() => Err("digits of that base must follow the prefix"),
                Err(_) => Err("an integer holds 64 bits"),
            }
        }
        None => {
            (digits(10), opt(fraction), opt(exponent)).parse_next(input)?;
            let text = input.state.text[span_from(input, start).bytes()].replace('_', "");
            // An integer too large for its type is a float.
            let value = text.parse().map(Literal::Int).or_else(|_| text.parse().map(Literal::Float));
            value.map_err(|_| "digits must follow the exponent's sign")
        }
    };
    value
        .map_err(|help| Diagnostic::error(span_from(input, start), "malformed number").with_help(help).into())
}

fn radix_prefix(input: &mut Input<'_>) -> Parsed<u32> {
    let radix = alt((one_of(['x', 'X']).value(16), one_of(['o', 'O']).value(8), one_of(['b', 'B']).value(2)));
    preceded(('0', take_while(0.., '_')), radix).parse_next(input)
}

fn digits<'s>(radix: u32) -> impl Parser<Input<'s>, &'s str, super::Failure> {
    take_while(0.., move |c: char| c.is_digit(radix) || c == '_')
}

/// `1.` is a float, unless the dot starts a range or a property.
fn fraction(input: &mut Input<'_>) -> Parsed<()> {
    let decimals = (one_of('0'..='9'), digits(10)).void();
    let nothing = peek(none_of(|c| c == '.' || is_word_char(c))).void();
    preceded('.', alt((decimals, nothing))).parse_next(input)
}

fn exponent(input: &mut Input<'_>) -> Parsed<()> {
    (one_of(['e', 'E']), one_of(('0'..='9', '+', '-')), digits(10)).void().parse_next(input)
}
