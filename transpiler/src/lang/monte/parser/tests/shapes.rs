//! The trees of valid scripts.

use super::{parse, sketch};
use crate::lang::monte::ast::{ExprKind, Target};

/// Each script is tried with both kinds of line break.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        for script in [script.to_string(), script.replace('\n', "\r\n")] {
            let tree = parse(&script).unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(sketch::sequence(&tree.exprs), *expected, "{script:?}");
        }
    }
}

#[test]
fn numbers() {
    check(&[
        ("017; 1_000_; 0xfF; 0X1_0", "17; 1000; 255; 16"),
        ("9223372036854775807; 9_223372036854775808", "9223372036854775807; 10#9223372036854775808"),
        ("0xffff_ffff_ffff_ffff", "16#ffffffffffffffff"),
        ("0.5; 1e2; 2_0.5E-1; 1e999", "0.5; 100.0; 2.05; inf"),
        ("1..2; 1.5..!2; 7.abs(); 1.e", "(1 .. 2); (1.5 ..! 2); 7.abs(); 1.e"),
    ]);
}

#[test]
fn strings_and_characters() {
    check(&[
        (r#""\b\t\n\f\r\"\'\\""#, r#""\u{8}\t\n\u{c}\r\"'\\""#),
        (r#""\x41\u00e9\U0001F600 # $a""#, r#""Aé😀 # $a""#),
        ("\"a\n  b\\\nc\"", r#""a\n  bc""#),
        (r#"'é'; '"'; '\''; '''; '\n'"#, r#"'é'; '"'; '\''; '\''; '\n'"#),
    ]);
}

#[test]
fn quasi_literals() {
    check(&[
        ("``; b``", "Text(); Bytes()"),
        ("`$a$b`", "Text($a $b)"),
        (r"`$$ @@ `` \n$\n$\x41`", r#"Text("$ @ ` \\n\nA")"#),
        ("`a\n\tb$\\\nc`", r#"Text("a\n\tbc")"#),
        ("`<${ {`$x`} + 1 }>`", r#"Text("<" ${Text($x)}.add(1) ">")"#),
        (r"b`$\xff$n`", r#"Bytes("ÿ" $n)"#),
        ("s =~ `@a,@_$sep@{via (f) n}`", r#"(s =~ Text(@a "," @_ $sep @(via f n)))"#),
    ]);
}

#[test]
fn names_and_keywords() {
    check(&[
        (r#"::"a b"."if"(_1, __break)"#, "a b.if(_1, __break)"),
        ("VAR Let := let", "(def var Let := let)"),
        ("&x; (&x).get()", "&x; &x.get()"),
    ]);
}

#[test]
fn operators_are_messages() {
    check(&[
        (
            "a + b - c * d / e // f % g",
            "a.add(b).subtract(c.multiply(d).approxDivide(e).floorDivide(f).mod(g))",
        ),
        ("a << b >> c + d", "a.shiftLeft(b).shiftRight(c.add(d))"),
        ("-a ** b ** -c", "a.negate().pow(b.pow(c.negate()))"),
        ("!a.b(); ~a[0]; a ^ b &! c", "a.b().not(); a.get(0).complement(); a.xor(b.butNot(c))"),
        ("a ** b % c; a * b ** c % d", "a.modPow(b, c); a.multiply(b.pow(c)).mod(d)"),
        ("f(1)(2)[3, 4].g.h()", "f.run(1).run(2).get(3, 4).g.h()"),
    ]);
}

#[test]
fn precedence_and_grouping() {
    check(&[
        ("9 - 2 * 3 - 1 == 2", "(9.subtract(2.multiply(3)).subtract(1) == 2)"),
        ("a || b && c && d | e", "(a || (b && (c && d.or(e))))"),
        ("a == b & c != d", "(a == b).and((c != d))"),
        (
            "a & b & c; a & b | c; a | b | c & d & e",
            "a.and(b).and(c); a.and(b.or(c)); a.or(b).or(c.and(d).and(e))",
        ),
        ("a < b <= c; a > b == c >= d", "(a Less (b AtMost c)); ((a Greater b) == (c AtLeast d))"),
        ("a..b + 1 <=> c", "((a .. b.add(1)) AsBigAs c)"),
        ("a + 1 =~ [b] + c && d !~ _ :Int", "((a.add(1) =~ [b] + c) && (d !~ _ :Int))"),
        ("a.b() :List[Int] + c :(d | e)", "(a.b() : List.get(Int)).add((c : d.or(e)))"),
    ]);
}

#[test]
fn definitions_and_assignments() {
    check(&[
        ("def a :Int exit e := var b := c", "(def a :Int exit e := (def var b := c))"),
        ("def a; bind a := 1; def bind b := 2", "(def a); (def bind a := 1); (def bind b := 2)"),
        ("a && def b := c || d", "(a && (def b := (c || d)))"),
        ("a := b[1, 2] := c", "(a := (b[1, 2] := c))"),
        ("a //= 2; a[0] |= b <<= 1", "(a floorDivide= 2); (a[0] or= (b shiftLeft= 1))"),
        ("a with= (1, 2); a[0] next=()", "(a with= 1, 2); (a[0] next= )"),
    ]);
}

#[test]
fn collections_and_arguments() {
    check(&[
        ("[]; [\n1,\n2\n,]", "[]; [1, 2]"),
        ("[a + 1 =>\n b, => c, => &d]", r#"[a.add(1) => b, "c" => c, "&d" => &d]"#),
        ("f(1, k => 2, => n,)", r#"f.run(1, k => 2, "n" => n)"#),
    ]);
}

#[test]
fn comprehensions() {
    check(&[
        ("[for x in (xs) (x + 1)]", "[for x in xs give x.add(1)]"),
        ("[\nfor k => v in (m)\n? (k)\nv => k\n]", "[for k => v in m ? k key v give k]"),
        ("[for x ? (x) in 1..n `$x`]", "[for (x ? x) in (1 .. n) give Text($x)]"),
        ("[for x in (xs) if (f(x)) [x]]", "[for x in xs ? f.run(x) give [x]]"),
        ("[for x in xs if (f(x)) { x } + 1]", "[for x in xs give if f.run(x) {x}.add(1)]"),
    ]);
}

#[test]
fn patterns() {
    check(&[
        ("def [a, var b :Int, &c] + _ ? (a) := v", "(def ([a, var b :Int, &c] + _ ? a) := v)"),
        ("v =~ [==1, !=(-1), via (f) x ? (x)]", "(v =~ [==1, !=1.negate(), (via f (x ? x))])"),
        (
            "def [1 => a := 0, (k) => [b], => var c := d + 1] | rest := v",
            r#"(def [1 => a := 0, k => [b], "c" => var c := d.add(1)] | rest := v)"#,
        ),
    ]);
}

#[test]
fn layout() {
    check(&[
        ("", ""),
        ("\n# a\n\na; # b\n   # c\n;b\n  ", "a; b"),
        ("a + \\\n    b *\nc", "a.add(b.multiply(c))"),
        ("(a\n    -b)", "(a; b.negate())"),
        ("if (a): # b\n\n  if (b):\n     c\n# d\nelse:\n pass\n-d", "if a {if b {c}} else {()}; d.negate()"),
        ("if (a) {\n      b\n  c\n}\nelse if (d):\n  e\n[f]", "if a {b; c} else {if d {e}}; [f]"),
        ("def a := if (b):\n  c\nelse:\n  d\n(e)", "(def a := if b {c} else {d}); e"),
    ]);
}

#[test]
fn control() {
    check(&[
        ("for k => v :Int in a..b:\n  c\ncatch _:\n  d", "for k => v :Int in (a .. b) {c} catch _ {d}"),
        ("for x in (a).b()\n{}", "for x in a.b() {}"),
        (
            "while (a) { break; break(); break (1) + 2; continue }",
            "while a {Break; Break; Break 1.add(2); Continue}",
        ),
        ("escape e :Any:\n  return\ncatch p { return p }", "escape e :Any {Return} catch p {Return p}"),
        ("try { a } catch b { c } catch _ {} finally { d }", "try {a} catch b {c} catch _ {} finally {d}"),
        (
            "switch (a):\n  match ==b:\n    c\n  match _ {} match d {}",
            "switch a match ==b {c} match _ {} match d {}",
        ),
    ]);
}

#[test]
fn functions_are_objects() {
    check(&[
        ("def f(a, => b := 1) :Int as D:\n  a", r#"<f as D To run(a, "b" => b := 1) :Int {a}>"#),
        ("def o.size() {}; bind f() {}", "<o To size() {}>; <bind f To run() {}>"),
        ("fn {}; fn a, (k) => b { a }(1)", "<_ Method run() {}>; <_ Method run(a, k => b) {a}>.run(1)"),
        ("def f():\n  \"Doc.\"\n  \"a\" + b", r#"<f To run() {"Doc."; "a".add(b)}>"#),
    ]);
}

#[test]
fn objects_and_interfaces() {
    check(&[
        (
            "object o extends p(1) as D implements I, J:\n  \"Doc.\"\n  to a():\n    1\n  method \"b c\"(x) {}\n  match m:\n    2",
            "<o extends p.run(1) as D implements I implements J To a() {1} Method b c(x) {} match m {2}>",
        ),
        ("object _ {}; bind o:\n  pass", "<_>; <bind o>"),
        (
            "interface I extends J, K:\n  \"Doc.\"\n  to a(x :Int) :Int\n  to b():\n    \"Doc.\"\ninterface F(x) :Int",
            "interface I extends J extends K; interface F",
        ),
    ]);
}

#[test]
fn spans_cover_nodes_and_point_at_operators() {
    let script = "(a + b) * c[0]\nd[1] += 2\nif (e):\n  f  # g\n\nh";
    let tree = parse(script).unwrap();
    let texts: Vec<_> = tree.exprs.iter().map(|expr| &script[expr.span.bytes()]).collect();
    assert_eq!(texts, ["(a + b) * c[0]", "d[1] += 2", "if (e):\n  f", "h"]);
    let ExprKind::Call { receiver, verb, .. } = &tree.exprs[0].kind else { panic!("no call") };
    assert_eq!([&script[receiver.span.bytes()], &script[verb.span.bytes()]], ["a + b", "*"]);
    let ExprKind::Update { target: Target::Index { at, .. }, verb, .. } = &tree.exprs[1].kind else {
        panic!("no update of an index")
    };
    assert_eq!([&script[at.bytes()], &script[verb.span.bytes()]], ["[", "+="]);
}
