//! `check` with folders, and with `--json`.

use std::os::unix::fs::symlink;

use serde_json::{Value, json};

use crate::sandbox::{Finished, Sandbox};

/// The lines of a call that has ended with this code, and said nothing on standard error.
#[track_caller]
fn lines(call: Finished, code: i32) -> Vec<Value> {
    assert_eq!((call.code, call.stderr.as_str()), (Some(code), ""));
    call.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn files(lines: &[Value]) -> Vec<&str> {
    lines.iter().map(|line| line["file"].as_str().unwrap()).collect()
}

#[test]
fn json_has_one_line_for_each_diagnostic() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rhai", "let s = \"é😀\"; s === 1;\r\nlet b = 2\r\nlet c = 3;");
    let check = sandbox.ironloop(&["check", "--json", "a.rhai"]);
    assert_eq!(
        check.stdout,
        concat!(
            r#"{"file":"a.rhai","severity":"error","message":"Rhai has no `===`","start":{"line":1,"column":17},"#,
            r#""end":{"line":1,"column":20},"label":null,"help":"compare with `==`"}"#,
            "\n",
            r#"{"file":"a.rhai","severity":"error","message":"expected `;` after the statement, found `let`","#,
            r#""start":{"line":2,"column":9},"end":{"line":2,"column":10},"label":"add `;` after this","help":null}"#,
            "\n",
        )
    );
    assert_eq!(lines(check, 1).len(), 2);
    sandbox.ironloop(&["check", "--json", "-e", "1"]).prints("");
}

#[test]
fn json_keeps_the_exit_codes_of_warnings() {
    let sandbox = Sandbox::new();
    let warned = lines(sandbox.ironloop_reading("prnit(1)", &["check", "--json", "--lang", "riff", "-"]), 0);
    assert_eq!((files(&warned), &warned[0]["severity"]), (vec!["<stdin>"], &json!("warning")));
    let denied = lines(sandbox.ironloop(&["check", "--json", "--deny-warnings", "-e", "nothing"]), 1);
    assert_eq!(files(&denied), ["<code>", "<code>"]);
    assert_eq!((&denied[1]["severity"], &denied[1]["start"]), (&json!("error"), &Value::Null));
}

#[test]
fn json_tells_of_files_that_cannot_be_read() {
    let sandbox = Sandbox::new();
    sandbox.write("old.rhai", b"\n// caf\xe9").write("notes.txt", "");
    let found = lines(sandbox.ironloop(&["check", "--json", "gone.rhai", "old.rhai", "notes.txt"]), 2);
    assert_eq!(files(&found), ["gone.rhai", "old.rhai", "notes.txt"]);
    let message = "cannot read `gone.rhai`: No such file or directory (os error 2)";
    assert_eq!(
        found[0],
        json!({"file": "gone.rhai", "severity": "error", "message": message, "start": null, "end": null, "label": null, "help": null})
    );
    assert_eq!(found[1]["start"], json!({"line": 2, "column": 7}));
    assert_eq!(lines(sandbox.ironloop(&["check", "--json", "old.rhai"]), 1).len(), 1);
}

#[test]
fn json_covers_modules_and_their_hosts() {
    let sandbox = Sandbox::new();
    sandbox.write("host.rs", "pub fn discount() {}").write("broken.rs", "pub fn (");
    sandbox.write("a.rhai", "discont();").write("b.rhai", "");
    let check = |host| sandbox.ironloop(&["check", "--json", "--module", "--host", host, "a.rhai", "b.rhai"]);
    let found = lines(check("host.rs=crate"), 1);
    assert_eq!((files(&found), &found[0]["help"]), (vec!["a.rhai"], &json!("did you mean `discount`?")));
    assert_eq!(files(&lines(check("broken.rs=crate"), 1)), ["broken.rs"]);
    assert_eq!(files(&lines(check("gone.rs=crate"), 2)), ["a.rhai", "b.rhai"]);
}

#[test]
fn a_folder_is_searched_in_order() {
    let sandbox = Sandbox::new();
    for name in ["z.rhai", "a.mt", "sub/deep/b.rf", "LOUD.RHAI", ".hidden/c.rhai", ".d.rhai", "notes.txt"] {
        sandbox.write(&format!("all/{name}"), "* *");
    }
    sandbox.write("all/good.rf", "print(#'a')");
    symlink("..", sandbox.path("all/sub/up")).unwrap();
    symlink("nowhere", sandbox.path("all/dangling")).unwrap();
    let found = lines(sandbox.ironloop(&["check", "--json", "--lang", "rhai", "all"]), 1);
    assert_eq!(files(&found), ["all/LOUD.RHAI", "all/a.mt", "all/sub/deep/b.rf", "all/z.rhai"]);
    sandbox.ironloop(&["check", "all/.hidden"]).ends(1, "all/.hidden/c.rhai:1:1");
}

#[test]
fn an_imported_module_is_reported_once() {
    let sandbox = Sandbox::new();
    sandbox.write("all/a.rhai", "import \"lib\";").write("all/b.rhai", "import \"lib\";");
    sandbox.write("all/lib.rhai", "let = 1;\nlet = 2;");
    assert_eq!(files(&lines(sandbox.ironloop(&["check", "--json", "all"]), 1)), ["all/lib.rhai"; 2]);
}

#[test]
fn an_empty_folder_says_so() {
    let sandbox = Sandbox::new();
    sandbox.write("empty/notes.txt", "");
    sandbox.ironloop(&["check", "empty"]).ends(2, "`empty` has no scripts in it");
    assert_eq!(files(&lines(sandbox.ironloop(&["check", "--json", "empty"]), 2)), ["empty"]);
}
