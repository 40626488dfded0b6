//! The cache is never stale or broken, and does no needless work.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::sandbox::{Finished, IRONLOOP, Sandbox, finish};

const STORE: &str = "cache/ironloop-store";

/// Runs `main.rhai` with the fake compiler, and gives the number of runtimes and programs built for it.
#[track_caller]
fn builds_for_a_run(sandbox: &Sandbox) -> (usize, usize) {
    sandbox.ironloop(&["run", "main.rhai"]).prints("built\n");
    sandbox.take_builds()
}

fn entries(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let folder = format!("{STORE}/{folder}");
    sandbox.list(&folder).iter().map(|name| format!("{folder}/{name}")).collect()
}

#[test]
fn an_unchanged_script_starts_no_compiler() {
    let sandbox = Sandbox::with_watched_rustc();
    sandbox.write("main.rhai", "import \"part\";").write("part.rhai", "print(1);");
    sandbox.ironloop(&["run", "main.rhai"]).prints("1\n");
    assert!(!sandbox.take_calls().is_empty());
    sandbox.ironloop(&["run", "main.rhai"]).prints("1\n");
    sandbox.ironloop(&["build", "main.rhai"]).prints("");
    assert_eq!(sandbox.take_calls(), [""; 0]);
}

#[test]
fn a_changed_script_or_import_is_compiled_again() {
    let sandbox = Sandbox::new();
    let run = || sandbox.ironloop(&["run", "--dev", "main.rhai"]);
    sandbox.write("main.rhai", "print(1);");
    run().prints("1\n");
    sandbox.write("main.rhai", "import \"part\";");
    assert_eq!(run().code, Some(1));
    for number in [2, 3] {
        sandbox.write("part.rhai", format!("print({number});"));
        run().prints(&format!("{number}\n"));
    }
    fs::remove_file(sandbox.path("part.rhai")).unwrap();
    assert_eq!(run().code, Some(1));
}

#[test]
fn a_new_file_for_a_computed_import_is_noticed() {
    let sandbox = Sandbox::new();
    sandbox.write("main.rhai", "let name = \"RED\".to_lower();\nimport \"themes/\" + name;");
    assert_eq!(sandbox.ironloop(&["run", "--dev", "main.rhai"]).code, Some(1));
    sandbox.write("themes/red.rhai", "print(1);");
    assert_eq!(sandbox.ironloop(&["run", "--dev", "main.rhai"]).stdout, "1\n");
}

#[test]
fn a_changed_option_builds_the_program_but_not_the_runtime() {
    let sandbox = Sandbox::with_fake_rustc();
    assert_eq!(builds_for_a_run(&sandbox), (1, 1));
    sandbox.ironloop(&["run", "--dev", "main.rhai"]).prints("built\n");
    assert_eq!(sandbox.take_builds(), (0, 1));
    sandbox.write("main.rhai", "print(1);\n");
    assert_eq!(builds_for_a_run(&sandbox), (0, 0), "the Rust is the same");
}

#[test]
fn a_new_compiler_builds_everything_again() {
    let mut sandbox = Sandbox::with_fake_rustc();
    sandbox.set("RUSTUP_HOME", sandbox.path("rustup"));
    builds_for_a_run(&sandbox);

    sandbox.write("version", "release: 1.999.1\n").write("sysroot/bin/rustc", "updated");
    assert_eq!(builds_for_a_run(&sandbox), (1, 1));
    sandbox.write("version", "release: 1.999.2\n").write("rustup/settings.toml", "another default");
    assert_eq!(builds_for_a_run(&sandbox), (1, 1));
    sandbox.write("version", "release: 1.999.3\n");
    sandbox.set("RUSTUP_TOOLCHAIN", "another");
    assert_eq!(builds_for_a_run(&sandbox), (1, 1));
}

#[test]
fn a_new_ironloop_trusts_no_earlier_transpilation() {
    let sandbox = Sandbox::with_fake_rustc();
    for count in [1, 2] {
        finish(sandbox.command("cp").args([IRONLOOP, "copy"])).prints("");
        sandbox.execute("copy", &["run", "main.rhai"]).prints("built\n");
        assert_eq!(entries(&sandbox, "receipts").len(), count);
    }
}

