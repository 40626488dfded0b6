//! `--help` and `completions`. That each example parses is tested beside the examples.

use crate::sandbox::{Sandbox, finish};

#[test]
fn help_ends_with_examples() {
    let sandbox = Sandbox::new();
    for call in [&["--help"][..], &["run", "--help"], &["help", "check"], &["completions", "-h"]] {
        let help = sandbox.ironloop(call);
        let (_, examples) = help.ends(0, "").stdout.split_once("\nExamples:\n").unwrap();
        assert!(examples.contains("    $ ironloop ") && !examples.contains('\x1b'), "{examples}");
    }
}

#[test]
fn each_shell_gets_completions() {
    let sandbox = Sandbox::new();
    // A file of the command's name does not make it a script to run.
    sandbox.write("completions", "");
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(
            sandbox.ironloop(&["completions", shell]).ends(0, "").stdout.contains("deny-warnings"),
            "{shell}"
        );
    }
    sandbox.ironloop(&["completions", "dos"]).ends(2, "possible values: bash");
}

#[test]
fn bash_completes_an_option() {
    let script = r#"eval "$(ironloop completions bash)"
        COMP_WORDS=(ironloop check --js) COMP_CWORD=2
        _ironloop ironloop --js check
        echo "${COMPREPLY[@]}""#;
    finish(Sandbox::new().command("bash").args(["-c", script])).prints("--json\n");
}
