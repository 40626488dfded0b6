//! A script's tokens without the parser's help, which recovery has to do without.

use winnow::stream::Location;

use super::{Due, Kind, Quote, located_token, trivia};
use crate::lang::recovery::{Landmark, MOST_INVALID_TOKENS, Role};
use crate::lang::scan::{self, Input, span_from};

/// What is due after a token is guessed from that token alone, which is seldom wrong.
pub fn landmarks(mut input: Input<'_>) -> Vec<Landmark> {
    let (mut landmarks, mut invalid, mut due) = (Vec::new(), 0, Due::Operand);
    // For each open bracket, the string that goes on after it.
    let mut brackets: Vec<Option<Quote>> = Vec::new();
    let mut interrupted = None;
    while invalid < MOST_INVALID_TOKENS {
        if !matches!(due, Due::Text(_)) && trivia(&mut input).is_err() {
            break;
        }
        if input.is_empty() {
            break;
        }
        let start = input.current_token_start();
        let (role, after) = match located_token(&mut input, due).map(|token| token.kind) {
            Ok(Kind::Fixed(text)) => match Role::of_fixed(text) {
                role @ Role::Open(_) => {
                    brackets.push(interrupted.take());
                    (role, Due::Operand)
                }
                role @ Role::Close(_) => {
                    let outside = if text == "}" { Due::Operand } else { Due::Operator };
                    (role, brackets.pop().flatten().map_or(outside, Due::Text))
                }
                role if matches!(text, "null" | "++" | "--") => (role, Due::Operator),
                role => (role, interrupted.take().map_or(Due::Operand, Due::Text)),
            },
            Ok(Kind::BeforeInterpolation(_, quote)) => {
                interrupted = Some(quote);
                (Role::Other, Due::Operand)
            }
            Ok(_) => (Role::Other, interrupted.take().map_or(Due::Operator, Due::Text)),
            Err(_) => {
                match due {
                    Due::Text(quote) => scan::skip_quoted(&mut input, start, quote.mark),
                    _ => scan::skip_malformed(&mut input, start),
                }
                invalid += 1;
                (Role::Invalid, Due::Operator)
            }
        };
        landmarks.push(Landmark { role, span: span_from(&input, start) });
        due = after;
    }
    landmarks
}
