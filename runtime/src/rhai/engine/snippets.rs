//! What the engine offers only to a script, and not by name: its modules, its variables and the position of `debug`.
//!
//! The engine is asked for each with one expression, which is parsed once on each thread.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::calls::with_arguments;
use super::rhai::{AST, Dynamic, Engine, EvalAltResult, Scope};
use super::session::with_context;
use super::{Outcome, import};
use crate::rhai::{At, Error, Result, This, Value};

/// Evaluates `code`, in which the receiver and the arguments are `ironloop_0`, `ironloop_1` and so on.
pub fn evaluate(code: &str, this: This<'_>, arguments: &mut [Value], at: At) -> Result<Value> {
    let outcome = with_arguments(this, arguments, |all| {
        let mut scope = Scope::new();
        for (position, argument) in all.iter_mut().enumerate() {
            scope.push_dynamic(&*variable(position), argument.take());
        }
        let outcome = run(code, &mut scope);
        if let Some(first) = all.first_mut() {
            **first = scope.rewind(1).remove(&variable(0)).unwrap_or_default();
        }
        outcome
    });
    outcome.map(import).map_err(|mut error| {
        // The engine places no error of a qualified call, and any other place is in the snippet.
        let at = match (error.take_position().is_none(), &*error) {
            (true, _) => At::NOWHERE,
            // A call stands at its name, and this error at the start of its path.
            (_, EvalAltResult::ErrorModuleNotFound(path, _)) if code.ends_with(')') => {
                path.chars().chain("::".chars()).fold(at, |at, _| at.column_before())
            }
            _ => at,
        };
        Error::from_engine(error, at)
    })
}

/// The engine tells `on_debug` where the call stands, so it has to stand there.
pub(super) fn debug(value: Value, at: At) -> Result<Value> {
    let [lines, columns] = [at.line(), at.column()].map(|place| place.saturating_sub(1) as usize);
    let code = format!("{}{}debug(ironloop_0)", "\n".repeat(lines), " ".repeat(columns));
    evaluate(&code, This::Unbound, &mut [value], at)
}

fn variable(position: usize) -> std::borrow::Cow<'static, str> {
    const FIRST: [&str; 4] = ["ironloop_0", "ironloop_1", "ironloop_2", "ironloop_3"];
    FIRST.get(position).map_or_else(|| format!("ironloop_{position}").into(), |&name| name.into())
}

pub(super) fn run(code: &str, scope: &mut Scope<'_>) -> Outcome<Dynamic> {
    let ast = compiled(code)?;
    with_context(|context| context.engine().eval_ast_with_scope(scope, &ast))
}

/// A bare engine parses it, so that nothing that the application's has turned off can be in the way.
pub(super) fn compiled(code: &str) -> Outcome<Rc<AST>> {
    thread_local! {
        static PARSED: RefCell<BTreeMap<Box<str>, Rc<AST>>> = const { RefCell::new(BTreeMap::new()) };
    }
    if let Some(ast) = PARSED.with_borrow(|parsed| parsed.get(code).cloned()) {
        return Ok(ast);
    }
    let ast = Rc::new(Engine::new_raw().compile(code)?);
    PARSED.with_borrow_mut(|parsed| parsed.insert(code.into(), ast.clone()));
    Ok(ast)
}
