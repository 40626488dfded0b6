//! Help for habits from other languages, guessed from the tokens around the one at which the parser is stuck.

use super::input::{Input, next};
use crate::lang::rhai::ast::Literal;
use crate::lang::rhai::habits::KEYWORDS;
use crate::lang::rhai::lexer::{Kind, RESERVED_FUNCTIONS};

pub fn help(input: &Input<'_>) -> Option<&'static str> {
    let statement = statement_so_far(input);
    in_header(input, &statement).or_else(|| after_word(input)).or_else(|| at_token(input, &statement))
}

/// The tokens since the last `;` or brace.
fn statement_so_far<'t>(input: &Input<'t>) -> Vec<&'t Kind<'t>> {
    let kinds = input.previous_tokens().map(|token| &token.kind);
    let mut kinds: Vec<_> = kinds.take_while(|kind| !matches!(kind, Kind::Fixed(";" | "{" | "}"))).collect();
    kinds.reverse();
    kinds
}

fn in_header(input: &Input<'_>, statement: &[&Kind<'_>]) -> Option<&'static str> {
    use Kind::{Fixed, Name};
    Some(match (statement, &next(input).kind) {
        (_, Fixed(":")) if rest_of_line(input).trim() == ":" => {
            "a body goes in braces, with no `:` before it"
        }
        ([Fixed("for"), _], Fixed("=")) => "count with a range, as in `for i in 0..10`",
        ([Fixed("for"), _], Fixed(",")) => "write `for (item, index) in items`, or `for key in map.keys()`",
        ([Fixed("for"), _], Name("of") | Fixed(":")) => "write `for item in items`",
        ([Fixed("fn"), ..], Fixed("=")) => {
            "a parameter has no default: define the function again with fewer parameters"
        }
        ([Fixed("fn"), ..], Fixed(":")) => "functions and their parameters declare no type",
        ([Fixed("let" | "const"), _], Fixed(":")) => "variables declare no type",
        ([Fixed("let" | "const"), ..], Fixed(","))
            if matches!(input.get(2).map(|it| &it.kind), Some(Fixed("=" | ";" | ","))) =>
        {
            "declare each variable in a statement of its own"
        }
        ([Fixed("catch")], Name(_)) => "name the error in parentheses: `catch (error)`",
        ([Fixed("else")], Fixed("(")) => "a branch with a condition starts with `else if`",
        ([Fixed("import"), ..], Name("from")) => "load a module with `import \"path\" as name`",
        ([Fixed("if" | "while" | "for"), _, ..], Name("then") | Fixed("do")) => "a body goes in braces",
        _ => return None,
    })
}

fn after_word(input: &Input<'_>) -> Option<&'static str> {
    // A name that ends its line is more likely a variable that lacks its `;`.
    let previous = input.previous_tokens().next().filter(|_| !starts_line(input))?;
    match (&previous.kind, &next(input).kind) {
        (Kind::Name("mut"), _) => Some("every `let` variable can change: leave out `mut`"),
        (Kind::Name("not"), _) => Some("negate with `!`"),
        (Kind::Name("lambda"), _) => Some("a closure is written `|x| x + 1`"),
        (Kind::Name("typeof"), _) => Some("write `type_of(value)`"),
        (Kind::Name("f"), Kind::Literal(Literal::Str(_))) => {
            Some("put values in text with back-ticks: `${value}`")
        }
        (Kind::Name(word), Kind::Name(_) | Kind::Literal(_) | Kind::Fixed("{" | "!")) => KEYWORDS.help(word),
        (Kind::Fixed("<"), Kind::Fixed(">")) => Some("write `!=`"),
        (Kind::Fixed("="), Kind::Fixed("<")) => Some("write `<=`"),
        (Kind::Fixed("!"), Kind::Fixed("[")) => Some("an array is written `[1, 2]`"),
        _ => None,
    }
}

fn at_token(input: &Input<'_>, statement: &[&Kind<'_>]) -> Option<&'static str> {
    let after = input.get(1).map(|token| &token.kind);
    let is_in_brackets = statement.contains(&&Kind::Fixed("["));
    Some(match next(input).kind {
        Kind::Name("and") => "write `&&`",
        Kind::Name("or") => "write `||`",
        Kind::Name("not") if after == Some(&Kind::Fixed("in")) => "write `!in`",
        Kind::Name("mod") => "write `%`",
        Kind::Name("instanceof") => "test a type with `type_of(value)`",
        Kind::Reserved("var") => "declare a variable with `let`",
        Kind::Reserved("null" | "nil") => "the absence of a value is `()`",
        Kind::Reserved("void") => "define a function with `fn`; the absence of a value is `()`",
        Kind::Reserved("match" | "case" | "default") => "write `switch value { 1 => a, _ => b }`",
        Kind::Reserved("use") => "load a module with `import \"path\" as name`",
        Kind::Reserved("is") => "compare with `==`, or test a type with `type_of(value)`",
        Kind::Reserved("new") => "there are no classes: an array is `[]`, and a map `#{}`",
        Kind::Reserved("public") => "functions are public unless marked `private`",
        Kind::Reserved("static") => "declare a constant with `const`",
        Kind::Reserved("async" | "await" | "yield") => "a function always runs to its end: call it directly",
        Kind::Reserved(word) if RESERVED_FUNCTIONS.contains(&word) => {
            "this built-in can only be called, with parentheses"
        }
        Kind::Fixed(":") if is_in_brackets => {
            "take a part with `items.extract(1..3)`, or of a string `text[1..3]`"
        }
        Kind::Fixed(":") if statement.len() == 1 => "a map starts with `#{`, as in `#{ key: value }`",
        Kind::Fixed(":") => "a map is written `#{ key: value }`; variables and parameters declare no type",
        Kind::Fixed("=") if matches!(statement, [.., Kind::Fixed("#{"), _]) => {
            "a map is written `#{ key: value }`"
        }
        Kind::Fixed("=") if matches!(statement, [Kind::Fixed("let" | "const")]) => return None,
        Kind::Fixed("{") if statement.contains(&&Kind::Name("function")) => {
            "a closure is written `|x| x + 1`"
        }
        Kind::Fixed("=") => "an assignment is a statement and has no value; compare with `==`",
        Kind::Fixed("=>") => "a closure is written `|x| x + 1`",
        Kind::Fixed("fn") if !starts_line(input) && matches!(after, Some(Kind::Fixed("(" | "()"))) => {
            "a closure is written `|x| x + 1`"
        }
        Kind::Fixed("as") => "convert with a method such as `to_int()` or `to_float()`",
        Kind::Fixed("&") => "there are no references: pass the value, or call the function as its method",
        Kind::Fixed("else") => "`else` must follow the `}` of an `if`, with no `;` between",
        Kind::Fixed(".") if matches!(after, Some(Kind::Literal(Literal::Int(_)))) => {
            "a number starts with a digit: `0.5`"
        }
        Kind::Fixed("for") if is_in_brackets && !starts_line(input) => "write `items.map(|x| x * 2)`",
        Kind::Fixed("if") if !starts_line(input) && rest_of_line(input).contains(" else ") => {
            "choose between values with `if condition { a } else { b }`"
        }
        _ => return None,
    })
}

fn starts_line(input: &Input<'_>) -> bool {
    let before = &input.state.recovery.source().text[..next(input).span.start as usize];
    before.trim_end_matches([' ', '\t']).ends_with('\n')
}

/// From the start of the next token.
fn rest_of_line<'t>(input: &Input<'t>) -> &'t str {
    input.state.recovery.source().text[next(input).span.start as usize..].lines().next().unwrap_or_default()
}
