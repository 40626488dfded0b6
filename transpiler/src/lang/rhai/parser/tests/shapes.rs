//! The trees of valid scripts.

use super::{parse, sketch};
use crate::lang::rhai::ast::ExprKind;

#[track_caller]
fn check(script: &str, expected: &str) {
    match parse(script) {
        Ok(tree) => assert_eq!(sketch::script(&tree), expected),
        Err(error) => panic!("{error}"),
    }
}

#[test]
fn each_level_of_precedence_binds_more_tightly_than_the_last() {
    check(
        "a || b && c == d in e < f ?? g .. h + i * j ** k << l",
        "(a Or (b And (c == (d In (e < (f Coalesce (g .. (h + (i * (j ** (k << l)))))))))))",
    );
    check("a | b ^ c || d & e && f", "(((a | b) ^ c) Or ((d & e) And f))");
}

#[test]
fn only_powers_group_to_the_right() {
    check("a - b - c", "((a - b) - c)");
    check("a ** b ** c * d", "((a ** (b ** c)) * d)");
    check("-a ** 2", "((Minus a) ** 2)");
}

#[test]
fn a_sign_joins_a_number_only_where_an_operand_is_sure_to_start() {
    check("x = -3.abs()", "x = <-3.abs()>");
    check("x = - 3.abs()", "x = (Minus <3.abs()>)");
    check("x -3", "(x - 3)");
    check("loop { break -3.abs() }", "(loop {(break (Minus <3.abs()>))})");
    check("[-(4), +2.5, - -1, !in_range]", "[-4, 2.5, 1, (Not in_range)]");
    check("[-9223372036854775808, -(-9223372036854775808)]", "[-9223372036854775808, 9.223372036854776e18]");
}

#[test]
fn numbers() {
    check("[1_0, 0x_fF, 0o17, 0b11, 0xffffffffffffffff]", "[10, 255, 15, 3, -1]");
    check("[2., 1e3, 2.5E-1, 9223372036854775808]", "[2.0, 1000.0, 0.25, 9.223372036854776e18]");
    check("[1..2, 1.e, 1.5.e]", "[(1 .. 2), <1.e>, <1.5.e>]");
}

#[test]
fn strings() {
    check(r#"["a""b", "\x41\u00e9\U0001F600\t\"", '\'']"#, r#"["a\"b", "Aé😀\t\"", '\'']"#);
    check(r###"##"a"#\n"##"###, r##""a\"#\\n""##);
    check("x = \"one \\\n       two\"", r#"x = "one   two""#);
}

#[test]
fn templates() {
    check("`\na``b\\n\\${c}`", r#""a`b\\n${c}""#);
    check("`a${#{k: `${1}`}.k}${x; y}!`", r#"`"a" {<#{"k": `{1}`}.k>} {x; y} "!"`"#);
}

#[test]
fn comments_and_the_first_line_leave_no_trace() {
    check("#!/usr/bin/env rhai\n1 /* a /* b */ c */ + // d\n2 /* open", "(1 + 2)");
}

#[test]
fn open_ranges() {
    check("[..3, 3.., ..=, a + ..b]", "[(0 .. 3), (3 .. ()), (0 ..= ()), ((a + 0) .. b)]");
}

#[test]
fn parentheses_do_not_split_a_chain_or_a_call() {
    check("(g[0]).push(6); ((a.b).c)[1] = 2", "<g[0].push(6)>; <a.b.c[1]> = 2");
    check("(f)(1); (a::b)::c", "f(1); a::b::c");
}

#[test]
fn calls() {
    check("a::b::f(1,).g( ).call(); f!(); m::k", "<a::b::f(1).g().call()>; f!(); m::k");
}

#[test]
fn an_optional_index_counts_where_the_interpreter_puts_it() {
    check("a?[0]; a?.b?.c()", "<a?[0]>; <a?.b?.c()>");
    check("a?[0][1]; a[0]?[1]", "<a[0][1]>; <a?[0]?[1]>");
    check("a?[0].b; (a?[0]).b", "<a[0].b>; <a?[0].b>");
}

#[test]
fn a_statement_that_ends_in_a_brace_takes_no_operator() {
    check("if a { 1 } -2", "(if a {1}); -2");
    check("x = if a { 1 } else if b { 2 } else { 3 } - 2", "x = ((if a {1} else (if b {2} else {3})) - 2)");
    check("{ 1;; } [2];;", "{1}; [2]");
}

#[test]
fn loops_and_jumps() {
    check("for (x, i) in a { x ?? continue; }", "(for x, i in a {(x Coalesce (continue))})");
    check(
        "do { break } until a; while b { return 1 }",
        "(do {(break)} Until a); (loop while b {(return 1)})",
    );
    check("try { throw } catch (e) { throw e }", "(try {(throw)} catch e {(throw e)})");
}

#[test]
fn a_closure_takes_one_statement() {
    check(
        "f(|a, b| a += b, || { 1 }.call(), | | let x)",
        "f((|a, b| a += b), <(|| {1}).call()>, (|| {let x}))",
    );
}

#[test]
fn switch_patterns() {
    check(
        r#"switch x { 1 | -2 if y => {} [1, #{a: ()}] | Fn("f") => 3, 4..=5 | 6.. => z = 1, _ => 7 }"#,
        r#"(switch x: 1 | -2 if y => {}, [1, #{"a": ()}] | Fn("f") => 3, 4..=5 | 6..9223372036854775807 => z = 1, _ => 7)"#,
    );
}

#[test]
fn functions_and_modules() {
    check(
        r#"import "m" as m; fn f() {} private fn int.f(a,) { this } fn "a b".f() {} export const K = 1; export k as j"#,
        r#"fn f() {}; private fn i64.f(a) {this}; fn a b.f() {}; import "m" as m; export const K = 1; export k as j"#,
    );
}

#[test]
fn a_constant_is_protected_only_where_it_is_in_scope() {
    for script in
        ["const a = 1; let a = 2; a = 3", "{ const a = 1; } a = 2", "const a = 1; for a in b { a = 2 }"]
    {
        assert!(parse(script).is_ok(), "{script}");
    }
    check("const a = [1]; a[0] = 2; || a = 3", "const a = [1]; <a[0]> = 2; (|| a = 3)");
}

#[test]
fn a_span_holds_inner_parentheses_but_not_outer_ones() {
    let text = "((a + b) * c)";
    let tree = parse(text).unwrap();
    let product = &tree.body.statements[0];
    let ExprKind::Binary { at, left, .. } = &product.kind else { panic!("{product:?}") };
    assert_eq!([product.span, *at, left.span].map(|span| &text[span.bytes()]), ["(a + b) * c", "*", "a + b"]);
}
