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
