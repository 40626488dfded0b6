//! The syntax that is Monte's, but that we do not compile.

use super::input::{Input, ahead, next, previous, second};
use crate::lang::monte::lexer::Kind;
use crate::source::{Diagnostic, Span};

/// What, besides any name, may stand between a call and its control block.
const CONTROL_OPERATORS: &[&str] =
    &["catch", "else", "escape", "finally", "fn", "guards", "in", "match", "meta", "try", "->"];

#[derive(Clone, Copy)]
pub enum Unsupported {
    Send,
    When,
    Import,
    Exports,
    Parameter,
    Binding,
    Meta,
    Pragma,
    SyntaxTree,
    QuasiParser,
    ControlBlock,
    Stamp,
}

impl Unsupported {
    /// What the next token starts, where an expression is due.
    pub fn starting(input: &Input<'_>) -> Option<Self> {
        Some(match next(input).fixed() {
            "when" => Self::When,
            "import" => Self::Import,
            "exports" => Self::Exports,
            "meta" => Self::Meta,
            "pragma" => Self::Pragma,
            // With a space after it, it is rather an operator that has lost its left operand.
            "&&" if next(input).touches(second(input)) => Self::Binding,
            _ => return None,
        })
    }

    /// Some constructs begin as others do, and show only by a token that does not fit.
    pub fn behind_mistake(input: &Input<'_>) -> Option<Diagnostic> {
        let (last, found) = (previous(input)?, next(input));
        let is_name = matches!(found.kind, Kind::Name(_));
        if last.kind == Kind::Name("parameter") && is_name {
            return Some(Self::Parameter.at(last.span));
        }
        let is_operator = is_name || CONTROL_OPERATORS.contains(&found.fixed());
        let mut rest_of_line = ahead(input).iter().take_while(|token| !token.ends_line());
        (input.state.call_end == Some(last.span)
            && is_operator
            && rest_of_line.any(|token| token.fixed() == "{"))
        .then(|| Self::ControlBlock.at(found.span))
    }

    pub fn at(self, span: Span) -> Diagnostic {
        const NO_MODULES: &str = "a script is one file, and its last expression is its result";
        let (subject, help) = match self {
            Self::Send => (
                "eventual sends (`<-`) are",
                "call the method with `.`; to compare with a negative number, write `< -`",
            ),
            Self::When => ("`when` is", "there are no promises to wait for"),
            Self::Import => ("modules (`import`) are", NO_MODULES),
            Self::Exports => ("modules (`exports`) are", NO_MODULES),
            Self::Parameter => ("modules (`parameter`) are", NO_MODULES),
            Self::Binding => ("bindings (`&&name`) are", "`&name` gives the variable's slot"),
            Self::Meta => ("`meta` is", "compiled code cannot look at its own scope"),
            Self::Pragma => ("`pragma` is", "remove it"),
            Self::SyntaxTree => {
                ("syntax trees as values (m`...`) are", "a compiled script has no parser and no `eval`")
            }
            Self::QuasiParser => {
                ("user quasi-parsers are", "the only prefix of a quasi-literal is `b`, for bytes")
            }
            Self::ControlBlock => ("control blocks are", "pass the block as a `fn`"),
            Self::Stamp => {
                ("an interface's own auditor (`guards`) is", "name the interface itself after `implements`")
            }
        };
        Diagnostic::error(span, format!("{subject} not supported")).with_help(help)
    }
}
