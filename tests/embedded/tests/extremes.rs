//! No script brings its application down, although a test's thread, like most, has a stack of only 2 MB.

use ironloop_embedded::{extremes_monte as monte, extremes_rhai as rhai, extremes_riff as riff};
use ironloop_runtime::{Error, ErrorKind, Value};

const DEPTH: i64 = 1_000_000;

type Typed = fn(i64) -> Result<i64, Error>;

fn depth() -> Value {
    Value::from(DEPTH)
}

#[test]
fn structs_that_hold_their_own_kind_are_dropped() {
    let scripts: [Typed; 7] =
        [rhai::list, rhai::tree, rhai::closures, monte::pairs, monte::objects, monte::cells, monte::mixed];
    for script in scripts {
        assert_eq!(script(DEPTH).unwrap(), DEPTH - 1);
    }
}

#[test]
fn a_list_of_structs_is_printed() {
    let level = r#"#{"a": , "b": 1, "c": []}"#.len() as i64;
    assert_eq!(rhai::printed_list(DEPTH).unwrap(), DEPTH * level + "()".len() as i64);
}

#[test]
fn deep_values_are_printed_and_compared() {
    let count = DEPTH as usize;
    let (arrays, maps) = (rhai::arrays(depth()).unwrap(), rhai::maps(depth()).unwrap());
    let printed = arrays.to_string();
    assert!(printed == format!("{}0{}", "[".repeat(count), "]".repeat(count)));
    assert_eq!(rhai::json(maps.clone()).unwrap(), (DEPTH + 1) * r#"{"k":}"#.len() as i64 + 1);
    assert!(maps == maps.clone());
    assert_eq!(rhai::equal(arrays.clone(), arrays.clone()).unwrap(), true);
    assert_eq!(rhai::equal(arrays.clone(), Value::from(vec![arrays])).unwrap(), false);
}

#[test]
fn a_deep_value_is_thrown() {
    let arrays = rhai::arrays(depth()).unwrap();
    let error = rhai::raise(arrays.clone()).unwrap_err();
    assert!(error.to_string().contains("[[[0]]]") && error.thrown() == Some(arrays));
}

#[test]
fn deep_values_are_dropped() {
    assert_eq!(rhai::pointers(depth()).unwrap().to_string(), "Fn(abs)");
    assert_eq!(riff::tables(depth()).unwrap(), 1);
    for kind in ["list", "map", "verb", "guard"] {
        assert_eq!(monte::dropped(depth(), Value::from(kind)).unwrap(), DEPTH);
    }
}

#[test]
fn a_deep_value_crosses_between_languages() {
    let maps = rhai::maps(depth()).unwrap();
    assert!(riff::itself(maps.clone()).unwrap() == maps);
    assert_eq!(monte::itself(maps).unwrap_err().kind(), ErrorKind::Conversion);
}

#[test]
fn monte_refuses_to_print_what_is_too_deep() {
    assert_eq!(monte::printed(depth(), Value::from("list")).unwrap_err().kind(), ErrorKind::StackOverflow);
}

#[test]
fn endless_recursion_is_an_error() {
    for script in [rhai::endless as Typed, riff::endless, monte::endless] {
        assert_eq!(script(0).unwrap_err().kind(), ErrorKind::StackOverflow);
    }
    assert_eq!(rhai::endless_callback(depth()).unwrap_err().kind(), ErrorKind::StackOverflow);
}

#[test]
fn an_absurd_size_is_an_error() {
    for (script, words) in
        [rhai::absurd, riff::absurd, monte::absurd].into_iter().zip(["too large", "wider than", "too large"])
    {
        let error = script(Value::from(1_i64 << 60)).unwrap_err();
        assert!(error.message().contains(words) && error.position().is_some(), "{error}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let error = riff::save(Value::from("/dev/full")).unwrap_err();
    assert!(error.message().starts_with("cannot write to '/dev/full': No space left"), "{error}");
    assert!(riff::save(Value::from("/dev/null")).is_ok());
}
