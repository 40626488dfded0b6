//! The corners of the library. What is expected is what the interpreter does, unless a test says otherwise.

use super::*;
use crate::rhai::{
    ANONYMOUS, At, Error, FnPtr, Item, Kind, Map, Range, RangeInclusive, Result, Str, This, Value,
    call_builtin, dynamic, register, to_debug,
};

const AT: At = At::NOWHERE;

/// The debug form of a value, or the message of an error's cause.
fn outcome(result: Result<impl Item>) -> String {
    result.map_or_else(|error| error.kind().to_string(), |item| to_debug(&item).to_string())
}

fn changed<T>(mut subject: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut subject);
    subject
}

fn failure() -> Error {
    Error::arithmetic(format_args!("failure"), AT)
}

fn scrambled(len: i64) -> Vec<i64> {
    (0..len).map(|n| n * 37 % 101).collect()
}

#[test]
fn steps_agree_with_repeated_checked_addition() {
    let numbers = [i64::MIN, i64::MIN + 1, i64::MIN + 3, -5, -2, -1, 0, 1, 2, 7, i64::MAX - 3, i64::MAX];
    for start in numbers {
        for end in numbers {
            for step in numbers.into_iter().filter(|&step| step != 0) {
                let expected = std::iter::successors(Some(start), |n| n.checked_add(step)).take_while(|&n| {
                    (if step > 0 { n < end } else { n > end }) && n.checked_add(step).is_some()
                });
                let steps = ranges::steps(start, end, step, AT).unwrap();
                assert!(steps.take(20).eq(expected.take(20)), "range({start}, {end}, {step})");
            }
        }
    }
}

#[test]
fn float_steps_refuse_a_step_that_is_lost_and_yield_nothing_for_nan() {
    assert_eq!(outcome(ranges::float_steps(1e20, 2e20, 1.0, AT)), "step value cannot be zero");
    assert_eq!(ranges::float_steps(1.0, 0.0, f64::NAN, AT).unwrap().count(), 0);
    assert!(ranges::float_steps(1.0, 0.0, -0.5, AT).unwrap().eq([1.0, 0.5]));
}

#[test]
fn only_brackets_keep_the_sign_of_a_bit_field() {
    let top = Range { start: 60, end: i64::MAX };
    assert_eq!((bits::field(-1, top, AT).unwrap(), bits::get_range(-1, top, AT).unwrap()), (-1, 15));
    assert_eq!(changed(0xff, |number| bits::set_bits(number, 2, 4, 0x30, AT).unwrap()), 0xc3);
    let error = bits::field_inclusive(0, RangeInclusive { start: 0, end: 64 }, AT).unwrap_err();
    assert!(matches!(error.kind(), Kind::BitFieldBounds { length: 64, index: 64 }));
}

#[test]
fn an_absurd_size_is_an_error_that_changes_nothing() {
    let (mut numbers, mut text) = (vec![1_i64], Str::from("a"));
    let results = [
        array::pad(&mut numbers, 1 << 60, 0, AT),
        array::pad(&mut vec![()], i64::MAX, (), AT),
        string::pad_char(&mut text, i64::MAX, 'é', AT),
        string::pad(&mut text, 2, &Str::new(), AT),
        blob::zeroed(1 << 60, AT).map(drop),
    ];
    for result in results {
        assert!(matches!(result.unwrap_err().kind(), Kind::DataTooLarge(_)));
    }
    assert_eq!((numbers, text.as_str()), (vec![1], "a"));
}

#[test]
fn arrays_and_blobs_differ_on_an_empty_selection() {
    assert_eq!(changed(vec![1, 2], |array| array::splice(array, 1, 0, vec![9])), [1, 9, 2]);
    assert_eq!(changed(Blob(vec![1, 2]), |blob| blob::splice(blob, 1, 0, Blob(vec![9]))).0, [1, 2, 9]);
    assert!(array::retain(&mut vec![1, 2], 5, 1).is_empty());
    assert_eq!(blob::retain(&mut Blob(vec![1, 2]), 5, 1).0, [1, 2]);
}

#[test]
fn a_short_big_endian_number_fills_the_high_bytes() {
    let blob = changed(Blob(vec![0; 3]), |blob| blob::write_be_int(blob, 1, 9, 0x0102 << 48));
    assert_eq!(blob.0, [0, 1, 2]);
    assert_eq!((blob::parse_be_int(&blob, 1, 2), blob::parse_le_int(&blob, 1, 2)), (0x0102 << 48, 0x0201));
}

