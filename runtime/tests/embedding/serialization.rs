use std::collections::BTreeMap;

use ironloop_runtime::rhai::{self as rt, host};
use ironloop_runtime::{ErrorKind, Value, from_value, to_value};
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Shape {
    Dot,
    Circle(f64),
    Line(i8, i8),
    Square { side: u64 },
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Id(u16);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Drawing {
    shapes: Vec<Shape>,
    layers: BTreeMap<Id, (char, Option<bool>)>,
    extra: Value,
}

#[test]
fn any_serde_type_comes_back_as_it_went() {
    let drawing = Drawing {
        shapes: vec![Shape::Dot, Shape::Circle(0.5), Shape::Line(-1, 1), Shape::Square { side: u64::MAX }],
        layers: BTreeMap::from([(Id(3), ('x', None))]),
        extra: Value::from([i128::MIN]),
    };
    let value = to_value(&drawing).unwrap();
    assert_eq!(
        value.get("shapes").unwrap().to_string(),
        r#"["Dot", #{"Circle": 0.5}, #{"Line": [-1, 1]}, #{"Square": #{"side": 18446744073709551615}}]"#
    );
    assert_eq!(from_value::<Drawing>(value).unwrap(), drawing);
}

#[test]
fn a_value_goes_through_json() {
    let json = r#"{"a":[1,2.5,null,true,"text"],"b":{"large":18446744073709551615}}"#;
    let value: Value = serde_json::from_str(json).unwrap();
    assert_eq!(value.get("a").unwrap().to_string(), r#"[1, 2.5, (), true, "text"]"#);
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
}

#[test]
fn a_blob_reads_as_bytes() {
    let blob = host::to_public(rt::Blob(vec![1, 2]).into());
    assert_eq!(from_value::<Vec<u8>>(blob.clone()).unwrap(), [1, 2]);
    assert_eq!(to_value(&blob).unwrap(), blob);
}

#[test]
fn what_has_no_form_is_refused() {
    let errors = [
        to_value(Value::host(())).unwrap_err(),
        to_value(BTreeMap::from([([1], 1)])).unwrap_err(),
        from_value::<Id>(Value::from(70_000)).unwrap_err(),
        from_value::<(i8,)>(Value::from([1, 2])).unwrap_err(),
        from_value::<Shape>(Value::from(1)).unwrap_err(),
    ];
    assert_eq!(errors.each_ref().map(|error| error.kind()), [ErrorKind::Conversion; 5]);
    assert_eq!(errors[1].message(), "a value of type array cannot be the key of a map");
}

#[test]
fn a_value_too_deep_for_serde_is_an_error() {
    let deep = (0..100_000).fold(Value::from(0), |inner, _| Value::from(vec![inner]));
    assert!(to_value(&deep).unwrap_err().message().contains("nested too deeply"));
    assert!(from_value::<Value>(deep).unwrap_err().message().contains("nested too deeply"));
}
