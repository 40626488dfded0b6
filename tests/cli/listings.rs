//! The script's comments in the Rust, the options of `emit` for readers, and the file that `explain --html` writes.

use crate::sandbox::{IRONLOOP, Sandbox, finish};

fn emit(language: &str, script: &str, options: &[&str]) -> String {
    let finished = Sandbox::new().ironloop(&[&["emit", "--lang", language, "-e", script], options].concat());
    finished.ends(0, "");
    finished.stdout
}

/// Each text starts a line, and those lines follow one another.
#[track_caller]
fn assert_lines(rust: &str, starts: &[&str]) {
    let lines: Vec<&str> = rust.lines().map(str::trim_start).collect();
    let fits = |lines: &[&str]| lines.iter().zip(starts).all(|(line, start)| line.starts_with(start));
    assert!(lines.windows(starts.len()).any(fits), "no {starts:#?} in\n{rust}");
}

const RHAI: &str = r#"#!/usr/bin/env ironloop
// About the file.

/// The most.
const CAP = 10;

/**
 * Doubles `x`.
 */
fn twice(x) {
    /// No item follows.
    let doubled = x * 2; /* Beside /* it */. */
    if doubled > global::CAP {
        print("// No comment.");
    } else { // Small.
        print(x);
    }
    doubled
    // Above nothing.
}

print(twice(2)); // Whole.
print(twice(2.5));
"#;

#[test]
fn a_comment_stands_above_the_rust_of_its_code() {
    let rust = emit("rhai", RHAI, &[]);
    assert_lines(&rust, &["// @generated", "//", "// About the file."]);
    assert_lines(&rust, &["/// The most.", "const CAP"]);
    assert_lines(&rust, &["/// Doubles `x`.", "///", "/// `twice(x)`", "fn twice"]);
    assert_lines(&rust, &["// No item follows.", "// Beside /* it */.", "let doubled"]);
    assert_lines(&rust, &["} else {", "// Small."]);
    let count = |text| rust.matches(text).count();
    assert_eq!(["Doubles", "No comment", "Whole", "Above nothing", "/usr/bin"].map(count), [2, 2, 1, 0, 0]);
}

#[test]
fn a_statement_of_several_lines_has_its_comment_at_its_start() {
    let chain = "let a = [1, 2];\n// Kept.\nlet b = a\n  .map(|x| x + 1)\n  .filter(|x| x > 2);\nprint(b);";
    let rust = emit("rhai", chain, &[]);
    assert_lines(&rust, &["let a", "// Kept."]);
    assert_eq!(rust.matches("Kept").count(), 1);

    for (language, script) in
        [("rhai", "// Kept.\nlet b =\n  2;\nprint(b + b);"), ("riff", "// Kept.\nb =\n  2\nprint(b + b)")]
    {
        assert_lines(&emit(language, script, &[]), &["// Kept.", "let b"]);
    }

    let switch =
        "for n in 0..3 {\n// Which.\nswitch n {\n// None.\n0 => print(1),\n1 => print(2), // One.\n}\n}";
    assert_lines(&emit("rhai", switch, &[]), &["// Which.", "match n", "0 =>", "// None."]);
}

#[test]
fn each_language_has_its_own_comments() {
    let riff = "// Halves.\nfn half(n) {\n  local h = n / 2 /* Down. */\n  print(h)\n  return h\n}\nprint(half(4), 'a//b' ~ /[\\/*]x*/)";
    let rust = emit("riff", riff, &[]);
    assert_lines(&rust, &["// Halves.", "/// `half(n)`"]);
    assert_lines(&rust, &["// Down.", "let h"]);
    assert_eq!(rust.lines().filter(|line| line.trim_start().starts_with("// ")).count(), 3, "{rust}");

    let monte = "# Squares.\ndef square(n):\n  \"Gives a product.\"\n  def p := n * n # Here.\n  traceln(p)\n  return p\ntraceln(square(3), \"# no\")";
    let rust = emit("monte", monte, &[]);
    assert_lines(&rust, &["// Squares.", "/// Gives a product.", "///", "/// `square(n)`"]);
    assert_lines(&rust, &["// Here.", "let p"]);
    assert_eq!(rust.matches("Squares").count(), 1);
}

#[test]
fn comments_change_nothing_else() {
    let script = "let n = if 1 > timestamp().elapsed {\n// One.\n1\n} else {\n// Two.\n2\n};\nprint(n);";
    let code = |rust: String| rust.lines().filter(|it| !it.contains("// ")).collect::<Vec<_>>().join("\n");
    let bare = script.replace("// One.", "").replace("// Two.", "");
    assert_eq!(code(emit("rhai", script, &[])), code(emit("rhai", &bare, &[])));
}

