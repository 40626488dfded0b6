//! `explain` names the true cause of a slow loop, and following its remedy makes the loop fast.

use std::path::Path;

use ironloop::internal::{self, Compiled, Language, MemoryLoader, Options, SourceFile, Sources};
use ironloop_tests::benchmarks::{self, Set};

fn explain(name: &str, script: &str) -> (Compiled, Sources) {
    let language = Language::of_path(Path::new(name)).unwrap();
    let options = Options { language, is_explained: true, ..Options::default() };
    let outcome = internal::transpile(SourceFile::new(name, script), &MemoryLoader::default(), &options);
    (outcome.compiled.unwrap_or_else(|| panic!("{:?}", outcome.diagnostics)), outcome.sources)
}

/// Each as `LINE:COLUMN: MESSAGE; REMEDY`.
fn findings(name: &str, script: &str) -> Vec<String> {
    let (compiled, sources) = explain(name, script);
    let findings = compiled.explanation.findings.iter().map(|finding| {
        let at = sources.position(finding.span);
        format!("{}:{}: {}; {}", at.line, at.column, finding.message, finding.remedy)
    });
    findings.collect()
}

/// The script has just this finding. With the `edits` that follow its remedy, it has none, and no dynamic variable.
#[track_caller]
fn check(name: &str, script: &str, finding: &str, edits: &[(&str, &str)]) {
    assert_eq!(findings(name, script), [finding]);
    let mended = edits.iter().fold(script.to_owned(), |script, (old, new)| {
        assert!(script.contains(old), "{old}");
        script.replace(old, new)
    });
    assert_eq!(findings(name, &mended), [""; 0]);
    let (Compiled { explanation, rust, .. }, _) = explain(name, &mended);
    let copies = explanation.functions.iter().flat_map(|function| &function.copies);
    let dynamic = copies
        .flat_map(|copy| copy.parameters.iter().chain(&copy.variables))
        .find(|variable| variable.is_dynamic);
    assert_eq!(dynamic, None);
    assert!(!rust.contains("Number") && !rust.contains(".to_vec()"), "{rust}");
}

#[test]
fn a_sum_of_floats_that_starts_as_an_integer() {
    check(
        "a.rhai",
        "let total = 0;\nfor i in 0..10 {\n    total += 0.5;\n}\nprint(total);",
        "3:5: `total` is an integer at 1:5 and a float at 3:5; start it as `0.0`",
        &[("= 0;", "= 0.0;")],
    );
}

#[test]
fn an_array_with_one_element_of_another_type() {
    check(
        "a.rhai",
        "let xs = [];\nfor i in 0..10 { xs.push(i); }\nxs.push(\"end\");\nlet n = 0;\nfor i in 0..10 { n += xs[i]; }\nprint(n);",
        "3:1: `xs` holds an integer at 2:18 and a string at 3:1; keep each type in a container of its own; `()` beside one type is cheap",
        &[("\"end\"", "()")],
    );
}

#[test]
fn a_computed_key_that_undoes_a_struct() {
    check(
        "a.rhai",
        "let item = #{ name: \"bolt\", count: 3 };\nlet key = \"count\";\nprint(item[key]);\nlet n = 0;\nfor i in 0..10 { n += item.count; }\nprint(n);",
        "3:7: the literal at 1:12 mixes types, and this use keeps it from being a struct; reach its parts only by literal keys or positions, or give them all one type",
        &[("item[key]", "item.count")],
    );
}

#[test]
fn a_function_that_changes_its_argument() {
    check(
        "a.rhai",
        "fn bump(counts, i) { counts[i] += 1; counts[i] }\nlet seen = [0, 0, 0, 0, 0];\nfor i in 0..5 { print(bump(seen, i)); }",
        "3:28: `seen` is copied for `bump`, which changes `counts` at 1:22; call `bump` as a method and change `this`, or leave the argument unchanged",
        &[("counts, i", "i"), ("counts", "this"), ("bump(seen, i)", "seen.bump(i)")],
    );
}

#[test]
fn a_function_that_gives_false_for_no_result() {
    check(
        "a.rhai",
        "fn find(xs, x) {\n    for (y, i) in xs { if y == x { return i; } }\n    false\n}\nfn twice(n) { n * 2 }\n\
         for x in 0..5 { let at = find([1, 2, 3, 4, 5], x); if at != false { print(twice(at)); } }",
        "3:5: `find` gives an integer at 2:36 and a boolean at 3:5; give one type on every path; for \"no result\", `()` is cheap",
        &[("false", "()")],
    );
}

#[test]
fn data_that_is_parsed_at_run_time() {
    check(
        "a.rhai",
        "let step = parse_json(`{\"step\": 2}`).step;\nlet n = 0;\nfor i in 0..5 { n += step; }\nprint(n);",
        "1:12: the type of what `parse_json` gives here is known only at run time; take what the loop needs out before it, with `.to_int()`, `.to_float()` or `.to_string()`",
        &[(".step;", ".step.to_int();")],
    );
}

#[test]
fn closures_that_share_an_array() {
    check(
        "a.rhai",
        "let steps = [|x| x + 1, |x| x * 2];\nlet v = 1;\nfor step in steps { v = step.call(v); }\nprint(v);",
        "1:5: `steps` holds both a closure and another closure, at 1:5; keep a name or a number in its place, and choose by that which function to call",
        &[("|x| x + 1, |x| x * 2", "0, 1"), ("step.call(v)", "if step == 0 { v + 1 } else { v * 2 }")],
    );
}

#[test]
fn a_row_that_is_copied_and_changed() {
    check(
        "a.rhai",
        "let grid = [[1, 2, 3, 4, 5]];\nfor i in 0..5 {\n    let row = grid[0];\n    row[i] = 0;\n    print(row);\n}",
        "3:15: `row` is a copy of a part of `grid`, since `row` is changed at 4:5; read and change the original in place",
        &[("let row = grid[0];", ""), ("row", "grid[0]")],
    );
}

#[test]
fn a_riff_table_of_two_types() {
    check(
        "a.rf",
        "t = {1, 2}\nt[2] = \"3\"\nfor v in t print(v)",
        "2:6: one container holds an integer at 1:5 and a string at 2:6; keep each type in a container of its own; `null` beside one type is cheap",
        &[("\"3\"", "3")],
    );
}

#[test]
fn the_keys_of_a_monte_map() {
    check(
        "a.mt",
        "for name => age in ([\"ann\" => 31]):\n    traceln(name.size() + age)",
        "1:21: the keys of this container are dynamic values; give its name a guard, such as `:Int`, `:Double` or `:Str`",
        &[("name =>", "name :Str =>")],
    );
}

#[test]
fn what_is_dynamic_outside_loops_is_no_finding() {
    assert_eq!(findings("a.rhai", "let mixed = [1, \"a\", 2.5, true, 'c']; print(mixed[0]);"), [""; 0]);
}

#[test]
fn explaining_changes_no_rust_and_finds_nothing_in_typed_benchmarks() {
    for set in [Set::Main, Set::Styles, Set::Riff, Set::Monte] {
        let extension = set.language().extension();
        for benchmark in benchmarks::all(set).unwrap() {
            let (name, script) = (format!("main.{extension}"), benchmark.source(extension, 1).unwrap());
            let (compiled, _) = explain(&name, &script);
            assert_eq!(compiled.rust, ironloop_tests::rust_of(&name, &script), "{}", benchmark.name);
            if benchmark.group == "typed" && matches!(set, Set::Main | Set::Monte) {
                assert_eq!(findings(&name, &script), [""; 0], "{}", benchmark.name);
            }
        }
    }
}
