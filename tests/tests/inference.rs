//! What inference and ownership make of a script. The conformance cases check that the answers stay right.

use ironloop_tests::benchmarks::{self, Set};
use ironloop_tests::{rust_of, transpile};

/// Asserts that the script's Rust has each of `present` and none of `absent`, whatever its white space.
#[track_caller]
fn check_file(name: &str, script: &str, present: &[&str], absent: &[&str]) {
    let rust = rust_of(name, script);
    let has = |part: &str| rust.split_whitespace().collect::<String>().contains(&part.replace(' ', ""));
    for part in present {
        assert!(has(part), "no `{part}` in\n{rust}");
    }
    for part in absent {
        assert!(!has(part), "`{part}` in\n{rust}");
    }
}

#[track_caller]
fn check(script: &str, present: &[&str], absent: &[&str]) {
    check_file("main.rhai", script, present, absent);
}

#[test]
fn typed_benchmarks_have_no_dynamic_value() {
    let all = [Set::Main, Set::Styles].map(|set| benchmarks::all(set).unwrap()).concat();
    for benchmark in all.iter().filter(|benchmark| benchmark.group == "typed") {
        check(&benchmark.source("rhai", 1).unwrap(), &[], &["Value"]);
    }
}

#[test]
fn structured_benchmarks_have_no_dynamic_variable() {
    for benchmark in
        benchmarks::all(Set::Main).unwrap().iter().filter(|benchmark| benchmark.group == "structured")
    {
        let compiled = transpile("main.rhai", &benchmark.source("rhai", 1).unwrap()).compiled.unwrap();
        assert_eq!(compiled.variables.dynamic, 0, "{}", benchmark.name);
    }
}

#[test]
fn a_function_has_a_copy_for_each_set_of_types() {
    let script = "fn twice(x) { x + x } print(twice(1)); print(twice(0.5));";
    check(script, &["fn twice_int(x: i64) -> rt::Result<i64>", "fn twice_float(x: f64) -> f64"], &["Value"]);
}

#[test]
fn an_array_that_begins_empty_takes_the_type_of_what_is_put_in() {
    check("let grid = []; grid.pad(2, []); grid[0].push(0.5); print(grid);", &["Vec<Vec<f64>>"], &["Value"]);
}

#[test]
fn a_variable_that_changes_type_is_declared_again() {
    check(
        r#"let x = 1; print(x); x = "one"; print(x);"#,
        &["let x: i64 = 1", "let x = rt::text"],
        &["Value"],
    );
}

#[test]
fn a_sum_of_floats_that_begins_as_an_integer_is_not_dynamic() {
    check("let sum = 0; for x in [0.5, 1.5] { sum += x; } print(sum);", &["sum: Number"], &["Value"]);
}

#[test]
fn a_dynamic_variable_leaves_its_neighbours_typed() {
    let script = r#"let list = [1, 2]; let n = 0; for v in [0, "a"] { n += list[v]; list.truncate(v); } print(total_length([]));
        fn total_length(v) { let count = 0; for x in [v, "b"] { count += x.len(); } count }"#;
    check(script, &["list: Vec<i64>", "n: i64", "count: i64"], &[]);
}

#[test]
fn a_test_against_unit_or_of_type_narrows() {
    check("let top = [1].pop(); if top != () { print(top + 1); }", &["if let Some(top) = top"], &["present"]);
    let script = r#"fn size(v) { switch type_of(v) { "i64" => v, "string" => v.len, _ => 0 } } for v in [1, "ab"] { print(size(v)); }"#;
    check(script, &["fn size(v: &Value) -> i64", "v.view::<i64>()"], &["type_of"]);
}

#[test]
fn a_test_that_leaves_narrows_the_rest_of_its_block() {
    let script =
        "fn next(items) { let top = items.pop(); if top == () { return 0; } top + 1 } print(next([1]));";
    check(script, &["let Some(top) = top else { return"], &["present"]);
    let script =
        r#"let sum = 0; for v in [1, "a"] { if type_of(v) != "i64" { continue; } sum += v; } print(sum);"#;
    check(script, &["sum: i64", "v.view::<i64>() else { continue; }"], &["dynamic"]);
}

#[test]
fn maps_with_fixed_keys_are_structs_and_the_others_typed_maps() {
    check(
        "let point = #{ x: 1, y: 0.5 }; print(point.x + point.y);",
        &["struct Point { x: i64, y: f64, }"],
        &["Map"],
    );
    check("let point = #{ x: 1 }; point.y = 2; print(point.y);", &["y: Option<i64>"], &["Map"]);
    check(
        r#"let counts = #{}; for c in "ab" { counts[`${c}`] = 1; } print(counts);"#,
        &["Map<i64>"],
        &["Value"],
    );
}

#[test]
fn a_short_array_indexed_by_constants_is_a_struct() {
    let script =
        r#"fn measure(text) { [text.len, text] } let pair = measure("ab"); print(pair[0] + pair[1].len);"#;
    check(script, &["struct Pair { first: i64, second: Str, }"], &["Vec", "Value"]);
}

