//! The commands, their options and their exit codes.

use std::io;

use crate::sandbox::{IRONLOOP, Sandbox, finish};

const WARNS: &str = "if false { print(unknown); }\nprint(1);\n";

#[test]
fn a_script_is_a_file_or_code_or_standard_input() {
    let sandbox = Sandbox::new();
    sandbox.write("main.rhai", "print(6 * 7);");
    sandbox.ironloop(&["run", "main.rhai"]).prints("42\n");
    sandbox.ironloop(&["run", "main.rhai", "--dev", "--no-infer", "--", "--help"]).prints("42\n");
    sandbox.ironloop(&["main.rhai", "--help"]).prints("42\n");
    sandbox.ironloop(&["run", "-e", "print(6 * 7);"]).prints("42\n");
    sandbox.ironloop_reading("print(6 * 7);", &["run", "-"]).prints("42\n");
}

#[test]
fn the_final_value_is_printed_on_request() {
    let sandbox = Sandbox::new();
    sandbox.ironloop(&["run", "-e", "-5"]).prints("");
    sandbox.ironloop(&["--print-result", "-e", "-5"]).prints("-5\n");
}

#[test]
fn an_error_in_the_script_exits_1_with_its_place() {
    let sandbox = Sandbox::new();
    sandbox.write("syntax.rhai", "print(1);\nlet = 2;").write("throws.rhai", "print(1);\nthrow 2;");
    for command in ["run", "build", "emit", "check"] {
        assert_eq!(sandbox.ironloop(&[command, "syntax.rhai"]).ends(1, "syntax.rhai:2:").stdout, "");
    }
    assert_eq!(sandbox.ironloop(&["run", "throws.rhai"]).ends(1, "throws.rhai:2:").stdout, "1\n");
    assert_eq!(sandbox.list(""), ["syntax.rhai", "throws.rhai"]);
}

#[test]
fn a_wrong_call_exits_2() {
    let sandbox = Sandbox::new();
    sandbox.write("main.rhai", "");
    sandbox.ironloop(&[]).ends(2, "Usage:");
    sandbox.ironloop(&["run"]).ends(2, "Usage:");
    sandbox.ironloop(&["biuld", "main.rhai"]).ends(2, "'build'");
    sandbox.ironloop(&["run", "main.rhai", "--fast"]).ends(2, "--fast");
    sandbox.ironloop(&["run", "main.rhai", "-e", "1"]).ends(2, "cannot be used with");
    sandbox.ironloop(&["build", "-e", "1"]).ends(2, "`-o`");
    sandbox.ironloop(&["missing.rhai"]).ends(2, "cannot read `missing.rhai`");
    sandbox.ironloop(&["run", "."]).ends(2, "cannot read `.`");
}

#[test]
fn check_reports_every_file() {
    let sandbox = Sandbox::new();
    sandbox.write("good.rhai", "print(1);").write("a.rhai", "let = 1;").write("b.rhai", "let = 1;");
    sandbox.ironloop(&["check", "good.rhai"]).prints("");
    sandbox.ironloop(&["check", "a.rhai", "good.rhai", "b.rhai"]).ends(1, "a.rhai:1:").ends(1, "b.rhai:1:");
    sandbox.ironloop(&["check", "missing.rhai", "a.rhai"]).ends(2, "missing.rhai").ends(2, "a.rhai:1:");
    sandbox.ironloop(&["check", "-e", "let = 1;"]).ends(1, "<code>:1:");
}

#[test]
fn warnings_show_on_every_run_and_can_be_denied() {
    let sandbox = Sandbox::new();
    sandbox.write("main.rhai", WARNS);
    let first = sandbox.ironloop(&["run", "main.rhai"]);
    assert_eq!(first.ends(0, "warning: ").ends(0, "main.rhai:1:").stdout, "1\n");
    assert_eq!(sandbox.ironloop(&["run", "main.rhai"]).stderr, first.stderr);
    assert!(!first.stderr.contains('\x1b'));
    for command in ["run", "build", "emit", "check"] {
        let denied = sandbox.ironloop(&[command, "--deny-warnings", "main.rhai"]);
        assert_eq!(denied.ends(1, "main.rhai:1:").ends(1, "--deny-warnings").stdout, "");
    }
}

#[test]
fn the_language_comes_from_the_extension_or_the_option() {
    let sandbox = Sandbox::new();
    for name in ["LOUD.RHAI", "notes.txt", "a.rf", "a.mt"] {
        sandbox.write(name, "print(1);");
    }
    sandbox.ironloop(&["check", "LOUD.RHAI"]).prints("");
    sandbox.ironloop(&["check", "notes.txt"]).ends(2, "--lang rhai");
    sandbox.ironloop(&["check", "--lang", "rhai", "notes.txt", "a.rf"]).prints("");
    sandbox.ironloop(&["check", "a.mt"]).ends(1, "`print` is not defined");
    sandbox
        .ironloop(&["run", "--lang", "monte", "--print-result", "-e", "2 ** 64"])
        .prints("18446744073709551616\n");
}

#[test]
fn a_script_can_name_ironloop_as_its_interpreter() {
    let sandbox = Sandbox::new();
    for (name, line) in [("short", "ironloop"), ("long", "-S ironloop run"), ("dev.sh", "-S ironloop --dev")]
    {
        sandbox.write_program(name, &format!("#!/usr/bin/env {line}\nprint(7);\n8\n"));
        sandbox.execute(name, &[]).prints("7\n");
        sandbox.execute(name, &["word", "--print-result", "--help"]).prints("7\n");
    }
    sandbox.ironloop(&["run", "short", "--print-result"]).prints("7\n8\n");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let sandbox = Sandbox::new();
    let closed_pipe = || io::pipe().unwrap().1;
    let with_closed_stdout = |args| finish(sandbox.command(IRONLOOP).args(args).stdout(closed_pipe()));
    with_closed_stdout(["emit", "-e", "print(1);"]).prints("");
    assert_eq!(with_closed_stdout(["run", "-e", "loop { print(1); }"]).stderr, "");
    let check = finish(sandbox.command(IRONLOOP).args(["check", "-e", "let = 1;"]).stderr(closed_pipe()));
    assert_eq!(check.code, Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let sandbox = Sandbox::new();
    let into_full_disk = |args: &[&str]| {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        finish(sandbox.command(IRONLOOP).args(args).stdout(full))
    };
    into_full_disk(&["emit", "-e", "1"]).ends(2, "No space left");
    for (language, script) in [("rhai", "print(1)"), ("riff", "print(1)"), ("monte", "traceln(1)")] {
        into_full_disk(&["run", "--dev", "--lang", language, "-e", script]).ends(1, "No space left");
    }
    sandbox.ironloop(&["build", "--dev", "-e", "print(1)", "-o", "/dev/full"]).ends(2, "No space left");

    let script = "f = open('/dev/full', 'w'); write(1, f); if arg[1] close(f); exit(0)";
    for closes in ["0", "1"] {
        let run = sandbox.ironloop(&["run", "--dev", "--lang", "riff", "-e", script, "--", closes]);
        run.ends(1, "cannot write to '/dev/full': No space left");
    }
}