#[test]
fn sixteen_runs_at_once_build_each_thing_once() {
    let sandbox = Sandbox::with_fake_rustc();
    sandbox.write("before-build", "sleep 0.2");
    let start = |number| {
        let code = format!("print({});", number % 4);
        sandbox.command(IRONLOOP).args(["run", "-e", &code]).spawn().unwrap()
    };
    for child in (0..16).map(start).collect::<Vec<_>>() {
        Finished::from(child.wait_with_output().unwrap()).prints("built\n");
    }
    assert_eq!(sandbox.take_builds(), (1, 4));
}

#[test]
fn a_killed_build_leaves_nothing_that_counts() {
    let sandbox = Sandbox::with_fake_rustc();
    for (source, rebuilt) in [("src/lib.rs", (1, 1)), ("script.rs", (0, 1))] {
        let half_build = r#"while [ "$1" != -o ]; do shift; done; echo half > "$2"; kill -9 $PPID; exit"#;
        sandbox.write("main.rhai", format!("print({source:?});"));
        sandbox.write("before-build", format!("if [ -f {source} ]; then {half_build}; fi"));
        assert_eq!(sandbox.ironloop(&["run", "main.rhai"]).code, None);
        sandbox.write("before-build", "").take_calls();
        assert_eq!(builds_for_a_run(&sandbox), rebuilt);
        assert_eq!(entries(&sandbox, "scratch"), [""; 0]);
    }
}

#[test]
fn a_damaged_entry_is_built_again() {
    let sandbox = Sandbox::with_fake_rustc();
    builds_for_a_run(&sandbox);
    let [runtime, program, receipt] =
        ["runtimes", "programs", "receipts"].map(|name| entries(&sandbox, name).remove(0));

    sandbox.write(&receipt, "{");
    assert_eq!(builds_for_a_run(&sandbox), (0, 0));
    sandbox.write(&format!("{program}/script"), "#!/bin/sh\necho wrong\n");
    assert_eq!(builds_for_a_run(&sandbox), (0, 1));
    sandbox.write(&format!("{runtime}/libironloop_runtime.rlib"), "");
    fs::remove_file(sandbox.path(&format!("{program}/digest"))).unwrap();
    assert_eq!(builds_for_a_run(&sandbox), (1, 1));

    sandbox.set_mode(&format!("{program}/script"), 0o644);
    assert_eq!(builds_for_a_run(&sandbox), (0, 1));
    fs::remove_file(sandbox.path(&format!("{program}/script"))).unwrap();
    sandbox.write(&format!("{program}/script/file"), "");
    assert_eq!(builds_for_a_run(&sandbox), (0, 1));
    for folder in [program, format!("{STORE}/programs")] {
        fs::remove_dir_all(sandbox.path(&folder)).unwrap();
        sandbox.write(&folder, "");
        assert_eq!(builds_for_a_run(&sandbox), (0, 1));
    }
}

#[test]
fn the_cache_is_private() {
    let sandbox = Sandbox::with_fake_rustc();
    builds_for_a_run(&sandbox);
    assert_eq!(fs::metadata(sandbox.path(STORE)).unwrap().permissions().mode() & 0o777, 0o700);
    sandbox.set_mode(STORE, 0o777);
    sandbox.ironloop(&["run", "main.rhai"]).ends(2, "only you can write to").ends(2, "IRONLOOP_CACHE");
}

#[test]
fn the_cache_drops_what_was_used_longest_ago() {
    let mut sandbox = Sandbox::with_fake_rustc();
    sandbox.set("IRONLOOP_CACHE_MB", "1");
    builds_for_a_run(&sandbox);
    let old = format!("{STORE}/logs/old.log");
    let file = fs::File::create(sandbox.path(&old)).unwrap();
    file.set_len(999_000).and_then(|()| file.set_modified(std::time::UNIX_EPOCH)).unwrap();

    sandbox.ironloop(&["run", "-e", "print(2);"]).prints("built\n");
    assert_eq!(sandbox.take_builds(), (0, 1));
    assert_eq!(builds_for_a_run(&sandbox), (0, 0));
    assert!(!sandbox.path(&old).exists());
}

#[test]
fn clean_empties_the_cache_and_nothing_else() {
    let sandbox = Sandbox::with_fake_rustc();
    sandbox.write("cache/programs/mine", "mine");
    builds_for_a_run(&sandbox);
    sandbox.ironloop(&["clean"]).prints("");
    assert_eq!(sandbox.read("cache/programs/mine"), "mine");
    assert_eq!(builds_for_a_run(&sandbox), (1, 1));
}
