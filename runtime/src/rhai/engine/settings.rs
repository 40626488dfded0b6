//! Refuses an engine under whose settings a script would mean something else than it was compiled to.

use super::Outcome;
use super::rhai::{Engine, EvalAltResult};
use crate::rhai::host::Program;

#[inline]
pub fn check_options(engine: &Engine, program: &Program) -> Outcome<()> {
    if engine.fail_on_invalid_map_property() {
        return refuse("a compiled script cannot keep the engine's `fail_on_invalid_map_property`".into());
    }
    if !program.is_metered && engine.max_operations() > 0 {
        return refuse(
            "the engine limits operations, and this script was built with `.limits(false)`".into(),
        );
    }
    Ok(())
}

/// Most custom syntax is no Rhai, and fails the build. This finds what looks like a variable or a call.
pub fn check_syntax(engine: &Engine, words: &[&str]) -> Outcome<()> {
    let can_assign = |word: &str| engine.compile(format!("let {word}; {word} = 0;")).is_ok();
    let is_custom = |word: &&&str| !can_assign(word) && engine.compile(format!("let {word};")).is_ok();
    match words.iter().find(is_custom) {
        Some(word) if can_assign("ironloop_0") => {
            refuse(format!("`{word}` is custom syntax in this engine, which a compiled script cannot use"))
        }
        _ => Ok(()),
    }
}

#[cold]
fn refuse(reason: String) -> Outcome<()> {
    Err(EvalAltResult::ErrorSystem(String::new(), reason.into()).into())
}