#[test]
fn strings_count_characters() {
    let text = Str::from("añadido más allá");
    assert_eq!((string::len(&text), string::get(&text, -1)), (16, Some('á')));
    assert_eq!(string::sub_string(&text, -8, 3).as_str(), "más");
    assert_eq!(string::index_of_char_from(&text, 'á', -4), 15);
    assert_eq!(string::pop_many(&mut text.clone(), 4).as_str(), "allá");
    assert_eq!(
        changed(text, |text| string::pad(text, 19, &"¡!".into(), AT).unwrap()).as_str(),
        "añadido más allá¡!¡"
    );
}

#[test]
fn string_brackets_keep_the_interpreters_quirks() {
    let text = Str::from("abcd");
    assert_eq!(
        changed(text.clone(), |text| string::set_char_at(text, -1, 'x', AT).unwrap()).as_str(),
        "axcd"
    );
    assert_eq!(outcome(string::slice_inclusive(&text, RangeInclusive { start: 1, end: 1 }, AT)), r#""""#);
    let backward = Range { start: 3, end: 1 };
    assert_eq!(
        changed(text, |text| string::set_slice(text, backward, &1.0, AT).unwrap()).as_str(),
        "abc1.0bcd"
    );
}

#[test]
fn splitting_agrees_with_the_standard_library() {
    for text in [",", "a", "a,b,,é,", "é, a piece that is too long to be inline,ñ", &"ab,é,,".repeat(70)]
    {
        for separator in ["", ",", ",,", "é"] {
            let expected: Vec<_> = text.split(separator).map(Str::from).collect();
            assert_eq!(string::split(&text.into(), &separator.into()), expected);
        }
    }
    assert_eq!(string::split(&Str::new(), &Str::new()), [Str::new()]);
}

#[test]
fn a_character_changes_case_only_to_one_character() {
    assert_eq!(['a', 'é', 'ß', '1'].map(character::to_upper), ['A', 'É', 'ß', '1']);
}

#[test]
fn conversions_to_integers_fail_as_arithmetic() {
    assert_eq!(outcome(math::to_int(-1e19, AT)), "Integer overflow: to_int(-10000000000000000000)");
    assert_eq!(outcome(math::to_int(f64::NAN, AT)), "0");
    assert_eq!(outcome(math::parse_radix(&" -ff ".into(), 16, AT)), "-255");
    assert_eq!(outcome(math::parse_radix(&"1".into(), 37, AT)), "Invalid radix: '37'");
}

#[test]
fn sorting_needs_one_ordered_type() {
    let message = "Function not found: elements of different types cannot be sorted";
    assert_eq!(outcome(array::order_items(&[Some(1_i64), None], AT)), message);
    let message = "Function not found: elements of array cannot be sorted";
    assert_eq!(outcome(array::order_items(&[vec![1_i64], vec![2]], AT)), message);
    assert_eq!(outcome(array::order_floats_desc(&[-0.0, 1.0, 0.0], AT)), "[1.0, -0.0, 0.0]");
}

#[test]
fn sorting_is_stable_and_swallows_errors() {
    let by_tens = array::order_by(&scrambled(100), |a, b| Ok(a / 10 - b / 10), AT).unwrap();
    assert_eq!(by_tens, changed(scrambled(100), |numbers| numbers.sort_by_key(|n| n / 10)));
    assert_eq!(array::order_by(&scrambled(100), |_, _| Err(failure()), AT).unwrap(), scrambled(100));
}

#[test]
fn a_comparer_that_contradicts_itself_is_an_error_that_loses_no_element() {
    let (mut numbers, mut state) = (scrambled(500), 1_u64);
    let toss = |_: &i64, _: &i64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        Ok(state >> 63 == 0)
    };
    assert_eq!(
        outcome(array::sort_by_test(&mut numbers, toss, AT)),
        "Runtime error: error in comparer for sorting"
    );
    assert_eq!(array::order(&numbers), array::order(&scrambled(500)));
}

