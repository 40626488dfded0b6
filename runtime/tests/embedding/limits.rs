use std::cell::Cell;
use std::panic;

use ironloop_runtime::rhai::host::{enter, failure, frame, tick};
use ironloop_runtime::rhai::{self as rt, prelude::*};
use ironloop_runtime::{Cancellation, Controls, Error, ErrorKind};

use crate::{METERED, PLAIN, at};

fn passes(count: u64) -> rt::Result<()> {
    (0..count).try_for_each(|_| tick(at(1, 1)))
}

fn looping(count: u64) -> Result<(), Error> {
    enter(&METERED, || passes(count).in_call("looping", At::NOWHERE))
}

fn nest(levels: u32) -> rt::Result<()> {
    let _frame = frame(at(2, 1))?;
    if levels > 1 { nest(levels - 1).in_call("nest", at(3, 5)) } else { Ok(()) }
}

fn kind<T>(outcome: Result<T, Error>) -> Option<ErrorKind> {
    outcome.err().map(|error| error.kind())
}

#[test]
fn the_operation_limit_is_exact_and_each_call_starts_afresh() {
    for limit in [0, 1, 1023, 1024, 1025, 5000] {
        Controls::new().max_operations(limit).apply(|| {
            assert_eq!(kind(looping(limit)), None);
            assert_eq!(kind(looping(limit + 1)), Some(ErrorKind::OperationLimit));
            assert_eq!(kind(looping(limit)), None);
        });
    }
    assert_eq!(kind(looping(10_000)), None);
}

#[test]
fn a_limit_says_where_it_was_reached() {
    let error = Controls::new().max_operations(3).apply(|| looping(4)).unwrap_err();
    assert_eq!(error.to_string(), "rules.rhai:1:1: Too many operations\n  in call to function 'looping'");
}

#[test]
fn the_call_depth_is_exact_and_is_given_back() {
    Controls::new().max_call_depth(5).apply(|| {
        assert_eq!(kind(enter(&METERED, || nest(5).and_then(|()| nest(5)))), None);
        let error = enter(&METERED, || nest(6)).unwrap_err();
        assert_eq!((error.kind(), error.message()), (ErrorKind::StackOverflow, "Stack overflow"));
        assert_eq!(error.call_stack().len(), 5);
    });
}

#[test]
fn a_script_without_metering_refuses_to_run_under_limits() {
    let limited = [
        Controls::new().max_operations(9),
        Controls::new().max_call_depth(9),
        Controls::new().cancellation(&Cancellation::new()),
    ];
    for controls in limited {
        let error = controls.apply(|| Controls::new().apply(|| enter(&PLAIN, || Ok(())))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unmetered);
        assert!(error.message().contains(".limits(true)"));
    }
    assert_eq!(kind(Controls::new().max_stack_bytes(1 << 16).apply(|| enter(&PLAIN, || Ok(())))), None);
}

#[test]
fn cancellation_is_seen_at_entry_and_in_a_loop() {
    let (cancellation, count) = (Cancellation::new(), Cell::new(0));
    let endless = || {
        enter::<()>(&METERED, || {
            loop {
                tick(at(1, 1))?;
                count.set(count.get() + 1);
                cancellation.cancel();
            }
        })
    };
    let controls = Controls::new().cancellation(&cancellation);
    assert_eq!(controls.apply(endless).unwrap_err().message(), "Script terminated");
    assert_eq!(count.replace(0), 1024);
    assert_eq!((kind(controls.apply(endless)), count.get()), (Some(ErrorKind::Cancelled), 0));
}

#[test]
fn cancellation_ends_a_sleep() {
    let cancellation = Cancellation::new();
    let sleeper = || {
        cancellation.cancel();
        rt::time::sleep(i64::MAX);
        Ok(())
    };
    let outcome = Controls::new().cancellation(&cancellation).apply(|| enter(&METERED, sleeper));
    assert_eq!(kind(outcome), Some(ErrorKind::Cancelled));
}

#[test]
fn swallowing_a_limit_gains_nothing() {
    let scripts: [fn() -> rt::Result<()>; 5] = [
        || passes(99).or(Ok(())),
        || passes(99).or_else(|_| rt::throw(Value::Int(1), at(1, 1)).map(drop)),
        || nest(9).or(Ok(())),
        || {
            rt::array::sort_alike_by(&mut [2, 1], |_, _| passes(99).map(|()| 0), at(1, 1))
                .map(|()| unreachable!())
        },
        || {
            rt::array::dedup_by(&mut vec![2, 1], |_, _| passes(99).map(|()| true), at(1, 1))
                .map(|()| unreachable!())
        },
    ];
    let controls = Controls::new().max_operations(50).max_call_depth(3);
    let messages =
        scripts.map(|script| controls.apply(|| enter(&METERED, script)).unwrap_err().message().to_owned());
    let too_many = "Too many operations";
    assert_eq!(messages, [too_many, too_many, "Stack overflow", too_many, too_many]);
}

#[test]
fn no_try_survives_a_limit() {
    let outcome = Controls::new().max_operations(5).apply(|| {
        enter(&METERED, || {
            assert!(passes(9).in_builtin("map", at(1, 1)).unwrap_err().catch().is_err());
            let disguised = looping(1).unwrap_err().to_string();
            failure!(disguised, at(1, 1)).catch().map(|_| unreachable!())
        })
    });
    assert_eq!(kind(outcome), Some(ErrorKind::OperationLimit));
}

#[test]
fn scripts_called_through_the_host_share_the_budget() {
    let outer = |inner: Controls| {
        let script = || {
            inner.apply(|| looping(6)).map_err(|error| failure!(error, at(1, 1)))?;
            passes(5)
        };
        [10, 11].map(|limit| kind(Controls::new().max_operations(limit).apply(|| enter(&METERED, script))))
    };
    assert_eq!(outer(Controls::new()), [Some(ErrorKind::OperationLimit), None]);
    assert_eq!(outer(Controls::new().max_operations(1000)), [Some(ErrorKind::OperationLimit), None]);
}

#[test]
fn a_host_may_give_an_inner_script_less_and_go_on() {
    let script = || {
        let inner = Controls::new().max_operations(2).apply(|| looping(3));
        passes(8).map(|()| kind(inner))
    };
    let outcome = Controls::new().max_operations(10).apply(|| enter(&METERED, script));
    assert_eq!(outcome.unwrap(), Some(ErrorKind::OperationLimit));
}

#[test]
fn a_panic_leaves_no_limit_behind() {
    let script = || -> rt::Result<()> {
        let _frame = frame(at(1, 1))?;
        _ = passes(9);
        panic::resume_unwind(Box::new("from the host"))
    };
    let payload = panic::catch_unwind(|| Controls::new().max_operations(2).apply(|| enter(&METERED, script)));
    assert_eq!(payload.unwrap_err().downcast_ref(), Some(&"from the host"));
    assert_eq!((kind(looping(100)), kind(enter(&PLAIN, || Ok(())))), (None, None));
}
