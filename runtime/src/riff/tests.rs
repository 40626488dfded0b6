//! Each expected text is what the interpreter prints for `print(type(v), v)`.

use super::*;

const AT: At = At::NOWHERE;

#[track_caller]
fn check(value: impl Operand, expected: &str) {
    assert_eq!(format!("{} {}", type_of(&value), to_text(&value)), expected);
}

fn seeded<T>(draw: impl FnOnce() -> T) -> T {
    srand_with(&42);
    draw()
}

fn passes(subject: impl Boxable) -> Str {
    items(&subject.into_value(), AT).unwrap().fold(Str::new(), |all, item| append(append(all, &item), &","))
}

#[test]
fn arithmetic_gives_an_integer_only_for_two() {
    check(add(&i64::MAX, &1), "int -9223372036854775808");
    check(add(&"2", &3), "float 5");
    check(add(&None::<i64>, &1), "float 1");
    check(multiply(&Value::Int(2), &Some(3)), "int 6");
    check(divide(&6, &2), "float 3");
    check(remainder(&-17, &-5), "float -7");
    check(remainder(&-10, &5), "float -0");
    check(power(&2, &0.5), "float 1.4142135623731");
    check(or(&"1e3", &0), "int 1");
    check(or(&"0b11", &0), "int 3");
    check(add(&"0b11", &0), "float 0");
    check(add(&" 0x1.8p1z", &0), "float 3");
    check(add(&"1_000.5e-1", &0), "float 100.05");
    check(shift_right(&-7.9, &1), "int -4");
    check(negate(&()), "int 0");
    check(increment(&"4"), "float 5");
    check(decrement(&Value::Unit), "int -1");
}

#[test]
fn strings_that_scan_as_zero_are_false() {
    check(is_true(&""), "int 0");
    check(is_true(&"0"), "int 0");
    check(is_true(&"0.0"), "int 0");
    check(is_true(&" "), "int 0");
    check(is_true(&"-"), "int 0");
    check(is_true(&"."), "int 0");
    check(is_true(&"e5"), "int 0");
    check(is_true(&"0x"), "int 0");
    check(is_true(&"00a"), "int 1");
    check(is_true(&"0.1"), "int 1");
    check(is_true(&"a"), "int 1");
    check(is_true(&Table::<i64>::new()), "int 0");
}

#[test]
fn equality_depends_on_the_types() {
    check(equal(&(), &()), "float 1");
    check(equal(&(), &0), "int 0");
    check(equal(&1, &1.0), "float 1");
    check(equal(&"1.0", &1), "int 1");
    check(equal(&"1.0", &text(&"1")), "int 0");
    check(unequal(&"", &0), "int 1");
    check(equal(&"a", &0), "int 0");
    check(unequal(&"a", &0), "int 0");
    check(equal(&table(vec![1]), &Table::<Str>::new()), "float 1");
    check(lt(&"10", &"9"), "int 0");
    check(gt(&((1 << 53) + 1), &(1 << 53)), "int 1");
}

#[test]
fn floats_print_with_fourteen_digits() {
    check(0.1_f64, "float 0.1");
    check(1e14_f64, "float 1e+14");
    check(99999999999999.0_f64, "float 99999999999999");
    check(1234.5678_f64, "float 1234.5678");
    check(0.0001_f64, "float 0.0001");
    check(0.00001234_f64, "float 1.234e-05");
    check(1e100_f64, "float 1e+100");
    check(divide(&1, &3), "float 0.33333333333333");
    check(divide(&-1, &0), "float -inf");
    check(length(&1_234_567.0), "int 11");
    check(length(&-120), "int 4");
    check(append(append(join(&1, &2.5), &()), &range(&1, &3)), "string 12.5range: 1..3:1");
}