#[test]
fn a_constant_of_constants_is_a_rust_constant() {
    let script = "const SIDE = 3; const AREA = SIDE * SIDE; fn area() { global::AREA } print(area());";
    check(script, &["const AREA: i64 = 9;"], &["thread_local"]);
}

#[test]
fn a_recursive_struct_is_counted_only_if_it_is_cloned() {
    let build = "let list = (); for n in 0..3 { list = #{ n: n, next: list }; }";
    check(&format!("{build} print(list.n);"), &["Option<Box<List>>"], &["clone()"]);
    check(
        &format!("{build} let rest = list.next; list.next = (); print(rest.n + list.n);"),
        &["Option<Rc<"],
        &["Box"],
    );
}

#[test]
fn a_closure_in_a_struct_is_a_direct_call() {
    let script = "let jar = #{ n: 0, add: |k| this.n += k }; jar.add(2); print(jar.n);";
    check(script, &["closure_1(&mut jar, 2)"], &["Value", "FnPtr"]);
}

#[test]
fn a_capture_has_a_cell_only_if_it_needs_one() {
    let in_place = "let table = [1, 2]; let sum = 0; [0, 1].map(|i| sum += table[i]); print(sum);";
    check(in_place, &["table.at(*i, ", "sum = sum.plus("], &["Shared", "clone()"]);
    check("let k = 2; let scale = |x| x * k; print(scale.call(3));", &[], &["Shared"]);
    check("let n = 0; let next = || { n += 1; n }; next.call(); print(n);", &["Shared<i64>"], &["Value"]);
}

#[test]
fn what_is_only_read_is_borrowed() {
    let script = "fn sum(grid) { let total = 0; for row in grid { let same = row; total += same[0]; } let last = grid[-1]; total + last[0] }
        let grid = [[1], [2]]; print(sum(grid)); print(sum(grid));";
    check(script, &["grid: &[Vec<i64>]"], &["clone", "to_vec"]);
}

#[test]
fn a_last_use_is_a_move() {
    let script = r#"fn grow(list) { list.push(1); list } let list = []; let text = "";
        for i in 0..3 { list = grow(list); text = text + i; } let all = [list]; print([all, text]);"#;
    check(script, &["list = grow(list)"], &["clone()", "to_vec"]);
}

#[test]
fn what_is_about_to_be_overwritten_is_taken() {
    check(
        "let list = (); for n in 0..3 { list = #{ n: n, next: take(list) }; } print(list.n);",
        &["rt::replace"],
        &["clone()"],
    );
    let script = r#"fn say(word) { this.text = this.text + word + "!"; } let log = #{ text: "" }; log.say("hi"); print(log.text);"#;
    check(script, &["rt::take(&mut this.text)"], &["clone()"]);
}

#[test]
fn a_parameter_is_copied_only_in_the_branch_that_changes_it() {
    let script = "fn peek(list, push) { if push { list.push(0); list.len } else { list.len } }
        let list = [1]; for push in [true, false] { print(peek(list, push)); }";
    check(script, &["list: &[i64]", "if push { let mut list = list.to_vec();"], &["clone()"]);
}

#[test]
fn only_recursion_counts_depth_and_only_failure_gives_a_result() {
    let script =
        "fn half(x) { x / 2.0 } fn down(x) { if x < 1.0 { x } else { down(half(x)) } } print(down(9.0));";
    check(script, &["fn half(x: f64) -> f64", "fn down(x: f64, call_depth: Depth) -> rt::Result<f64>"], &[]);
}

#[test]
fn the_same_script_gives_the_same_bytes() {
    for benchmark in benchmarks::all(Set::Styles).unwrap() {
        let script = benchmark.source("rhai", 1).unwrap();
        assert!(rust_of("main.rhai", &script) == rust_of("main.rhai", &script), "{}", benchmark.name);
    }
}

#[test]
fn what_is_sure_to_fail_earns_a_warning_unless_some_type_makes_it_work() {
    let warnings = |script| {
        transpile("main.rhai", script).diagnostics.into_iter().map(|found| found.message).collect::<Vec<_>>()
    };
    assert_eq!(warnings("let n = 1; print(n + true);"), ["Function not found: + (i64, bool)"]);
    assert_eq!(warnings("fn unused() { ghost }"), ["Variable not found: ghost"]);
    assert_eq!(warnings("fn next(n) { n + 1 } next(1); try { next(true); } catch {} [1].pop() * 2"), [""; 0]);
}

#[test]
fn what_a_script_does_after_asking_for_a_type_or_a_key_earns_no_warning() {
    let count = |script| transpile("main.rhai", script).diagnostics.len();
    for correct in [
        r#"fn size(x) { let kind = type_of(x); if kind == "array" { x.len() } else { x } } size(2)"#,
        r#"fn is_text(x) { type_of(x) == "string" } fn size(x) { if !is_text(x) { return x; } x.len } size(2)"#,
        r#"let options = #{ rate: 0.5 }; if "rules" in options { for rule in options.rules {} } options.len()"#,
        r#"let last = [#{ id: 1 }].pop(); print("id" in last); last.remove("id")"#,
    ] {
        assert_eq!(count(correct), 0, "{correct}");
    }
    assert_eq!(count("let n = [1].pop(); if n != () { n.misspelt(); }"), 1);
    assert_eq!(count("let n = [1].pop(); if n != () { print(n); } 1 + true"), 1);
}