#[test]
fn a_comment_stays_text() {
    let script = "/// Fine.\n///\n/// ```\n/// panic!()\n/// ```\n/// - a \u{202e}list\n/// lazily */\nfn f() { 1 }\n\
                  /* one\nprint(2); \u{2066} \u{1b}[31m */\nprint(f());";
    let rust = emit("rhai", script, &[]);
    assert_lines(&rust, &["/// Fine.", "///", "/// ````text", "/// ```", "/// panic!()"]);
    assert_lines(&rust, &[r"/// - a \u{202e}list", "/// lazily */", "/// ````"]);
    assert_lines(&rust, &["// one", r"// print(2); \u{2066} \u{1b}[31m"]);
    Sandbox::new().ironloop(&["run", "--dev", "-e", script]).prints("1\n");
}

#[test]
fn source_quotes_each_line_above_its_rust() {
    let rust = emit("rhai", RHAI, &["--source"]);
    assert_lines(&rust, &["// 10 | fn twice(x) {", "fn twice"]);
    assert_lines(&rust, &["// No item follows.", "// 12 | let doubled = x * 2; /* Beside", "let doubled"]);
    assert_eq!(rust.matches("// 13 | if doubled > global::CAP {").count(), 2);
    assert_lines(&emit("riff", "a = 1\nprint(a)", &["--source"]), &["// 1 | a = 1", "let a"]);
    assert_lines(&emit("monte", "var a := 1\ntraceln(a)", &["--source"]), &["// 1 | var a := 1", "let a"]);

    let sandbox = Sandbox::new();
    sandbox.write("lib.rhai", "fn show(x) {\n    print(x);\n}");
    let finished = sandbox.ironloop(&["emit", "--source", "-e", r#"import "lib" as lib; lib::show(1);"#]);
    assert_lines(&finished.stdout, &["// lib.rhai:2 | print(x);"]);
}

#[test]
fn function_prints_every_copy_and_nothing_else() {
    for options in [&["--function", "twice"][..], &["--function", "twice", "--module"]] {
        let rust = emit("rhai", RHAI, options);
        let heads: Vec<_> = rust.lines().filter(|line| line.starts_with("fn ")).collect();
        assert!(heads.len() >= 2 && heads.iter().all(|head| head.contains("twice")), "{rust}");
        assert!(rust.starts_with("/// Doubles") && rust.ends_with("\n}\n"), "{rust}");
    }
    let object = "object o:\n  to a():\n    traceln(1)\n  to b():\n    traceln(2)\no.a()\no.b()";
    let count = |name| emit("monte", object, &["--function", name]).matches("fn ").count();
    assert_eq!(["o.a", "b", "o"].map(count), [1, 1, 2]);

    let ask = |name| Sandbox::new().ironloop(&["emit", "-e", RHAI, "--function", name]);
    ask("twcie").ends(2, "did you mean `twice`?");
    ask("other").ends(2, "only if something calls it");
}

#[test]
fn colour_is_only_added() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(IRONLOOP);
    command.args(["emit", "-e", RHAI]).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    let plain = finish(&mut command).stdout;
    let coloured = finish(command.env("CLICOLOR_FORCE", "1")).stdout;
    assert!(coloured.contains("\x1b[35mfn\x1b[0m") && !plain.contains('\x1b'));
    assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), plain);
    finish(command.args(["-o", "out.rs"])).prints("");
    assert_eq!(sandbox.read("out.rs"), plain);
}

#[test]
fn the_page_replaces_only_generated_files() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.html", "mine");
    for (name, script) in
        [("a.rhai", RHAI), ("b.rf", "print('é#{1}')"), ("c.mt", "traceln(`${1}`)"), ("d.rhai", "")]
    {
        sandbox.write(name, script).ironloop(&["explain", name, "--html", "page.html"]).prints("");
        assert!(sandbox.read("page.html").contains(&format!("<h2>{name}</h2>")));
        sandbox.ironloop(&["explain", name, "--html", "-"]).prints(&sandbox.read("page.html"));
    }
    sandbox.ironloop(&["explain", "a.rhai", "--html", "mine.html"]).ends(2, "will not overwrite");
    sandbox.ironloop(&["explain", "a.rhai", "--html", "a.rhai"]).ends(2, "another name with `--html`");
}
