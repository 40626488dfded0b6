//! Riff scripts in an application.

use std::sync::mpsc;
use std::thread;

use ironloop_embedded::{greeting, riff_crossings as crossings, tally};
use ironloop_runtime::{Controls, ErrorKind, Value};

#[test]
fn globals_last_from_call_to_call_and_belong_to_their_thread() {
    assert_eq!(tally::count("One fish, two fish").unwrap(), 4);
    assert_eq!(tally::count("red FISH").unwrap(), 6);
    assert_eq!(tally::times("fish").unwrap(), Some(3));
    assert_eq!(tally::times("blue").unwrap(), None);
    assert_eq!(thread::spawn(|| tally::times("fish").unwrap()).join().unwrap(), None);
    tally::run().unwrap();
    assert_eq!(tally::times("fish").unwrap(), None);
}

#[test]
fn lists_truth_and_dynamic_values_cross() {
    assert_eq!(tally::mean(&[1.0, 2.5, 4.0]).unwrap(), 2.5);
    assert_eq!(tally::words(" a  bc ").unwrap(), ["a", "bc"]);
    assert!(tally::words("").unwrap().is_empty());
    assert!(tally::is_shout("NO WAY!").unwrap() && !tally::is_shout("no").unwrap());
    assert_eq!(tally::twice(Value::from(21)).unwrap(), Value::from(42));
    assert_eq!(tally::twice(Value::from("ab")).unwrap(), Value::from("abab"));
}

#[test]
fn errors_have_their_kind_and_position() {
    let error = tally::checked(-1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Thrown);
    assert_eq!(error.position().unwrap().line(), 27);
    assert_eq!(tally::checked(300).unwrap_err().kind(), ErrorKind::Conversion);
}

#[test]
fn the_top_level_takes_globals_and_prints_where_it_is_told() {
    assert!(greeting::greeted().unwrap_err().to_string().contains("needs the top level to have run"));
    let (sender, lines) = mpsc::channel();
    let controls = Controls::new().on_print(move |line| sender.send(line.to_owned()).unwrap());
    controls.apply(|| greeting::run("Ada", 2)).unwrap();
    assert_eq!(lines.try_iter().collect::<Vec<_>>(), ["Ada!!!"]);
    assert_eq!(greeting::greeted().unwrap(), Value::from("Ada!!!"));
}

#[test]
fn results_are_converted_as_riffs_operators_would() {
    assert_eq!(crossings::str_to_i8("0x10 apples").unwrap(), 16);
    assert_eq!(crossings::option_i32_to_f64(None).unwrap(), 0.0);
    assert_eq!(crossings::bool_to_string(true).unwrap(), "1");
    assert!(!crossings::string_to_bool("0.0".to_owned()).unwrap());
    assert_eq!(crossings::option_str_to_option_string(None).unwrap(), None);
    assert_eq!(crossings::slice_u16_to_vec_i64(&[3, 4]).unwrap(), [3, 4]);
    assert_eq!(crossings::str_shown("a").unwrap(), "<a>");
    assert_eq!(crossings::u64_to_value(u64::MAX).unwrap_err().kind(), ErrorKind::Conversion);
    assert_eq!(crossings::u8_to_vec_i64(1).unwrap_err().kind(), ErrorKind::Conversion);
}
