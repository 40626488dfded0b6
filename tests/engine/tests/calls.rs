//! What has no like in the interpreter, or cannot be compared with it: limits, refusals, threads and the cost of crossing.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ironloop_engine_tests::application::{self, Journal};
use ironloop_engine_tests::{Outcome, calls, unmetered};
use rhai::{AST, Array, CallFnOptions, Dynamic, Engine, EvalAltResult, FnPtr, FuncArgs, Map, Scope};

fn engine() -> Engine {
    application::engine(&Journal::default())
}

fn call<T: 'static>(engine: &Engine, name: &str, args: impl FuncArgs) -> Outcome<T> {
    calls::call_fn(engine, &mut Scope::new(), name, args)
}

fn failure(engine: &Engine, name: &str) -> String {
    call::<Dynamic>(engine, name, ()).unwrap_err().to_string()
}

#[test]
fn the_limit_on_operations_ends_an_endless_loop() {
    let mut engine = engine();
    engine.set_max_operations(5000);
    assert_eq!(failure(&engine, "spin"), "Too many operations");
    assert_eq!(call::<i64>(&engine, "descend", (10_i64,)).unwrap(), 10);
}

#[test]
fn on_progress_ends_an_endless_loop() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let mut engine = engine();
    engine.on_progress(|_| (CALLS.fetch_add(1, Relaxed) > 20).then(|| "enough".into()));
    let error = call::<()>(&engine, "spin", ()).unwrap_err();
    assert!(matches!(&*error, EvalAltResult::ErrorTerminated(token, _) if token.to_string() == "enough"));
}

#[test]
fn a_script_without_limits_refuses_an_engine_that_counts() {
    let mut engine = engine();
    let descend =
        |engine: &Engine| unmetered::call_fn::<i64>(engine, &mut Scope::new(), "descend", (100_i64,));
    assert_eq!(descend(&engine).unwrap(), 100);
    engine.set_max_operations(5000);
    assert!(descend(&engine).unwrap_err().to_string().contains("`.limits(false)`"));
}

#[test]
fn the_stack_is_guarded_whatever_depth_the_engine_allows() {
    let mut engine = engine();
    engine.set_max_call_levels(usize::MAX);
    assert_eq!(call::<i64>(&engine, "descend", (i64::MAX,)).unwrap_err().to_string(), "Stack overflow");
}

#[test]
fn custom_syntax_that_looks_like_a_variable_is_refused() {
    let mut engine = engine();
    engine.register_custom_syntax(["hello"], false, |_, _| Ok(1_i64.into())).unwrap();
    assert_eq!(
        failure(&engine, "greet"),
        "`hello` is custom syntax in this engine, which a compiled script cannot use"
    );
}

#[test]
fn strict_maps_are_refused() {
    let mut engine = engine();
    engine.set_fail_on_invalid_map_property(true);
    assert!(failure(&engine, "greet").contains("fail_on_invalid_map_property"));
}

#[test]
fn a_result_that_is_not_as_declared_is_an_error() {
    assert_eq!(
        failure(&engine(), "misdeclared"),
        "Output type incorrect: string (expecting i64) (line 5, position 20)"
    );
}

#[test]
fn a_long_iterator_that_cannot_start_again_is_an_error() {
    assert!(failure(&engine(), "drained").contains("an iterator that can start again"));
}

#[test]
fn the_options_of_a_call_hold() {
    let (engine, mut scope) = (engine(), Scope::new());
    let mut call = |options, name, args: Array| {
        calls::call_fn_with_options::<i64>(&engine, options, &mut scope, name, args)
    };
    assert_eq!(call(CallFnOptions::new().with_tag(7_i64), "tagged", vec![]).unwrap(), 7);
    assert_eq!(call(CallFnOptions::new().in_all_namespaces(true), "twice", vec![4_i64.into()]).unwrap(), 8);
    assert_eq!(
        call(CallFnOptions::new(), "twice", vec![4_i64.into()]).unwrap_err().to_string(),
        "Function not found: twice"
    );
}

#[test]
fn a_result_of_another_type_is_the_interpreters_error() {
    let error = call::<String>(&engine(), "scaled", (1_i64,)).unwrap_err();
    assert_eq!(error.to_string(), "Output type incorrect: i64 (expecting string)");
}

#[test]
fn a_closure_outlives_the_call_that_made_it() {
    let engine = engine();
    let add_six: FnPtr = call(&engine, "adder", (3_i64,)).unwrap();
    assert_eq!(add_six.call::<i64>(&engine, &AST::empty(), (1_i64,)).unwrap(), 7);
}

/// A conversion would make a new vector.
#[test]
fn a_large_array_crosses_without_being_converted() {
    let row = Dynamic::from_map(Map::from([("count".into(), 0_i64.into())]));
    let mut table = Array::with_capacity(20_000);
    table.resize(10_000, 1_i64.into());
    let mut rows = Array::with_capacity(30_000);
    rows.resize(10_000, row);
    let (engine, mut scope) = (engine(), Scope::new());
    scope.push("table", table).push("rows", rows);
    let homes = |scope: &Scope<'_>| {
        ["table", "rows"]
            .map(|name| scope.get_value_ref::<Array>(name).map(|array| (array.as_ptr(), array.capacity())))
    };
    let before = homes(&scope);
    for pass in 0..100_i64 {
        assert_eq!(calls::call_fn::<i64>(&engine, &mut scope, "visit", (pass,)).unwrap(), 10_002 + pass);
    }
    assert_eq!(homes(&scope), before);
}

#[cfg(feature = "sync")]
#[test]
fn threads_share_an_engine_a_module_and_a_closure() {
    let mut engine = engine();
    let module = calls::module(&engine).unwrap();
    engine.register_static_module("calls", module.into());
    let add_six: FnPtr = call(&engine, "adder", (3_i64,)).unwrap();
    std::thread::scope(|threads| {
        for number in 0..4_i64 {
            let (engine, add_six) = (&engine, &add_six);
            threads.spawn(move || {
                assert_eq!(engine.eval::<i64>(&format!("calls::scaled({number})")).unwrap(), 6 * number);
                assert_eq!(add_six.call::<i64>(engine, &AST::empty(), (number,)).unwrap(), number + 6);
            });
        }
    });
}