#[test]
fn a_slice_clamps_its_ends() {
    check(piece(&"abcdef", &-1), "string f");
    check(piece(&"abcdef", &6), "null ");
    check(piece(&"abcdef", &1.9), "string b");
    check(piece(&"abcdef", &range(&7, &i64::MAX)), "string f");
    check(piece(&"abcdef", &range(&-2, &1)), "string edcb");
    check(piece(&"abcdef", &range_by(&0, &5, &-2)), "string ace");
    check(piece(&"abcdef", &range_by(&5, &0, &4)), "string fb");
    check(piece(&-125, &range(&1, &2)), "string 12");
}

#[test]
fn num_reads_a_fraction_only_in_a_stated_base() {
    check(num(&"3.75"), "int 3");
    check(num_in_base(&"3.75", &10), "float 3.75");
    check(num_in_base(&"a.8", &16), "float 10.5");
    check(num_in_base(&"zz", &36), "int 1295");
    check(num_in_base(&"19", &8), "float 19");
    check(num(&"99999999999999999999"), "float 1e+20");
    check(num(&"-0b101"), "int -5");
    check(ceil(&-1.5), "int -1");
    check(abs(&"-2"), "float 2");
    check(log_in_base(&1000, &10), "float 3");
}

#[test]
fn strings_are_bytes() {
    check(ord(&text(&"ab")), "int 24930");
    check(ord(&text(&"a€")), "int 6365356");
    check(char_3(&114, &233, &8364), "string ré€");
    check(byte(&"é", &1), "int 169");
    check(byte(&"a", &-1), "int 0");
    check(upper(&text(&"añb")), "string AñB");
    check(upper_optional(&5), "null ");
    check(hex(&-255), "string 0xffffffffffffff01");
}

#[test]
fn formats_have_their_quirks() {
    check(fmt(&text(&"%d%%"), &5, AT).unwrap(), "string 5%%");
    check(fmt(&text(&"%+05d|"), &42, AT).unwrap(), "string +0042|");
    check(fmt(&text(&"%05.3d|"), &-4, AT).unwrap(), "string  -004|");
    check(fmt(&text(&"%-5x|"), &255, AT).unwrap(), "string ff   |");
    check(fmt(&text(&"%08.2f|"), &2.675, AT).unwrap(), "string     2.67|");
    check(fmt(&text(&"%.0f"), &2.5, AT).unwrap(), "string 2");
    check(fmt(&text(&"%.3E"), &12345.678, AT).unwrap(), "string 1.235E+04");
    check(fmt(&text(&"%G"), &1e-10, AT).unwrap(), "string 1E-10");
    check(fmt(&text(&"%.1a"), &1.97, AT).unwrap(), "string 0x2.0p+0");
    check(fmt(&text(&"%08b"), &5, AT).unwrap(), "string 00000101");
    check(fmt(&text(&"%s|"), &(), AT).unwrap(), "string  |");
    check(fmt(&text(&"%s|"), &"", AT).unwrap(), "string  |");
    check(fmt(&text(&"%.3s"), &7, AT).unwrap(), "string 007");
    check(fmt(&text(&"%.3s"), &3.14259, AT).unwrap(), "string 3.14");
    check(fmt(&text(&"%5.2s|"), &"abc", AT).unwrap(), "string    ab|");
    check(fmt(&text(&"%3c|"), &233, AT).unwrap(), "string  é|");
    check(fmt(&text(&"%m"), &0x6869, AT).unwrap(), "string hi");
    check(fmt_3(&text(&"%*.*f|"), &-7, &1, &0.25, AT).unwrap(), "string 0.2    |");
}

#[test]
fn a_seed_gives_the_same_numbers() {
    check(seeded(rand), "float 0.83029664307414");
    check(seeded(|| rand_to(&0)), "int -3130474393660741389");
    check(seeded(|| rand_to(&-100)), "int -13");
    check(seeded(|| rand_between(&90, &10)), "int 53");
    check(seeded(|| rand_to(&range_by(&100, &0, &-7))), "int 51");
}

