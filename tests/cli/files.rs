//! Scripts as people save them, and the modules beside them.

use crate::sandbox::Sandbox;

#[test]
fn encodings_and_line_ends_do_not_change_the_rust() {
    let sandbox = Sandbox::new();
    let emit = |bytes: &[u8]| sandbox.write("main.rhai", bytes).ironloop(&["emit", "main.rhai"]);
    let text = "// café\nprint(\"é😀\");\nprint(2);\n";
    let clean = emit(text.as_bytes()).stdout;
    assert!(clean.contains("fn main"));
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    emit(windows.as_bytes()).prints(&clean);
    emit(&utf16(u16::to_le_bytes)).prints(&clean);
    emit(&utf16(u16::to_be_bytes)).prints(&clean);
    emit(text.replace('\n', "\r").as_bytes()).prints(&clean);
    emit(text.trim_end().as_bytes()).prints(&clean);
}

#[test]
fn an_invalid_byte_is_shown_in_its_line() {
    let sandbox = Sandbox::new();
    sandbox.write("main.rhai", b"print(1);\r\nprint(\"caf\xe9\");\r\n");
    let run = sandbox.ironloop(&["run", "main.rhai"]);
    run.ends(1, "main.rhai:2:11").ends(1, "byte 0xE9 is not UTF-8").ends(1, "print(\"caf");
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
