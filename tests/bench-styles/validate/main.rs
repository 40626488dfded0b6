const ROUNDS: i64 = 1;

use std::collections::BTreeMap;
use std::hint::black_box;

enum Value {
    Int(i64),
    Bool(bool),
    Text(String),
}

enum Expect {
    LongText(usize),
    Between(i64, i64),
    TextWith(&'static str),
}

struct Rule {
    field: &'static str,
    required: bool,
    expect: Expect,
}

enum Error {
    Message(String),
    Coded(usize, &'static str),
    OutOfRange(i64),
}

const SCHEMA: [Rule; 3] = [
    Rule {
        field: "name",
        required: true,
        expect: Expect::LongText(5),
    },
    Rule {
        field: "age",
        required: true,
        expect: Expect::Between(18, 99),
    },
    Rule {
        field: "email",
        required: false,
        expect: Expect::TextWith("@"),
    },
];

fn check(value: Option<&Value>, rule: &Rule) -> Result<(), Error> {
    let field = rule.field;
    match (value, &rule.expect) {
        (None, _) if rule.required => Err(Error::Message(format!("{field} is required"))),
        (Some(Value::Text(s)), Expect::LongText(min)) if s.chars().count() < *min => {
            Err(Error::Message(format!("{field} is too short")))
        }
        (Some(Value::Int(n)), Expect::Between(min, max)) if n < min || n > max => {
            Err(Error::OutOfRange(*n))
        }
        (Some(Value::Text(s)), Expect::TextWith(part)) if !s.contains(part) => {
            Err(Error::Coded(422, field))
        }
        (None, _)
        | (Some(Value::Text(_)), Expect::LongText(_) | Expect::TextWith(_))
        | (Some(Value::Int(_)), Expect::Between(..)) => Ok(()),
        _ => Err(Error::Coded(400, field)),
    }
}

fn main() {
    let (mut accepted, mut checksum) = (0, 0);
    for round in 1..=ROUNDS {
        let mut seed = round * 7919;
        for i in 0..black_box(80_000) {
            seed = seed * 48271 % 2147483647;
            let mut form = BTreeMap::new();
            form.insert(
                "age",
                if seed % 11 == 0 {
                    Value::Text("unknown".into())
                } else {
                    Value::Int(seed % 110)
                },
            );
            if seed % 13 != 0 {
                form.insert("name", Value::Text(format!("usr{}", seed % 101)));
            }
            match seed % 7 {
                0 => form.insert("email", Value::Text("nobody".into())),
                1 => form.insert("email", Value::Bool(false)),
                2..=4 => form.insert("email", Value::Text(format!("u{i}@example.org"))),
                _ => None,
            };
            match SCHEMA
                .iter()
                .try_for_each(|rule| check(form.get(rule.field), rule))
            {
                Ok(()) => accepted += 1,
                Err(error) => {
                    let n = match error {
                        Error::Coded(code, field) => code + field.len(),
                        Error::Message(text) => text.len(),
                        Error::OutOfRange(n) => n as usize,
                    };
                    checksum = (checksum * 31 + n) % 1_000_000_007;
                }
            }
        }
    }
    println!("accepted {accepted}");
    println!("checksum {checksum}");
}
