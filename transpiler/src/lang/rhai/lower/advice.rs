//! What the writer of a name that means nothing may have had in mind.

use super::Lowering;
use super::modules::Unit;
use crate::ir::ModuleId;
use crate::lang::rhai::ast::{ExprKind, Function, Name};
use crate::source::Diagnostic;

/// The keywords whose misspellings still parse, as variables.
pub const STANDALONE_WORDS: &[&str] = &["break", "continue", "false", "return", "this", "true"];

/// As in "1 or 2 arguments".
pub fn arguments(counts: &[usize]) -> String {
    let written: Vec<String> = counts.iter().map(usize::to_string).collect();
    format!("{} argument{}", written.join(" or "), if counts == [1] { "" } else { "s" })
}

impl Lowering<'_> {
    pub(super) fn advice_on_call(&self, name: &str) -> Option<String> {
        if self.frame.find(name).is_some() {
            return Some(format!("`{name}` is a variable: call the closure in it with `{name}.call(…)`"));
        }
        let unit = &self.units[self.frame.module.0];
        takes(name, functions(unit, name)).or_else(|| {
            let defines = |module: &ModuleId| self.units[module.0].functions.contains_key(name);
            let (alias, _) = unit.imports.iter().find(|(_, import)| import.candidates.iter().any(defines))?;
            Some(format!("it is in a module: write `{alias}::{name}`"))
        })
    }

    pub(super) fn advice_on_variable(&self, name: &str) -> Option<String> {
        let unit = &self.units[self.frame.module.0];
        let (bare, is_global) = name.strip_prefix("global::").map_or((name, false), |bare| (bare, true));
        let mut declarations =
            unit.script.body.statements.iter().filter_map(|statement| match &statement.kind {
                ExprKind::Let { name, is_constant, .. } => Some((name.text.as_str(), *is_constant)),
                _ => None,
            });
        let constants = declarations.clone().filter(|&(_, is_constant)| is_constant).map(|(name, _)| name);
        let is_in_function = self.frame.bodies[0].function != unit.top_level;
        Some(match declarations.find(|&(declared, _)| declared == bare) {
            None if is_global => {
                format!("did you mean `global::{}`?", crate::source::closest(bare, constants)?)
            }
            Some((_, false)) if is_global => {
                "`global::` has only the constants: pass it as an argument".to_owned()
            }
            Some((_, true)) if is_in_function && !is_global => {
                format!("a function sees the constant as `global::{name}`")
            }
            Some((_, false)) if is_in_function => {
                "a function cannot see the variables outside it: pass it as an argument".to_owned()
            }
            Some(_) if !is_in_function => "it is declared further down: move that above this".to_owned(),
            _ => return None,
        })
    }

    /// Warns that the module, which `path` surely names, has no such variable.
    pub(super) fn warn_of_unknown_export(&mut self, module: ModuleId, path: &str, name: &Name) {
        let unit = &self.units[module.0];
        let is_declared = (unit.script.body.statements.iter()).any(
            |statement| matches!(&statement.kind, ExprKind::Let { name: own, .. } if own.text == name.text),
        );
        let failure = Diagnostic::sure_failure(name.span, format!("Variable not found: {path}"))
            .suggesting(&name.text, unit.exports.keys().map(String::as_str))
            .advising(is_declared.then_some("the module must mark it with `export`"))
            .advising(unit.functions.contains_key(&name.text).then_some("it is a function: add `(…)`"));
        self.report(failure);
    }

    /// The same for a function.
    pub(super) fn warn_of_unknown_member(&mut self, module: ModuleId, path: &str, name: &Name, arity: usize) {
        let unit = &self.units[module.0];
        let is_hidden = functions(unit, &name.text).any(|own| own.is_private && own.params.len() == arity);
        let public = unit.script.functions.iter().filter(|function| !function.is_private);
        let message = format!("Function not found: {path} with {}", arguments(&[arity]));
        let failure = Diagnostic::sure_failure(name.span, message)
            .suggesting(&name.text, public.map(|function| function.name.text.as_str()))
            .advising(takes(&name.text, functions(unit, &name.text)).as_deref())
            .advising(is_hidden.then_some("the module marks it `private`"));
        self.report(failure);
    }
}

/// Those that can be called without a receiver.
fn functions<'u>(unit: &'u Unit, name: &str) -> impl Iterator<Item = &'u Function> + use<'u> {
    let overloads =
        unit.functions.get(name).into_iter().flatten().map(|&index| &unit.script.functions[index]);
    overloads.filter(|function| function.receiver_type.is_none())
}

fn takes<'u>(name: &str, overloads: impl Iterator<Item = &'u Function>) -> Option<String> {
    let mut counts: Vec<usize> = overloads.map(|function| function.params.len()).collect();
    counts.sort_unstable();
    (!counts.is_empty()).then(|| format!("`{name}` takes {}", arguments(&counts)))
}
