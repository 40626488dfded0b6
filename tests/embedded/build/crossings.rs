//! Exports that pair each type that a language without a host can take with each that it can give.

use std::path::Path;
use std::{env, fs};

use ironloop::Script;

const PARAMETERS: &[&str] = &[
    "u8",
    "u64",
    "f32",
    "bool",
    "&str",
    "String",
    "Option<i32>",
    "Option<&str>",
    "&[u16]",
    "&[&str]",
    "Vec<String>",
    "Value",
];
const RESULTS: &[&str] =
    &["()", "i8", "f64", "bool", "String", "Option<String>", "Vec<i64>", "Vec<String>", "Value"];

/// `define` gives a function of `x` from its name and its result, and `shown` is `x` in a string.
pub fn script(file: &str, define: fn(&str, &str) -> String, shown: &str) -> Script {
    let path = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join(file);
    let (mut text, mut script) = (String::new(), Script::new(&path));
    for parameter in PARAMETERS {
        let same = RESULTS.iter().map(|result| (format!("to_{}", word(result)), "x", *result));
        for (suffix, body, result) in same.chain([("shown".to_owned(), shown, "String")]) {
            let name = format!("{}_{suffix}", word(parameter));
            text += &define(&name, body);
            script = script.export(format!("fn {name}(x: {parameter}) -> {result}"));
        }
    }
    // Writing it again would have Cargo run this script again.
    if fs::read_to_string(&path).ok().as_ref() != Some(&text) {
        fs::write(&path, text).expect("OUT_DIR can be written");
    }
    script
}

fn word(ty: &str) -> String {
    let ty = ty.replace("()", "unit").replace("&[", "slice<").replace('<', "_").to_lowercase();
    ty.replace(['&', '>', ']'], "")
}
