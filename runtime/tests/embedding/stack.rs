use std::cell::Cell;
use std::hint::black_box;
use std::thread;

use ironloop_runtime::rhai::host::{self, Headroom, enter, failure};
use ironloop_runtime::rhai::{self as rt, prelude::*};
use ironloop_runtime::{Controls, Error, ErrorKind};

use crate::{PLAIN, RECURSIVE, at};

fn endless(levels: &Cell<u32>, depth: Headroom) -> rt::Result<u32> {
    let depth = depth.deeper()?;
    levels.set(levels.get() + 1);
    Ok(black_box(endless(levels, depth).in_call("endless", at(1, 16))?) + 1)
}

fn overflow() -> (Error, u32) {
    let levels = Cell::new(0);
    let error =
        enter(&RECURSIVE, || endless(&levels, Headroom::here()).in_call("endless", At::NOWHERE)).unwrap_err();
    (error, levels.get())
}

fn on_small_stack(test: fn()) {
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[inline(never)]
fn far_down<T>(body: impl FnOnce() -> T) -> T {
    let ballast = [0_u8; 700 << 10];
    black_box(&ballast);
    black_box(body())
}

#[test]
fn endless_recursion_is_an_error() {
    on_small_stack(|| {
        let (error, _) = overflow();
        assert_eq!(
            (error.kind(), error.to_string().as_str()),
            (ErrorKind::StackOverflow, "rules.rhai:1:16: Stack overflow")
        );
    });
}

#[test]
fn the_budget_can_be_set() {
    let ((_, few), (_, many)) = (Controls::new().max_stack_bytes(32 << 10).apply(overflow), overflow());
    assert!(few > 0 && many > 10 * few, "{few} and {many}");
}

#[test]
fn recursion_through_the_host_shares_one_budget() {
    fn script() -> Result<(), Error> {
        enter(&RECURSIVE, || script().map_err(|error| failure!(error, at(1, 1))))
    }
    on_small_stack(|| assert_eq!(script().unwrap_err().kind(), ErrorKind::StackOverflow));
}

#[test]
fn a_later_call_may_come_from_a_deeper_frame() {
    on_small_stack(|| {
        for program in [&PLAIN, &RECURSIVE] {
            let call = || {
                enter(program, || host::call(&host::pure_closure(0, |_| Ok(Value::Unit)), &mut [], at(1, 1)))
            };
            assert!(call().is_ok() && far_down(call).is_ok());
        }
    });
}
