//! `ironloop explain`, as text and as JSON.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const SCRIPT: &str = "fn mean(values) {
    let total = 0;
    for value in values {
        total += value;
    }
    total / values.len()
}
print(mean([1.5, 2.5]));
";

#[test]
fn json_has_the_same_as_data() {
    let sandbox = Sandbox::new();
    sandbox.write("mean.rhai", SCRIPT);
    let report: Value =
        serde_json::from_str(&sandbox.ironloop(&["explain", "--json", "mean.rhai"]).stdout).unwrap();
    let place = |line, column| json!({ "file": "mean.rhai", "line": line, "column": column });
    let mean = &report["functions"][0];
    assert_eq!((&mean["name"], &mean["place"]["line"]), (&json!("mean"), &json!(1)));
    let parameter = json!({ "name": "values", "type": "array of f64", "dynamic": false });
    assert_eq!(mean["signatures"][0]["parameters"], json!([parameter]));
    assert_eq!(report["functions"][1]["name"], Value::Null);
    let finding = json!({
        "kind": "dynamic",
        "place": place(4, 9),
        "message": "`total` is an integer at 2:9 and a float at 4:9",
        "remedy": "start it as `0.0`",
        "uses": [place(4, 9)],
    });
    assert_eq!(report["findings"], json!([finding]));
}

#[test]
fn a_module_is_explained_with_its_declared_signatures() {
    let sandbox = Sandbox::new();
    sandbox
        .write("sum.rhai", "fn sum(values) { let total = 0; for value in values { total += value; } total }");
    let explain =
        |export: &[&str]| sandbox.ironloop(&[&["explain", "--module", "sum.rhai"], export].concat()).stdout;
    assert!(
        explain(&["--export", "fn sum(values: &[i64]) -> i64"])
            .ends_with("No loop has a dynamic value or copies a container.\n")
    );
    assert!(explain(&[]).contains("declare the signature of `sum`"), "{}", explain(&[]));
}

#[test]
fn a_script_with_an_error_is_not_explained() {
    Sandbox::new().ironloop(&["explain", "-e", "let = 1;"]).ends(1, "<code>:1:5");
}
