//! What a newcomer reads after the usual slips. The parsers' own tests have more mistakes of syntax.

use crate::sandbox::Sandbox;

const LIBRARY: &str = "export const LIMIT = 1; let secret = 2; fn hello() {} private fn hidden() {}";

/// All that `check` says of each script.
fn report(language: &str, scripts: &[&str]) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("lib.rhai", LIBRARY);
    let report = |script: &&str| {
        let said = sandbox.ironloop(&["check", "--lang", language, "-e", script]).stderr;
        assert!(said.contains("help:"), "no help with {script}: {said}");
        said
    };
    scripts.iter().map(report).collect()
}

#[test]
fn rhai_names() {
    let scripts = [
        "let total = 1; print(totl);",
        "fn area(w) { w } print(aera(1));",
        "fn area(w) { w } print(area(1, 2));",
        "print([1].lne);",
        "print(\"a\".to_uper());",
        "let user = #{ name: 1 }; print(user.nmae);",
        "loop { brek; }",
        "count = 1;",
        "let n = 1; fn f() { n }",
        "const N = 1; fn f() { N }",
        "const LIMIT = 1; fn f() { global::LIMT }",
        "let f = |x| x; f(1);",
        "import \"lib\" as lib; lib::helo();",
        "import \"lib\" as lib; lib::LIMT",
        "import \"lib\" as lib; lib::secret",
        "import \"lib\" as lib; lib::hidden();",
        "import \"lib\" as lib; hello();",
        "import \"lib\" as utils; utlis::hello();",
    ];
    insta::assert_snapshot!(report("rhai", &scripts));
}

#[test]
fn rhai_habits() {
    let scripts = [
        "a !== b",
        "for (;;) {}",
        "def f(a):",
        "let x = None;",
        "if a {} elif b {}",
        "if not a {}",
        "console.log(1);",
        "println(1);",
        "print([1].length);",
        "print('hello');",
        "let m = #{ a: 1 }; for key in m {}",
        "let n = 3; for i in n {}",
        "for i in range(9):\n    print(i)",
        "print(\"a\", 1);",
        "try {} catch e {}",
    ];
    insta::assert_snapshot!(report("rhai", &scripts));
}

#[test]
fn riff_names() {
    let scripts = [
        "total = 1 print(totl)",
        "fn f(count) { return cuont } f(1)",
        "prnit(1)",
        "user.name = 1 print(user.nmae)",
        "fn f() { retrun 1 } f()",
    ];
    insta::assert_snapshot!(report("riff", &scripts));
}

#[test]
fn riff_habits() {
    let scripts = [
        "var x = 1",
        "x = true",
        "x = nil",
        "console.log(1)",
        "println(1)",
        "print \"hello\"",
        "a = [1] print(a.length)",
        "a = [1] a.push(2)",
        "print(\"n: \" + 1)",
        "t = {a = 1}",
        "# a comment",
        "for (;;) {}",
    ];
    insta::assert_snapshot!(report("riff", &scripts));
}

#[test]
fn monte_names() {
    let scripts = [
        "def total := 1; totl",
        "count := 1",
        "[1].szie()",
        "object o { to greet() { return 1 } }; o.gret()",
        "while (true) { brek }",
        "whlie (true):\n    1",
    ];
    insta::assert_snapshot!(report("monte", &scripts));
}

#[test]
fn monte_habits() {
    let scripts = [
        "def x := None",
        "console.log(1)",
        "println(1)",
        "[1].length()",
        "len([1])",
        "[1].push(2)",
        "[\"a\" => 1].keys()",
        "for i in range(9) {}",
        "def f := x => x",
    ];
    insta::assert_snapshot!(report("monte", &scripts));
}

#[test]
fn what_may_be_meant_earns_no_warning() {
    let sandbox = Sandbox::new();
    let check = |language, script| sandbox.ironloop(&["check", "--lang", language, "-e", script]).prints("");
    check("rhai", "let point = #{ x: 1, name: 2 }; print(point.y ?? point.colour);");
    check("rhai", "fn f(m) { m.names } f(#{ name: 1 }); f(#{ names: 2 });");
    check("riff", "fn f() { return later } later = 1 counts[f()]++ print(counts, counts.the, arg, '1' + 1)");
    check("riff", "t.length = 1 u['size'] = 2 print(t.length, u.size)");
}
