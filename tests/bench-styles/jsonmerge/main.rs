const ROUNDS: i64 = 1;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::hint::black_box;
use Json::*;

enum Json {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(String),
    List(Vec<Json>),
    Object(BTreeMap<String, Json>),
}

fn object<const N: usize>(fields: [(&str, Json); N]) -> Json {
    Object(fields.into_iter().map(|(k, v)| (k.to_owned(), v)).collect())
}

fn deep_merge(base: &mut Json, patch: Json) {
    match (base, patch) {
        (Object(base), Object(patch)) => {
            for (k, v) in patch {
                if let Null = v {
                    base.remove(&k);
                } else {
                    deep_merge(base.entry(k).or_insert(Null), v);
                }
            }
        }
        (base, patch) => *base = patch,
    }
}

fn stringify(v: &Json, out: &mut String) {
    match v {
        Null => out.push_str("null"),
        Bool(b) => write!(out, "{b}").unwrap(),
        Int(n) => write!(out, "{n}").unwrap(),
        Float(x) => write!(out, "{x}").unwrap(),
        Text(s) => out.extend(["\"", s, "\""]),
        List(items) => {
            out.push('[');
            for (i, item) in items.iter().enumerate() {
                if i > 0 {
                    out.push(',');
                }
                stringify(item, out);
            }
            out.push(']');
        }
        Object(fields) => {
            out.push('{');
            for (i, (k, item)) in fields.iter().enumerate() {
                if i > 0 {
                    out.push(',');
                }
                out.extend(["\"", k, "\":"]);
                stringify(item, out);
            }
            out.push('}');
        }
    }
}

fn server(port: i64, on: bool) -> Json {
    object([("port", Int(port)), ("tls", object([("on", Bool(on))]))])
}

fn main() {
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut config = object([
            ("name", Text("service".into())),
            ("server", server(80, false)),
            ("users", object([])),
        ]);
        for i in 0..black_box(4000) {
            let n = i * 7 + round;
            let user = match n % 5 {
                0 => Null,
                1 => Text("guest".into()),
                2 => List(vec![
                    Int(n),
                    Float(0.25),
                    Null,
                    List(vec![Text("a".into()), Bool(true)]),
                ]),
                _ => object([
                    ("quota", Float((n % 100) as f64 + 0.5)),
                    ("tags", List(vec![Text("dev".into()), Int(n % 9)])),
                ]),
            };
            let users = object([(&format!("u{}", n % 12), user)]);
            deep_merge(
                &mut config,
                object([("server", server(n, n % 2 == 0)), ("users", users)]),
            );
            let mut json = String::new();
            stringify(&config, &mut json);
            checksum =
                (checksum * 31 + json.len() + json.as_bytes()[n as usize % json.len()] as usize)
                    % 1_000_000_007;
        }
    }
    println!("checksum {checksum}");
}
