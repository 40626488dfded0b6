//! What a user reads about an invalid script.

use std::thread;

use super::{parse, report};

#[test]
fn malformed_tokens() {
    insta::assert_snapshot!(report(&[
        "def s := \"a\nb",
        "'ab'",
        r#""C:\dir""#,
        "0b101",
        "def café := 1",
        "`a ${b} c",
        "`5 $ each`",
        "`me@home`",
        "`$to`",
        "b`€`",
        "1 + \\ \n2",
        "f(]) \"a",
    ]));
}

#[test]
fn bad_indentation() {
    insta::assert_snapshot!(report(&[
        "a\n  b",
        "if (a):\nb",
        "if (a):\n    b\n  c",
        "if (a):\n\tb",
        "if (a)\n    b",
        "if (a): b",
        "def f(): g(1)",
        "def f():\n  if (a):\n    b\n    else:\n    c",
        "f(1,\n  if (a):\n    b\n)",
        "def a := b +\n  c",
    ]));
}

#[test]
fn missing_and_stray_tokens() {
    insta::assert_snapshot!(report(&[
        "if (a) {\n  f(1)\n",
        "def f() {\n  1\ndef g():\n  2",
        "f(1,\ng(2)\nh(3)",
        "f(1 2)",
        "[1, (2]]\n)",
        "f() }",
        "1 +",
        "()",
        "var a",
        "for a of (b) {}",
        "`${a b}`",
        "-a.abs()",
    ]));
}

#[test]
fn misplaced_parts() {
    insta::assert_snapshot!(report(&[
        "def Method := 1",
        "a.exit()",
        "to f() {}",
        "object o { var n := 0 }",
        "object o { match m {} to f() {} }",
        "[1, 2 => 3]",
        "f(=> a, b)",
        "def [k => v] := m",
        "a.get(0) := 1",
        "a.b += 1",
        "[a, b] := c",
    ]));
}

#[test]
fn unsupported_syntax() {
    insta::assert_snapshot!(report(&[
        "a<-b()",
        "when (p) ->\n  1",
        "import \"lib\" =~ lib",
        "exports (main)",
        "parameter p",
        "f(&&a)",
        "def &&a := b",
        "meta.context()",
        "m`1 + 1`",
        "a =~ rx`@b`",
        "f(a) each x { x }",
        "interface I guards S {}",
    ]));
}

#[test]
fn habits_from_other_languages() {
    insta::assert_snapshot!(report(&[
        "def a = 1",
        "a=1",
        "let a = 1",
        "if a:\n  b",
        "if (a):\n  b\nelif (c):\n  d",
        "if (a and b) {}",
        "// it's a comment",
        "a++",
        "function f() {}",
        "fn (a) { a }",
        "def f(a := 1) {}",
        "for (i := 0; i < 9; i += 1) {}",
        "switch (a) { match 1 {} }",
        "try {} catch {}",
        "throw \"up\"",
        "{\"a\": 1}",
        "[a for a in (b)]",
        "a ? b : c",
    ]));
}

#[test]
fn several_mistakes_in_one_run() {
    let script = r#"
def total(items):
    var sum = 0
    for item in (items):
        if item > 0:
            sum += 1
        else:
            sum -= 1
        sum += 'ab'
    retrun sum
traceln(total([1, 2])
object counter:
    to next(a b):
        pass
    to last():
        return `$ 1`
def tabbed():
	return 1
def fine := (1, 2)
"#;
    insta::assert_snapshot!(report(&[script]));
}

#[test]
fn one_mistake_is_one_error() {
    insta::assert_snapshot!(report(&[
        "def f() {\n    if (a) {\n        b\n}\ndef g():\n    2",
        "f(g(1)\nif (a):\n    b\nelse:\n    c",
        "if (a):\n\tb\n\tc\nelse:\n    d",
        "def f():\n    a\n      b\n      c\n    d",
        "f(\"a)\nf(\"b c\")\nf(\"d\")",
        "// it's one\n// and two\na",
        "for k, v in (m):\n    a",
    ]));
}

#[test]
fn every_prefix_and_suffix_of_a_script_is_accepted_or_located() {
    let script = "def f([a] + _, => b := 'é') :Int:\r\n  for k => v in (a) { `é$k${v =~ `@{c}`}$\\n` }\n  \
                  object o extends (::\"\\u00e9\"):\n    to g():\n      return [for x in a if (x) 0x1 ** 2.5e1]\n";
    assert!(parse(script).is_ok());
    for (cut, _) in script.char_indices() {
        for piece in [&script[..cut], &script[cut..]] {
            assert!(parse(piece).err().is_none_or(|error| error.contains("test.mt:")), "{piece}");
        }
    }
}

#[test]
fn every_kind_of_nesting_is_limited() {
    let shapes = [
        ("(", "1", ")"),
        ("(1 + ", "1", ")"),
        ("[", "1", "]"),
        ("{", "1", "}"),
        ("-(", "a", ")"),
        ("`${", "1", "}`"),
        ("[for a in ", "b", " c]"),
        ("fn {", "", "}"),
        ("object o extends ", "p", " {}"),
        ("a :G[", "b", "]"),
        ("a =~ ==(", "b", ")"),
        ("", "1", " + 1"),
        ("a ** ", "1", ""),
        ("a & b | ", "c", ""),
        ("a := ", "1", ""),
        ("def a := ", "1", ""),
        ("return ", "1", ""),
        ("", "a", ".b()"),
        ("", "a", "[0]"),
        ("", "try {}", " catch _ {}"),
        ("if (a) {} else ", "{}", ""),
    ];
    let patterns = [("[", "a", "]"), ("[] + ", "a", ""), ("via (f) ", "a", ""), ("`@{", "a", "}`")];
    let check = move || {
        let all = shapes.map(|shape| ("", shape)).into_iter().chain(patterns.map(|shape| ("v =~ ", shape)));
        for (lead, (before, middle, after)) in all {
            let script = |levels| format!("{lead}{}{middle}{}", before.repeat(levels), after.repeat(levels));
            assert!(parse(&script(800)).is_ok(), "{}", script(2));
            let error = parse(&script(3_000)).err().unwrap_or_default();
            assert!(
                error.starts_with("error: this code is nested more than 2500 levels deep"),
                "{}",
                script(2)
            );
        }
        for link in ["a + ", "a && ", "if (a):\n  b\nelse "] {
            assert!(parse(&(link.repeat(2_000) + "{}")).is_ok(), "{link}");
        }
        // Neither the parentheses nor any one sum is too deep, but the tree is.
        let sums = format!("{}1{}", "(".repeat(60), format!("{})", " + 1".repeat(60)).repeat(60));
        assert!(parse(&sums).is_err());
        assert!(parse(&"-a + b; c := !d\n".repeat(10_000)).is_ok());
    };
    thread::Builder::new().stack_size(256 << 20).spawn(check).unwrap().join().unwrap();
}
