use std::error::Error as _;
use std::num::ParseIntError;
use std::{fmt, thread};

use ironloop_runtime::rhai::host::{self, enter, failure};
use ironloop_runtime::rhai::{self as rt, prelude::*};
use ironloop_runtime::{Controls, Error, ErrorKind};

use crate::{PLAIN, at};

const AT: At = at(7, 3);

fn throwing(value: Value) -> Error {
    enter(&PLAIN, || rt::throw(value, at(1, 2)).in_call("inner", At::NOWHERE)).unwrap_err()
}

fn caught(error: rt::Error) -> String {
    format!("{:?}", rt::caught(&error.catch().unwrap()))
}

fn parse_error() -> ParseIntError {
    "".parse::<i32>().unwrap_err()
}

#[test]
fn an_error_is_small_and_fits_any_thread() {
    fn shareable<T: Send + Sync + Clone + 'static>() -> usize {
        size_of::<Option<T>>()
    }
    assert_eq!([shareable::<Error>(), shareable::<Controls>()], [size_of::<usize>(); 2]);
}

#[test]
fn an_error_has_a_position_and_a_call_stack() {
    let script = || rt::div(100, 0, at(2, 11)).in_call(rt::ANONYMOUS, at(6, 5)).in_call("total", At::NOWHERE);
    let error = enter(&PLAIN, script).unwrap_err();
    assert_eq!((error.kind(), error.message()), (ErrorKind::Failed, "Division by zero: 100 / 0"));
    let position = error.position().unwrap();
    assert_eq!((position.file(), position.line(), position.column()), ("rules.rhai", 2, 11));
    let calls = error.call_stack().iter().map(|call| (call.function(), call.position().map(|at| at.line())));
    assert_eq!(calls.collect::<Vec<_>>(), [("<closure>", Some(6)), ("total", None)]);
    assert_eq!(
        format!("{error:?}"),
        "rules.rhai:2:11: Division by zero: 100 / 0\n  in closure call at rules.rhai:6:5\n  in call to function 'total'"
    );
    assert!(error.thrown().is_none() && error.source().is_none());
}

#[test]
fn a_long_call_stack_is_elided() {
    let error = (0..100).fold(rt::div(1, 0, AT), |outcome, _| outcome.in_call("f", AT));
    let text = enter(&PLAIN, || error).unwrap_err().to_string();
    assert_eq!((text.lines().nth(9), text.lines().count()), (Some("  ... 84 more calls"), 18));
}

#[test]
fn a_thrown_value_reaches_another_thread() {
    let items = vec![
        Value::Char('c'),
        Value::Float(0.5),
        rt::until(1, 3).into(),
        host::any_uint(u128::MAX),
        "a text that is not short".into(),
    ];
    let value = Value::from(Map::from([(Str::from("items"), items)]));
    let (expected, error) = (format!("{value:?}"), throwing(value));
    assert_eq!(error.kind(), ErrorKind::Thrown);
    assert_eq!(thread::spawn(move || format!("{:?}", error.thrown().unwrap())).join().unwrap(), expected);
}

#[test]
fn a_thrown_host_value_lives_as_long_as_its_error() {
    #[derive(Clone)]
    struct Reason(std::sync::Arc<i32>);

    let code = std::sync::Arc::new(4);
    let error = throwing(host::boxed(Reason(code.clone())));
    assert_eq!(error.thrown().unwrap().downcast_ref::<Reason>().map(|reason| *reason.0), Some(4));
    let elsewhere =
        thread::scope(|scope| scope.spawn(|| error.thrown().unwrap().type_name().to_owned()).join());
    assert_eq!(elsewhere.unwrap(), if cfg!(feature = "sync") { "Reason" } else { "string" });
    drop(error);
    assert_eq!(std::sync::Arc::strong_count(&code), 1);
}

#[test]
fn any_error_of_the_host_can_be_caught() {
    struct Shown;
    impl fmt::Display for Shown {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("shown")
        }
    }
    #[derive(Debug)]
    enum Stock {
        Empty,
    }
    struct Silent;

    let errors = [
        failure!(ironloop_runtime::Value::from([1, 2]), AT),
        failure!(Error::new("made"), AT),
        failure!(parse_error(), AT),
        failure!(Box::<dyn std::error::Error>::from("local"), AT),
        failure!(String::from("owned").as_str(), AT),
        failure!(404, AT),
        failure!(Shown, AT),
        failure!(Stock::Empty, AT),
        failure!(Silent, AT),
    ];
    assert_eq!(
        errors.map(caught).join(" "),
        r#"[1, 2] "made" "cannot parse integer from empty string" "local" "owned" "404" "shown" "Empty" "Silent""#
    );
}

#[test]
fn a_standard_error_is_kept_as_the_source() {
    let boxed: Box<dyn std::error::Error + Send + Sync> = parse_error().into();
    for error in [failure!(parse_error(), AT), failure!(boxed, AT)] {
        let error = failure!(error.into_public(), AT).into_public();
        assert_eq!((error.kind(), error.position().unwrap().line()), (ErrorKind::Host, 7));
        assert_eq!(error.source().unwrap().downcast_ref(), Some(&parse_error()));
    }
}

#[test]
fn an_error_survives_a_trip_through_the_host() {
    let error = || throwing(vec![1_i64].into());
    let (local, sendable): (Box<dyn std::error::Error>, Box<dyn std::error::Error + Send + Sync>) =
        (error().into(), error().into());
    assert_eq!([failure!(error(), AT), failure!(local, AT), failure!(sendable, AT)].map(caught), ["[1]"; 3]);
    assert_eq!(
        failure!(error(), AT).into_public().to_string(),
        "rules.rhai:1:2: Runtime error: [1]\n  in call to function 'inner' at rules.rhai:7:3"
    );
}
