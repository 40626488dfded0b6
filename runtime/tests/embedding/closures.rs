use std::panic;

use ironloop_runtime::rhai::host::{self, Program, enter, guarded, or_unwind};
use ironloop_runtime::rhai::{self as rt, FnPtr, prelude::*};
use ironloop_runtime::{Controls, ErrorKind};

use crate::{METERED, PLAIN, at};

const AT: At = at(1, 1);

const NAMED: Program = Program {
    names: Some((
        &[rt::Entry { name: "answer", arity: 0, uses_this: false, call: |_, _| Ok(Value::Int(42)) }],
        None,
    )),
    ..PLAIN
};

fn by_name() -> rt::Result<Value> {
    host::call(&rt::pointer_to(&"answer".into(), AT)?.into(), &mut [], AT)
}

fn closure_of(program: &'static Program, body: fn() -> rt::Result<Value>) -> Value {
    enter(program, || Ok(FnPtr::new(rt::ANONYMOUS, 0, false, move |_, _| body()).into())).unwrap()
}

#[test]
fn an_error_unwinds_through_a_host_function() {
    let sum =
        |divisors: &[i64]| divisors.iter().map(|&divisor| or_unwind(rt::div(6, divisor, AT))).sum::<i64>();
    assert_eq!(guarded(&[2, 3][..], sum).unwrap(), 5);
    assert_eq!(guarded(&[2, 0][..], sum).unwrap_err().to_string(), "Division by zero: 6 / 0");
}

#[test]
fn unwinding_gives_the_depth_of_pointers_back() {
    let failing = host::pure_closure(0, |_| Ok(or_unwind(rt::div(1, 0, AT)).into()));
    for _ in 0..10_001 {
        let error = guarded((), |()| host::call(&failing, &mut [], AT)).unwrap_err();
        assert!(matches!(error.kind(), rt::Kind::Arithmetic(_)));
    }
}

#[test]
fn other_panics_go_on() {
    let payload = panic::catch_unwind(|| drop(guarded((), |()| panic::resume_unwind(Box::new(7)))));
    assert_eq!(payload.unwrap_err().downcast_ref(), Some(&7));
}

#[test]
#[should_panic(expected = "rules.rhai:1:1: Division by zero")]
fn an_error_that_nothing_can_take_is_a_panic() {
    or_unwind(rt::div(1, 0, AT));
}

#[test]
fn a_closure_with_state_cannot_call_itself() {
    let mut calls = 0;
    let counter = host::closure(1, move |arguments| {
        calls += 1;
        if arguments[0].is_unit() {
            Ok(Value::Int(calls))
        } else {
            host::call(&arguments[0], &mut [Value::Unit], AT)
        }
    });
    assert!(
        host::call(&counter, &mut [counter.clone()], AT).unwrap_err().to_string().starts_with("Data race")
    );
    assert_eq!(host::to_public(counter).call([().into()]).unwrap(), 2);
}

#[test]
fn names_last_for_one_entry() {
    const OTHER: Program = Program { names: Some((&[], None)), ..PLAIN };
    let script = || {
        assert!(enter(&OTHER, by_name).is_err());
        by_name()
    };
    assert_eq!(host::to_public(enter(&NAMED, script).unwrap()), 42);
    assert!(by_name().is_err());
}

#[test]
fn a_closure_keeps_the_names_of_its_script() {
    let closure = closure_of(&NAMED, by_name);
    assert_eq!(host::to_public(enter(&PLAIN, || host::call(&closure, &mut [], AT)).unwrap()), 42);
    assert_eq!(host::to_public(closure).call([]).unwrap(), 42);
    let pointer = enter(&NAMED, || rt::pointer_to(&"answer".into(), AT)).unwrap();
    assert_eq!(host::to_public(pointer.into()).call([]).unwrap(), 42);
}

#[test]
fn a_closure_cannot_escape_limits() {
    let controls = Controls::new().max_operations(9);
    let metered = closure_of(&METERED, || {
        loop {
            host::tick(AT)?;
        }
    });
    let error = controls.apply(|| host::to_public(metered).call([])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OperationLimit);

    let unmetered = enter(&METERED, || Ok(closure_of(&PLAIN, || Ok(Value::Unit)))).unwrap();
    let error = controls.apply(|| enter(&METERED, || host::call(&unmetered, &mut [], AT))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unmetered);
}

#[test]
fn calling_what_is_no_function_is_an_error() {
    let error = ironloop_runtime::Value::from(1).call([]).unwrap_err();
    assert_eq!(error.to_string(), "Data type incorrect: i64 (expecting Fn)");
}
