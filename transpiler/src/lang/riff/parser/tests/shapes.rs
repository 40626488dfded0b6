//! The trees of valid scripts.

use super::{parse, sketch};
use crate::lang::riff::ast::{ExprKind, StmtKind};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        let tree = parse(script).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(sketch::statements(&tree), *expected, "{script}");
    }
}

#[test]
fn numbers() {
    check(&[
        ("017 1_000_ 0xfF 0B1_1 0x", "17; 1000; 255; 3; 0"),
        ("0xffffffffffffffff 9223372036854775808", "-1; 9.223372036854776e18"),
        ("0x10000000000000000", "1.8446744073709552e19"),
        ("1. .5 1.e2 1E-2 1_0.2_5e0_1 1e999", "1.0; 0.5; 100.0; 0.01; 102.5; inf"),
        ("0x.f 0xff.9 0x1p4 0x1.8P-1 0x1p-1074", "0.9375; 255.5625; 16.0; 0.75; 5e-324"),
        ("1e 1e+x 1.x", "1; e; 1.0; (e + x); 1.0; x"),
        ("+1 +2; -1", "(1 + 2); (-1)"),
        ("1..2; 1.5...5", "(1..2:_); (1.5..0.5:_)"),
    ]);
}

#[test]
fn strings() {
    check(&[
        (r#"'a' "\a\b\e\f\n\r\t\v\q\#x""#, r"'a'; '\x07\x08\x1b\x0c\n\r\t\x0bq#x'"),
        (r"'\x414\xf\1014\0\377'", r"'A4\x0fA4\x00\xff'"),
        (r"'é\u3c0\U1F600\ud800\u'", r"'\xc3\xa9\xcf\x80\xf0\x9f\x98\x80\xed\xa0\x80\x00'"),
        (r"'\u7ff\u800\U7fffffff'", r"'\xdf\xbf\xe0\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf'"),
        ("'a\\\nb\nc'", r"'ab\nc'"),
    ]);
}

#[test]
fn interpolation() {
    check(&[
        ("'a#b c#{1 + 2}#(d)'", "<'a' b ' c' (1 + 2) d>"),
        ("'#x' '#{[1]}' '# #1 ##'", "x; [1]; '# #1 ##'"),
        ("'#t[0] // #{'#a!'}'", "<t '[0] // ' <a '!'>>"),
        ("'#f' (1)", "f; 1"),
    ]);
}

#[test]
fn a_slash_starts_a_regex_only_where_an_operand_is_due() {
    check(&[
        (r"s ~ /\/\d\u41/ixx", r"(s ~ //\dA/ixx)"),
        ("a /b/ c; a++ /b/ c", "((a / b) / c); (((a++) / b) / c)"),
        ("if a {} /b/ c", "if a {}; /b/; c"),
        ("x = {} /b/ c", "(x = (([] / b) / c))"),
        ("for (v in t) /=/g", "for _ v t {/=/}; g"),
        ("a !~ !~b", "(a !~ (!(~b)))"),
    ]);
}

#[test]
fn precedence() {
    check(&[
        (
            "a or b and c == d < e | f ^ g & h # i + j * k",
            "(a || (b && (c == (d < (e | (f ^ (g & (h # (i + (j * k))))))))))",
        ),
        ("a << b # c >> d; a ~ b != c", "(((a << b) # c) >> d); ((a ~ b) != c)"),
        ("-a ** -b ** c * d", "((-(a ** (-(b ** c)))) * d)"),
        ("not a == #b[0]++", "((!a) == (#(b[0]++)))"),
        ("a ? b : c ? d : e ?: f", "(a ? b : (c ? d : (e || f)))"),
        ("$a[0]; $-1; $1++; ++$(a).b", "($a)[0]; ($(-1)); (($1)++); (++($a).b)"),
    ]);
}

#[test]
fn ranges() {
    check(&[
        ("a || b..c ? d : e", "((a || b)..(c ? d : e):_)"),
        ("1..9:2; ..3; ..:2; [1..]; f(..)", "(1..9:2); (_..3:_); (_.._:2); [(1.._:_)]; f((_.._:_))"),
        ("1..2..3", "(1..(2..3:_):_)"),
    ]);
}

#[test]
fn assignments() {
    check(&[
        ("a = b **= c #= 1 + 2", "(a = (b **= (c #= (1 + 2))))"),
        ("a || b = 3", "(a || (b = 3))"),
        ("!a || b && c.d += e || f", "((!a) || (b && (c.d += (e || f))))"),
        ("a < b ? c = 1 : d = 2", "((a < b) ? (c = 1) : (d = 2))"),
        ("a + (b = 1) + f(c = 2)", "((a + (b = 1)) + f((c = 2)))"),
    ]);
}

#[test]
fn chains() {
    check(&[
        ("t[i, j,].k(1, 2,)", "t[i j].k(1 2)"),
        ("f()[0][0]; f().x = 1; 'abc'[1]", "f()[0][0]; (f().x = 1); 'abc'[1]"),
        ("(fn { 1 })(2); f || fn {} (3)", "fn () {1}(2); (f || fn () {})(3)"),
    ]);
}

#[test]
fn where_a_statement_ends() {
    check(&[
        ("a\n(b)\n[c]\n-d\n#e", "((a(b)[c] - d) # e)"),
        ("x = 1 (a) y = [] (b) fn {} (c)", "(x = 1); a; (y = []); b; fn () {}; c"),
        ("f() ++a ++b; (c) --d", "f(); (++a); (++b); c; (--d)"),
        ("a\n++b", "(a++); b"),
        ("a++ ++b; 1 ++c", "(a++); (++b); 1; (++c)"),
        ("return\nf() return; return", "return f(); return _; return _"),
        ("#!/bin/riff\na /* /* */ b // c", "a; b"),
    ]);
}

#[test]
fn bodies() {
    check(&[
        ("if a b, c; elif d {} else if e; else f g", "if a {b; c} else {if d {} else {if e {} else {f}}}; g"),
        ("if a if b c else d", "if a {if b {c} else {d}}"),
        ("while a break until b {continue} loop c", "While a {break}; Until b {continue}; loop {c}"),
        ("do a; while b do {} until c", "do {a} While b; do {} Until c"),
        ("for (k, v in t) {} for i in 0..9 ++n", "for k v t {}; for _ i (0..9:_) {(++n)}"),
        ("{a, b}", "[a b]"),
    ]);
}

#[test]
fn declarations() {
    check(&[
        ("local a, b = 1, c ++d", "local a _; local b 1; local c _; (++d)"),
        ("local t[0] = 1, n += 2", "local t _; (t[0] = 1); local n _; (n += 2)"),
        ("fn f {} local fn g(,a,,b,) { a }", "fn f() {}; local fn g(a b) {a}"),
    ]);
}

#[test]
fn a_span_takes_in_the_parentheses_of_operands_but_not_its_own() {
    let script = " ((a) + (b)) ;";
    let tree = parse(script).unwrap();
    let StmtKind::Expr(sum) = &tree.statements[0].kind else { panic!("not an expression") };
    let ExprKind::Binary { at, left, .. } = &sum.kind else { panic!("not a sum") };
    let texts = [tree.statements[0].span, sum.span, left.span, *at].map(|span| &script[span.bytes()]);
    assert_eq!(texts, ["((a) + (b))", "(a) + (b)", "a", "+"]);
}