#[test]
fn typed_callbacks_agree_with_pointers() {
    let test = |n: &i64, index: i64| Ok((n + index) % 3 == 1);
    let pointer = FnPtr::new(ANONYMOUS, 2, false, move |_, arguments| {
        test(&arguments[0].expect(AT)?, arguments[1].expect(AT)?).map(Value::from)
    });
    let numbers = scrambled(9);
    let typed = [
        ("map", outcome(array::map(&numbers, test, AT))),
        ("filter", outcome(array::filter(&numbers, test, AT))),
        ("some", outcome(array::some(&numbers, test, AT))),
        ("all", outcome(array::all(&numbers, test, AT))),
        ("find", outcome(array::find(&numbers, test, AT))),
        ("index_of", outcome(array::position(&numbers, test, AT))),
        ("drain", outcome(array::drain_where(&mut numbers.clone(), test, AT))),
        ("retain", outcome(array::retain_where(&mut numbers.clone(), test, AT))),
    ];
    for (name, expected) in typed {
        let arguments = &mut [numbers.clone().into(), pointer.clone().into()];
        assert_eq!(outcome(call_builtin(name, arguments, AT).unwrap()), expected, "{name}");
    }
}

#[test]
fn reducing_starts_from_unit_and_keeps_the_indices_in_reverse() {
    let trace = |so_far: Option<Str>, letter: &char, index: i64| {
        Ok(Str::from(format!("{}{letter}{index}", so_far.unwrap_or("^".into()))))
    };
    assert_eq!(outcome(array::reduce(&['a', 'b'], trace, AT)), r#""^a0b1""#);
    assert_eq!(outcome(array::reduce_rev(&['a', 'b'], trace, AT)), r#""^b1a0""#);
    assert_eq!(outcome(array::reduce(&[], trace, AT)), "()");
}

#[test]
fn a_failed_drain_keeps_its_work() {
    let test = |&n: &i64| if n == 3 { Err(failure()) } else { Ok(n != 2) };
    let mut numbers = vec![1, 2, 3, 4];
    assert_eq!(outcome(array::drain_where(&mut numbers, |n, _| test(n), AT)), "failure");
    assert_eq!(numbers, [2, 3, 4]);

    let mut entries = Map::from([("d", 4), ("c", 3), ("b", 2), ("a", 1)].map(|(key, n)| (key.into(), n)));
    assert_eq!(outcome(map::drain(&mut entries, |_, n| test(n), AT)), "failure");
    assert_eq!(map::values(&entries), [2, 4]);
}

#[test]
fn a_pointer_changes_elements_through_this() {
    let add_index = FnPtr::new(ANONYMOUS, 1, true, |this, arguments| match this {
        This::Mutable(element) => dynamic::add_assign(element, &arguments[0], AT),
        _ => Err(failure()),
    });
    let mut numbers = vec![Value::Int(10), Value::Int(10)];
    array::by_pointer::for_each(&mut numbers, &add_index, AT).unwrap();
    assert_eq!(outcome(Ok(numbers)), "[10, 11]");
}

#[test]
fn index_of_takes_a_string_for_a_function_if_one_fits() {
    register(&[], Some(call_builtin));
    let words = ["abs", "len", "", "print"].map(Str::from);
    for (wanted, expected) in [("abs", 0), ("len", -1), ("is_empty", 2), ("print", 3), ("other", -1)] {
        assert_eq!(array::by_name::index_of_text(&words, &wanted.into(), AT).unwrap(), expected, "{wanted}");
        let mut values = words.clone().map(Value::from);
        assert_eq!(array::by_name::index_of(&mut values, &wanted.into(), AT).unwrap(), expected, "{wanted}");
    }
}

#[test]
fn json_is_read_as_rhai_literals() {
    let parse = |text: &str| outcome(json::parse(&text.into(), AT));
    let text = r#"{ "b": [0x1f, -1e2, null,], /* a /* nested */ note */ "a": "\u00e9""" }"#;
    assert_eq!(parse(text), r#"#{"a": "é\"", "b": [31, -100.0, ()]}"#);
    assert_eq!(parse(r#"{"a": "\/"}"#), r"Syntax error: Invalid escape sequence: '\/'");
    assert_eq!(parse(r#"{"a": x}"#), "Variable not found: x");
    assert_eq!(parse("[1]"), "Output type incorrect: array (expecting map)");
    assert_eq!(parse(&"[".repeat(100_000)), "Syntax error: Expression exceeds maximum complexity");
}

/// Here the interpreter writes `'x'` and `inf`, which no reader of JSON takes.
#[test]
fn json_has_strings_for_characters_and_null_for_infinity() {
    let items =
        vec![Value::Char('x'), Value::Float(f64::INFINITY), Value::Float(2.0), Blob(vec![1, 2]).into()];
    assert_eq!(json::write(&Map::from([("k".into(), items)])).as_str(), r#"{"k":["x",null,2.0,[1,2]]}"#);
}
