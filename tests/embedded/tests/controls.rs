//! Output, limits and cancellation.

use std::sync::{Arc, Mutex};
use std::thread;

use ironloop_embedded::{exports, limited};
use ironloop_runtime::{Cancellation, Controls, ErrorKind, Value};

#[test]
fn print_and_debug_go_where_the_host_says() {
    let lines = Arc::new(Mutex::new(Vec::new()));
    let [printed, debugged] = [lines.clone(), lines.clone()];
    let controls = Controls::new()
        .on_print(move |text| printed.lock().unwrap().push(text.to_owned()))
        .on_debug(move |text, at| debugged.lock().unwrap().push(format!("{}: {text}", at.line())));
    controls.apply(|| exports::square(1).and_then(|_| exports::r#ref(Value::from("x")))).unwrap();
    controls.apply(exports::run).unwrap();
    assert_eq!(*lines.lock().unwrap(), ["47: \"x\"", "top level"]);
}

#[test]
fn each_call_has_its_own_budget_of_operations() {
    Controls::new().max_operations(101).apply(|| {
        assert_eq!([limited::spin(100).unwrap(), limited::spin(100).unwrap()], [100, 100]);
        assert_eq!(limited::spin(101).unwrap_err().kind(), ErrorKind::OperationLimit);
    });
    assert_eq!(limited::spin(5000).unwrap(), 5000);
}

#[test]
fn a_script_cannot_catch_a_limit() {
    for script in [limited::forever, limited::sneaky] {
        assert_eq!(
            Controls::new().max_operations(1000).apply(script).unwrap_err().kind(),
            ErrorKind::OperationLimit
        );
    }
}

#[test]
fn calls_nest_only_so_deep() {
    Controls::new().max_call_depth(10).apply(|| {
        assert_eq!(limited::nest(Value::from(9)).unwrap(), 9);
        assert_eq!(limited::nest(Value::from(10)).unwrap_err().kind(), ErrorKind::StackOverflow);
    });
}

#[test]
fn another_thread_cancels_an_endless_loop() {
    let cancellation = Cancellation::new();
    let controls = Controls::new().cancellation(&cancellation);
    let running = thread::spawn(move || controls.apply(limited::forever).map(drop));
    cancellation.cancel();
    assert_eq!(running.join().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_limit_is_never_ignored() {
    let outcome = Controls::new().max_operations(10).apply(|| exports::square(1));
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Unmetered);
}

#[test]
fn recursion_through_the_host_is_limited() {
    use ironloop_embedded::relayed::count_down;

    assert_eq!(count_down(20).unwrap(), 20);
    assert_eq!(count_down(-1).unwrap_err().message(), "Stack overflow");
    let shallow = Controls::new().max_call_depth(5);
    assert_eq!(shallow.apply(|| count_down(3)).unwrap(), 3);
    assert_eq!(shallow.apply(|| count_down(20)).unwrap_err().message(), "Stack overflow");
}
