//! Calls from Rust into scripts.

use std::collections::{BTreeMap, HashMap};
use std::thread;

use ironloop_embedded::app::{Bus, Customer, Order, Tier};
use ironloop_embedded::{exports, scope, tickets};
use ironloop_runtime::{ErrorKind, Value};

#[test]
fn declared_functions_take_and_give_rust_types() {
    let mut order = Order::sample();
    assert_eq!(exports::total(&order, "").unwrap(), 30.0);
    assert_eq!(exports::total(&order, "HALF").unwrap(), 15.0);
    order.items.clear();
    assert_eq!(exports::total(&order, "").unwrap(), 0.0);
    assert_eq!(exports::lengths(&["a", "né"], Some("abc".to_owned())).unwrap(), [1, 2, 3]);
    let inverted = exports::invert(&HashMap::from([("a".to_owned(), 1)])).unwrap();
    assert_eq!(inverted, BTreeMap::from([("1".to_owned(), "a".to_owned())]));
    assert_eq!(exports::newcomer("Bo".to_owned()).unwrap(), Some(Customer::new("Bo", Tier::Basic)));
    assert_eq!(exports::newcomer(String::new()).unwrap(), None);
    assert_eq!(exports::leave(4).unwrap(), 4);
}

#[test]
fn constants_and_imports_need_no_run() {
    assert_eq!([Tier::Gold, Tier::Silver].map(|tier| exports::bonus(tier).unwrap()), [3, 0]);
    assert_eq!(exports::square(3).unwrap(), 9);
    assert_eq!(exports::price_tag(1.5).unwrap(), "$1.5");
}

#[test]
fn a_constant_from_the_host_is_worked_out_for_each_call() {
    assert!(tickets::ticket().unwrap() < tickets::ticket().unwrap());
}

#[test]
fn a_function_named_run_keeps_its_name() {
    assert_eq!(tickets::run(Value::from(3)).unwrap(), 3);
    assert_eq!(tickets::top_level().unwrap(), "top");
}

#[test]
fn numbers_are_checked_both_ways() {
    assert_eq!(exports::narrow(127).unwrap(), 127);
    assert_eq!(exports::narrow(128).unwrap_err().message(), "128 does not fit in i8");
    assert_eq!(exports::narrow(u64::MAX).unwrap_err().message(), "18446744073709551615 does not fit in i64");
}

#[test]
fn mutable_parameters_change_even_if_the_script_then_fails() {
    let (mut order, mut count, mut log) = (Order::sample(), 0, Vec::new());
    exports::discount(&mut order, &mut count, &mut log).unwrap();
    assert_eq!((order.discount, order.items.len(), count), (5.0, 0, 1));
    assert_eq!(exports::discount(&mut order, &mut count, &mut log).unwrap_err().thrown().unwrap(), "empty");
    assert_eq!((count, log), (2, vec!["7".to_owned(); 2]));

    let mut numbers = [1.0, 2.0];
    exports::scale(&mut numbers, 3.0).unwrap();
    assert_eq!(numbers, [3.0, 6.0]);
    let mut customer = Customer::new("Bo", Tier::Basic);
    assert_eq!((exports::promote(&mut customer).unwrap(), customer.tier), ("Bo".to_owned(), Tier::Gold));
}

#[test]
fn a_mutable_parameter_keeps_its_type() {
    let mut number = 1;
    exports::retype(&mut number, Value::from(2)).unwrap();
    let error = exports::retype(&mut number, Value::from("two")).unwrap_err();
    assert_eq!((number, error.message()), (2, "Data type incorrect: string (expecting i64)"));
}

#[test]
fn closures_cross_both_ways() {
    assert_eq!(exports::apply(|n| n * 3, 2).unwrap(), 18);
    let counter = exports::counter(10).unwrap();
    assert_eq!([counter(1).unwrap(), counter(2).unwrap()], [11, 13]);
    assert!(counter(i64::MAX).unwrap_err().message().starts_with("Addition overflow"));
    let mut bus = Bus::default();
    exports::subscribe(&mut bus).unwrap();
    assert_eq!(bus.emit("abc"), 12);
}

#[test]
fn undeclared_functions_take_and_give_values() {
    assert_eq!(exports::area_1(Value::from(3)).unwrap(), 9);
    assert_eq!(f64::try_from(exports::area_2(2.into(), 1.5.into()).unwrap()).unwrap(), 3.0);
    assert_eq!(exports::describeIt(Value::host(Customer::new("Bo", Tier::Basic))).unwrap(), "Bo has 10");
    let map = HashMap::from([("name".to_owned(), Value::from("Cy")), ("points".to_owned(), Value::from(1))]);
    assert_eq!(exports::describeIt(map.into()).unwrap(), "Cy has 1");
    let mut list = Value::from(vec![1]);
    assert_eq!(exports::grow(&mut list, Value::from(2)).unwrap(), 2);
    assert_eq!(Vec::<u8>::try_from(list).unwrap(), [1, 2]);
}

#[test]
fn the_top_level_has_the_variables_that_it_is_given() {
    let (mut order, mut visits, mut status) = (Order::sample(), 0, String::new());
    assert_eq!(scope::run(&mut order, &mut visits, &mut status, 2, "Ada").unwrap(), "Ada!");
    assert_eq!((order.discount, visits, status.as_str()), (4.0, 11, "seen by Ada"));
    assert_eq!(
        scope::run(&mut order, &mut visits, &mut status, -1, "Bo").unwrap_err().kind(),
        ErrorKind::Thrown
    );
    assert_eq!((visits, status.as_str()), (42, "seen by Bo"));
}

#[test]
fn an_error_has_its_position_and_call_stack() {
    let error = exports::outer(0).unwrap_err();
    let position = error.position().unwrap();
    assert_eq!((position.file(), position.line(), position.column()), ("scripts/exports.rhai", 40, 26));
    assert_eq!(Vec::from_iter(error.call_stack().iter().map(|call| call.function())), ["inner", "outer"]);
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(boxed.to_string().starts_with("scripts/exports.rhai:40:26: Division by zero: 10 / 0"), "{boxed}");
}

#[test]
fn many_threads_call_at_once() {
    let order = Order::sample();
    let work = |n: usize| (exports::total(&order, "HALF").unwrap(), exports::square(n % 4).unwrap());
    thread::scope(|scope| {
        let threads = Vec::from_iter((0..8).map(|n| scope.spawn(move || work(n))));
        for (thread, n) in threads.into_iter().zip(0..) {
            assert_eq!(thread.join().unwrap(), (15.0, (n % 4) * (n % 4)));
        }
    });
}

#[test]
fn endless_recursion_on_an_ordinary_thread_is_an_error() {
    let outcome = thread::spawn(|| exports::depth(0)).join().unwrap();
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::StackOverflow);
}

#[cfg(feature = "sync")]
#[test]
fn values_and_closures_cross_threads() {
    let counter = exports::counter(0).unwrap();
    let area = thread::scope(|scope| {
        (0..4).for_each(|_| _ = scope.spawn(|| (0..500).for_each(|_| _ = counter(1).unwrap())));
        scope.spawn(|| exports::area_1(Value::from(3))).join().unwrap()
    });
    assert_eq!((counter(0).unwrap(), area.unwrap()), (2000, Value::from(9)));
}