#[test]
fn a_loop_visits_what_its_subject_says() {
    check(passes(2), "string 0,1,2,");
    check(passes(-2.7), "string 0,-1,-2,");
    check(passes(range(&0, &-1)), "string 0,-1,");
    check(passes(range_by(&1, &10, &4)), "string 1,5,9,");
    check(passes(range_by(&1, &10, &-1)), "string ");
    check(passes("ab"), "string a,b,");
    check(passes(()), "string ,");
    check(passes(table_with_holes(vec![Some(7), None, Some(9)])), "string 7,9,");
}

#[test]
fn an_endless_range_makes_passes() {
    assert!(steps(&range(&-1, &i64::MAX)).take(3).eq([-1, 0, 1]));
    assert!(steps(&range(&(i64::MAX - 1), &i64::MAX)).eq([i64::MAX - 1, i64::MAX]));
}

#[test]
fn a_counter_steps_from_what_the_body_left() {
    let subject = range_by(&1, &9, &2);
    check(resume::steps(&subject, &10, &3), "int 12");
    check(resume::value(&subject, &10.0, Value::Int(3)), "int 1");
    check(resume::key(&"abc", &5, Value::Int(1)), "int 6");
}

#[test]
fn a_call_pads_and_drops_arguments() {
    let pair =
        FnPtr::new("pair", 2, false, |_, arguments| Ok(format!("{arguments:?}").as_str().into_value()));
    let results = [0, 1, 3]
        .map(|count| call(&pair.clone().into_value(), This::Unbound, &mut vec![Value::Int(1); count], AT));
    assert_eq!(
        results.map(|result| to_text(&result.unwrap()).into_string()),
        ["[null, null]", "[1, null]", "[1, 1]"]
    );
    check(
        call(&builtin::atan().into_value(), This::Unbound, &mut [Value::Int(0), Value::Int(-1)], AT).unwrap(),
        "float 3.1415926535898",
    );
}

#[test]
fn a_report_names_the_place_and_the_calls() {
    static SCRIPT: Source = Source::new("main.rf", "");
    let error = call(&Value::Int(1), This::Unbound, &mut [], At::new(&SCRIPT, 2, 3))
        .in_call("f", At::new(&SCRIPT, 5, 1));
    assert_eq!(
        error.unwrap_err().report(),
        "error: cannot call a value of type int\n  --> main.rf:2:3\n  in call to function 'f' at main.rf:5:1\n"
    );
}

#[test]
fn a_bad_format_is_an_error() {
    let message = |pattern| fmt(&text(pattern), &1, AT).unwrap_err().to_string();
    assert_eq!(message(&"%ld"), "invalid format specifier 'l'");
    assert_eq!(message(&"%5"), "the format ends inside a specifier");
    assert!(message(&"%99999999999999999999d").starts_with("a field of the format is wider"));
    assert_eq!(fmt(&text(&"%.70000f"), &0.5, AT).unwrap().len(), 70_002);
}

#[test]
fn a_file_gives_back_what_was_written() {
    let path = std::env::temp_dir().join(format!("ironloop-riff-{}", std::process::id()));
    let name = Str::from(path.to_str().unwrap());
    let long_line = "x".repeat(100_000);
    write_to(&format!("one\n{long_line}\n12345").as_str(), &open_as(&name, &"w", AT).unwrap());

    let file = open_as(&name, &"r+b", AT).unwrap();
    check(read(&file), "string one");
    assert_eq!(read_line_from(&file).as_bytes(), long_line.as_bytes());
    check(getc_from(&file), "int 49");
    write_to(&"-", &file);
    check(read_from(&file, &0), "int 1");
    check(read_from(&file, &2), "string 34");
    check(read_from(&file, &"a"), "string 5");
    check(read_from(&file, &2), "int 0");
    check(getc_from(&file), "null ");
    close(&file);

    assert!(std::fs::read(&path).unwrap().ends_with(b"\n1-345"));
    assert!(open_as(&name, &"rw", AT).err().unwrap().to_string().ends_with("invalid mode 'rw'"));
    std::fs::remove_file(path).unwrap();
}
