//! The Rust of each kind of loop. `cargo insta review` shows and accepts a change.

use ironloop_tests::rust_of;

/// The script and its functions, less the lines that every file has.
fn script_and_rust(file: &str, script: &str) -> String {
    let rust = rust_of(file, script);
    let (_, rest) = rust.split_once("\n\n").unwrap();
    let (functions, _) = rest.split_once("\npub fn main").unwrap();
    format!("{script}\n\n{functions}")
}

macro_rules! snapshots {
    ($file:literal; $($name:ident: $script:literal;)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(script_and_rust($file, $script));
        }
    )*};
}

snapshots! {
    "loop.rhai";
    array: "let sizes = [1, 2]; for size in sizes { print(size); } print(sizes);";
    array_with_counter: r#"let names = ["a", "b"]; for (name, i) in names { print(`${i} ${name}`); }"#;
    array_that_the_body_changes: "let list = [1, 2]; for n in list { list.push(n); }";
    array_literal: "for step in [-1, 1] { print(step); }";
    string: r#"let word = "añb"; for c in word { print(c); }"#;
    chars: r#"let word = "añb"; for c in word.chars(1, 2) { print(c); } for c in word.chars(1..=2) { print(c); }"#;
    bits: "let mask = 5; for (bit, i) in mask.bits(0, 3) { print(`${i} ${bit}`); }";
    exclusive_range: "for n in 0..3 { print(n); }";
    inclusive_range: "for n in 1..=3 { print(n); }";
    integer_steps: "for n in range(9, 0, -3) { print(n); } for n in range(0..9, 3) { print(n); }";
    float_steps: "for x in range(0.0, 1.0, 0.25) { print(x); }";
    keys_and_values: "let ages = #{ ann: 31, cy: 8 }; for name in ages.keys() { print(name); } for age in ages.values() { print(age); }";
    blob: "for byte in blob(2, 7) { print(byte); }";
    iterable_known_only_at_run_time: r#"for things in [0..2, "ab"] { for thing in things { print(thing); } }"#;
    for_with_a_value: "fn first_large(values) { for (value, index) in values { if value * value > 500 { break index; } } }\nprint(first_large([3, 30]));";
    nested_loops_with_values: "let hit = for a in 1..9 { let b = for b in 1..9 { if a * b == 12 { break b; } }; if b != () { break a + b; } }; print(hit);";
    while_with_a_value: "let n = 1; let odd = while n < 99 { n *= 3; if n > 20 { break n; } }; print(odd);";
    endless_loop_with_a_value: "let n = 1; print(loop { n *= 2; if n > 9 { break n; } });";
    do_while_and_until: "let n = 0; do { n += 1; if n == 1 { continue; } } while n < 3; do { n -= 1; } until n == 0;";
    jump_out_of_an_inner_header: "for n in 0..4 { let k = 0; while k < (if n == 2 { break; } else { n }) { k += 1; } }";
}

snapshots! {
    "loop.rf";
    riff_table: "t = {3, 4} for v in t print(v)";
    riff_table_with_keys: "t = {3, 4} for k, v in t print(k, v)";
    riff_string: r#"for i, c in "abc" print(i, c)"#;
    riff_integer_and_float: "for n in -2 print(n) for n in 2.9 print(n)";
    riff_range: "for n in 9..0:-3 print(n)";
    riff_counter_that_the_body_assigns: "for n in 1..9 { n += 2 print(n) }";
    riff_subject_known_only_at_run_time: r#"for s in {2, "ab"} for v in s print(v)"#;
    riff_while_and_do: "n = 0 while n < 3 n++ do n-- until n == 0";
    riff_tail_call: "fn gcd(a, b) { if !b return a return gcd(b, int(a % b)) } print(gcd(12, 18))";
}

snapshots! {
    "loop.mt";
    monte_list_with_keys: r#"for at => name in (["a", "b"]) { traceln(at, name) }"#;
    monte_map: r#"for name => age in (["ann" => 31]) { traceln(name, age) }"#;
    monte_ranges: "for n in (1..!3) { traceln(n) }; for c in ('a'..'c') { traceln(c) }";
    monte_for_with_a_value: "traceln(for n in (1..9) { if (n * n > 20) { break n } })";
    monte_for_with_a_catch: r#"for n in (1..9) { if (n > 2) { break n } } catch at { traceln("left at", at) }"#;
    monte_while_with_a_counter: "var n := 0; while (n < 3) { n += 1 }; traceln(n)";
    monte_comprehension_with_a_filter: "traceln([for n in (1..9) ? (n % 3 == 0) n * n])";
    monte_iterator_of_a_known_class: "def ones._makeIterator() { return def cursor.next(_) { return [0, 1] } }\nfor n in (ones) { traceln(n) }";
    monte_subject_known_only_at_run_time: r#"for things in ([0..2, "ab"]) { for thing in (things) { traceln(thing) } }"#;
    monte_break_that_is_passed_on: r#"for key in (["a", "b"]) { traceln(["a" => 1].fetch(key, __break)) }"#;
}
