//! The generated Rust is what a reviewer would accept.

use std::io::{self, Write};
use std::process::Command;

use ironloop_tests::benchmarks::{self, Set};
use ironloop_tests::{Workshop, rust_of};

fn rust(script: &str) -> String {
    rust_of("main.rhai", script)
}

#[track_caller]
fn assert_has(rust: &str, wanted: &str) {
    assert!(rust.contains(wanted), "no `{wanted}` in:\n{rust}");
}

#[track_caller]
fn assert_lacks(rust: &str, unwanted: &str) {
    assert!(!rust.contains(unwanted), "`{unwanted}` in:\n{rust}");
}

#[test]
fn each_benchmark_has_at_most_twice_the_lines_of_its_twin() {
    for benchmark in benchmarks::all(Set::Main).unwrap() {
        let ours = rust(&benchmark.source("rhai", 1).unwrap()).lines().count();
        let twin = benchmark.source("rs", 1).unwrap().lines().count();
        assert!(ours <= 2 * twin, "{} has {ours} lines, and its twin {twin}", benchmark.name);
    }
}

#[test]
fn each_benchmark_passes_clippy_with_nothing_allowed() {
    if !Command::new("clippy-driver").arg("--version").output().is_ok_and(|output| output.status.success()) {
        // The test runner hides what `eprintln!` writes.
        return writeln!(io::stderr(), "skipped: clippy is not installed").unwrap();
    }
    let workshop = Workshop::open("clippy").unwrap();
    assert_has(&workshop.lint("fn main() { return; }").unwrap(), "needless_return");
    for benchmark in benchmarks::all(Set::Main).unwrap() {
        let rust = rust(&benchmark.source("rhai", 1).unwrap());
        assert_lacks(&rust, "allow(");
        let complaints = workshop.lint(&rust).unwrap();
        assert!(complaints.is_empty(), "{}:\n{complaints}", benchmark.name);
    }
}

#[test]
fn only_a_function_that_stores_in_vain_allows_it() {
    let allows = |body: &str| {
        let rust = rust(&format!("fn f(n) {{ {body} }} print(f(3));"));
        rust.contains("#[allow(unused_assignments)]\nfn f(")
    };
    assert!(allows("let x = 0; if n > 1 { x = 1; } else { x = 2; } x"));
    assert!(allows("let x = n; print(x); for i in 0..n { x = i; } n"));
    assert!(!allows("let x = 0; if n > 1 { x = 1; } x"));
    assert!(!allows("let x = 0; for i in 0..n { print(x); x = i; } n"));
}

#[test]
fn a_closure_is_written_where_the_script_has_it() {
    let rust = rust("let limit = 2; print([1, 2, 3].filter(|n| n > limit).map(|n| n * n));");
    assert_has(&rust, ".filtered(|n: &i64, _| Ok(*n > limit), ");
    assert_has(&rust, ".mapped(|n: &i64, _| n.times(*n, ");
    assert_lacks(&rust, "closure_");
}

#[test]
fn a_walk_of_a_tree_is_written_once() {
    let rust = rust(
        "fn grow(n) { if n == 0 { #{ next: () } } else { #{ next: grow(n - 1) } } }
         fn depth(node) { if node.next == () { 0 } else { 1 + depth(node.next) } }
         print(depth(grow(3)));",
    );
    assert_has(&rust, "fn depth_optional(");
    assert_eq!(rust.matches(".is_none()").count(), 1, "{rust}");
}

#[test]
fn needless_temporaries_are_gone() {
    assert_has(&rust("let a = [0.5]; a[0] += a[0] * 2.0; print(a);"), "*a.at_mut(0, at(1, 18))? += *a.at(");
    assert_has(
        &rust("fn f(n) { switch n % 3 { 0 => 5, 1 => 6, _ => 7 } } print(f(4));"),
        "match n.modulo(3, ",
    );
    assert_lacks(&rust("fn f(x) { let half = x / 2.0; half } print(f(4.0));"), "let ");
}

#[test]
fn a_test_of_a_range_is_one_test() {
    let rust = rust("fn f(c, n) { (c >= '0' && c <= '9') || (n >= 1 && n < 5) } print(f('x', 2));");
    assert_has(&rust, "c.is_ascii_digit() || (1..5).contains(&n)");
}
