mod crossings;

use ironloop::{Build, Script};

const EXPORTS: &[&str] = &[
    "fn total(order: &Order, coupon: &str) -> f64",
    "fn bonus(tier: Tier) -> u8",
    "fn square(n: usize) -> i64",
    "fn price_tag(amount: f32) -> String",
    "fn lengths(words: &[&str], extra: Option<String>) -> Vec<usize>",
    "fn invert(table: &HashMap<String, u8>) -> BTreeMap<String, String>",
    "fn newcomer(name: String) -> Option<Customer>",
    "fn narrow(n: u64) -> i8",
    "fn discount(order: &mut Order, count: &mut u8, log: &mut Vec<String>)",
    "fn retype(n: &mut i64, text: Value)",
    "fn scale(numbers: &mut [f64], by: f64)",
    "fn promote(this: &mut Customer) -> String",
    "fn apply(change: impl Fn(i32) -> i32, n: i32) -> i32",
    "fn counter(start: i64) -> Box<dyn Fn(i64) -> Result<i64, Error>>",
    "fn subscribe(bus: &mut Bus)",
    "fn leave(n: i64) -> i64",
    "fn depth(n: i64) -> i64",
    "fn outer(n: i64) -> i64",
];

const RIFF_EXPORTS: &[&str] = &[
    "fn count(text: &str) -> usize",
    "fn times(word: &str) -> Option<u32>",
    "fn mean(numbers: &[f64]) -> f64",
    "fn words(text: &str) -> Vec<String>",
    "fn is_shout(text: &str) -> bool",
    "fn checked(n: i64) -> u8",
];

const MONTE_EXPORTS: &[&str] = &[
    "fn deposit(name: &str, amount: i32) -> u64",
    "fn balance(name: &str) -> Option<i64>",
    "fn squares(numbers: &[i64]) -> Vec<u32>",
    "fn power(base: i64, exponent: u8) -> i64",
    "fn depth(n: i64) -> i64",
];

fn exporting(path: &str, signatures: &[&str]) -> Script {
    signatures.iter().fold(Script::new(path), |script, &signature| script.export(signature))
}

/// The `typed` functions take and give an integer, so that they are compiled to structs.
fn extremes(language: &str, extension: &str, typed: &[&str]) -> Script {
    let script = Script::new(format!("scripts/extremes_{language}.{extension}"));
    typed.iter().fold(script, |script, name| script.export(format!("fn {name}(n: i64) -> i64")))
}

fn main() -> Result<(), ironloop::Error> {
    let scope =
        "fn run(order: &mut Order, visits: &mut i64, status: &mut String, limit: i32, name: &str) -> String";
    Build::new()
        .host("src/app/mod.rs", "crate::app")
        .script(Script::new("scripts/checked"))
        .script(exporting("scripts/exports.rhai", EXPORTS))
        .script(exporting("scripts/tally.rf", RIFF_EXPORTS))
        .script(Script::new("scripts/greeting.rf").export("fn run(name: &str, times: u8)"))
        .script(crossings::script(
            "riff_crossings.rf",
            |name, result| format!("fn {name}(x) {{ return {result} }}\n"),
            r#""<#x>""#,
        ))
        .script(exporting("scripts/ledger.mt", MONTE_EXPORTS))
        .script(Script::new("scripts/countdown.mt").export("fn run(name: &str, start: u8) -> i64"))
        .script(crossings::script(
            "monte_crossings.mt",
            |name, result| format!("def {name}(x) {{ return {result} }}\n"),
            "`<$x>`",
        ))
        .script(extremes("rhai", "rhai", &["list", "tree", "closures", "printed_list", "endless"]))
        .script(extremes("riff", "rf", &["endless"]))
        .script(extremes("monte", "mt", &["pairs", "objects", "cells", "mixed", "endless"]))
        .script(Script::new("scripts/scope.rhai").export(scope))
        .script(Script::new("scripts/tickets.rhai").export("fn ticket() -> i64"))
        .compile()?;
    Build::new()
        .host("src/relay.rs", "crate::relay")
        .limits(true)
        .script(Script::new("scripts/limited.rhai").export("fn spin(passes: i64) -> i64"))
        .script(Script::new("scripts/relayed.rhai").export("fn count_down(n: i64) -> i64"))
        .compile()
}
