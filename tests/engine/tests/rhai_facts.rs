//! What the runtime takes for granted about the crate `rhai`. A release that changes one of these needs a look.

#![allow(deprecated, reason = "that is how the crate marks what is volatile")]

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use ironloop_engine_tests::application::{self, Journal};
use rhai::{AST, Dynamic, Engine, EvalAltResult, FnPtr, Module, NativeCallContext, Scope};

fn engine() -> Engine {
    application::engine(&Journal::default())
}

fn within(engine: &Engine, body: fn(&NativeCallContext<'_>)) {
    let pointer = FnPtr::from_fn("body", move |context, _| {
        body(&context);
        Ok(true.into())
    });
    assert!(pointer.unwrap().call::<bool>(engine, &AST::empty(), ()).unwrap());
}

#[test]
fn a_native_call_reaches_functions_operators_and_accessors() {
    within(&engine(), |context| {
        let call = |name, args: &mut [&mut Dynamic]| context.call_native_fn_raw(name, true, args).unwrap();
        let mut spot = call("point", &mut [&mut 1_i64.into(), &mut 2_i64.into()]);
        _ = call("set$x", &mut [&mut spot, &mut 5_i64.into()]);
        let mut sum = call("+", &mut [&mut spot.clone(), &mut spot]);
        assert_eq!(call("get$x", &mut [&mut sum]).as_int(), Ok(10));

        let mut headers = call("headers", &mut []);
        _ = call("index$set$", &mut [&mut headers, &mut "host".into(), &mut "here".into()]);
        assert_eq!(call("index$get$", &mut [&mut headers, &mut "host".into()]).to_string(), "here");
    });
}

#[test]
fn only_a_script_reaches_qualified_functions_and_iterators() {
    let engine = engine();
    within(&engine, |context| {
        for name in ["geometry::origin", "origin"] {
            let error = context.call_native_fn_raw(name, false, &mut []).unwrap_err();
            assert!(matches!(*error, EvalAltResult::ErrorFunctionNotFound(..)), "{name}");
        }
        let mut items = context.call_native_fn_raw("naturals", false, &mut []).unwrap();
        for name in ["for", "iter", "into_iter", "next"] {
            assert!(context.call_native_fn_raw(name, true, &mut [&mut items]).is_err(), "{name}");
        }
    });
    let ast = Engine::new_raw().compile("for n in countdown(3) { return geometry::solids::cube(n); }");
    assert_eq!(engine.eval_ast::<i64>(&ast.unwrap()).unwrap(), 8);
}

#[test]
fn call_fn_does_not_see_a_registered_module() {
    let (mut engine, mut module) = (Engine::new(), Module::new());
    module.set_native_fn("answer", || Ok(42_i64));
    engine.register_global_module(module.into());
    assert_eq!(engine.eval::<i64>("answer()").unwrap(), 42);
    let error = engine.call_fn::<i64>(&mut Scope::new(), &AST::empty(), "answer", ()).unwrap_err();
    assert!(matches!(*error, EvalAltResult::ErrorFunctionNotFound(..)));
}

#[test]
fn a_dynamic_first_parameter_changes_the_variable_in_function_form() {
    assert_eq!(engine().eval::<String>(r#"let a = 1; overwrite(a, "new"); a"#).unwrap(), "new");
}

#[test]
fn a_rust_closure_is_a_pointer_that_gets_this_as_an_argument() {
    let pointer = FnPtr::from_fn("count", |_, arguments| Ok((arguments.len() as i64).into())).unwrap();
    assert!(format!("{pointer:?}").starts_with("Fn#"));
    assert!(format!("{:?}", FnPtr::new("count").unwrap()).starts_with("Fn("));
    let mut scope = Scope::new();
    scope.push("count", pointer);
    let counts =
        Engine::new().eval_with_scope::<String>(&mut scope, "`${count.call(1)} ${0.call(count, 1)}`");
    assert_eq!(counts.unwrap(), "1 2");
}

/// `track_operation` is private, so this is the only way to `on_progress`, and no way to count.
#[test]
fn a_native_call_reports_progress_but_adds_to_no_count() {
    static CALLS: AtomicU64 = AtomicU64::new(0);
    static HIGHEST: AtomicU64 = AtomicU64::new(0);
    let mut engine = engine();
    engine.on_progress(|count| {
        CALLS.fetch_add(1, Relaxed);
        HIGHEST.fetch_max(count, Relaxed);
        None
    });
    within(&engine, |context| {
        (0..10).for_each(|_| _ = context.call_native_fn_raw("headers", false, &mut []).unwrap());
    });
    assert_eq!((CALLS.load(Relaxed), HIGHEST.load(Relaxed)), (10, 1));
}

#[test]
fn a_scope_lists_its_newest_entry_first() {
    let mut scope = Scope::new();
    scope.push("old", ()).push_constant("new", ());
    assert_eq!(scope.iter_raw().map(|(name, ..)| name).collect::<Vec<_>>(), ["new", "old"]);
    assert!(scope.get_mut("new").is_none());
}
