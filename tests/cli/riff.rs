//! The commands on Riff scripts.

use crate::sandbox::Sandbox;

/// Not valid as Rhai.
const COUNTS: &str = "for i in 2 write(i # ' ')";

#[test]
fn a_script_is_a_file_or_code_or_standard_input() {
    let sandbox = Sandbox::new();
    sandbox.write("main.rf", COUNTS).write("LOUD.RF", COUNTS).write("notes.rhai", COUNTS);
    sandbox.ironloop(&["run", "main.rf"]).prints("0 1 2 ");
    sandbox.ironloop(&["run", "main.rf", "--dev", "--no-infer"]).prints("0 1 2 ");
    sandbox.ironloop(&["check", "LOUD.RF"]).prints("");
    sandbox.ironloop(&["check", "--lang", "riff", "notes.rhai"]).prints("");
    sandbox.ironloop(&["--lang", "riff", "-e", COUNTS]).prints("0 1 2 ");
    sandbox.ironloop_reading(COUNTS, &["run", "--lang", "riff", "-"]).prints("0 1 2 ");
    sandbox.ironloop(&["check", "-e", COUNTS]).ends(1, "<code>:1:");
}

#[test]
fn a_one_liner_leaves_standard_input_to_the_script() {
    let sandbox = Sandbox::new();
    let call = ["--lang", "riff", "-e", "while read(0) sum += read(); print(sum * arg[1])", "--", "10"];
    sandbox.ironloop_reading("1\n2\n3\n4\n", &call).prints("100\n");
    sandbox.ironloop_reading("5\n", &call).prints("50\n");
}

#[test]
fn arguments_reach_the_script() {
    let sandbox = Sandbox::new();
    sandbox.write("main.rf", "print(arg[0], arg[1], arg[2])");
    sandbox.ironloop(&["run", "main.rf", "--", "a b", "--help"]).prints("main.rf a b --help\n");
    sandbox.ironloop(&["main.rf", "-e", "c"]).prints("main.rf -e c\n");
    sandbox.ironloop(&["build", "main.rf"]).prints("");
    sandbox.execute("main", &["d", "e"]).prints("main.rf d e\n");
}

#[test]
fn the_interpreter_line_can_name_the_language() {
    let sandbox = Sandbox::new();
    for (name, options) in [("short", "--lang riff"), ("long", "run --dev --lang=Riff")] {
        sandbox.write_program(name, &format!("#!/usr/bin/env -S ironloop {options}\nprint(arg[1] # '!')\n"));
        sandbox.ironloop(&["check", name]).prints("");
        sandbox.execute(name, &["--help"]).prints("--help!\n");
        sandbox.ironloop(&[name, "word"]).prints("word!\n");
    }
    sandbox.write("odd", "#!/usr/bin/env -S ironloop --lang lua\n");
    sandbox.ironloop(&["check", "odd"]).ends(2, "--lang riff");
}

#[test]
fn there_is_no_final_value() {
    Sandbox::new().ironloop(&["--lang", "riff", "--print-result", "-e", "6 * 7"]).prints("");
}

#[test]
fn an_error_in_the_script_exits_1_with_its_place() {
    let sandbox = Sandbox::new();
    sandbox.write("syntax.rf", "print(1)\nx = )").write("fails.rf", "print(1)\nmissing()");
    for command in ["run", "build", "emit", "check"] {
        assert_eq!(sandbox.ironloop(&[command, "syntax.rf"]).ends(1, "syntax.rf:2:5").stdout, "");
    }
    assert_eq!(sandbox.ironloop(&["run", "fails.rf"]).ends(1, "fails.rf:2:").stdout, "1\n");
}

#[test]
fn a_module_has_the_scripts_functions_and_no_main() {
    let sandbox = Sandbox::new();
    sandbox.write("maths.rf", "fn double(n) { return n * 2 }");
    let emitted = sandbox.ironloop(&["emit", "--module", "maths.rf", "--export", "fn double(n: i64) -> i64"]);
    let rust = &emitted.ends(0, "").stdout;
    assert!(
        rust.contains("pub fn double(") && rust.contains("pub fn run(") && !rust.contains("fn main"),
        "{rust}"
    );
}