#[test]
fn an_optional_container_is_not_copied_to_read_a_part_of_it() {
    let rows = r#"let rows = #{}; let key = "a"; rows[key] = [1, 2, 3, 4, 5];"#;
    check(&format!("{rows} print(rows[key][[0].pop()]);"), &[], &["into_value()"]);
    let nodes = r#"let nodes = #{}; let key = "a"; nodes[key] = #{ tag: 1, children: [1] };"#;
    check(&format!("{nodes} print(nodes[key].tag);"), &[], &["into_value()"]);
}

#[test]
fn a_receiver_of_any_size_is_not_converted_for_each_call_through_a_pointer() {
    let script = "let items = [1, 2, 3, 4, 5]; let ends = [|| this[0], || this[-1]];
        for end in ends { print(items.call(end)); }";
    check(script, &[], &["items.clone().into_value()"]);
    check(&script.replacen("let", "const", 1), &[], &["items.clone().into_value()"]);
}

#[test]
fn an_operand_is_borrowed_though_its_statement_goes_on_to_change_the_variable() {
    let graph = r#"let graph = #{ edges: #{}, hits: 0 }; let from = "a"; graph.edges[from] = [1, 2, 3, 4, 5];
        let index = parse_json(`{"at": 1}`).at;"#;
    for statement in [
        "if graph.edges[from].get(index) == 2 { graph.hits += 1; }",
        "graph.hits = graph.edges[from].get(index);",
    ] {
        check(&format!("{graph} {statement} print(graph.hits);"), &[], &["entry(&from).clone()"]);
    }
}

mod monte {
    use super::*;

    #[track_caller]
    fn check(script: &str, present: &[&str], absent: &[&str]) {
        check_file("main.mt", script, present, absent);
    }

    #[test]
    fn the_benchmarks_have_no_dynamic_value() {
        let all = benchmarks::all(Set::Monte).unwrap();
        assert_eq!(all.len(), 4);
        all.iter().for_each(|benchmark| check(&benchmark.source("mt", 1).unwrap(), &[], &["Value"]));
    }

    #[test]
    fn a_function_that_is_only_called_is_no_object() {
        let script = "var hits := 0; def hit() { hits += 1 }; hit(); traceln(hits)";
        check(script, &["fn hit(hits: &mut i64)"], &["Rc", "Shared"]);
    }

    #[test]
    fn a_message_is_a_direct_call_if_its_class_is_known_and_a_number_otherwise() {
        let makers =
            "def one() { return def a.area() { return 1 } }; def two() { return def b.area() { return 2 } };";
        check(&format!("{makers} traceln(one().area())"), &["a_area()"], &["rt::send", "impl rt::Object"]);
        let mixed = format!("{makers} for o in ([one(), two()]) {{ traceln(o.area()) }}");
        check(&mixed, &[r#"const { rt::verb("area") }"#, "match (message.verb.number(),"], &[]);
    }

    #[test]
    fn an_ejector_is_a_label_unless_it_is_passed_on() {
        check("traceln(escape out { if (1 < 2) { out(3) }; 4 })", &["break 'escape 3"], &["ejector"]);
        check(
            "def f(ej) { ej(3) }; traceln(escape out { f(out) })",
            &["rt::ejector()", "rt::ejection("],
            &[],
        );
    }

    #[test]
    fn guards_of_predefined_names_keep_types() {
        let script = "def sum(xs :List[Int], from :NullOk[Int]) :Int { var t := 0; for x in (xs) { t += x }; return t }
traceln(sum([for n in (1..9) n], null))";
        check(script, &["List<i64>"], &["Value", "for item"]);
    }

    #[test]
    fn an_interface_admits_a_known_class_without_a_test() {
        let script = "interface Shape {}; object dot implements Shape { to area() { return 0 } }
def measure(shape :Shape) :Int { return shape.area() }
traceln(measure(dot))";
        check(script, &["dot_area()"], &["rt::send", "'escape"]);
    }

    #[test]
    fn a_list_that_an_object_keeps_grows_in_place() {
        let script = "def make() { var items := []; return def add(x) { items with= (x) } }; make()(1)";
        check(script, &["rt::take(items)"], &[]);
    }

    #[test]
    fn a_tree_of_pairs_is_a_struct() {
        let script = "def tree(d) { return if (d == 0) { null } else { [tree(d - 1), tree(d - 1)] } }
def size(t) { return if (t =~ [l, r]) { 1 + size(l) + size(r) } else { 0 } }
traceln(size(tree(3)))";
        check(script, &["first: Option<"], &["Value"]);
    }
}
