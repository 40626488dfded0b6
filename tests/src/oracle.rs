//! The right answer to a script, from the `rhai` crate.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::thread;

use rhai::module_resolvers::DummyModuleResolver;
use rhai::{Dynamic, Engine, EvalAltResult, OptimizationLevel, Position, Scope};

use crate::cases::{Expected, ScriptError};
use crate::host;

const MOST_OPERATIONS: u64 = 200_000;
const MOST_CALL_LEVELS: usize = 200;
/// Of the bytes of a string, or the items of a container.
const LARGEST_VALUE: usize = 20_000;

/// Why a script proves nothing about a compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Discard {
    TooDemanding,
    /// The interpreter names closures by a hash that changes from run to run.
    ShowsClosureName,
    DependsOnOptimizer,
    InterpreterPanicked,
    /// It leaves a value in a variable of the host's that the variable's type cannot hold.
    SpoilsVariable,
}

/// What a script without modules prints, its final value included, and how it ends.
pub fn answer(script: &str) -> Result<Expected, Discard> {
    stable_answer(script, false)
}

/// The same with the test host. The final state of its variables is printed before the final value.
pub fn answer_with_host(script: &str) -> Result<Expected, Discard> {
    stable_answer(script, true)
}

fn stable_answer(script: &str, has_host: bool) -> Result<Expected, Discard> {
    let both_ways = || {
        let plain = run(script, has_host, OptimizationLevel::None)?;
        let is_stable = run(script, has_host, OptimizationLevel::Simple)? == plain;
        is_stable.then_some(plain).ok_or(Discard::DependsOnOptimizer)
    };
    thread::scope(|scope| {
        let roomy = thread::Builder::new().name("oracle".to_owned()).stack_size(256 << 20);
        let running = roomy.spawn_scoped(scope, both_ways).expect("a thread can be started");
        running.join().unwrap_or(Err(Discard::InterpreterPanicked))
    })
}

fn run(script: &str, has_host: bool, optimization: OptimizationLevel) -> Result<Expected, Discard> {
    let observed = Rc::new(Observed::default());
    let mut engine = engine(optimization, &observed);
    if has_host {
        host::register(&mut engine);
    }
    let Ok(mut ast) = engine.compile(script) else { return Ok(Expected::Refusal) };
    if has_host {
        // The interpreter calls a setter after a method only if that is native, so it gets this helper as one.
        ast.retain_functions(|_, _, name, _| name != "exchange");
        engine.register_fn("exchange", |this: &mut Dynamic, value: Dynamic| std::mem::replace(this, value));
    }
    let evaluate = |scope: &mut Scope| engine.eval_ast_with_scope::<Dynamic>(scope, &ast);
    let result = if has_host {
        let (result, state) = host::run_with_variables(evaluate).ok_or(Discard::SpoilsVariable)?;
        observed.stdout.borrow_mut().extend([&state, "\n"]);
        result
    } else {
        evaluate(&mut Scope::new())
    };
    let result = result.and_then(|value| {
        if !value.is_unit() {
            let mut scope = Scope::new();
            engine.run_with_scope(scope.push_dynamic("value", value), "print(to_debug(value))")?;
        }
        Ok(())
    });
    let mut error = result.err().map(|error| innermost(*error));
    if has_host && let Some(error) = &mut error {
        // The interpreter cannot tell the host's errors from those that a script throws.
        error.message = error.message.trim_start_matches("Runtime error: ").to_owned();
    }
    let stdout = observed.stdout.take();

    // A callback turns the error of a limit into one that the script can catch and print.
    let shows =
        |text| stdout.contains(text) || error.as_ref().is_some_and(|error| error.message.contains(text));
    if observed.is_exhausted.get() || shows("too large") || shows("Stack overflow") {
        return Err(Discard::TooDemanding);
    }
    if shows("anon$") {
        return Err(Discard::ShowsClosureName);
    }
    Ok(Expected::Run { code: error.is_some().into(), stdout, error })
}

#[derive(Default)]
struct Observed {
    stdout: RefCell<String>,
    is_exhausted: Cell<bool>,
}

fn engine(optimization: OptimizationLevel, observed: &Rc<Observed>) -> Engine {
    let mut engine = Engine::new();
    engine.set_optimization_level(optimization).set_module_resolver(DummyModuleResolver);
    engine.set_max_expr_depths(0, 0).set_max_call_levels(MOST_CALL_LEVELS);
    engine
        .set_max_string_size(LARGEST_VALUE)
        .set_max_array_size(LARGEST_VALUE)
        .set_max_map_size(LARGEST_VALUE);

    let [printed, debugged, progress] = [(); 3].map(|()| Rc::clone(observed));
    engine.on_print(move |text| printed.stdout.borrow_mut().extend([text, "\n"]));
    engine.on_debug(move |text, _, at| {
        let place = if at.is_none() { String::new() } else { format!("{at:?} | ") };
        debugged.stdout.borrow_mut().extend([&place, text, "\n"]);
    });
    engine.on_progress(move |operations| {
        if operations > MOST_OPERATIONS {
            progress.is_exhausted.set(true);
        }
        progress.is_exhausted.get().then_some(Dynamic::UNIT)
    });
    engine
}

fn innermost(mut error: EvalAltResult) -> ScriptError {
    while let EvalAltResult::ErrorInFunctionCall(_, _, cause, _) | EvalAltResult::ErrorInModule(_, cause, _) =
        error
    {
        error = *cause;
    }
    let line = error.position().line().and_then(|line| line.try_into().ok());
    let message = error.set_position(Position::NONE).to_string().lines().take(1).collect();
    ScriptError { line, message }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_final_value_is_printed_last() {
        let stdout = "a\n[\"b\"]\n".to_owned();
        assert_eq!(answer(r#"print("a"); ["b"]"#), Ok(Expected::Run { stdout, code: 0, error: None }));
    }

    #[test]
    fn an_error_is_that_of_the_innermost_call() {
        let error = Some(ScriptError { line: Some(2), message: "Runtime error: 7".to_owned() });
        assert_eq!(
            answer("fn f() {\nthrow 7 }\nf()"),
            Ok(Expected::Run { stdout: String::new(), code: 1, error })
        );
        assert_eq!(answer("("), Ok(Expected::Refusal));
    }

    #[test]
    fn scripts_without_one_answer_are_discarded() {
        for script in ["loop {}", "fn f() { f() } f()", r#"let s = "a"; loop { s += s; }"#] {
            assert_eq!(answer(script), Err(Discard::TooDemanding), "{script}");
        }
        assert_eq!(answer("print(|| 1)"), Err(Discard::ShowsClosureName));
        assert_eq!(answer("unknown; 1"), Err(Discard::DependsOnOptimizer));
    }
}
