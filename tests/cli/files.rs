//! Scripts as people save them, and the modules beside them.

use crate::sandbox::Sandbox;

/// An extension, the start of a comment, and the function that prints a line.
const LANGUAGES: [(&str, &str, &str); 3] =
    [("rhai", "//", "print"), ("rf", "//", "print"), ("mt", "#", "traceln")];

/// The command, a module for an application, and a look at the Rust.
const USES: [&[&str]; 3] = [&["emit"], &["emit", "--module"], &["explain", "--html", "-"]];

#[test]
fn encodings_and_line_ends_change_nothing() {
    for ((extension, comment, print), command) in
        LANGUAGES.iter().flat_map(|it| USES.map(|command| (it, command)))
    {
        let (sandbox, name) = (Sandbox::new(), format!("main.{extension}"));
        let output = |bytes: &[u8]| sandbox.write(&name, bytes).ironloop(&[command, &[&name]].concat());
        let text = format!("{comment} café\n{print}(\"é😀\");\n{print}(2);\n");
        let clean = output(text.as_bytes()).stdout;
        assert!(clean.contains("é😀"));
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        output(windows.as_bytes()).prints(&clean);
        output(&utf16(u16::to_le_bytes)).prints(&clean);
        output(&utf16(u16::to_be_bytes)).prints(&clean);
        output(text.replace('\n', "\r").as_bytes()).prints(&clean);
        output(text.trim_end().as_bytes()).prints(&clean);
    }
}

#[test]
fn an_interpreter_line_is_read_in_any_encoding() {
    let sandbox = Sandbox::new();
    let text = "\u{FEFF}#!/usr/bin/env -S ironloop --lang riff\r\nfor i in 3 print(i)\r\n";
    for bytes in [text.into(), text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()] {
        sandbox.write("count", bytes).ironloop(&["check", "count"]).prints("");
    }
}

#[test]
fn an_invalid_byte_is_shown_in_its_line() {
    let sandbox = Sandbox::new();
    for (extension, ..) in LANGUAGES {
        let name = format!("main.{extension}");
        let run = sandbox.write(&name, b"1;\r\nf(\"caf\xe9\");\r\n").ironloop(&["run", &name]);
        run.ends(1, &format!("{name}:2:7")).ends(1, "byte 0xE9 is not UTF-8").ends(1, "f(\"caf");
    }
}

#[test]
fn what_a_word_processor_leaves_is_named_at_its_place() {
    let sandbox = Sandbox::new();
    for (extension, ..) in LANGUAGES {
        for (line, column, cause) in [
            ("1 + “a”", 5, "this is a curly quote"),
            ("1 + \"a”", 5, "the curly quote `”` does not end it"),
            ("1 +\u{a0}2", 4, "this is a no-break space"),
            ("1 – 2", 3, "this is a typographic dash"),
            ("1 ＋ 2", 3, "replace it with `+`"),
            ("1\u{200b} + 2", 2, "this character is invisible"),
            ("\u{feff}1", 1, "this is a byte-order mark"),
        ] {
            let name = format!("main.{extension}");
            let check = sandbox.write(&name, format!("0;\n{line}\n")).ironloop(&["check", &name]);
            check.ends(1, &format!("{name}:2:{column}\n")).ends(1, cause);
        }
    }
}

/// A column counts characters, and the underline stands where a terminal shows them.
#[test]
fn columns_are_right_after_tabs_and_wide_characters() {
    let sandbox = Sandbox::new();
    for (extension, ..) in LANGUAGES {
        let (name, indent) = (format!("main.{extension}"), if extension == "mt" { "" } else { "\t" });
        let check = sandbox.write(&name, format!("{indent}\"日本😀\" + §")).ironloop(&["check", &name]);
        check.ends(1, &format!("{name}:1:{}\n", indent.len() + 9));
        check.ends(1, &format!("| {}^\n", " ".repeat(4 * indent.len() + 11)));
    }
    sandbox.ironloop(&["run", "--dev", "-e", "\tlet s = \"日本😀\";\tthrow s;"]).ends(1, "<code>:1:17\n");
}

#[test]
fn a_file_name_and_a_script_stay_text() {
    const ODD: &str = "*/ {} {0} \u{202e} \\\" #";
    let sandbox = Sandbox::new();
    for (extension, comment, print) in LANGUAGES {
        let name = format!("1 é\nfn main() {{}} \u{202e}\"*/*.{}", extension.to_uppercase());
        sandbox.write(&name, format!("{comment} {ODD}\n{print}(\"{ODD} \");\n"));
        let printed = format!("{} \n", ODD.replace('\\', ""));
        sandbox.ironloop(&["run", "--dev", &name]).prints(&printed);
        sandbox.ironloop(&["build", &name, "--crate", extension]).prints("");
        let mut texts = vec![sandbox.read(&format!("{extension}/Cargo.toml"))];
        texts.push(sandbox.ironloop(&["emit", "--source", &name]).stdout);
        texts.push(sandbox.ironloop(&["emit", "--module", &name]).stdout);
        texts.push(sandbox.write(&name, "§").ironloop(&["check", &name]).stderr);
        for text in texts {
            assert!(
                !text.is_empty() && !text.contains('\u{202e}') && !text.contains("\nfn main() {}"),
                "{text}"
            );
        }
    }
}

#[test]
fn a_function_whose_name_rust_cannot_spell_is_not_exported() {
    let script =
        r#"def ::"a b\n*/"(::"c d") { return ::"c d" }; def f(::"x y") { return ::"a b\n*/"(::"x y") }"#;
    let module = Sandbox::new().ironloop(&["emit", "--module", "--lang", "monte", "-e", script]).stdout;
    let exports = module.lines().find(|line| line.starts_with("pub use")).unwrap();
    assert_eq!(exports.matches(',').count(), 1, "{exports}");
}

#[test]
fn an_enormous_file_is_refused() {
    let sandbox = Sandbox::new();
    sandbox
        .write("main.rhai", " ".repeat(9 << 20))
        .ironloop(&["check", "main.rhai"])
        .ends(2, "8 MiB at most");
}

#[test]
fn imports_start_beside_the_script_whatever_its_path() {
    let sandbox = Sandbox::new();
    sandbox.write("my été/1st try.rhai", "import \"lib/greet\";");
    sandbox.write("my été/lib/greet.rhai", "print(\"beside\");").write("lib/greet.rhai", "print(\"here\");");
    sandbox.ironloop(&["run", "my été/1st try.rhai"]).prints("beside\n");
    sandbox.ironloop(&["run", "-e", "import \"lib/greet\";"]).prints("here\n");
}
