//! The cause of a dynamic value in words, with what to change.

use std::collections::BTreeSet;

use super::{Explainer, Finding, FindingKind};
use crate::analysis::causes::{Cause, Clash, Holder, Reason};
use crate::analysis::types::Type;
use crate::driver::Language;
use crate::ir::Builtins;
use crate::source::Span;

impl Explainer<'_> {
    pub(super) fn finding(&self, cause: &Cause, uses: BTreeSet<Span>) -> Finding {
        let mut span = cause.span;
        let (message, remedy) = match &cause.reason {
            Reason::Clash(clash) => {
                span = self.place_of_holder(clash, span);
                (self.clash(clash, span), self.remedy_for_clash(clash, span))
            }
            Reason::NoStruct { by } => {
                span = *by;
                let literal = self.position(cause.span, span);
                (
                    format!("the literal at {literal} mixes types, and this use keeps it from being a struct"),
                    "reach its parts only by literal keys or positions, or give them all one type".to_owned(),
                )
            }
            Reason::Operation(name) if self.program.engine.is_some() && !Builtins::of(self.program).is_in_library(name) => (
                format!("`{name}` is the engine's, and may give anything"),
                "declare its result, in `EngineHost::returns` or `--returns`".to_owned(),
            ),
            Reason::Operation(name) => (operation(name), self.conversion().to_owned()),
            Reason::UnknownCallee => (
                "the function that this calls is known only at run time, and so is the type of its result".to_owned(),
                "call the function by its name".to_owned(),
            ),
            Reason::CalledDynamically(function) => (
                format!("`{}` is used as a dynamic value, so a copy of it takes dynamic arguments", self.speller.function_name(*function)),
                "call it by its name, and keep it out of containers and variables that hold other things too".to_owned(),
            ),
            Reason::TooManyCopies(function) => (
                format!("`{}` is called with too many sets of types to have a copy for each", self.speller.function_name(*function)),
                "split it into functions that each serve fewer types".to_owned(),
            ),
            Reason::TooDeep => (
                "this container holds its own kind, or nests too deeply to have a type".to_owned(),
                self.nodes().to_owned(),
            ),
            Reason::Boxed => (
                "the container that is made here is also used as a dynamic value, so its elements are dynamic".to_owned(),
                "keep it out of variables, containers and keys that hold other things too".to_owned(),
            ),
Reason::Undeclared(name) => (
format!("the application gives `{name}` dynamic values"),
format!("declare the signature of `{name}` with Rust types, in `Script::export` or `--export`"),
),
            Reason::Outside => ("the type of this value is known only at run time".to_owned(), self.conversion().to_owned()),
        };
        Finding { kind: FindingKind::Dynamic, span, message, remedy, uses }
    }

    fn place_of_holder(&self, clash: &Clash, span: Span) -> Span {
        match clash.holder {
            Some(Holder::Variable(variable)) => self.name_near(variable, span).unwrap_or(span),
            _ => span,
        }
    }

    fn clash(&self, clash: &Clash, span: Span) -> String {
        let verb = if clash.is_inside { "holds" } else { "is" };
        let subject = match clash.holder {
            Some(Holder::Variable(variable)) if !self.program.variables[variable].role.is_temporary() => {
                format!("`{}` {verb}", self.program.variables[variable].name)
            }
            Some(Holder::Field(shape, index)) if self.typed.shapes.contains_key(&shape) => {
                format!("the field `{}` {verb}", self.typed.shapes[&shape].fields[index].key)
            }
            Some(Holder::Result(instance))
                if self.typed.instances.contains_key(&instance) && !clash.is_inside =>
            {
                format!("`{}` gives", self.speller.function_name(self.typed.instances[&instance].function))
            }
            Some(Holder::Table) => "one container holds".to_owned(),
            _ => format!("this {verb}"),
        };
        let (earlier, mut later) = (self.speller.noun(&clash.earlier), self.speller.noun(&clash.later));
        if earlier == later {
            later = later.split_once(' ').map_or(later.clone(), |(_, noun)| format!("another {noun}"));
        }
        let here = self.position(span, span);
        match clash.since.map(|since| self.position(self.place_of_holder(clash, since), span)) {
            Some(since) => format!("{subject} {earlier} at {since} and {later} at {here}"),
            None if verb == "holds" || clash.holder == Some(Holder::Table) => {
                format!("{subject} both {earlier} and {later}, at {here}")
            }
            None => format!("{subject} either {earlier} or {later}, at {here}"),
        }
    }

    fn remedy_for_clash(&self, clash: &Clash, span: Span) -> String {
        let is_container = clash.is_inside || clash.holder == Some(Holder::Table);
        let nothing = if self.language == Language::Rhai { "()" } else { "null" };
        match (clash.earlier.present(), clash.later.present(), clash.holder) {
            (Type::Int | Type::BigInt, Type::Float, _) => {
                match clash.since.and_then(|since| self.digits_at(since)) {
                    Some(digits) if !is_container => format!("start it as `{digits}.0`"),
                    _ => self.make_float(clash.since.unwrap_or(span), span),
                }
            }
            (Type::Float, Type::Int | Type::BigInt, _) => self.make_float(span, span),
            (Type::Function(_), Type::Function(_), _) => {
                "keep a name or a number in its place, and choose by that which function to call".to_owned()
            }
            (Type::Object(_), Type::Object(_), _) => {
                "keep each kind of object apart, or make one kind that does the work of both".to_owned()
            }
            _ if is_container => {
                format!("keep each type in a container of its own; `{nothing}` beside one type is cheap")
            }
            (.., Some(Holder::Variable(_) | Holder::Field(..))) if clash.since.is_some() => {
                format!("use another name for the second type; for \"no value yet\", `{nothing}` is cheap")
            }
            _ => format!("give one type on every path; for \"no result\", `{nothing}` is cheap"),
        }
    }

    /// The integer that a statement which starts at this span ends in, or that the span is.
    fn digits_at(&self, span: Span) -> Option<&str> {
        let text = self.sources.file(span.file).text().get(span.bytes())?;
        (!text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())).then_some(text)
    }

    fn make_float(&self, integer: Span, from: Span) -> String {
        let conversion = match self.language {
            Language::Rhai => "`.to_float()`",
            Language::Riff => "`* 1.0`",
            Language::Monte => "`.asDouble()`",
        };
        format!(
            "make the integer at {} a float: write a literal with `.0`, or else use {conversion}",
            self.position(integer, from)
        )
    }

    fn conversion(&self) -> &'static str {
        match self.language {
            Language::Rhai => {
                "take what the loop needs out before it, with `.to_int()`, `.to_float()` or `.to_string()`"
            }
            Language::Riff => {
                "convert it once, with `x | 0`, `x * 1.0` or `x # \"\"`, and start counts at `0`"
            }
            Language::Monte => "give its name a guard, such as `:Int`, `:Double` or `:Str`",
        }
    }

    fn nodes(&self) -> &'static str {
        match self.language {
            Language::Rhai => "make each node a map with literal keys, which becomes a struct",
            Language::Riff => "keep the nodes in flat tables, and link them by their numbers",
            Language::Monte => "make each node an object, or a list of two to four that is only taken apart",
        }
    }
}

/// A name that starts with `$` is lowering's, and the script has no word for it.
fn operation(name: &str) -> String {
    match name {
        "$key" | "$keys" => "the keys of this container are dynamic values".to_owned(),
        "$named" => "a named argument is a dynamic value".to_owned(),
        "$ejection" => "what an ejector carries is a dynamic value, if the ejector is passed on".to_owned(),
        "$forward" => "a name that is declared ahead of its value is a dynamic value".to_owned(),
        _ if name.starts_with(['$', '&']) => "the type of this value is known only at run time".to_owned(),
        _ => format!(
            "the type of what `{}` gives here is known only at run time",
            name.trim_end_matches("...")
        ),
    }
}
