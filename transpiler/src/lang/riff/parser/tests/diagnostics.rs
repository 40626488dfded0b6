//! What a user reads about an invalid script.

use std::thread;

use super::{parse, report};

#[test]
fn malformed_tokens() {
    insta::assert_snapshot!(report(&[
        "s = 'a #b c",
        "x = 1 + / 2",
        "a /* b",
        r"'C:\xyz'",
        r"'\400'",
        "0b102",
        "café = 1",
        "'#if'",
        "'#{}'",
        "x = ) 'a",
    ]));
}

#[test]
fn missing_and_stray_tokens() {
    insta::assert_snapshot!(report(&[
        "if a {\n  f(1)\n",
        "f(1 2)",
        "x = 1 +",
        "f() }\ng()",
        "'#{a b}'",
        "a ? 1..2 : 3",
        "for i in 0.. if i print(i)",
        "if a f() g() else h()",
        "fn f() { if a return\n  local b }",
        "++1",
    ]));
}

#[test]
fn misplaced_words() {
    insta::assert_snapshot!(report(&[
        "break",
        "loop { fn f() { continue } }",
        "local in = 1",
        "t.if",
        "fn loop() {}",
        "f = fn g() {}",
    ]));
}

#[test]
fn bad_targets() {
    insta::assert_snapshot!(report(&[
        "a + b = 3",
        "a < b && c = 3",
        "1 = 2",
        "(a) = 1",
        "'#a' = 1",
        "[a, b] = t",
        "'abc'[0] = 1",
        "++f()",
    ]));
}

#[test]
fn habits_from_other_languages() {
    insta::assert_snapshot!(report(&[
        "function f(a) { return a }",
        "fn f(a) return a",
        "fn f(a = 1) {}",
        "for (i = 0; i < 9; i++) {}",
        "while a do f() end",
        "if a: f()",
        "t = {a: 1}",
        "t[] = 1",
        "'abc'.upper()",
        "a === b",
        "a ~= b",
        "f = x => x",
        "if k in t {}",
        "# it's a comment",
    ]));
}

#[test]
fn several_mistakes_in_one_run() {
    let script = r##"
fn total(items) {
    for item in items {
        if item === 0 continue
        sum += item * ]
    }
    print("#{sum} \400", /[{(]/)
    whlie sum > 9 {
        sum--
        print(sum)
    }
}
t = {a: 1}
fn open() {
    if 1 {
        print(1)
}
"##;
    insta::assert_snapshot!(report(&[script]));
}

#[test]
fn one_mistake_is_one_error() {
    insta::assert_snapshot!(report(&[
        "fn a() {\n    if b\n        c()\n        d()\n    }\n    e()\n}\nfn f() {}",
        "fn a() {\n    if b {\n        c()\n}\nfn d() {}",
        "print(\"a)\nprint(\"b c\")\nprint(\"d\")",
        "for (i = 0; i < 9; i++) {\n    a()\n}",
        "if a:\n    b()\nelse:\n    c()",
        "f = function(x) {\n    return x\n}",
        "print(`a ${b}`)",
    ]));
}

#[test]
fn every_prefix_of_a_script_is_accepted_or_located() {
    let script = "#!riff\nfn f(a) { local s = 'é\\u41 #a #{a[1..] ~ /\\/é/i}' /* é */ return $1 ?: 0x1.8p1 }";
    for (end, _) in script.char_indices().skip("#!".len()) {
        assert!(parse(&script[..end]).err().is_none_or(|error| error.contains("test.rf:2:")), "{end}");
    }
}

#[test]
fn every_kind_of_nesting_is_limited() {
    let shapes = [
        ("(", "1", ")"),
        ("(1 + ", "1", ")"),
        ("[", "1", "]"),
        ("!", "a", ""),
        ("$", "a", ""),
        ("$(", "a", ")"),
        ("++$", "a", ""),
        (".. ", "1", ""),
        ("fn {", "", "}"),
        ("fn f {", "", "}"),
        ("'a#{", "1", "}'"),
        ("", "1", " + 1"),
        ("a ** ", "1", ""),
        ("a = ", "1", ""),
        ("a ? 1 : ", "1", ""),
        ("", "a", ".b"),
        ("", "a", "[0]"),
        ("", "a", "()"),
        ("loop ", "a", ""),
        ("if a {} else ", "{}", ""),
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
