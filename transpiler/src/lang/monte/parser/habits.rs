//! Help for habits from other languages, guessed from the line on which the parser is stuck.

use super::expression::is_infix;
use super::input::{Input, next, previous, previous_fixed, second};
use crate::lang::monte::habits::KEYWORDS;
use crate::lang::monte::lexer::{Kind, Token};

pub const INLINE_BLOCK: &str = "a block is indented below its `:`; on one line, write it in braces";
const COMMENT: &str = "a comment starts with `#`";

pub fn help(input: &Input<'_>) -> Option<&'static str> {
    foreign_word(input)
        .or_else(|| neighbours(input))
        .or_else(|| has_inline_block(input).then_some(INLINE_BLOCK))
}

/// Whether the line has a `:` that was read as a guard's, but is spaced like a block's: `def f(): x`.
pub fn has_inline_block(input: &Input<'_>) -> bool {
    line_so_far(input).windows(3).any(|tokens| match tokens {
        [before, colon, after] => {
            before.fixed() == ")" && colon.fixed() == ":" && !colon.touches(after) && !after.ends_line()
        }
        _ => false,
    })
}

/// Up to and including the next token.
fn line_so_far<'t>(input: &Input<'t>) -> Vec<&'t Token<'t>> {
    let mut line: Vec<_> = input.previous_tokens().take_while(|token| !token.ends_line()).collect();
    line.reverse();
    line.push(next(input));
    line
}

/// Such a word is only a name to Monte, so the mistake shows some tokens later.
fn foreign_word(input: &Input<'_>) -> Option<&'static str> {
    let line = line_so_far(input);
    let statement =
        line.rsplit(|token| matches!(token.fixed(), ";" | "{" | "}")).find(|tokens| !tokens.is_empty());
    let suspects = [statement.map(|tokens| tokens[0]), previous(input), Some(next(input))];
    suspects.into_iter().flatten().find_map(|token| match token.kind {
        Kind::Name("raise" | "throw") if token.span.end < next(input).span.start => {
            Some("write `throw(problem)`")
        }
        // A call is fine, whatever its name.
        Kind::Name(word)
            if !input.state.text[token.span.end as usize..].starts_with(['(', '.']) || word == "elif" =>
        {
            KEYWORDS.help(word)
        }
        _ => None,
    })
}

/// Guesses what was meant from the tokens on either side of the mistake.
fn neighbours(input: &Input<'_>) -> Option<&'static str> {
    let found = next(input);
    let starts_line = previous(input).is_none_or(Token::ends_line);
    let bracket = input.state.brackets.last().map_or("", |bracket| bracket.opening);
    Some(match (previous_fixed(input), found.fixed()) {
        (_, "//") => COMMENT,
        (_, "/") if second(input).fixed().starts_with('*') => COMMENT,
        ("/", "*" | "**") => COMMENT,
        ("==" | "!=", "=") => "compare with `==` or `!=`",
        ("<", ">") => "write `!=`",
        ("..", "=") => "`..` includes its end, and `..!` leaves it out",
        (_, "=") => {
            "define and assign with `:=`, compare with `==`, and name an argument with `\"name\" => value`"
        }
        (_, "++" | "--") => "write `+= 1` or `-= 1`",
        ("==" | "!=", "-") => "in a pattern, a negative number needs parentheses: `==(-1)`",
        ("-" | "!" | "~", "-" | "!" | "~") => "put the operand of a prefix operator in parentheses",
        (_, ".") if matches!(second(input).kind, Kind::Int(_)) => "a number starts with a digit: `0.5`",
        (_, ".") if starts_line => "to continue a line, end it with `\\`",
        (_, symbol) if starts_line && is_infix(symbol) => "to continue a line, leave the operator at its end",
        (_, "else" | "catch" | "finally") => {
            "it must follow the block that it belongs to, and line up with that block's keyword"
        }
        (_, "to" | "method") => "a method belongs in an `object`; define a function with `def`",
        (_, "match") => "a `match` belongs in a `switch` or an `object`",
        (_, "in") => "test for a member with `items.contains(x)`",
        (_, "for") if bracket == "[" => "a comprehension starts with its loop: `[for x in (items) x * 2]`",
        (_, "if" | "?") if !starts_line => "choose between values with `if (test) { a } else { b }`",
        (_, ":=") if bracket == "(" => "only a named parameter has a default: `=> name := value`",
        (_, "=>") if bracket == "[" => {
            "the key in a map pattern is a literal, or an expression in parentheses"
        }
        (_, "=>") if bracket != "{" => "a function is written `fn x { x + 1 }`",
        (")", "->") => "the guard of a result follows a `:`, as in `def f() :Int:`",
        (_, ",") if line_so_far(input)[0].fixed() == "for" && bracket.is_empty() => {
            "write `for key => value in (map):`"
        }
        _ if previous(input).is_some_and(|last| last.kind == Kind::Name("f"))
            && matches!(found.kind, Kind::Str(_)) =>
        {
            "put values in text with back-ticks: `${value}`"
        }
        (_, ":" | "=>" | ",") if bracket == "{" && !second(input).ends_line() => {
            "a map is written `[\"key\" => value]`"
        }
        (_, ":") if bracket == "[" => {
            "a map is written `[\"key\" => value]`, and a slice `items.slice(from, to)`"
        }
        (_, ",") if bracket == "(" => "there are no tuples: write a list, `[a, b]`",
        _ if line_so_far(input).iter().any(|token| token.fixed() == "//")
            && matches!(found.kind, Kind::Name(_)) =>
        {
            "`//` divides; a comment starts with `#`"
        }
        _ => return None,
    })
}
