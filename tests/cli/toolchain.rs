//! A toolchain that is missing, too old or failing.

use std::fs;

use crate::sandbox::{IRONLOOP, Sandbox, finish};

#[test]
fn without_rust_the_message_says_how_to_get_it() {
    let sandbox = Sandbox::new();
    let without_rust =
        |args| finish(sandbox.command(IRONLOOP).args(args).env("PATH", "").env_remove("RUSTC"));
    without_rust(["run", "-e", "1"]).ends(2, "no `rustc` on the PATH").ends(2, "https://rustup.rs");
    without_rust(["run", "-e", "let = 1;"]).ends(1, "<code>:1:");
    without_rust(["check", "-e", "1"]).prints("");
    assert_eq!(without_rust(["emit", "-e", "1"]).code, Some(0));
}

#[test]
fn an_unusable_toolchain_is_not_called_a_bug() {
    let mut sandbox = Sandbox::with_fake_rustc();
    for (errors, message) in [
        ("error: linker `cc` not found", "needs a linker"),
        ("error: could not write output: No space left on device", "is full"),
    ] {
        sandbox.write("before-build", format!("echo '{errors}' >&2; exit 1"));
        sandbox.ironloop(&["run", "main.rhai"]).ends(2, message);
    }
    sandbox.write("version", "release: 1.70.0\n");
    sandbox.ironloop(&["run", "main.rhai"]).ends(2, "`rustc` is 1.70.0");
    sandbox.install_rustc("echo 'error: no default toolchain' >&2; exit 1");
    sandbox.ironloop(&["run", "main.rhai"]).ends(2, "fails: no default toolchain");
}

#[test]
fn a_rustc_error_is_an_apology_and_a_log() {
    let sandbox = Sandbox::with_fake_rustc();
    sandbox
        .write("before-build", "if [ -f script.rs ]; then echo 'error[E0308]: mismatched' >&2; exit 1; fi");
    let run = sandbox.ironloop(&["run", "main.rhai"]);
    assert!(!run.ends(70, "a bug in ironloop").stderr.contains("E0308"));
    let log = fs::read_to_string(run.stderr.split_once("the log in ").unwrap().1.trim()).unwrap();
    assert!(log.contains("E0308") && log.contains("fn main"), "{log}");
}

#[test]
fn a_panic_in_the_program_is_an_apology() {
    let mut sandbox = Sandbox::new();
    sandbox.set("IRONLOOP_CACHE", sandbox.path("cache"));
    sandbox.install_rustc(
        r#"[ -f src/lib.rs ] && echo > src/lib.rs
        [ -f script.rs ] && echo 'pub fn main() -> std::process::ExitCode { panic!("the cause") }' > script.rs
        exec rustc "$@""#,
    );
    sandbox.ironloop(&["run", "-e", "1"]).ends(70, "a bug in ironloop").ends(70, "the cause");
}

/// The standard sort panics on such a comparer, and the runtime must be able to catch that.
#[test]
fn a_comparer_that_contradicts_itself_does_not_crash_the_program() {
    let script = "let a = []; for i in 0..500 { a.push(i * 37 % 501); }
try { a.sort(|x, y| (x ^ (y * 7)) % 3 - 1); } catch { }
print(500);";
    Sandbox::new().ironloop(&["run", "--dev", "-e", script]).prints("500\n");
}
