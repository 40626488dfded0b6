//! What a user reads about an invalid script.

use std::thread;

use super::{parse, report};

#[test]
fn malformed_tokens() {
    insta::assert_snapshot!(report(&[
        "let s = \"one\ntwo\";",
        "print(`a ${1} b);",
        "##\"raw\"#",
        r#""a\qb""#,
        r#""\uD800""#,
        "'ab'",
        "x = -0x10",
        "0x1_0000_0000_0000_0000",
        "1e+",
        "let _1 = 2;",
        "let café = 1;",
        "let x = ); 'ab'",
    ]));
}

#[test]
fn missing_tokens() {
    insta::assert_snapshot!(report(&[
        "let a = 1\nlet b = 2",
        "fn f() {\n    g(1);\n",
        "f(1 2)",
        "[1, 2",
        "a[1;",
        "let x = 1 +",
        "if { 1 }",
        "do { } 1",
        "try { }",
        "#{ a 1 }",
        "a.",
    ]));
}

#[test]
fn habits_from_other_languages() {
    insta::assert_snapshot!(report(&[
        "i++;",
        "a === b",
        "x = a ? b : c;",
        "# note",
        "var x = 1;",
        "let x = null;",
        "let mut x = 1;",
        "let x: int = 1;",
        "let m = { a: 1 };",
        "let (a, b) = f();",
        "f((1, 2))",
        "function f() {}",
        "if a and b { }",
        "if a = 1 { }",
        "if (a) return;",
        "for (let i = 0; i < 9; i += 1) { }",
        "a.map(x => x)",
        "let x = try { 1 } catch { 2 };",
    ]));
}

#[test]
fn misplaced_words() {
    insta::assert_snapshot!(report(&[
        "break;",
        "loop { f(|| { continue; }) }",
        "this.x",
        "{ fn f() {} }",
        "if a { export b; }",
        "export fn f() {}",
        "let new = 1;",
        "fn print(x) {}",
        "let p = print;",
        "m.default",
        "x.print()",
        "x.f!()",
        "m::f!()",
    ]));
}

#[test]
fn mistakes_of_meaning() {
    insta::assert_snapshot!(report(&[
        "const K = 1; { K += 1; }",
        "f(x) = 1;",
        "a.f().b = 1;",
        "fn f(a) {} fn f(b) {}",
        "fn f(a, a) {}",
        "#{ a: 1, \"a\": 2 }",
        "for (x, x) in a {}",
        "while 1 {}",
        "a && \"b\"",
        "a || || 1",
        "for i in 10 {}",
        "[1][\"a\"]",
        "#{}[0]",
    ]));
}

#[test]
fn switch_rules() {
    insta::assert_snapshot!(report(&[
        "switch x { y => 1 }",
        "switch x { 0..5 => 1, 7 => 2 }",
        "switch x { _ => 1, 2 => 3 }",
        "switch x { _ if y => 1 }",
        "switch x { 1 => a 2 => b }",
    ]));
}

#[test]
fn several_mistakes_in_one_run() {
    let script = r#"
fn total(items) {
    let sum = 0
    for item in items {
        if item === 0 { continue; }
        sum += item * ;
    }
    print("sum: \q", sum;
    retrun sum;
}
fn open() {
    if true {
        print(1);
}
fn first() {}
fn second() { let a = ; let b = 'bb'; }
"#;
    insta::assert_snapshot!(report(&[script]));
}

#[test]
fn one_mistake_is_one_error() {
    insta::assert_snapshot!(report(&[
        "fn a() {\n    if b\n        c();\n        d();\n    }\n    e();\n}\nfn f() {}",
        "loop {\n    a(); }\n    break;\n}",
        "fn a() { if b { c; else { d } }",
        "print(\"one\ntwo\");\nprint(3);",
        "# it's a {\nlet a = 1;",
        "for i = 0; i < 9; i++ { a; }",
        "let m = {\n    a: 1,\n    b: 2,\n};",
        "def f(x):\n    y = x\n    return y\nf(1);",
        "let a = 1\nvar b = 2;",
        "if a {} elif (b) {}\nelse {}",
        "print(`a);\nprint(`b c`);\nprint(`d`);",
    ]));
}

#[test]
fn every_kind_of_nesting_is_limited() {
    let shapes = [
        ("(", "1", ")"),
        ("(1 + ", "1", ")"),
        ("[", "1", "]"),
        ("{", "1", "}"),
        ("!", "a", ""),
        ("|| ", "1", ""),
        ("`${", "1", "}`"),
        ("", "1", " + 1"),
        ("a ** ", "1", ""),
        ("", "a", ".b"),
        ("", "a", "[0]"),
        ("if a {} else ", "{}", ""),
        ("a ?? return ", "1", ""),
    ];
    let check = move || {
        for (before, middle, after) in shapes {
            let script = |levels| format!("{}{middle}{}", before.repeat(levels), after.repeat(levels));
            assert!(parse(&script(1_000)).is_ok(), "{}", script(2));
            let error = parse(&script(3_000)).err().unwrap_or_default();
            assert!(
                error.starts_with("error: this code is nested more than 2500 levels deep"),
                "{}",
                script(2)
            );
        }
        // Neither the parentheses nor any one sum is too deep, but the tree is.
        let sums = format!("{}1{}", "(".repeat(60), format!("{})", " + 1".repeat(60)).repeat(60));
        assert!(parse(&sums).is_err());
        assert!(parse(&"a + b;".repeat(10_000)).is_ok());
    };
    thread::Builder::new().stack_size(256 << 20).spawn(check).unwrap().join().unwrap();
}
