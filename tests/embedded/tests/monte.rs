//! Monte scripts in an application.

use std::collections::BTreeMap;
use std::sync::mpsc;
use std::thread;

use ironloop_embedded::{countdown, ledger, monte_crossings as crossings};
use ironloop_runtime::{Controls, ErrorKind, Value};

#[test]
fn variables_last_from_call_to_call_and_belong_to_their_thread() {
    assert_eq!(ledger::deposit("ann", 5).unwrap(), 5);
    assert_eq!(ledger::deposit("ann", 7).unwrap(), 12);
    assert_eq!((ledger::balance("ann").unwrap(), ledger::balance("bo").unwrap()), (Some(12), None));
    assert_eq!(ledger::count().unwrap(), Value::from(2));
    assert_eq!(thread::spawn(|| ledger::balance("ann").unwrap()).join().unwrap(), None);
    ledger::run().unwrap();
    assert_eq!(ledger::count().unwrap(), Value::from(0));
}

#[test]
fn data_crosses_and_objects_do_not() {
    assert_eq!(ledger::squares(&[3, -4]).unwrap(), [9, 16]);
    let summary = BTreeMap::from([("first", Value::from("a")), ("size", Value::from(2))]);
    assert_eq!(ledger::summary(Value::from(vec!["a", "b"])).unwrap(), Value::from(summary));
    assert_eq!(ledger::counter().unwrap_err().kind(), ErrorKind::Conversion);
}

#[test]
fn an_integer_has_to_fit_its_type() {
    assert_eq!(ledger::power(2, 62).unwrap(), 1 << 62);
    assert_eq!(ledger::power(2, 63).unwrap_err().kind(), ErrorKind::Conversion);
}

#[test]
fn errors_have_their_kind_and_position() {
    let error = ledger::deposit("ann", -1).unwrap_err();
    assert_eq!((error.kind(), error.position().unwrap().line()), (ErrorKind::Thrown, 4));
    assert_eq!(ledger::depth(0).unwrap_err().kind(), ErrorKind::StackOverflow);
}

#[test]
fn the_top_level_takes_names_and_prints_where_it_is_told() {
    let (sender, lines) = mpsc::channel();
    let controls = Controls::new().on_print(move |line| sender.send(line.to_owned()).unwrap());
    assert_eq!(controls.apply(|| countdown::run("t", 2)).unwrap(), 4);
    assert_eq!(lines.try_iter().collect::<Vec<_>>(), ["t 2", "t 1"]);
}

#[test]
fn a_result_has_to_be_of_its_type() {
    assert_eq!(crossings::u64_to_i8(7).unwrap(), 7);
    assert_eq!(crossings::option_str_to_option_string(None).unwrap(), None);
    assert_eq!(crossings::slice_str_shown(&["a"]).unwrap(), r#"<["a"]>"#);
    assert_eq!(crossings::str_to_i8("7").unwrap_err().kind(), ErrorKind::Conversion);
}
