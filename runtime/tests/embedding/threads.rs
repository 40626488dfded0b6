use std::sync::Barrier;
use std::thread;

use ironloop_runtime::rhai::{self as rt, FnPtr, host, prelude::*};

const AT: At = At::NOWHERE;

#[test]
fn threads_can_share_a_closure_and_its_variable() {
    let count = Shared::new(0_i64);
    let captured = count.clone();
    let increment = FnPtr::new(rt::ANONYMOUS, 0, false, move |_, _| {
        *captured.lock(AT)? += 1;
        Ok(Value::Unit)
    });
    let increment = host::to_public(increment.into());
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..1000).for_each(|_| drop(increment.call([]).unwrap())));
        }
    });
    assert_eq!(*count.read(AT).unwrap(), 4000);
}

#[test]
fn a_clash_on_one_thread_is_a_data_race() {
    let cell = Shared::new(0);
    let reader = cell.read(AT).unwrap();
    assert!(cell.read(AT).is_ok() && cell.lock(AT).is_err());
    drop(reader);
    let _writer = cell.lock(AT).unwrap();
    assert_eq!(cell.read(AT).err().unwrap().to_string(), "Data race detected");
}

#[test]
fn threads_that_wait_for_each_other_do_not_deadlock() {
    let (a, b, both_hold) = (Shared::new(0), Shared::new(0), Barrier::new(2));
    let cross = |own: &Shared<i32>, other: &Shared<i32>| {
        let _own = own.lock(AT).unwrap();
        both_hold.wait();
        other.lock(AT).is_err()
    };
    let failures = thread::scope(|scope| {
        [scope.spawn(|| cross(&a, &b)), scope.spawn(|| cross(&b, &a))].map(|thread| thread.join().unwrap())
    });
    assert!(failures.contains(&true));
}
