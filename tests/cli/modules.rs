//! `emit --module` and `check --module`.

use crate::sandbox::{Finished, Sandbox};

const SHOP: &str = r#"
#[derive(Clone)]
pub struct Order { pub price: f64 }
pub fn discount(coupon: &str) -> f64 { if coupon.is_empty() { 0.0 } else { 0.1 } }
#[cfg(feature = "gifts")]
pub fn gift() {}
"#;
const PRICING: &str =
    "fn total(order, coupon) { order.price * (1.0 - discount(coupon)) }\nfn spare(x) { x }\n";
const TOTAL: &str = "fn total(order: &Order, coupon: &str) -> f64";

fn shop() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("shop.rs", SHOP).write("pricing.rhai", PRICING);
    sandbox
}

fn with_host(sandbox: &Sandbox, command: &str, args: &[&str]) -> Finished {
    sandbox.ironloop(&[&[command, "--module", "--host", "shop.rs=crate::shop"], args].concat())
}

#[test]
fn a_module_has_the_scripts_functions_and_no_main() {
    let sandbox = shop();
    with_host(&sandbox, "check", &["pricing.rhai", "--export", TOTAL]).prints("");
    with_host(&sandbox, "emit", &["pricing.rhai", "--export", TOTAL, "-o", "pricing.rs"]).prints("");
    let rust = sandbox.read("pricing.rs");
    assert!(
        rust.contains("pub fn total(") && rust.contains("pub fn spare(") && !rust.contains("fn main"),
        "{rust}"
    );
    with_host(&sandbox, "emit", &["pricing.rhai", "--export", TOTAL]).prints(&rust);
}

#[test]
fn options_change_the_module() {
    let sandbox = shop();
    let emit = |options: &[&str]| {
        let finished = with_host(&sandbox, "emit", &[&["pricing.rhai", "--export", TOTAL], options].concat());
        finished.ends(0, "").stdout.clone()
    };
    assert!(!emit(&["--declared-only"]).contains("spare"));
    assert_ne!(emit(&["--limits"]), emit(&[]));
    assert_ne!(emit(&["--no-infer"]), emit(&[]));
    assert!(emit(&["--sync"]).contains("pub fn total("));
}

#[test]
fn cfg_decides_what_the_host_has() {
    let sandbox = shop();
    with_host(&sandbox, "check", &["-e", "gift()"]).ends(1, "<code>:1:1");
    with_host(&sandbox, "check", &["-e", "gift()", "--cfg", "feature=\"gifts\""]).prints("");
}

#[test]
fn failing_code_is_an_error_unless_it_is_allowed() {
    let sandbox = shop();
    let check =
        |options: &[&str]| with_host(&sandbox, "check", &[&["-e", "discont(\"\")"], options].concat());
    check(&[]).ends(1, "`discount`");
    check(&["--allow-failing-code"]).ends(0, "warning");
    check(&["--allow-failing-code", "--deny-warnings"]).ends(1, "`--deny-warnings` refuses it");
}

#[test]
fn a_mistake_in_a_signature_or_a_host_exits_1() {
    let sandbox = shop();
    with_host(&sandbox, "emit", &["pricing.rhai", "--export", "fn total(order: &Ordre)"])
        .ends(1, "<export of pricing.rhai>:1:18")
        .ends(1, "did you mean `Order`?");
    with_host(&sandbox, "emit", &["pricing.rhai", "--export", "fn absent()"]).ends(1, "absent");
    sandbox.write("shop.rs", "\npub fn 1() {}");
    with_host(&sandbox, "emit", &["pricing.rhai"]).ends(1, "shop.rs:2:8");
}

#[test]
fn a_wrong_call_exits_2() {
    let sandbox = shop();
    let emit = |options: &[&str]| sandbox.ironloop(&[&["emit", "pricing.rhai"], options].concat());
    emit(&["--limits"]).ends(2, "--module");
    emit(&["--module", "--print-result"]).ends(2, "cannot be used with");
    emit(&["--module", "--host", "shop.rs"]).ends(2, "src/shop.rs=crate::shop");
    emit(&["--module", "--host", "missing.rs=crate"]).ends(2, "cannot read `missing.rs`");
    emit(&["--module", "--host", "shop.rs=self"]).ends(2, "is not the path of a module");
}

fn with_engine(command: &str, script: &str, options: &[&str]) -> Finished {
    Sandbox::new().ironloop(&[&[command, "--module", "--engine", "-e", script], options].concat())
}

#[test]
fn an_engine_may_define_any_name() {
    with_engine("check", "rate(Site.country) + tax::BASE", &[]).prints("");
    assert!(with_engine("emit", "rate()", &[]).ends(0, "").stdout.contains("pub fn call_fn<"));
}

#[test]
fn what_cannot_work_with_an_engine_is_refused() {
    with_engine("check", "let both = 1 beside 2;", &[])
        .ends(1, "custom syntax and custom operators cannot be compiled");
    with_engine("check", "is_def_var(name)", &[]).ends(1, "must be a literal");
    with_engine("check", "fn f(n) { n }", &["--export", "fn f(n: u8)"]).ends(1, "`Value` for anything else");
    with_engine("check", "fn f(n) { n }", &["--export", "fn g(n: i64)"]).ends(1, "no function `g`");
    with_engine("check", "rate()", &["--returns", "rate=f32"]).ends(2, "cannot be declared");
    with_engine("check", "1", &["--lang", "riff"]).ends(2, "is not Rhai");
}

#[test]
fn a_declared_result_keeps_a_loop_typed() {
    let script = "fn total(count) { let sum = 0.0; for i in 0..count { sum += rate(i); } sum }";
    let undeclared = with_engine("explain", script, &[]).stdout;
    assert!(
        undeclared.contains("`rate` is the engine's") && undeclared.contains("--returns"),
        "{undeclared}"
    );
    let declared = with_engine("explain", script, &["--returns", "rate=f64"]).stdout;
    assert!(
        declared.starts_with("total(count: i64) -> f64") && declared.contains("No loop has a dynamic value"),
        "{declared}"
    );
}
